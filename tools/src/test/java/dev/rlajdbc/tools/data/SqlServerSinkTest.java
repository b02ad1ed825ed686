package dev.rlajdbc.tools.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlServerSinkTest {
  @ParameterizedTest
  @CsvSource({
    "2628, S0001, true",
    "8115, S0008, true",
    "245,  S0001, true",
    "9400, S0001, true",
    "2627, 23000, true",
    "2601, 42000, true",
    "547,  42000, true",
    "515,  42000, true",
    "544,  23000, false",
    "208,  S0002, false",
    "1205, 40001, false",
    "9002, S0002, false",
    "0,    08S01, false"
  })
  void theErrorsNumberTellsWhetherARecordIsToBlame(int number, String state, boolean blamed) {
    assertThat(SqlServerSink.isAboutRecord(new SQLException("refused", state, number)))
        .isEqualTo(blamed);
  }
}
