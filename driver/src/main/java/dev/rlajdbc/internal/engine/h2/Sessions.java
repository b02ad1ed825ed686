package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine.Grant;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.SessionOpener;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A job's presence in one database: its sessions, its locks and its waits. */
final class Sessions implements LockHolder {
  private final SessionOpener opener;
  private final DatabaseState shared;
  private final H2Session first;
  private final List<H2Session> all = new CopyOnWriteArrayList<>();
  private final Lock.Owner owner = new Lock.Owner(this);
  private volatile JobIdentity names = new JobIdentity("", "", "", "");
  private volatile @Nullable StatementCache reader;
  private volatile boolean aborted;

  /** Something to try until it succeeds. */
  @FunctionalInterface
  interface Attempt {
    boolean succeeds() throws SQLException;
  }

  Sessions(Connection connection, SessionOpener opener) throws SQLException {
    Connection own = H2Internals.unwrap(connection);
    this.opener = opener;
    this.shared = DatabaseState.of(H2Internals.of(own));
    this.first = new H2Session(own, shared, this);
    all.add(first);
  }

  static SQLException ended() {
    return new SQLNonTransientConnectionException("The connection is closed", "08003");
  }

  H2Session first() {
    return first;
  }

  /** The sessions that change records, the first one first. */
  List<H2Session> all() {
    return all;
  }

  @Nullable H2Internals embedded() {
    return first.embedded();
  }

  LockTable locks() {
    return shared.locks();
  }

  Latches latches() {
    return shared.latches();
  }

  /** The owner of the job's record locks. */
  Lock.Owner owner() {
    return owner;
  }

  /** The session for dirty reads. Setting that level on the application's own would commit. */
  StatementCache reader() throws SQLException {
    StatementCache open = reader;
    if (open == null) {
      checkOpen();
      // Record access starts by reading the catalog here. Plain SQL works on any version.
      H2Version.requireSupported(first.connection().getMetaData());
      open = new StatementCache(openReader());
      reader = open;
      checkOpen();
    }
    return open;
  }

  /** The statements that search a table. Never ask under a latch, which an abort would need. */
  StatementCache readerOf(TableLayout layout) throws SQLException {
    return layout.local() ? first.statements() : reader();
  }

  H2Session open() throws SQLException {
    checkOpen();
    all.removeIf(session -> session != first && session.isClosed());
    Connection connection = connectAgain();
    H2Session session = new H2Session(connection, shared, this);
    all.add(session);
    checkOpen();
    connection.setAutoCommit(true);
    return session;
  }

  /** Another connection to the same database, which is the caller's to close. */
  Connection connectAgain() throws SQLException {
    Connection connection = H2Internals.unwrap(opener.open());
    H2Internals home = embedded();
    H2Internals other = H2Internals.of(connection);
    // A database that closed with an aborted job is another object when it is opened again.
    if (home != null
        && !isClosed()
        && (other == null || !other.database().equals(home.database()))) {
      connection.close();
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "This needs a second session, which an unnamed in-memory database cannot have. Name it, as in jdbc:rla:h2:mem:demo");
    }
    return connection;
  }

  /** Takes one grant for one of this job's owners. */
  Grant acquire(Lock.Owner taker, LockName name, LockMode mode, long waitMillis)
      throws SQLException {
    try {
      Grant grant = locks().acquire(taker, name.resource(), mode, waitMillis);
      checkOpen();
      return grant;
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /**
   * Tries again, after a try that failed, until one succeeds or the deadline passes. Meanwhile the
   * job counts as waiting.
   */
  boolean poll(Deadline deadline, Attempt attempt) throws SQLException {
    if (deadline.passed()) {
      return false;
    }
    locks().setPolling(this, true);
    try {
      do {
        pause(deadline);
        if (attempt.succeeds()) {
          return true;
        }
      } while (!deadline.passed());
      return false;
    } finally {
      locks().setPolling(this, false);
    }
  }

  void pause(Deadline deadline) throws SQLException {
    try {
      deadline.pause();
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
    checkOpen();
  }

  /** Fails if the job has ended, and then frees whatever it took while that happened. */
  void checkOpen() throws SQLException {
    if (isClosed()) {
      abort();
      throw ended();
    }
  }

  void identify(String name, String user, String program) {
    names = new JobIdentity("", name, user, program);
  }

  @Override
  public JobIdentity identity() {
    JobIdentity known = names;
    return new JobIdentity(first.id(), known.name(), known.user(), known.program());
  }

  @Override
  public List<String> sessionIds() {
    return all.stream().filter(s -> s == first || !s.isClosed()).map(H2Session::id).toList();
  }

  @Override
  public boolean isClosed() {
    return aborted || first.isClosed();
  }

  /** Rolls back, frees every lock, and closes all but the application's own connection. */
  void close() throws SQLException {
    if (isClosed()) {
      abort();
      return;
    }
    try {
      first.rollback();
      for (H2Session session : all) {
        if (session != first) {
          session.close();
        }
      }
      first.statements().clear();
      closeReader();
    } catch (SQLException | RuntimeException e) {
      abort();
      throw e;
    }
    locks().releaseAll(owner);
  }

  @Override
  public void abort() {
    aborted = true;
    quietly(this::closeReader);
    all.forEach(session -> quietly(session::close));
    locks().releaseAll(owner);
  }

  private Connection openReader() throws SQLException {
    H2Internals embedded = embedded();
    if (embedded != null) {
      return embedded.openReader(first.connection().getMetaData().getURL());
    }
    return forDirtyReads(opener.open());
  }

  /** Sets a new connection up, or else closes it. */
  static Connection forDirtyReads(Connection connection) throws SQLException {
    try {
      connection.setAutoCommit(true);
      connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
      return connection;
    } catch (SQLException e) {
      quietly(connection);
      throw e;
    }
  }

  private void closeReader() throws SQLException {
    StatementCache open = reader;
    reader = null;
    if (open != null) {
      open.connection().close();
    }
  }

  /** The flag is raised again only afterwards, as it would close the database's file. */
  private SQLException interrupted(InterruptedException cause) {
    abort();
    Thread.currentThread().interrupt();
    return new SQLNonTransientConnectionException(
        "The thread was interrupted in a wait, so the connection was aborted", "08003", cause);
  }

  private static void quietly(AutoCloseable session) {
    try {
      session.close();
    } catch (Exception e) {
      // H2 ends a session even when closing it fails, and the others must still be ended.
    }
  }
}
