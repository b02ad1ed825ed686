package dev.rlajdbc.jdbc;

import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.statement.Interpreter;
import dev.rlajdbc.internal.statement.RecordStatement;
import dev.rlajdbc.internal.statement.StatementResult;
import java.lang.reflect.Method;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A statement of any of the three kinds. Escapes and boundaries go to the job, the rest passes. */
final class StatementHandler extends ProxyHandler {
  private final ConnectionHandler connection;
  private final Borrowing madeIn;
  private final Statement delegate;
  private final @Nullable SqlText prepared;
  private final EscapeParameters parameters;
  private final EscapeBatch batch = new EscapeBatch();

  /** The last execution's result, if the vendor knows nothing of it. */
  private @Nullable OwnResult own;

  private @Nullable PlainResultSet plainRows;

  StatementHandler(
      ConnectionHandler connection,
      Borrowing madeIn,
      Statement delegate,
      @Nullable SqlText prepared) {
    this.connection = connection;
    this.madeIn = madeIn;
    this.delegate = delegate;
    this.prepared = prepared;
    RecordStatement escape = prepared == null ? null : prepared.escape();
    this.parameters = new EscapeParameters(escape == null ? 0 : escape.parameterCount());
  }

  @Override
  SQLException reported(SQLException failure) {
    return connection.reported(failure);
  }

