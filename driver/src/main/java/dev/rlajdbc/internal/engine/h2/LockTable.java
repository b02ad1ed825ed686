package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine.Grant;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.h2.Lock.Hold;
import dev.rlajdbc.internal.engine.h2.Lock.Owner;
import dev.rlajdbc.internal.engine.h2.Lock.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One database's locks between jobs, with the semantics that {@link Engine} describes. */
final class LockTable {
  /** How often to look whether a waiter's or its holder's connection has ended unannounced. */
  private static final long PATROL_MILLIS = 200;

  private static final int SMALL = 1024;

  private final ReentrantLock mutex = new ReentrantLock();
  private final Map<LockHolder, Request> waits = new HashMap<>();
  private final Set<LockHolder> polling = ConcurrentHashMap.newKeySet();
  private final Patrol patrol = new Patrol(PATROL_MILLIS, this::hasWaits, this::wakeForClosedJobs);
  private Map<String, Lock> locks = new HashMap<>();
  private int peak;

  /** Takes one grant if that needs no wait. */
  boolean tryAcquire(Owner owner, String name, LockMode mode) {
    mutex.lock();
    try {
      Lock lock = locks.computeIfAbsent(name, Lock::new);
      peak = Math.max(peak, locks.size());
      boolean free = lock.isFreeFor(owner, mode);
      if (free) {
        lock.grant(owner, mode);
      }
      return free;
    } finally {
      mutex.unlock();
    }
  }

  /**
   * Takes one grant. A wait for another session of the same job times out at once, and so does the
   * wait of a job that is aborted.
   */
  Grant acquire(Owner owner, String name, LockMode mode, long waitMillis)
      throws InterruptedException {
    if (tryAcquire(owner, name, mode)) {
      return Grant.GRANTED;
    }
    abortClosedHolders(name);
    Request request;
    mutex.lock();
    try {
      if (tryAcquire(owner, name, mode)) {
        return Grant.GRANTED;
      }
      Lock lock = Objects.requireNonNull(locks.get(name));
      if (waitMillis <= 0 || lock.isHeldAgainstItself(owner, mode)) {
        return Grant.TIMEOUT;
      }
      request = new Request(lock, owner, mode, mutex.newCondition());
      lock.enqueue(request);
      waits.put(owner.job, request);
      if (closesCycle(request)) {
        withdraw(request);
        return Grant.DEADLOCK;
      }
    } finally {
      mutex.unlock();
    }
    patrol.start();
    return await(request, new Deadline(waitMillis));
  }

  /** Gives back one grant, if the owner has any. */
  void release(Owner owner, String name) {
    mutex.lock();
    try {
      Lock lock = locks.get(name);
      Hold hold = lock == null ? null : lock.holdOf(owner);
      if (hold != null && --hold.grants == 0) {
        free(hold);
      }
    } finally {
      mutex.unlock();
    }
  }

  /** Gives back every grant, and ends the owner's wait. */
  void releaseAll(Owner owner) {
    mutex.lock();
    try {
      Request request = waits.get(owner.job);
      if (request != null && request.owner == owner) {
        withdraw(request);
        request.turn.signal();
      }
      for (Hold hold = owner.newest; hold != null; hold = owner.newest) {
        free(hold);
      }
    } finally {
      mutex.unlock();
    }
  }

  List<LockHolder> holders(String name) {
    mutex.lock();
    try {
      Lock lock = locks.get(name);
      return lock == null ? List.of() : lock.holds().stream().map(hold -> hold.owner.job).toList();
    } finally {
      mutex.unlock();
    }
  }

  /** Leaves out a holder whose connection has ended unannounced, as a waiter would free it. */
  List<ListedLock> list(String database) {
    record Seen(
        String name, boolean exclusive, List<LockHolder> holders, List<LockHolder> waiters) {}
    List<Seen> seen = new ArrayList<>();
    mutex.lock();
    try {
      for (Lock lock : locks.values()) {
        seen.add(
            new Seen(
                lock.name,
                lock.holds().stream().anyMatch(hold -> hold.has(LockMode.EXCLUSIVE)),
                lock.holds().stream().map(hold -> hold.owner.job).toList(),
                lock.waiters().stream().map(request -> request.owner.job).toList()));
      }
    } finally {
      mutex.unlock();
    }
    return seen.stream()
        .map(
            lock ->
                new ListedLock(
                    new LockName(database, lock.name()),
                    LockNames.about(lock.name()),
                    lock.exclusive(),
                    living(lock.holders()),
                    living(lock.waiters())))
        .filter(lock -> !lock.holders().isEmpty() || !lock.waiters().isEmpty())
        .toList();
  }

