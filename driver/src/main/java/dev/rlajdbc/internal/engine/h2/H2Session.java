package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Session;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;

/** A connection in which a job changes records, with the key locks of its transaction. */
final class H2Session implements Session {
  private final Connection connection;
  private final StatementCache statements;
  private final @Nullable H2Internals embedded;
  private final DatabaseState shared;
  private final Lock.Owner keys;
  private volatile @Nullable String id;
  private volatile boolean ended;
  private boolean lost;

  /** The latches of the tables that record operations have changed since the last boundary. */
  private volatile long touched;

  /** Takes a connection that is already unwrapped. */
  H2Session(Connection connection, DatabaseState shared, LockHolder job) {
    this.connection = connection;
    this.statements = new StatementCache(connection);
    this.embedded = H2Internals.of(connection);
    this.shared = shared;
    this.keys = new Lock.Owner(job);
    this.id = embedded == null ? null : embedded.id();
  }

  Connection connection() {
    return connection;
  }

  StatementCache statements() {
    return statements;
  }

  @Nullable H2Internals embedded() {
    return embedded;
  }

  /** The owner of its key locks. */
  Lock.Owner keys() {
    return keys;
  }

  /** H2's number for the session; empty if a remote one ended before it was asked. */
  String id() {
    String known = id;
    if (known != null) {
      return known;
    }
    try (PreparedStatement query = connection.prepareStatement("SELECT SESSION_ID()");
        ResultSet rows = query.executeQuery()) {
      known = rows.next() ? rows.getString(1) : "";
    } catch (SQLException e) {
      known = "";
    }
    id = known;
    return known;
  }

  boolean isClosed() {
    try {
      return ended || connection.isClosed();
    } catch (SQLException e) {
      return true;
    }
  }

  /** Runs a change under the table's latch. H2 fails it rather than wait there. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // only the job's own thread writes it
  <T extends @Nullable Object> T changing(long latch, Latches.Work<T> change) throws SQLException {
    // Noted first, so that an abort either waits for this latch or is seen below.
    touched |= latch;
    return shared
        .latches()
        .writing(
            latch,
            () -> {
              if (ended) {
                throw Sessions.ended();
              }
              return embedded == null ? change.run() : embedded.withoutWaiting(change);
            });
  }

  @Override
  public boolean autoCommit() throws SQLException {
    return connection.getAutoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    if (autoCommit && !autoCommit()) {
      commit();
    }
    connection.setAutoCommit(autoCommit);
  }

  @Override
  public void commit() throws SQLException {
    if (lost) {
      throw new SQLTransactionRollbackException(
          "H2 rolled the transaction back to end a deadlock. Roll back and start again", "40001");
    }
    connection.commit();
    endTransaction();
  }

  @Override
  public void rollback() throws SQLException {
    undoing(connection::rollback);
    lost = false;
    endTransaction();
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    undoing(() -> connection.rollback(savepoint));
  }

  @Override
  public Savepoint setSavepoint(@Nullable String name) throws SQLException {
    return name == null ? connection.setSavepoint() : connection.setSavepoint(name);
  }

  @Override
  public boolean lost() {
    return lost;
  }

  @Override
  public void plainSqlFailed(SQLException failure) {
    for (Throwable cause : failure) {
      if (cause instanceof SQLException e && e.getErrorCode() == ErrorCode.DEADLOCK_1) {
        lost = true;
      }
    }
  }

  @Override
  public void close() throws SQLException {
    ended = true;
    try {
      if (connection.isClosed()) {
        return;
      }
      if (embedded == null) {
        undoing(connection::close);
      } else {
        undoing(() -> closeEmbedded(embedded));
      }
    } finally {
      shared.locks().releaseAll(keys);
    }
  }

  private void closeEmbedded(H2Internals session) throws SQLException {
    session.keepingToTimeouts(
        () -> {
          if (!session.endIfBlocked()) {
            connection.close();
          }
          return true;
        });
  }

  private void endTransaction() {
    touched = 0;
    shared.locks().releaseAll(keys);
  }

  private void undoing(Undo undo) throws SQLException {
    long tables = touched | (embedded == null ? 0 : embedded.latchesOfChangedTables());
    shared
        .latches()
        .writing(
            tables,
            () -> {
              undo.run();
              return true;
            });
  }

  private interface Undo {
    void run() throws SQLException;
  }
}
