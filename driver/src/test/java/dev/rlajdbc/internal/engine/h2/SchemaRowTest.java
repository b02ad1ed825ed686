package dev.rlajdbc.internal.engine.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.api.ErrorCode;
import org.junit.jupiter.api.Test;

/** Public, for H2 to call {@link #attempt}. */
public class SchemaRowTest {
  private static final AtomicInteger ATTEMPTS = new AtomicInteger();

  /** Fails so many times with this code, and then gives the number of the attempt. */
  public static int attempt(int failures, int code) throws SQLException {
    if (ATTEMPTS.incrementAndGet() <= failures) {
      throw new SQLException("being dropped", "HY000", code);
    }
    return ATTEMPTS.get();
  }

  @Test
  void aQueryThatMeetsADropIsAskedAgain() throws SQLException {
    assertThat(query(2, ErrorCode.GENERAL_ERROR_1)).isEqualTo(3);
  }

  @Test
  void aLastingFailureIsReported() {
    assertThatThrownBy(() -> query(1000, ErrorCode.GENERAL_ERROR_1))
        .hasMessageContaining("being dropped");
  }

  @Test
  void noOtherFailureIsAskedAgain() {
    assertThatThrownBy(() -> query(1, ErrorCode.LOCK_TIMEOUT_1)).isInstanceOf(SQLException.class);
    assertThat(ATTEMPTS).hasValue(1);
  }

  private static long query(int failures, int code) throws SQLException {
    ATTEMPTS.set(0);
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE ALIAS ATTEMPT FOR '" + SchemaRowTest.class.getName() + ".attempt'");
      return SchemaRow.query(
              new StatementCache(connection), "SELECT ATTEMPT(?, ?) AS N", failures, code)
          .get(0)
          .number("N");
    }
  }
}
