package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells an {@link RlaDataSource} of the JTA transactions in which its pool enlists connections.
 * This is the only class that needs the Jakarta Transactions API.
 *
 * <pre>{@code
 * RlaDataSource dataSource = new RlaDataSource(pool);
 * dataSource.setTransactions(new JtaTransactions(registry));
 * }</pre>
 */
public final class JtaTransactions {
  private final TransactionSynchronizationRegistry registry;

  /** Follows the transactions of this registry's manager. */
  @SuppressWarnings("exports") // "requires transitive" would make every program need the API
  public JtaTransactions(TransactionSynchronizationRegistry registry) {
    this.registry = Objects.requireNonNull(registry, "registry");
  }

  /** The jobs of this thread's transaction in that data source; null if none can join now. */
  @Nullable EnlistedJobs jobsOf(RlaDataSource source) throws SQLException {
    int status = registry.getTransactionStatus();
    if (status == Status.STATUS_ROLLING_BACK || status == Status.STATUS_ROLLEDBACK) {
      // After a timeout, the rest of the work must not be stored by itself.
      throw SqlErrors.of(Condition.TRANSACTION_LOST, "The JTA transaction has been rolled back");
    }
    if (status == Status.STATUS_NO_TRANSACTION) {
      return null;
    }
    EnlistedJobs jobs = (EnlistedJobs) registry.getResource(source);
    if (jobs == null && status == Status.STATUS_ACTIVE) {
      jobs = new EnlistedJobs(this);
      follow(jobs);
      registry.putResource(source, jobs);
    }
    return jobs;
  }

  /** Has the jobs told before and after the transaction completes. */
  void follow(EnlistedJobs jobs) throws SQLException {
    try {
      registry.registerInterposedSynchronization(
          new Synchronization() {
            @Override
            public void beforeCompletion() {
              jobs.beforeCompletion();
            }

            @Override
            public void afterCompletion(int status) {
              jobs.afterCompletion();
            }
          });
    } catch (IllegalStateException e) {
      throw SqlErrors.of(
          Condition.TRANSACTION_LOST, "The JTA transaction cannot be joined: " + e.getMessage());
    }
  }

  /** Whether this thread has a transaction whose work is not finished, or has been undone. */
  boolean isUnderWay() {
    int status = registry.getTransactionStatus();
    return status != Status.STATUS_NO_TRANSACTION && status != Status.STATUS_COMMITTED;
  }

  void setRollbackOnly() {
    registry.setRollbackOnly();
  }
}
