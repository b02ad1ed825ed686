package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Session;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection: its round trips, and what they have shown of its transaction. */
final class SqlServerSession implements Session {
  private static final int NO_TRANSACTION = 50_001;

  /** A plain batch, because a prepared one may not end a transaction that it did not begin. */
  private static final String COMMIT =
      "IF @@TRANCOUNT = 0 THROW " + NO_TRANSACTION + ", N'No transaction', 1; COMMIT TRANSACTION";

  private final Connection connection;
  private final BatchRunner statements;
  private final Consumer<SqlServerSession> onClose;
  private volatile @Nullable String id;
  private boolean holdsChanges;
  private @Nullable SQLException loss;

  SqlServerSession(Connection connection, Consumer<SqlServerSession> onClose) {
    this.connection = connection;
    this.statements = new BatchRunner(connection);
    this.onClose = onClose;
  }

  <T> Reply<T> send(Batch batch, Reply.RowReader<T> reader) throws SQLException {
    Reply<T> reply = statements.send(batch, reader);
    StatusRow ending = reply.ending();
    id = ending.sessionId();
    if (ending.rolledBack() && loss == null && !autoCommit()) {
      loss = ending.error() == 0 ? lossBy(null) : ending.failure();
    }
    return reply;
  }

  /** Sends a batch that takes and frees nothing, and returns its rows as text. */
  List<List<String>> query(Batch batch) throws SQLException {
    Reply<List<String>> reply = send(batch, Reply::texts);
    reply.ending().requireSuccess();
    return reply.rows();
  }

  /** Notes that the batch with this ending changed a record. */
  void changed(StatusRow ending) throws SQLException {
    holdsChanges |= ending.isOpen() && !autoCommit();
  }

  /** Whether a batch should do nothing unless it finds a transaction. */
  boolean expectsTransaction() {
    return holdsChanges || lost();
  }

  SQLException lossError() {
    return lossBy(loss);
  }

  /** The part of a wait that one batch may take, so that it ends before the network timeout. */
  long oneWait(long waitMillis) throws SQLException {
    int network = connection.getNetworkTimeout();
    return Math.max(0, Math.min(waitMillis, network > 0 ? network / 2 : Integer.MAX_VALUE));
  }

  String database() throws SQLException {
    return connection.getCatalog();
  }

  /** The session's number. Only if no batch has told it yet does this make a round trip. */
  String id() throws SQLException {
    String known = id;
    if (known == null) {
      known = Integer.toString(selectNumber("@@SPID"));
      id = known;
    }
    return known;
  }

  @Override
  public boolean autoCommit() throws SQLException {
    return connection.getAutoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    if (autoCommit && expectsTransaction()) {
      commit();
    }
    connection.setAutoCommit(autoCommit);
  }

  @Override
  public void commit() throws SQLException {
    if (lost()) {
      throw lossError();
    }
    if (!holdsChanges) {
      connection.commit();
      return;
    }
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(0);
      statement.executeUpdate(COMMIT);
      holdsChanges = false;
    } catch (SQLException e) {
      if (e.getErrorCode() == NO_TRANSACTION) {
        loss = lossBy(null);
        throw loss;
      }
      plainSqlFailed(e);
      throw e;
    }
  }

  @Override
  public void rollback() throws SQLException {
    if (!autoCommit()) {
      connection.rollback();
    }
    holdsChanges = false;
    loss = null;
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    if (lost()) {
      throw lossError();
    }
    connection.rollback(savepoint);
  }

  @Override
  public Savepoint setSavepoint(@Nullable String name) throws SQLException {
    // A savepoint begins a transaction, which would hide the loss of the last one.
    if (holdsChanges && !lost() && selectNumber("@@TRANCOUNT") == 0) {
      loss = lossBy(null);
    }
    if (lost()) {
      throw lossError();
    }
    return name == null ? connection.setSavepoint() : connection.setSavepoint(name);
  }

  @Override
  public boolean lost() {
    return loss != null;
  }

  @Override
  public void plainSqlFailed(SQLException failure) {
    try {
      // After a deadlock the rest of a JDBC batch may have begun another transaction.
      if (!lost()
          && !autoCommit()
          && (failure.getErrorCode() == StatusRow.DEADLOCK_VICTIM
              || selectNumber("@@TRANCOUNT") == 0)) {
        loss = failure;
      }
    } catch (SQLException e) {
      loss = failure;
    }
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      rollback();
    } finally {
      onClose.accept(this);
    }
  }

  void closeStatements() throws SQLException {
    statements.close();
  }

  boolean isClosed() {
    try {
      return connection.isClosed();
    } catch (SQLException e) {
      return true;
    }
  }

  /** Closes the socket, so that the server rolls back and frees the session's locks. */
  void abort() {
    try {
      statements.cancel();
      connection.abort(Runnable::run);
    } catch (SQLException | RuntimeException e) {
      System.getLogger(SqlServerSession.class.getName())
          .log(System.Logger.Level.WARNING, "A connection could not be aborted", e);
    }
  }

  private int selectNumber(String expression) throws SQLException {
    try (Statement statement =
            connection.createStatement(BatchRunner.DIRECT, ResultSet.CONCUR_READ_ONLY);
        ResultSet result = statement.executeQuery("SELECT " + expression)) {
      result.next();
      return result.getInt(1);
    }
  }

  private static SQLException lossBy(@Nullable SQLException cause) {
    return new SQLTransactionRollbackException(
        "The transaction ended on the server, and must be rolled back here too", "40001", cause);
  }
}
