package dev.rlajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.ProxyConnection;
import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/** What the real HikariCP and Spring make of each condition. */
class SqlErrorsTest {
  private final HikariDataSource pool = new HikariDataSource();

  @BeforeEach
  void configurePool() {
    pool.setJdbcUrl("jdbc:h2:mem:");
    pool.setMaximumPoolSize(1);
  }

  @AfterEach
  void closePool() {
    pool.close();
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheCodesAndTheCause(Condition condition) {
    RecordException cause = new RecordException(condition, "text");

    SQLException error = SqlErrors.of(cause);

    assertThat(error.getSQLState()).isEqualTo(condition.sqlState());
    assertThat(error.getErrorCode()).isEqualTo(condition.status());
    assertThat(error.getCause()).isSameAs(cause);
  }

  @Test
  void passesTheVendorsErrorOn() {
    SQLException vendors = new SQLException("text");

    assertThat((Object) SqlErrors.of(new RecordException(Condition.DATABASE_ERROR, "", vendors)))
        .isSameAs(vendors);
  }

  @ParameterizedTest
  @EnumSource
  void hikariEvictsOnlyWhenTheJobHasEnded(Condition condition) throws Exception {
    Method check = ProxyConnection.class.getDeclaredMethod("checkException", SQLException.class);
    check.setAccessible(true);
    try (Connection connection = pool.getConnection()) {
      check.invoke(connection, SqlErrors.unsupported("text"));
      check.invoke(connection, SqlErrors.misuse("text"));
      check.invoke(connection, SqlErrors.of(condition, "text"));

      assertThat(connection.isClosed()).isEqualTo(condition == Condition.JOB_ENDED);
    }
  }

  @ParameterizedTest
  @EnumSource
  void springTranslatesIt(Condition condition) {
    Class<?> expected =
        switch (condition) {
          case RECORD_LOCKED, DEADLOCK, RECORD_CHANGED, TRANSACTION_LOST ->
              PessimisticLockingFailureException.class;
          case DUPLICATE_KEY -> DuplicateKeyException.class;
          case CONSTRAINT, BAD_VALUE, OVERFLOW, BAD_KEY -> DataIntegrityViolationException.class;
          case SYNTAX, NO_SUCH_FILE, NO_SUCH_FIELD -> BadSqlGrammarException.class;
          case JOB_ENDED, TOO_MANY_LOCKS, TOO_MANY_LEASES ->
              DataAccessResourceFailureException.class;
          default -> UncategorizedSQLException.class;
        };
    ConnectionCallback<Void> failing =
        connection -> {
          throw SqlErrors.of(condition, "text");
        };

    assertThatThrownBy(() -> new JdbcTemplate(pool).execute(failing)).isInstanceOf(expected);
  }
}
