package dev.rlajdbc.internal.engine.h2;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.Surroundings;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class H2VersionTest {
  private static final String REFUSAL = "Record access needs H2 2.2.224 or later";

  @ParameterizedTest
  @ValueSource(strings = {"2.2.224 (2023-09-17)", "2.3.230", "2.10.1-SNAPSHOT", "3.0.0"})
  void acceptsTheOldestSupportedVersionAndLaterOnes(String version) {
    assertThatCode(() -> H2Version.requireSupported("it", version)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.2.222 (2023-08-22)", "2.1.214 (2022-06-13)", "1.4.200"})
  void refusesAnEarlierVersionAndNamesBoth(String version) {
    assertThatThrownBy(() -> H2Version.requireSupported("it", version))
        .isInstanceOf(SQLFeatureNotSupportedException.class)
        .hasMessageContainingAll(REFUSAL, version);
  }

  @Test
  @EnabledIfSystemProperty(
      named = "h2.version",
      matches = "2\\.1\\..*",
      disabledReason = "needs a build with -Dh2.version=2.1.214, as in .ci/run")
  void anOldH2RunsPlainSqlButRefusesRecordAccess() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:rla:h2:mem:old");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE STOCK (ID INT PRIMARY KEY)");
      Job job = connection.unwrap(Job.class);
      Surroundings surroundings = connection.unwrap(Surroundings.class);

      assertThatThrownBy(() -> job.open("STOCK", OpenMode.UPDATE))
          .isInstanceOf(RecordException.class)
          .hasMessageContainingAll(REFUSAL, System.getProperty("h2.version"));
      assertThatThrownBy(() -> surroundings.duplicate("STOCK", true)).hasMessageContaining(REFUSAL);
      assertThatThrownBy(() -> surroundings.createDataArea("QTEMP/NOTE", 1, "A"))
          .hasMessageContaining(REFUSAL);
    }
  }
}
