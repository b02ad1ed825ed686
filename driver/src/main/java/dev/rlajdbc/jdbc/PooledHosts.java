package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The engines of a pool's physical connections, kept from one borrowing to the next. A pool closes
 * its connections without telling us, and a JTA pool takes them back, so we look each second for
 * engines and loans that have lost theirs.
 */
final class PooledHosts {
  private static final Executor IN_A_SECOND =
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);

  private final IdentityHashMap<Connection, JobHost> hosts = new IdentityHashMap<>();
  private final Map<JobHost, Loan> lent = new HashMap<>();
  private boolean watching;

  interface Maker {
    JobHost make() throws SQLException;
  }

  /** The host for this physical connection. */
  synchronized JobHost hostOf(Connection physical, Maker maker) throws SQLException {
    JobHost host = hosts.get(physical);
    if (host == null) {
      host = maker.make();
      hosts.put(physical, host);
      watch();
    }
    return host;
  }

  /** Takes the loan's host, which no other borrower may have now. */
  void lend(Loan loan) throws SQLException {
    Loan earlier = claim(loan);
    if (earlier != null && !(earlier.endIfTakenBack() && claim(loan) == null)) {
      throw SqlErrors.of(
          Condition.NOT_ALLOWED,
          "The data source gave a connection that is still in use. Put RlaDataSource directly"
              + " around the pool, and any proxy that shares connections around RlaDataSource. In a JTA transaction, call RlaDataSource.setTransactions");
    }
  }

  synchronized void giveBack(Loan loan) {
    lent.remove(loan.host(), loan);
  }

  /** Ends the engines whose connection is gone, with their locks and further sessions. */
  void sweep() {
    List<JobHost> gone = new ArrayList<>();
    List<Loan> loans;
    synchronized (this) {
      loans = List.copyOf(lent.values());
      hosts.forEach(
          (physical, host) -> {
            if (host.isBroken()) {
              gone.add(host);
            }
          });
      hosts.values().removeAll(gone);
      gone.forEach(lent::remove);
    }
    gone.forEach(JobHost::abort);
    loans.forEach(Loan::endIfTakenBack);
  }

  /** Returns the loan that has the host; null if it is now this one. */
  private synchronized @Nullable Loan claim(Loan loan) {
    return lent.putIfAbsent(loan.host(), loan);
  }

  private synchronized void watch() {
    if (!watching && !hosts.isEmpty()) {
      watching = true;
      IN_A_SECOND.execute(this::sweepAndWatch);
    }
  }

  private void sweepAndWatch() {
    try {
      sweep();
    } finally {
      synchronized (this) {
        watching = false;
        watch();
      }
    }
  }
}
