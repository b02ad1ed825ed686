package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Session;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection: its round trips, and what they have shown of its transaction. */
final class SqlServerSession implements Session {
  private static final int NO_TRANSACTION = 50_001;

  /** Raised, if at all, after a prepared batch has ended a transaction that it did not begin. */
  private static final int TRANSACTION_COUNT_CHANGED = 266;

  /** The id of no transaction. */
  private static final long GONE = -1;

  private final Connection connection;
  private final BatchRunner statements;
  private final Consumer<SqlServerSession> onClose;
  private volatile @Nullable String id;
  private final Reconnects reconnects;
  private final BooleanSupplier holdsNoLocks;

  /** The id of the transaction that holds changes to records; 0 if there is none. */
  private long transaction;

  private @Nullable SQLException loss;

  SqlServerSession(
      Connection connection, BooleanSupplier holdsNoLocks, Consumer<SqlServerSession> onClose) {
    this.reconnects = new Reconnects(connection);
    this.holdsNoLocks = holdsNoLocks;
    this.connection = connection;
    this.statements = new BatchRunner(connection);
    this.onClose = onClose;
  }

  <T> Reply<T> send(Batch batch, Reply.RowReader<T> reader) throws SQLException {
    Reply<T> reply;
    requireSameSession(false);
    try {
      reply = statements.send(batch, reader);
    } catch (SQLException e) {
      if (!isClosed()) {
        requireSameSession(true);
        if (!batch.framed() && holdsChanges()) {
          plainSqlFailed(e);
        }
      }
      throw e;
    }
    requireSameSession(true);
    StatusRow ending = reply.ending();
    if (batch.framed()) {
      id = ending.sessionId();
    }
    if (ending.rolledBack() && loss == null && !autoCommit()) {
      loss = ending.error() == 0 ? lossBy(null) : ending.failure();
    }
    return reply;
  }

  /** Sends a batch that takes and frees nothing, and returns its rows as text. */
  List<List<String>> query(Batch batch) throws SQLException {
    for (int tries = 1; ; tries++) {
      Reply<List<String>> reply = send(batch, Reply::texts);
      if (!reply.ending().dataMoved() || tries == StatusRow.MOST_MOVES) {
        reply.ending().requireSuccess();
        return reply.rows();
      }
    }
  }

  /** Notes that the batch with this ending changed a record. */
  void changed(StatusRow ending) throws SQLException {
    if (!holdsChanges() && !autoCommit()) {
      transaction = ending.transaction();
    }
  }

  /** The transaction outside which a batch should do nothing; 0 if any will do, or none. */
  long expectedTransaction() {
    return lost() ? GONE : transaction;
  }

  /** Whether a query is sure to leave the session in or out of a transaction, as it is. */
  boolean beginsNoTransaction() throws SQLException {
    return holdsChanges() || autoCommit();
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
      known = Long.toString(number("SELECT @@SPID"));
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
    if (autoCommit && expectedTransaction() != 0) {
      commit();
    }
    connection.setAutoCommit(autoCommit);
  }

  @Override
  public void commit() throws SQLException {
    if (lost()) {
      throw lossError();
    }
    if (!holdsChanges()) {
      connection.commit();
      return;
    }
    Script script = new Script();
    script.declare(Variable.bigint("@expected", transaction));
    String refusal = "THROW " + NO_TRANSACTION + ", N'The transaction has ended.', 1";
    // After a procedure has left its BEGIN TRANSACTION open, COMMIT would succeed and store
    // nothing.
    script.add("IF @@TRANCOUNT > 1 ROLLBACK");
    script.add("IF @@TRANCOUNT = 0 " + refusal);
    script.add("IF @expected <> " + FrameSql.TRANSACTION + " " + refusal);
    script.add("COMMIT TRANSACTION");
    requireSameSession(false);
    try {
      statements.send(script.finishWithoutFrame(), Reply::texts);
    } catch (SQLException e) {
      if (e.getErrorCode() == NO_TRANSACTION) {
        loss = lossBy(null);
        throw loss;
      }
      if (e.getErrorCode() != TRANSACTION_COUNT_CHANGED) {
        plainSqlFailed(e);
        throw e;
      }
    }
    requireSameSession(true);
    transaction = 0;
  }

  @Override
  public void rollback() throws SQLException {
    if (!autoCommit()) {
      connection.rollback();
    }
    transaction = 0;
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
    // A savepoint in a later transaction would promise to keep work that is gone.
    if (holdsChanges() && !lost() && hasTransactionEnded()) {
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
          && (failure.getErrorCode() == StatusRow.DEADLOCK_VICTIM || hasTransactionEnded())) {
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
    statements.cancel();
    try {
      connection.abort(Runnable::run);
    } catch (SQLException | RuntimeException refusal) {
      closeInsteadOfAbort(refusal);
    }
  }

  /**
   * Some wrappers have no abort. It does not roll back first: the job's thread might then commit
   * nothing, and report success.
   */
  private void closeInsteadOfAbort(Exception refusal) {
    try {
      connection.close();
    } catch (SQLException | RuntimeException e) {
      System.getLogger(SqlServerSession.class.getName())
          .log(System.Logger.Level.WARNING, "A connection could not be aborted: " + refusal, e);
    }
  }

  private boolean holdsChanges() {
    return transaction != 0;
  }

  private boolean hasTransactionEnded() throws SQLException {
    long open = number("IF @@TRANCOUNT = 0 SELECT 0; ELSE SELECT " + FrameSql.TRANSACTION);
    return open == 0 || (holdsChanges() && open != transaction);
  }

  /**
   * A new session has none of the old one's locks, changes or prepared batches. The job goes on
   * only if it had nothing to lose, and no batch can have run in place of another.
   */
  private void requireSameSession(boolean duringBatch) throws SQLException {
    if (!reconnects.happened()) {
      return;
    }
    if (holdsChanges()
        || !holdsNoLocks.getAsBoolean()
        || (duringBatch
            && DriverSettings.confusesHandles(connection.getMetaData().getDriverVersion()))) {
      abort();
      throw new SQLNonTransientConnectionException(
          "mssql-jdbc replaced the broken session with a new one. Set connectRetryCount=0",
          "08003");
    }
    id = null;
    statements.forget();
  }

  private long number(String query) throws SQLException {
    try (Statement statement =
            connection.createStatement(BatchRunner.DIRECT, ResultSet.CONCUR_READ_ONLY);
        ResultSet result = statement.executeQuery(query)) {
      result.next();
      return result.getLong(1);
    }
  }

  private static SQLException lossBy(@Nullable SQLException cause) {
    return new SQLTransactionRollbackException(
        "The transaction ended on the server, and must be rolled back here too", "40001", cause);
  }
}
