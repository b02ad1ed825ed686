package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** A connection that is the pool's, and whose engine outlives the borrowing. */
final class Loan implements ConnectionHandler.Owner {
  private static final String ROLLED_BACK_IN_JTA =
      "A connection was closed in a JTA transaction, so its changes are rolled back. Call"
          + " RlaDataSource.setTransactions, and they will last until the transaction ends";

  private final DataSource pool;
  private final PooledHosts hosts;
  private final Connection borrowed;
  private final JobHost host;

  Loan(DataSource pool, PooledHosts hosts, Connection borrowed, JobHost host) {
    this.pool = pool;
    this.hosts = hosts;
    this.borrowed = borrowed;
    this.host = host;
  }

  /** The program's connection, with a job that lasts until it is closed. */
  Connection connect() throws SQLException {
    if (Pool.saysEnlisted(borrowed)) {
      host.current().job().transactions().stopHoldingBack();
    }
    return new ConnectionHandler(borrowed, host, this).connection();
  }

  Connection borrowed() {
    return borrowed;
  }

  JobHost host() {
    return host;
  }

  /**
   * A job's end rolls back. If the connection is in a JTA transaction that we were not told of, its
   * manager would then report the commit of work that is gone.
   */
  @Override
  public void endJob(boolean autoCommit) throws SQLException {
    Borrowing ending = host.current();
    if (!host.isBroken() && borrowed.isClosed()) {
      // The pool has taken it back and reset it, as it does when a JTA transaction ends.
      host.nextJob(ending, host.autoCommit());
      return;
    }
    RecordJob job = ending.job();
    if (!autoCommit && !job.hasPendingRecordChanges() && Pool.saysEnlisted(borrowed)) {
      // Plain SQL needs no lock of ours, so it can wait for the manager.
      job.transactions().outliveJob();
      host.nextJob(ending, autoCommit);
      return;
    }
    boolean rollsBack =
        !autoCommit && (job.hasPendingWork() || job.transactions().holdsWritesBack());
    host.nextJob(ending, autoCommit);
    if (rollsBack && !host.isBroken() && Pool.provesEnlisted(borrowed)) {
      // Frameworks ignore an error from close. Without its connection, the commit fails too.
      host.abort();
      Pool.LOG.log(System.Logger.Level.ERROR, ROLLED_BACK_IN_JTA);
      throw SqlErrors.of(Condition.NOT_ALLOWED, ROLLED_BACK_IN_JTA);
    }
  }

  @Override
  public void release() throws SQLException {
    try (borrowed) {
      giveBack();
    }
  }

  /** Lets the next borrower have the engine, or keeps the pool from lending a dead connection. */
  void giveBack() throws SQLException {
    try {
      if (host.isBroken()) {
        Pool.evict(pool, borrowed);
      }
    } finally {
      hosts.giveBack(host);
    }
  }
}
