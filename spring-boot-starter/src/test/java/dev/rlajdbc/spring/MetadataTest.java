package dev.rlajdbc.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.config.Property;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.configurationmetadata.ConfigurationMetadataProperty;
import org.springframework.boot.configurationmetadata.ConfigurationMetadataRepositoryJsonBuilder;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.env.StandardEnvironment;

/** Holds what an IDE shows equal to the driver's own table. Boot's reader for IDEs reads it. */
class MetadataTest {
  private static final Path FILE =
      Path.of("src/main/resources/META-INF/spring-configuration-metadata.json");

  private static Map<String, ConfigurationMetadataProperty> shown;

  @BeforeAll
  static void read() throws IOException {
    try (InputStream json = Files.newInputStream(FILE)) {
      shown = ConfigurationMetadataRepositoryJsonBuilder.create(json).build().getAllProperties();
    }
  }

  @Test
  void listsEveryPropertyAndNoOther() {
    List<String> all =
        Stream.concat(
                Stream.of(Property.values()).map(property -> RlaProperties.dashed(property.key())),
                Stream.of(RlaProperties.LEASE_LIMIT, RlaProperties.LEASE_IDLE_TIME))
            .toList();

    assertThat(shown.keySet()).as(FILE.toString()).containsExactlyInAnyOrderElementsOf(all);
  }

  @ParameterizedTest
  @EnumSource
  void saysWhatTheDriverSays(Property property) {
    ConfigurationMetadataProperty entry = shown.get(RlaProperties.dashed(property.key()));
    List<String> offered =
        entry.getType().equals(Boolean.class.getName())
            ? List.of("true", "false")
            : entry.getHints().getValueHints().stream().map(h -> h.getValue().toString()).toList();

    assertThat(entry.getDescription()).isEqualTo(property.description());
    assertThat(Objects.toString(entry.getDefaultValue(), ""))
        .isEqualTo(Objects.toString(property.defaultValue(), ""));
    assertThat(offered).isEqualTo(property.choices());
  }

  @Test
  void hasTheDefaultsOfLeases() {
    RlaProperties none = new RlaProperties(new StandardEnvironment());
    Object idleTime = shown.get(RlaProperties.LEASE_IDLE_TIME).getDefaultValue();

    assertThat(shown.get(RlaProperties.LEASE_LIMIT).getDefaultValue()).isEqualTo(none.leaseLimit());
    assertThat(DurationStyle.detectAndParse(idleTime.toString())).isEqualTo(none.leaseIdleTime());
  }
}
