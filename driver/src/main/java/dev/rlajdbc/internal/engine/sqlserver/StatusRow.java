package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Engine;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The status row with which every batch ends.
 *
 * @param refusal why the batch did no work; empty if it did
 * @param error the number of the error that it caught; 0 if there was none
 * @param lockCode what {@code sp_getapplock} last returned; 0 if it was not called
 * @param earlierTransaction the id of the one open at the start, or else after a change; 0 if none
 * @param transaction the id of the one open now; likewise
 */
record StatusRow(
    String refusal,
    int error,
    String message,
    int lockCode,
    long earlierTransaction,
    long transaction,
    String sessionId) {
  static final int DATA_MOVED = 601;
  static final int DEADLOCK_VICTIM = 1205;
  static final int ROW_TIMEOUT = 1222;

  /** How often a query without locks is made before moving data counts as an error. */
  static final int MOST_MOVES = 10;

  /** Stands for the status of a batch without a frame, if it sends none. */
  static final StatusRow UNFRAMED = new StatusRow("", 0, "", 0, 0, 0, "");

  static StatusRow read(ResultSet row) throws SQLException {
    return new StatusRow(
        Objects.requireNonNullElse(row.getString(1), ""),
        row.getInt(2),
        Objects.requireNonNullElse(row.getString(3), ""),
        row.getInt(4),
        row.getLong(5),
        row.getLong(6),
        Integer.toString(row.getInt(7)));
  }

  boolean rolledBack() {
    return refusal.equals("lost") || (earlierTransaction != 0 && transaction != earlierTransaction);
  }

  /** Whether data moved under a query without locks, which can then simply be made again. */
  boolean dataMoved() {
    return error == DATA_MOVED && !rolledBack();
  }

  /** Whether a row was in another session's hands, and finding that out cost nothing. */
  boolean rowBusy() {
    return (error == ROW_TIMEOUT || error == DEADLOCK_VICTIM) && !rolledBack();
  }

  /** Why the lock was not granted; null if it was, or if the request failed in another way. */
  Engine.@Nullable Grant lockRefusal() {
    if (rolledBack()) {
      return null;
    }
    return switch (lockCode) {
      case -1 -> Engine.Grant.TIMEOUT;
      case -3 -> Engine.Grant.DEADLOCK;
      default -> null;
    };
  }

  void requireSuccess() throws SQLException {
    if (error != 0) {
      throw failure();
    }
  }

  SQLException failure() {
    String cause = lockCode < 0 ? "sp_getapplock returned " + lockCode : message;
    return rolledBack()
        ? new SQLTransactionRollbackException(
            "SQL Server rolled the transaction back: " + cause, "40001", error)
        : new SQLException(cause, "HY000", error);
  }
}
