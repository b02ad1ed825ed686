package dev.rlajdbc.spring;

import dev.rlajdbc.Job;
import java.time.Instant;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Holds a job's waits to a transaction's timeout, for as long as that transaction lasts. */
record WaitLimit(Job job) implements TransactionSynchronization {
  /** Throws Spring's own exception if the time is up. */
  static void impose(Job job, ConnectionHolder transaction) {
    boolean toldOfEnd = TransactionSynchronizationManager.isSynchronizationActive();
    if (!toldOfEnd && TransactionSynchronizationManager.isActualTransactionActive()) {
      return; // called from afterCompletion, so nothing would lift the limit again
    }
    job.limitWaitsTo(Instant.now().plusMillis(transaction.getTimeToLiveInMillis()));
    if (toldOfEnd) {
      // Spring keeps a set, so equal ones are one.
      TransactionSynchronizationManager.registerSynchronization(new WaitLimit(job));
    }
  }

  /** The job may go on: JPA can keep its connection for the next transaction of a web request. */
  @Override
  public void afterCompletion(int status) {
    job.limitWaitsTo(null);
  }
}
