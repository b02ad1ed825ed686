package dev.rlajdbc.tools.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.statement.Verbs;
import dev.rlajdbc.jdbc.RlaDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverPropertyInfo;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to the signature of every release. See docs/compatibility.md. */
class CompatibilityTest {
  private static final Path RELEASES = Path.of("src/test/resources/signatures");
  private static final Signature CURRENT = new Signature();

  @BeforeAll
  static void describeThisBuild() throws Exception {
    PublicTypes.describe(CURRENT);
    Commands.describe(CURRENT);
    describeProperties();
    Verbs.all().forEach(verb -> CURRENT.offers("statement", verb.name()));
    CURRENT.write(Files.createDirectories(Path.of("target")).resolve("signature.txt"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void keepsWhatTheReleaseOffered(Path file) throws IOException {
    Signature release = Signature.read(file);

    assertThat(new Signature().breaksSince(release)).as("what %s offers", file).isNotEmpty();
    assertThat(CURRENT.breaksSince(release))
        .as("changes that break programs written against %s", file)
        .isEmpty();
  }

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(RELEASES)) {
      return files.filter(file -> file.toString().endsWith(".txt")).sorted().toList();
    }
  }

  private static void describeProperties() {
    for (DriverPropertyInfo property : new RlaDriver().getPropertyInfo(null, null)) {
      CURRENT.offers(property.name, "property");
      if (property.value != null) {
        CURRENT.offers(property.name, "defaults to '" + property.value + "'");
      }
      Stream.ofNullable(property.choices)
          .flatMap(Stream::of)
          .forEach(choice -> CURRENT.offers(property.name, "may be " + choice));
    }
  }
}
