package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.job.RecordJob;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The connection that programs see. Whatever touches the transaction goes through the job. */
final class ConnectionHandler extends ProxyHandler {
  private final Connection delegate;
  private final JobHost host;
  private final Owner owner;
  private final Connection proxy = proxy(Connection.class);
  private final AtomicBoolean closed = new AtomicBoolean();
  private final boolean firstAutoCommit;

  /** What a pool above us believes, as it does not see what record operations change. */
  private volatile boolean declaredAutoCommit;

  /** Guarded by {@code this}. Once it is set, the host may be running another borrower's job. */
  private boolean released;

  /** As {@link #released}, but the connection beneath is still the program's to close. */
  private volatile boolean revoked;

  /** Whose the physical connection is, which decides what closing does. */
  interface Owner {
    /** Ends the job, with the autocommit that the connection came with. */
    void endJob(boolean autoCommit) throws SQLException;

    /** Closes the connection beneath us. */
    void release() throws SQLException;

    default boolean leavesBoundariesToJta() {
      return false;
    }

    /** Whether the pool has taken the connection back while the program still has it. */
    default boolean isTakenBack() {
      return false;
    }
  }

  ConnectionHandler(Connection delegate, JobHost host, Owner owner) throws SQLException {
    this.delegate = delegate;
    this.host = host;
    this.owner = owner;
    this.firstAutoCommit = host.autoCommit();
    this.declaredAutoCommit = firstAutoCommit;
  }

  /** A connection whose engine and physical connection close with it. */
  static Connection owning(Connection physical, JobHost host) throws SQLException {
    Owner itself =
        new Owner() {
          @Override
          public void endJob(boolean autoCommit) throws SQLException {
            host.close();
          }

          @Override
          public void release() throws SQLException {
            physical.close();
          }
        };
    return new ConnectionHandler(physical, host, itself).connection();
  }

  Connection connection() {
    return proxy;
  }

  boolean isClosed() {
    return closed.get() || revoked || host.isBroken() || owner.isTakenBack();
  }

  /** The host of the current job. It refuses once this connection is closed. */
  JobHost host() throws SQLException {
    if (isClosed()) {
      throw SqlErrors.closed();
    }
    return host;
  }

  /** The current job's borrowing. It refuses once this connection is closed. */
  Borrowing borrowing() throws SQLException {
    // Read first: once we are closed, it may be the next borrower's.
    Borrowing current = host.current();
    host();
    return current;
  }

  /**
   * The borrowing in which a statement runs. A pool misses one that is made while another thread
   * closes the connection, and that must not work on what the next borrower gets.
   */
  Borrowing borrowingFor(Borrowing madeIn) throws SQLException {
    Borrowing current = borrowing();
    if (!current.equals(madeIn) && host.poolAbove().closesStatements()) {
      throw SqlErrors.closed();
    }
    return current;
  }

  /** The job, for transactions and plain SQL. */
  RecordJob job() throws SQLException {
    return borrowing().job();
  }

  /** The job, for record operations. */
  RecordJob useJob(Borrowing borrowing) {
    host.poolAbove().warnIfSilent();
    return borrowing.useJob();
  }

  /** Cuts this connection off from its host, whose job is about to end without it. */
  synchronized void revoke() {
    revoked = true;
  }

  /** Lets the job find out whether the failure took its transaction along. */
  SQLException plainSqlFailed(SQLException failure) {
    RecordJob job = host.current().job();
    if (!isClosed()) {
      job.plainSqlFailed(failure);
    }
    return failure;
  }

