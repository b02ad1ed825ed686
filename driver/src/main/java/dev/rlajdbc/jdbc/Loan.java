package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.job.Operations;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A connection that is the pool's, and whose engine outlives the borrowing. */
final class Loan implements ConnectionHandler.Owner {
  private static final String ROLLED_BACK_IN_JTA =
      "A connection was closed in a JTA transaction, so its changes are rolled back. Call"
          + " RlaDataSource.setTransactions, and they will last until the transaction ends";

  private final DataSource pool;
  private final PooledHosts hosts;
  private final Connection borrowed;
  private final JobHost host;

  /** The job, if it is in a JTA transaction of which only the pool has told us; else null. */
  private volatile @Nullable Borrowing enlisted;

  /** Once it is set, the physical connection may be another borrower's. */
  private volatile boolean takenBack;

  Loan(DataSource pool, PooledHosts hosts, Connection borrowed, JobHost host) {
    this.pool = pool;
    this.hosts = hosts;
    this.borrowed = borrowed;
    this.host = host;
  }

  /** The program's connection, with a job that lasts until it is closed. */
  Connection connect(@Nullable JtaTransactions transactions) throws SQLException {
    Borrowing borrowing = host.current();
    if (Pool.saysEnlisted(borrowed)) {
      borrowing.enlist();
      borrowing.job().transactions().stopHoldingBack();
      borrowing.job().operations().setGuard(this::requireItsTransaction);
      enlisted = borrowing;
    } else {
      // A pool that did not enlist it in a running transaction is no JTA pool.
      JtaTransactions later =
          transactions == null || transactions.isUnderWay() ? null : transactions;
      borrowing.job().operations().setGuard(need -> requireNoTransaction(need, later));
    }
    return new ConnectionHandler(borrowed, host, this).connection();
  }

  Connection borrowed() {
    return borrowed;
  }

  JobHost host() {
    return host;
  }

  @Override
  public boolean leavesBoundariesToJta() {
    return enlisted != null;
  }

  /** A JTA pool closes its connection when the transaction is rolled back. */
  @Override
  public boolean isTakenBack() {
    if (!takenBack && enlisted != null && isClosedByPool()) {
      takenBack = true;
    }
    return takenBack;
  }

  /** Ends the job of a connection that the pool has taken back, and says whether it has. */
  boolean endIfTakenBack() {
    Borrowing ending = enlisted;
    if (ending == null || !isTakenBack()) {
      return false;
    }
    // The connection's transaction is the manager's to roll back, or already the next borrower's.
    ending.job().transactions().outliveJob();
    EnlistedJobs.logFailureOf(() -> host.nextJob(ending));
    hosts.giveBack(this);
    return true;
  }

  /**
   * A job's end rolls back. If the connection is in a JTA transaction that we were not told of, its
   * manager would then report the commit of work that is gone.
   */
  @Override
  public void endJob(boolean autoCommit) throws SQLException {
    Borrowing ending = host.current();
    if (endIfTakenBack()) {
      return;
    }
    // From here on, it is we who close what the pool gave.
    enlisted = null;
    if (isClosedByPool()) {
      // It has been reset, as when a JTA transaction ends in a pool that does not tell of those.
      host.nextJob(ending);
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
      // After an abort, nothing else has ended the job.
      endIfTakenBack();
      giveBack();
    }
  }

  /** Lets the next borrower have the engine, or keeps the pool from lending a dead connection. */
  void giveBack() throws SQLException {
    try {
      if (host.isBroken() && !takenBack) {
        Pool.evict(pool, borrowed);
      }
    } finally {
      hosts.giveBack(this);
    }
  }

  private boolean isClosedByPool() {
    try {
      // A broken connection says that it is closed too, while it is still ours.
      return borrowed.isClosed()
          && (!host.isBroken() || (enlisted != null && !Pool.saysEnlisted(borrowed)));
    } catch (SQLException | RuntimeException e) {
      return true;
    }
  }

  /** Record operations go round the pool, so they miss the checks that it makes of a statement. */
  private void requireItsTransaction(Operations.Need need) {
    if (endIfTakenBack()) {
      throw new RecordException(
          Condition.JOB_ENDED, "The JTA transaction has ended, and the connection's job with it");
    }
    if (need != Operations.Need.NOTHING && Pool.saysOutOfStep(borrowed)) {
      throw new RecordException(
          Condition.TRANSACTION_LOST,
          "The connection's JTA transaction has ended, or is not this thread's. Take a new connection");
    }
  }

  private void requireNoTransaction(Operations.Need need, @Nullable JtaTransactions transactions) {
    if (need != Operations.Need.NOTHING
        && (transactions == null ? Pool.saysOutOfStep(borrowed) : transactions.isUnderWay())) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "The connection was taken before the JTA transaction began, and is no part of it. Take"
              + " one within the transaction");
    }
  }
}
