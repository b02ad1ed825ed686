package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The jobs of one JTA transaction, which outlive the connections that programs close. There is one,
 * unless the pool gives the transaction several physical connections. A timeout ends them from the
 * manager's own thread.
 */
final class EnlistedJobs {
  private final JtaTransactions transactions;

  /** The first loan of each physical connection. */
  private final List<Loan> loans = new CopyOnWriteArrayList<>();

  /** This and the next are guarded by {@code this}. */
  private final Set<Handle> handles = new HashSet<>();

  private boolean completed;

  EnlistedJobs(JtaTransactions transactions) {
    this.transactions = transactions;
  }

  synchronized boolean has(JobHost host) {
    return !completed && loans.stream().anyMatch(loan -> loan.host().equals(host));
  }

  /** A connection to the job on the loan's host, which starts now if this is its first. */
  Connection connect(Loan loan) throws SQLException {
    boolean first = !has(loan.host());
    if (first) {
      // We are now registered both before and after the pool. In whichever order the manager calls,
      // the job ends before the pool takes the connection back.
      transactions.follow(this);
    }
    synchronized (this) {
      if (completed) {
        throw SqlErrors.of(Condition.TRANSACTION_LOST, "The JTA transaction has ended");
      }
      Handle handle = new Handle(loan);
      handles.add(handle);
      if (first) {
        loan.host().current().enlist();
        loans.add(loan);
      }
      return handle.handler.connection();
    }
  }

  void beforeCompletion() {
    try {
      for (Loan loan : loans) {
        Borrowing borrowing = loan.host().current();
        // Another synchronization may write after our turn.
        borrowing.job().transactions().stopHoldingBack();
        borrowing.sendHeldBackWrites();
      }
    } catch (RuntimeException e) {
      transactions.setRollbackOnly();
      throw e;
    }
  }

  void afterCompletion() {
    List<Handle> open;
    synchronized (this) {
      if (completed) {
        return;
      }
      completed = true;
      open = new ArrayList<>(handles);
    }
    // First, so that none can reach the next job. Agroal would lose one that we closed just now.
    open.forEach(handle -> handle.handler.revoke());
    for (Loan loan : loans) {
      JobHost host = loan.host();
      logFailureOf(() -> host.nextJob(host.current()));
      logFailureOf(loan::giveBack);
    }
  }

  /** The outcome is settled, and the manager would only log the error, and skip the rest. */
  static void logFailureOf(AutoCloseable step) {
    try {
      step.close();
    } catch (Exception e) {
      Pool.LOG.log(
          System.Logger.Level.WARNING, "A job did not end cleanly with its JTA transaction", e);
    }
  }

  /** One of the program's connections. Closing it closes only what the pool gave for it. */
  private final class Handle implements ConnectionHandler.Owner {
    private final Connection borrowed;
    private final ConnectionHandler handler;

    Handle(Loan loan) throws SQLException {
      borrowed = loan.borrowed();
      handler = new ConnectionHandler(borrowed, loan.host(), this);
    }

    @Override
    public void endJob(boolean autoCommit) {}

    @Override
    public boolean leavesBoundariesToJta() {
      return true;
    }

    @Override
    public void release() throws SQLException {
      synchronized (EnlistedJobs.this) {
        handles.remove(this);
      }
      borrowed.close();
    }
  }
}
