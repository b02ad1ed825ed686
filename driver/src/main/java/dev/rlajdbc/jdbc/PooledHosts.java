package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * The engines of a pool's physical connections, kept from one borrowing to the next. A pool closes
 * its connections without telling us, so we look each second for engines that have lost theirs.
 */
final class PooledHosts {
  private static final Executor IN_A_SECOND =
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);

  private final IdentityHashMap<Connection, JobHost> hosts = new IdentityHashMap<>();
  private final Set<JobHost> lent = new HashSet<>();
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

  /** Takes a host, which no other borrower may have now. */
  synchronized void lend(JobHost host) throws SQLException {
    if (!lent.add(host)) {
      throw SqlErrors.of(
          Condition.NOT_ALLOWED,
          "The data source gave a connection that is still in use. Put RlaDataSource directly"
              + " around the pool, and any proxy that shares connections around RlaDataSource. In a JTA transaction, call RlaDataSource.setTransactions");
    }
  }

  synchronized void giveBack(JobHost host) {
    lent.remove(host);
  }

  /** Ends the engines whose connection is gone, with their locks and further sessions. */
  void sweep() {
    List<JobHost> gone = new ArrayList<>();
    synchronized (this) {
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
