package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A physical connection's engine, and the job that runs on it now. Each borrowing is a new job. */
final class JobHost {
  private final Vendor vendor;
  private final Engine engine;
  private final Settings settings;
  private final PoolAbove poolAbove = new PoolAbove();

  /** Held from one job's end to the next one's start. An abort does not wait for it. */
  private final Lock changing = new ReentrantLock();

  private volatile Borrowing current;
  private volatile boolean aborted;

  JobHost(Vendor vendor, Connection physical, SessionOpener opener, Settings settings) {
    this.vendor = vendor;
    this.settings = settings;
    this.engine = vendor.engine(physical, opener, settings);
    this.current = newBorrowing(null);
  }

  Vendor vendor() {
    return vendor;
  }

  Settings settings() {
    return settings;
  }

  PoolAbove poolAbove() {
    return poolAbove;
  }

  Borrowing current() {
    return current;
  }

  boolean autoCommit() throws SQLException {
    return engine.firstSession().autoCommit();
  }

  boolean isBroken() {
    return aborted || engine.isClosed();
  }

  /** Ends the job, and starts no other. If it is busy on another thread, the host is broken. */
  void endJob() {
    if (current.stopPlainSql()) {
      current.job().end();
    } else {
      // The job's own end would abort too, but without cancelling the statement.
      abort();
    }
  }

  /**
   * Ends the job, unless another thread has, and leaves a new one with this autocommit. If that
   * fails, or the job is busy on another thread, the host is broken.
   */
  void nextJob(Borrowing ending, boolean autoCommit) throws SQLException {
    replace(ending, () -> renew(autoCommit, null));
  }

  /** The same, where autocommit is for a JTA pool to restore. */
  void nextJob(Borrowing ending) throws SQLException {
    replace(ending, () -> current = newBorrowing(null));
  }

  /**
   * The same, below a pool, which may pass on the old borrower's calls until its close returns. If
   * that borrower is another thread and was cut short, the rest of its posting would run in the new
   * job, and its commit succeed. So then the host is aborted.
   */
  void nextJobBelowPool(Borrowing ending, boolean autoCommit) throws SQLException {
    replace(
        ending,
        () -> {
          Thread displaced = ending.otherUser();
          if (displaced != null && ending.job().wasCutShort() && poolAbove.isClosingConnection()) {
            abort();
          } else {
            renew(autoCommit, displaced);
          }
        });
  }

  /** Ends the job and the engine. The physical connection is its owner's to close. */
  void close() throws SQLException {
    changing.lock();
    try {
      endJobAnd(engine::close);
    } finally {
      changing.unlock();
    }
  }

  /** Ends the job and every session at once. Any thread may call it. */
  void abort() {
    aborted = true;
    current.abort();
    engine.abort();
  }

  /** Aborts, and gives the error that makes a pool drop the connection. */
  SQLException abortedBy(Exception cause) {
    abort();
    return SqlErrors.of(
        new RecordException(
            Condition.JOB_ENDED,
            "The connection could not be cleaned up, and is aborted: " + cause.getMessage(),
            cause));
  }

  private void replace(Borrowing ending, SqlAction next) throws SQLException {
    changing.lock();
    try {
      if (current.equals(ending)) {
        endJobAnd(next);
      }
    } finally {
      changing.unlock();
    }
  }

  private void endJobAnd(SqlAction next) throws SQLException {
    try {
      endJob();
    } finally {
      runUnlessBroken(next);
    }
  }

  private void runUnlessBroken(SqlAction action) throws SQLException {
    try {
      if (!isBroken()) {
        action.run();
      }
    } catch (SQLException | RecordException e) {
      throw abortedBy(e);
    }
  }

  private void renew(boolean autoCommit, @Nullable Thread displaced) throws SQLException {
    Borrowing next = newBorrowing(displaced);
    if (autoCommit() != autoCommit) {
      next.job().transactions().setAutoCommit(autoCommit);
    }
    current = next;
  }

  private Borrowing newBorrowing(@Nullable Thread displaced) {
    return new Borrowing(new RecordJob(engine, settings), displaced);
  }

  private interface SqlAction {
    void run() throws SQLException;
  }
}
