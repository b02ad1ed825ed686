package dev.rlajdbc.jdbc;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The pool, if any, that asked for one of our connections, and whether its returns can be seen. */
final class PoolAbove {
  private static final Set<String> WARNED_OF = ConcurrentHashMap.newKeySet();

  /** Null if we know none. It may still be any, if something between connects on its own thread. */
  private final @Nullable Pool known;

  private final List<Pool> candidates;

  /** The class of a pool that has shown no way to tell a return; null if there is none. */
  private volatile @Nullable String silent;

  /** The thread whose close is ending the job, or has broken the connection; null if none. */
  private volatile @Nullable Thread closer;

  /** Looks at who is connecting now. */
  PoolAbove() {
    Optional<String> caller = Pool.callingClass();
    known = caller.flatMap(Pool::owning).orElse(null);
    candidates = known == null ? List.of(Pool.values()) : List.of(known);
    silent = known != null && known.showsReturns() ? null : caller.orElse(null);
  }

  /** Notes that something will end each job: the pool's {@code endRequest}, or RlaDataSource. */
  void returnsAreSignalled() {
    silent = null;
  }

  /** Warns, once for each kind of pool, if the job's locks would pass to the next borrower. */
  void warnIfSilent() {
    String pool = silent;
    if (pool != null && WARNED_OF.add(pool)) {
      Pool.LOG.log(
          System.Logger.Level.WARNING,
          "The pool of {0} does not tell the driver when a connection is returned, so locks, open"
              + " files and uncommitted changes can pass to the next borrower. Wrap the pool:"
              + " new RlaDataSource(pool)",
          pool);
    }
  }

  /** Whether this call of a connection's method is part of its return to the pool. */
  boolean isTakingBackWith(String method) {
    for (Pool pool : candidates) {
      if (pool.resetsWith(method) && pool.isTakingBack()) {
        return true;
      }
    }
    return false;
  }

  boolean isClosingConnection() {
    return candidates.stream().anyMatch(Pool::isClosingConnection);
  }

  void closeBegins() {
    closer = Thread.currentThread();
  }

  void closeKeepsConnection() {
    closer = null;
  }

  /** Whether this thread must not make the pool evict: there is no need, or the closer will. */
  boolean mustNotEvict(boolean broken) {
    Thread closing = closer;
    return known != null
        && known.evictsUnsafelyDuringClose()
        && (closing == null ? !broken : !closing.equals(Thread.currentThread()));
  }

  boolean closesStatements() {
    return known != null && known.closesStatements();
  }

  boolean endsRequestsLate() {
    return known != null && known.endsRequestsLate();
  }
}
