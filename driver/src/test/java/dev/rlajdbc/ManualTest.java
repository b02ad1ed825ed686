package dev.rlajdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.config.Property;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual's tables true. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern QUOTED_SYMPTOM = Pattern.compile("(?m)^\\| \"([^\"]+)\"");

  @Test
  void everyPropertyIsListedWithItsDefault() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/properties.md"));
    for (Property property : Property.values()) {
      String value = Objects.requireNonNullElse(property.defaultValue(), "");
      assertThat(page)
          .contains("| `" + property.key() + "` |" + (value.isEmpty() ? "" : " `" + value + "` |"));
    }
  }

  @Test
  void everyConditionIsListedWithItsCodes() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/errors.md"));
    for (Condition condition : Condition.values()) {
      assertThat(page)
          .contains(
              "| `%s` | %05d | %s |"
                  .formatted(condition, condition.status(), condition.sqlState()));
    }
  }

  @Test
  void everyMessageThatTroubleshootingQuotesIsInTheSources() throws IOException {
    StringBuilder sources = new StringBuilder();
    for (String module : List.of("driver", "tools")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          sources.append(Files.readString(file).replaceAll("\"\\s+\\+ \"", ""));
        }
      }
    }
    String page = Files.readString(ROOT.resolve("docs/troubleshooting.md"));
    assertThat(QUOTED_SYMPTOM.matcher(page).results().map(quote -> quote.group(1)))
        .isNotEmpty()
        .allMatch(message -> sources.indexOf(message) >= 0);
  }
}
