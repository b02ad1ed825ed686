package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.job.Operations;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One lease: its job, whose turn it is, and its end. It never learns its id, so cannot show it. */
final class LeasedJob implements Leases.Lease {
  private static final System.Logger LOG = System.getLogger("dev.rlajdbc.leases");

  private final String label;
  private final Connection connection;
  private final Borrowing borrowing;
  private final ScheduledExecutorService timer;
  private final Duration idleTime;
  private final Consumer<String> afterEnd;

  /** Held through a request, and guards the program. Requests are served in order of arrival. */
  private final ReentrantLock turn = new ReentrantLock(true);

  private @Nullable Object program;

  /**
   * Ends the lease unless a request comes; null during one. It and the rest are guarded by this.
   */
  private @Nullable Future<?> expiry;

  private long idleSinceNanos;

  /** What requests are told; null until the lease ends. */
  private @Nullable String ending;

  /** Takes a connection. {@code afterEnd} is told why the lease ended, once that is given back. */
  LeasedJob(
      String label,
      DataSource source,
      ScheduledExecutorService timer,
      Duration idleTime,
      Consumer<String> afterEnd)
      throws SQLException {
    this.label = label;
    this.timer = timer;
    this.idleTime = idleTime;
    this.afterEnd = afterEnd;
    this.connection = source.getConnection();
    try {
      this.borrowing = connection.unwrap(JobHost.class).current();
    } catch (SQLException e) {
      try (connection) {
        throw e;
      }
    }
  }

  void start(Leases.Work<Connection, ?> maker) throws SQLException {
    if (borrowing.isEnlisted()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          this + " cannot start in a JTA transaction, which would end its job");
    }
    // A lease commits for itself, whatever transaction a request is in.
    borrowing.job().operations().setGuard(Operations.Guard.NONE);
    Settings settings = borrowing.job().settings();
    borrowing
        .useJob()
        .identify(label, settings.text(Property.JOB_USER), settings.text(Property.JOB_PROGRAM));
    program = connection;
    use(Connection.class, given -> program = maker.run(given));
  }

  <T, R extends @Nullable Object> R use(Class<T> type, Leases.Work<T, R> request)
      throws SQLException {
    awaitTurn();
    try {
      requestBegins();
      if (!type.isInstance(program)) {
        throw new RecordException(
            Condition.NOT_ALLOWED, this + " was not started with a " + type.getName());
      }
      // The request that made a write should hear of its failure, and there may be no next one.
      HeldBackWrites writes = this::sendHeldBackWrites;
      try (writes) {
        return request.run(type.cast(program));
      }
    } finally {
      try {
        requestEnds();
      } finally {
        turn.unlock();
      }
    }
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public synchronized Duration idleFor() {
    return expiry == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - idleSinceNanos);
  }

  @Override
  public void end() throws SQLException {
    String told = markEnded("was ended on request");
    if (told != null) {
      giveBack(told);
    }
  }

  /** As {@link #end}, where nobody is there to hear of a failure. */
  void endUnasked(String reason) {
    giveBackUnasked(markEnded(reason));
  }

  @Override
  public String toString() {
    return "The lease '" + label + "'";
  }

  private void awaitTurn() {
    try {
      if (turn.tryLock(borrowing.job().settings().recordWait().toNanos(), TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RecordException(
          Condition.LEASE_IN_USE, this + ": the wait for it was interrupted", e);
    }
    throw new RecordException(Condition.LEASE_IN_USE, this + " is still in use by another request");
  }

  private void requestBegins() throws SQLException {
    endIfConnectionIsGone();
    synchronized (this) {
      if (ending != null) {
        throw new RecordException(Condition.JOB_ENDED, ending);
      }
      cancelExpiry();
    }
  }

  private void sendHeldBackWrites() {
    // An end sends them too. The request's work may be committed, so it must not fail for that.
    borrowing.job().operations().performUnlessEnded(borrowing::sendHeldBackWrites);
  }

  private void requestEnds() throws SQLException {
    endIfConnectionIsGone();
    synchronized (this) {
      if (ending == null && turn.getHoldCount() == 1) {
        cancelExpiry();
        long since = System.nanoTime();
        idleSinceNanos = since;
        expiry =
            timer.schedule(
                () -> expire(since), TimeUnit.NANOSECONDS.convert(idleTime), TimeUnit.NANOSECONDS);
      }
    }
  }

  private void endIfConnectionIsGone() throws SQLException {
    if (borrowing.job().isEnded() || connection.isClosed()) {
      endUnasked("has lost its connection, which was closed or broke");
    }
  }

  private void expire(long idleSince) {
    String told;
    synchronized (this) {
      boolean stillIdle = expiry != null && idleSinceNanos == idleSince;
      told = stillIdle ? markEnded("has ended, as no request came within its idle time") : null;
    }
    giveBackUnasked(told);
  }

  /** Returns what requests are told from now on; null if the lease had ended already. */
  private synchronized @Nullable String markEnded(String reason) {
    if (ending != null) {
      return null;
    }
    cancelExpiry();
    ending = this + " " + reason + ". Its uncommitted work is rolled back, and its locks are freed";
    return ending;
  }

  private synchronized void cancelExpiry() {
    if (expiry != null) {
      expiry.cancel(false);
      expiry = null;
    }
  }

  private void giveBackUnasked(@Nullable String told) {
    if (told == null) {
      return;
    }
    log(System.Logger.Level.INFO, told, null);
    try {
      giveBack(told);
    } catch (SQLException | RuntimeException e) {
      log(System.Logger.Level.WARNING, this + " did not end cleanly", e);
    }
  }

  private static void log(System.Logger.Level level, String message, @Nullable Exception cause) {
    try {
      LOG.log(level, message, cause);
    } catch (RuntimeException logFailure) {
      // A full disk must not keep this lease, or the next in a shutdown, from freeing its locks.
    }
  }

  private void giveBack(String told) throws SQLException {
    try {
      connection.close();
    } finally {
      afterEnd.accept(told);
    }
  }

  private interface HeldBackWrites extends AutoCloseable {
    @Override
    void close();
  }
}
