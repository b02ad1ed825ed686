package dev.rlajdbc.jdbc;

import dev.rlajdbc.internal.engine.LastStatement;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** One job on a connection, and what its end must know of it. Any thread may end it. */
final class Borrowing {
  private final RecordJob job;
  private final LastStatement plainSql = new LastStatement();

  /** The thread whose job another ended just before this one; null if none. It may still call. */
  private final @Nullable Thread displaced;

  private volatile boolean used;
  private volatile boolean enlisted;

  /** This and the next are guarded by {@code this}, so no statement starts unseen by the end. */
  private boolean plainSqlRunning;

  private boolean ending;

  Borrowing(RecordJob job, @Nullable Thread displaced) {
    this.job = job;
    this.displaced = displaced;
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

  /** Whether the job may have locks, open files or handles. */
  boolean isUsed() {
    return used;
  }

  /** The thread that last used the connection; null if that is this one, or there is none. */
  @Nullable Thread otherUser() {
    Thread user = job.user();
    Thread last = user == null ? displaced : user;
    return Thread.currentThread().equals(last) ? null : last;
  }

  /** Leaves commit, rollback and the job's end to a JTA transaction. */
  void enlist() {
    enlisted = true;
    job.transactions().setEnlisted(true);
  }

  boolean isEnlisted() {
    return enlisted;
  }

  /** Does what precedes plain SQL: sends them, and fails if the transaction is lost. */
  void sendHeldBackWrites() {
    job.runPlainSql(() -> true);
  }

  synchronized void plainSqlBegins(Statement statement) throws SQLException {
    if (ending) {
      throw SqlErrors.closed();
    }
    plainSql.set(statement);
    plainSqlRunning = true;
  }

  synchronized void plainSqlEnds() {
    plainSqlRunning = false;
  }

  synchronized boolean isRunningPlainSql() {
    return plainSqlRunning;
  }

  /** Lets no more plain SQL start. Returns false if some is still running. */
  synchronized boolean stopPlainSql() {
    ending = true;
    return !plainSqlRunning;
  }

  void abort() {
    stopPlainSql();
    plainSql.cancel();
    job.abort();
  }
}