  private static List<JobIdentity> living(List<LockHolder> jobs) {
    return jobs.stream()
        .distinct()
        .filter(job -> !job.isClosed())
        .map(LockHolder::identity)
        .toList();
  }

  /** A lock whose name starts so, and which a living job holds; null if there is none. */
  @Nullable String anyHeld(String prefix) {
    List<String> names;
    mutex.lock();
    try {
      names = locks.keySet().stream().filter(name -> name.startsWith(prefix)).toList();
    } finally {
      mutex.unlock();
    }
    return names.stream()
        .filter(name -> !holders(name).stream().allMatch(LockHolder::isClosed))
        .findFirst()
        .orElse(null);
  }

  /** Notes whether a job is waiting for something of H2's, which has no queue to join. */
  void setPolling(LockHolder job, boolean on) {
    if (on) {
      polling.add(job);
    } else {
      polling.remove(job);
    }
  }

  List<LockHolder> waiters() {
    mutex.lock();
    try {
      return Stream.concat(waits.keySet().stream(), polling.stream()).toList();
    } finally {
      mutex.unlock();
    }
  }

  /** How many locks are held or waited for. */
  int size() {
    mutex.lock();
    try {
      return locks.size();
    } finally {
      mutex.unlock();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // the loop is around the mutex
  private Grant await(Request request, Deadline deadline) throws InterruptedException {
    LockHolder job = request.owner.job;
    while (true) {
      boolean over = job.isClosed() || deadline.passed();
      mutex.lock();
      try {
        if (!over && waits.get(job) == request) {
          request.turn.awaitNanos(deadline.remainingNanos());
        }
        if (over || waits.get(job) != request) {
          withdraw(request);
          return request.granted ? Grant.GRANTED : Grant.TIMEOUT;
        }
      } catch (InterruptedException e) {
        withdraw(request);
        throw e;
      } finally {
        mutex.unlock();
      }
      abortClosedHolders(request.lock.name);
    }
  }

  private boolean hasWaits() {
    mutex.lock();
    try {
      return !waits.isEmpty();
    } finally {
      mutex.unlock();
    }
  }

  /** One look for all waiters, since waking each to look would cost more than their updates. */
  private void wakeForClosedJobs() {
    mutex.lock();
    try {
      Map<Lock, Boolean> abandoned = new HashMap<>();
      for (Request request : waits.values()) {
        if (request.owner.job.isClosed()
            || abandoned.computeIfAbsent(request.lock, LockTable::hasClosedHolder)) {
          request.turn.signal();
        }
      }
    } finally {
      mutex.unlock();
    }
  }

  private static boolean hasClosedHolder(Lock lock) {
    return lock.holds().stream().anyMatch(hold -> hold.owner.job.isClosed());
  }

  /** Runs outside the mutex, since an abort rolls back. */
  private void abortClosedHolders(String name) {
    holders(name).stream().filter(LockHolder::isClosed).forEach(LockHolder::abort);
  }

  private boolean closesCycle(Request request) {
    Set<LockHolder> seen = new HashSet<>();
    Deque<Request> open = new ArrayDeque<>(List.of(request));
    while (!open.isEmpty()) {
      Request next = open.pop();
      for (LockHolder blocker : next.lock.blockers(next)) {
        if (blocker == request.owner.job) {
          return true;
        }
        Request wait = waits.get(blocker);
        if (wait != null && seen.add(blocker)) {
          open.push(wait);
        }
      }
    }
    return false;
  }

  private void withdraw(Request request) {
    if (waits.remove(request.owner.job, request)) {
      request.lock.dequeue(request);
      serve(request.lock);
    }
  }

  private void free(Hold hold) {
    hold.lock.remove(hold);
    serve(hold.lock);
  }

  /** Grants the lock to those whose turn it is, or forgets it if nobody wants it. */
  private void serve(Lock lock) {
    for (Request request = lock.nextInTurn(); request != null; request = lock.nextInTurn()) {
      lock.dequeue(request);
      lock.grant(request.owner, request.mode);
      waits.remove(request.owner.job);
      request.granted = true;
      request.turn.signal();
    }
    if (lock.isUnwanted()) {
      locks.remove(lock.name);
      // A HashMap never shrinks by itself.
      if (peak > SMALL && locks.size() < peak / 8) {
        locks = new HashMap<>(locks);
        peak = locks.size();
      }
    }
  }
}