  /**
   * Whether a statement must not be closed, as that would wait for the plain SQL that an abort has
   * cut off. A pool closes a connection's statements first, so here its close is that abort.
   */
  boolean abandonsStatements() {
    if (!host.current().isRunningPlainSql()) {
      return false;
    }
    if (!isClosed() && host.poolAbove().isClosingConnection()) {
      host.poolAbove().closeBegins();
      host.abort();
    }
    return host.isBroken();
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] args) throws SQLException {
    switch (method.getName()) {
      case "close" -> close();
      case "abort" -> abort((Executor) args[0]);
      case "isClosed" -> {
        return isClosed();
      }
      case "isValid" -> {
        return !isClosed() && delegate.isValid((int) args[0]);
      }
      case "setClientInfo" -> {
        if (isClosed()) {
          throw new SQLClientInfoException(SqlErrors.closed().getMessage(), "08003", Map.of());
        }
        forward(delegate, method, args);
      }
      default -> {
        Borrowing current = borrowing();
        if (needsCleanUp(current, method.getName())
            && host.poolAbove().isTakingBackWith(method.getName())) {
          return reset(current, method, args);
        }
        return whileOpen(current, method, args);
      }
    }
    return null;
  }

  @Override
  SQLException reported(SQLException failure) {
    return !closed.get() && host.poolAbove().mustNotEvict(host.isBroken())
        ? SqlErrors.withoutEviction(failure)
        : failure;
  }

  @Override
  Wrapper beneath() throws SQLException {
    host();
    return delegate;
  }

  @Override
  boolean wraps(Class<?> type) throws SQLException {
    return type == JobHost.class || JobViews.of(type) != null || super.wraps(type);
  }

  @Override
  Object unwrap(Class<?> type) throws SQLException {
    Function<RecordJob, Object> view = JobViews.of(type);
    if (view != null) {
      return view.apply(useJob(borrowing()));
    }
    return type == JobHost.class ? host() : super.unwrap(type);
  }

  /** Files are found, and locks taken, in the current database. */
  void checkDatabaseChange() throws SQLException {
    if (job().hasOpenFiles()) {
      throw SqlErrors.of(
          Condition.NOT_ALLOWED, "The database cannot be changed while files are open");
    }
  }

  /** Half of a posting must not be committed. Plain SQL alone is left to H2's own rules. */
  void checkUnaskedCommit(SqlText text) throws SQLException {
    if (host().vendor().commitsBefore(text) && job().hasPendingRecordChanges()) {
      throw SqlErrors.of(
          Condition.NOT_ALLOWED,
          "H2 would commit the pending record changes before this statement. Commit or roll back first");
    }
  }

  void checkIsolationChange() throws SQLException {
    if (host().vendor().commitsWhenIsolationIsSet() && job().hasPendingWork()) {
      throw SqlErrors.of(
          Condition.NOT_ALLOWED,
          "Setting the isolation level would commit the pending work. Commit or roll back first");
    }
  }

  void close() throws SQLException {
    if (closed.getAndSet(true)) {
      return;
    }
    Closer release = this::release;
    try (release) {
      if (host.isBroken()) {
        host.abort();
      } else if (!revoked) {
        owner.endJob(firstAutoCommit);
      }
    }
  }

  /**
   * A call with which a pool takes the connection back. It must not commit or roll back in the new
   * job, where the old borrower may be at work already.
   */
  private @Nullable Object reset(Borrowing ending, Method method, Object[] args)
      throws SQLException {
    boolean setsAutoCommit = method.getName().equals("setAutoCommit");
    if (setsAutoCommit) {
      declaredAutoCommit = (boolean) args[0];
    }
    returnToPool(ending);
    return setsAutoCommit || method.getName().equals("rollback")
        ? null
        : whileOpen(borrowing(), method, args);
  }

  private @Nullable Object whileOpen(Borrowing borrowing, Method method, Object[] args)
      throws SQLException {
    RecordJob job = borrowing.job();
    switch (method.getName()) {
      case "createStatement", "prepareStatement", "prepareCall" -> {
        return statement(borrowing, method, args);
      }
      case "getAutoCommit" -> {
        return host.autoCommit();
      }
      case "setAutoCommit" -> {
        job.transactions().setAutoCommit((boolean) args[0]);
        declaredAutoCommit = (boolean) args[0];
      }
      case "commit" -> commit(job);
      case "rollback" -> {
        if (args.length == 0) {
          rollback(job);
        } else {
          job.transactions().rollbackTo((Savepoint) args[0]);
        }
      }
      case "setSavepoint" -> {
        return job.transactions().setSavepoint(args.length == 0 ? null : (String) args[0]);
      }
      case "setCatalog" -> setCatalog((String) args[0]);
      case "setTransactionIsolation" -> setIsolation((int) args[0]);
      // Neither is passed on: mssql-jdbc would close the engine's statements with the request.
      case "beginRequest" -> host.poolAbove().returnsAreSignalled();
      case "endRequest" -> {
        if (!owner.leavesBoundariesToJta() && !host.poolAbove().endsRequestsLate()) {
          returnToPool(borrowing);
        }
      }
      default -> {
        return DependentHandler.wrap(forward(delegate, method, args), this, null);
      }
    }
    return null;
  }

  private void commit(RecordJob job) {
    if (isManagersCall()) {
      job.transactions().setEnlisted(false);
    }
    job.transactions().commitConnection();
  }

  private void rollback(RecordJob job) {
    if (isManagersCall()) {
      // At a timeout, it must not wait for the program.
      host.endJob();
    } else {
      job.transactions().rollbackConnection();
    }
  }

  /** In a JTA transaction, only the manager commits or rolls back the connection below the pool. */
  private boolean isManagersCall() {
    return host.current().isEnlisted() && !owner.leavesBoundariesToJta();
  }

  /**
   * Whether the job may have anything that the next borrower must not find. Plain SQL alone is left
   * pending while the pool only asks questions, as the pool may be set up to commit it. Another
   * thread's transaction may have work at any moment.
   */
  private boolean needsCleanUp(Borrowing borrowing, String method) throws SQLException {
    if (borrowing.isUsed() || borrowing.isRunningPlainSql()) {
      return true;
    }
    return !method.startsWith("get")
        && (borrowing.job().hasPendingWork()
            || (borrowing.otherUser() != null && !host.autoCommit()));
  }

  /** After any other error, the pool would skip the rest of its reset and lend us again. */
  private void returnToPool(Borrowing ending) throws SQLException {
    host.poolAbove().closeBegins();
    try {
      host.nextJobBelowPool(ending, declaredAutoCommit);
    } catch (RecordException e) {
      throw host.abortedBy(e);
    }
    host();
    host.poolAbove().closeKeepsConnection();
  }

  private Statement statement(Borrowing borrowing, Method method, Object[] args)
      throws SQLException {
    SqlText text = method.getName().startsWith("prepare") ? SqlText.of((String) args[0]) : null;
    // An escape is not the vendor's to prepare. An idle statement keeps its settings and state.
    Object vendors =
        text != null && text.escape() != null
            ? delegate.createStatement()
            : Objects.requireNonNull(forward(delegate, method, args));
    Class<? extends Statement> type = method.getReturnType().asSubclass(Statement.class);
    return new StatementHandler(this, borrowing, (Statement) vendors, text).proxy(type);
  }

  private void setCatalog(@Nullable String catalog) throws SQLException {
    if (!Objects.equals(catalog, delegate.getCatalog())) {
      checkDatabaseChange();
    }
    delegate.setCatalog(catalog);
  }

  private void setIsolation(int level) throws SQLException {
    if (host.vendor().commitsWhenIsolationIsSet() && level == delegate.getTransactionIsolation()) {
      return;
    }
    checkIsolationChange();
    delegate.setTransactionIsolation(level);
  }

  private void abort(@Nullable Executor executor) throws SQLException {
    if (executor == null) {
      throw SqlErrors.misuse("abort needs an executor");
    }
    boolean closing = closed.getAndSet(true);
    synchronized (this) {
      if (released) {
        return;
      }
      if (!revoked && !owner.isTakenBack()) {
        host.abort();
      }
    }
    if (!closing) {
      executor.execute(this::releaseAborted);
    }
  }

  private void releaseAborted() {
    try {
      release();
    } catch (SQLException expected) {
      // The sessions are gone already, which is what a pool complains of.
    }
  }

  private void release() throws SQLException {
    synchronized (this) {
      released = true;
    }
    owner.release();
  }

  private interface Closer extends AutoCloseable {
    @Override
    void close() throws SQLException;
  }
}