  @Override
  Wrapper beneath() {
    return delegate;
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] args) throws SQLException {
    Statement self = (Statement) proxy;
    String name = method.getName();
    switch (name) {
      case "close" -> {
        if (connection.abandonsStatements()) {
          return null;
        }
        dropOwnResult();
        return reporting(() -> forward(delegate, method, args));
      }
      case "isClosed" -> {
        return connection.isClosed() || delegate.isClosed();
      }
      case "execute", "executeQuery", "executeUpdate", "executeLargeUpdate" -> {
        return execute(self, method, args);
      }
      case "addBatch", "clearBatch", "executeBatch", "executeLargeBatch" -> {
        return batch(method, args);
      }
      case "getConnection" -> {
        requireOpen();
        return connection.connection();
      }
      case "getResultSet", "getUpdateCount", "getLargeUpdateCount", "getMoreResults" -> {
        requireOpen();
        return own != null
            ? own.answer(name, args)
            : wrap(self, reporting(() -> forward(delegate, method, args)));
      }
      default -> {
        return other(self, method, args);
      }
    }
  }

  private @Nullable Object other(Statement self, Method method, Object[] args) throws SQLException {
    boolean preparedEscape = prepared != null && prepared.escape() != null;
    if (preparedEscape && method.getDeclaringClass() != Statement.class) {
      requireOpen();
      if (method.getName().equals("getMetaData")) {
        // The fields are those of whichever file is open under that name when it runs.
        return own == null ? null : own.metaData();
      }
      return parameters.handle(method, args);
    }
    if (method.getName().equals("getGeneratedKeys") && (preparedEscape || own != null)) {
      requireOpen();
      return EscapeRows.none(self);
    }
    if (connection.isClosed()) {
      throw SqlErrors.closed();
    }
    return DependentHandler.wrap(forward(delegate, method, args), connection, self);
  }

  private @Nullable Object execute(Statement self, Method method, Object[] args)
      throws SQLException {
    SqlText text = textOf(args);
    String name = method.getName();
    if (!runsHere(text)) {
      dropOwnResult();
      return wrap(self, plain(text, () -> forward(delegate, method, args)));
    }
    boolean rows = text.escape() != null && text.escape().returnsRows();
    if (!name.equals("execute") && rows != name.equals("executeQuery")) {
      throw SqlErrors.misuse(
          "This statement gives %s, so it needs execute or %s, not %s"
              .formatted(
                  rows ? "a result set" : "no result set",
                  rows ? "executeQuery" : "executeUpdate",
                  name));
    }
    OwnResult result = new OwnResult(runHere(text, valuesFor(text)), self);
    own = result;
    return switch (name) {
      case "executeQuery" -> result.answer("getResultSet", args);
      case "executeUpdate" -> result.answer("getUpdateCount", args);
      case "executeLargeUpdate" -> result.answer("getLargeUpdateCount", args);
      default -> result.hasRows();
    };
  }

  private @Nullable Object batch(Method method, Object[] args) throws SQLException {
    requireOpen();
    String name = method.getName();
    if (prepared != null && prepared.escape() == null && !prepared.isBoundary()) {
      return name.startsWith("execute")
          ? plain(prepared, () -> forward(delegate, method, args))
          : forward(delegate, method, args);
    }
    switch (name) {
      case "addBatch" -> {
        SqlText text = textOf(args);
        batch.add(text, valuesFor(text));
      }
      case "clearBatch" -> batch.take();
      default -> {
        dropOwnResult();
        List<EscapeBatch.Step> steps = batch.take();
        if (prepared == null
            && steps.stream().allMatch(step -> step.text().kind() == SqlText.Kind.ORDINARY)) {
          return vendorBatch(steps, method);
        }
        long[] counts = EscapeBatch.run(steps, this::runStep);
        return name.equals("executeLargeBatch") ? counts : EscapeBatch.narrow(counts);
      }
    }
    return null;
  }

  private @Nullable Object vendorBatch(List<EscapeBatch.Step> steps, Method method)
      throws SQLException {
    delegate.clearBatch();
    for (EscapeBatch.Step step : steps) {
      delegate.addBatch(step.text().sql());
    }
    boolean commits = steps.stream().anyMatch(step -> step.text().commitsOnH2());
    SqlText whole = new SqlText("", SqlText.Kind.ORDINARY, !steps.isEmpty(), commits, null);
    return plain(whole, () -> forward(delegate, method, new Object[0]));
  }

  private long runStep(EscapeBatch.Step step) throws SQLException {
    SqlText text = step.text();
    if (runsHere(text)) {
      return runHere(text, step.values()) instanceof StatementResult.Count done ? done.count() : 0;
    }
    Call update =
        () ->
            prepared == null
                ? delegate.executeLargeUpdate(text.sql())
                : ((PreparedStatement) delegate).executeLargeUpdate();
    return (long) Objects.requireNonNull(plain(text, update));
  }

  /** With autocommit on, COMMIT and ROLLBACK belong to the program's own BEGIN TRANSACTION. */
  private boolean runsHere(SqlText text) throws SQLException {
    return text.escape() != null || (text.isBoundary() && !connection.host().autoCommit());
  }

  private StatementResult runHere(SqlText text, List<@Nullable Object> values) throws SQLException {
    requireOpen();
    dropOwnResult();
    if (plainRows != null) {
      plainRows.close();
      plainRows = null;
    }
    Borrowing borrowing = connection.borrowingFor(madeIn);
    if (text.escape() != null) {
      return Interpreter.of(connection.useJob(borrowing)).execute(text.escape(), values);
    }
    if (text.kind() == SqlText.Kind.COMMIT) {
      borrowing.job().transactions().commitConnection();
    } else {
      borrowing.job().transactions().rollbackConnection();
    }
    return new StatementResult.Count(0);
  }

  private @Nullable Object plain(SqlText text, Call call) throws SQLException {
    Borrowing borrowing = connection.borrowingFor(madeIn);
    if (text.kind() == SqlText.Kind.CHANGE_OF_DATABASE) {
      connection.checkDatabaseChange();
    } else if (text.kind() == SqlText.Kind.CHANGE_OF_ISOLATION) {
      connection.checkIsolationChange();
    }
    return borrowing
        .job()
        .runPlainSql(() -> Optional.ofNullable(send(borrowing, text, call)))
        .orElse(null);
  }

  private @Nullable Object send(Borrowing borrowing, SqlText text, Call call) throws SQLException {
    RecordJob job = borrowing.job();
    connection.checkUnaskedCommit(text);
    borrowing.plainSqlBegins(delegate);
    try {
      Object result = call.run();
      if (text.mayChangeRows()) {
        job.plainSqlChangedData();
      }
      return result;
    } catch (SQLException e) {
      if (connection.isClosed() && !String.valueOf(e.getSQLState()).startsWith("08")) {
        throw SqlErrors.closed(e);
      }
      if (e instanceof BatchUpdateException && !connection.isClosed()) {
        // The statements before the one that failed have run.
        job.plainSqlChangedData();
      }
      throw connection.plainSqlFailed(e);
    } finally {
      borrowing.plainSqlEnds();
    }
  }

  /** SQL Server reports a later statement's error only when its result is reached or skipped. */
  private @Nullable Object reporting(Call call) throws SQLException {
    try {
      return call.run();
    } catch (SQLException e) {
      throw connection.plainSqlFailed(e);
    }
  }

  private SqlText textOf(Object[] args) throws SQLException {
    if (prepared == null) {
      return SqlText.of((String) args[0]);
    }
    if (args.length > 0) {
      throw SqlErrors.misuse("A prepared statement runs its own text, and takes no other");
    }
    return prepared;
  }

  private List<@Nullable Object> valuesFor(SqlText text) throws SQLException {
    if (prepared == null && text.escape() != null && text.escape().parameterCount() > 0) {
      throw SqlErrors.misuse("An escape with parameters needs a PreparedStatement");
    }
    return parameters.values();
  }

  /** The same result set is always given in the same wrapper. */
  private @Nullable Object wrap(Statement self, @Nullable Object result) {
    if (!(result instanceof ResultSet rows)) {
      return result;
    }
    if (plainRows == null || plainRows.delegate != rows) {
      plainRows = new PlainResultSet(rows, connection, self);
    }
    return plainRows;
  }

  private void dropOwnResult() {
    if (own != null) {
      own.discard();
      own = null;
    }
  }

  private void requireOpen() throws SQLException {
    connection.host();
    if (delegate.isClosed()) {
      throw SqlErrors.misuse("The statement is closed");
    }
  }

  private interface Call {
    @Nullable Object run() throws SQLException;
  }
}
