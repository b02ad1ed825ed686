package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTransactionRollbackException;
import org.jspecify.annotations.Nullable;

/**
 * Record errors as JDBC reports them. Pools take SQLTimeoutException and the states 0A000 and 08xxx
 * for a broken connection, so an ordinary error has none of them.
 */
public final class SqlErrors {
  private SqlErrors() {}

  @FunctionalInterface
  private interface Maker {
    SQLException make(@Nullable String message, String state, int vendorCode, Throwable cause);
  }

  /**
   * The exception that an escape throws for this failure, for frameworks that translate {@code
   * SQLException}s. A failure of the database itself gives the vendor's own exception.
   */
  public static SQLException of(RecordException failure) {
    Condition condition = failure.condition();
    if (condition == Condition.DATABASE_ERROR && failure.getCause() instanceof SQLException own) {
      return own;
    }
    return makerFor(condition)
        .make(failure.getMessage(), condition.sqlState(), failure.status(), failure);
  }

  static SQLException of(Condition condition, String message) {
    return of(new RecordException(condition, message));
  }

  static SQLException closed() {
    return closed(null);
  }

  static SQLException closed(@Nullable SQLException cause) {
    return of(
        new RecordException(
            Condition.JOB_ENDED, "The connection is closed, broken or back in its pool", cause));
  }

  /** A job's end with the state of a cancelled operation, at which no pool drops a connection. */
  static SQLException withoutEviction(SQLException failure) {
    return failure.getCause() instanceof RecordException cause
            && cause.condition() == Condition.JOB_ENDED
        ? new SQLNonTransientConnectionException(
            failure.getMessage(), "HY008", failure.getErrorCode(), cause)
        : failure;
  }

  static SQLException cannotConnect(String message) {
    return new SQLNonTransientConnectionException(message, "08001");
  }

  /** A call that does not suit the statement or its result. Spring knows the class 07. */
  static SQLException misuse(String message) {
    return new SQLNonTransientException(message, "07000");
  }

  static SQLException unsupported(String message) {
    return new SQLFeatureNotSupportedException(message, "HYC00");
  }

  private static Maker makerFor(Condition condition) {
    return switch (condition) {
      // JDBC's one class for a clash with another job, and what Spring takes for a lock failure.
      case RECORD_LOCKED, DEADLOCK, RECORD_CHANGED, TRANSACTION_LOST ->
          SQLTransactionRollbackException::new;
      case DUPLICATE_KEY, CONSTRAINT -> SQLIntegrityConstraintViolationException::new;
      case BAD_VALUE, OVERFLOW, BAD_KEY -> SQLDataException::new;
      case SYNTAX, NO_SUCH_FILE, NO_SUCH_FIELD -> SQLSyntaxErrorException::new;
      case JOB_ENDED -> SQLNonTransientConnectionException::new;
      default -> SQLNonTransientException::new;
    };
  }
}
