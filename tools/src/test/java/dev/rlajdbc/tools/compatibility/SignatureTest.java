package dev.rlajdbc.tools.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SignatureTest {
  private static final String COMMAND = "rla load: command";
  private static final String DEMAND = "rla load: requires --url";

  @Test
  void withdrawingAnOfferIsABreak() {
    assertThat(signature(COMMAND).breaksSince(signature(COMMAND, "rla load: --quiet")))
        .containsExactly("gone: rla load: --quiet");
  }

  @Test
  void aNewDemandOnAReleasedSubjectIsABreak() {
    assertThat(signature(COMMAND, DEMAND).breaksSince(signature(COMMAND)))
        .containsExactly("new: " + DEMAND);
  }

  @Test
  void offeringMoreAndDemandingLessIsNoBreak() {
    Signature later = signature(COMMAND, "rla load: --quiet", "rla copy: requires --url");

    assertThat(later.breaksSince(signature(COMMAND, DEMAND))).isEmpty();
  }

  private static Signature signature(String... lines) {
    return Signature.of(List.of(lines));
  }
}
