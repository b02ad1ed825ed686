package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.Connection;
import java.sql.SQLException;

/** A physical connection's engine, and the job that runs on it now. Each borrowing is a new job. */
final class JobHost {
  private final Vendor vendor;
  private final Engine engine;
  private final Settings settings;
  private volatile RecordJob job;
  private boolean used;

  JobHost(Vendor vendor, Connection physical, SessionOpener opener, Settings settings) {
    this.vendor = vendor;
    this.settings = settings;
    this.engine = vendor.engine(physical, opener, settings);
    this.job = new RecordJob(engine, settings);
  }

  Vendor vendor() {
    return vendor;
  }

  Settings settings() {
    return settings;
  }

  /** The job, for transactions and plain SQL. */
  RecordJob job() {
    return job;
  }

  /** The job, for record operations. */
  RecordJob useJob() {
    used = true;
    return job;
  }

  /** Whether the job may have anything that the next borrower must not find. */
  boolean needsCleanUp() {
    return used || job.hasPendingWork();
  }

  boolean autoCommit() throws SQLException {
    return engine.firstSession().autoCommit();
  }

  boolean isBroken() {
    return engine.isClosed();
  }

  /** Ends the job, and leaves a new one with this autocommit. If that fails, so does the host. */
  void nextJob(boolean autoCommit) throws SQLException {
    try {
      job.end();
    } finally {
      if (!isBroken()) {
        renew(autoCommit);
      }
    }
  }

  /** Ends the job and the engine. The physical connection is its owner's to close. */
  void close() throws SQLException {
    try {
      job.end();
    } finally {
      if (!isBroken()) {
        closeEngine();
      }
    }
  }

  /** Ends the job and every session at once. Any thread may call it. */
  void abort() {
    job.abort();
    engine.abort();
  }

  private void renew(boolean autoCommit) throws SQLException {
    used = false;
    job = new RecordJob(engine, settings);
    try {
      if (autoCommit() != autoCommit) {
        job.transactions().setAutoCommit(autoCommit);
      }
    } catch (SQLException | RecordException e) {
      throw abortedBy(e);
    }
  }

  private void closeEngine() throws SQLException {
    try {
      engine.close();
    } catch (SQLException e) {
      throw abortedBy(e);
    }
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
}
