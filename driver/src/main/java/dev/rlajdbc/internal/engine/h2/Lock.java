package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.LockMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One named lock's holders and waiters. The {@link LockTable}'s mutex guards it, so no step of an
 * ordinary grant, wait or release walks the queue.
 */
@SuppressWarnings("EnumOrdinal") // modes index an array and a set of bits
final class Lock {
  private static final LockMode[] MODES = LockMode.values();

  final String name;

  /** For each mode, how many owners hold it. */
  private final int[] holding = new int[MODES.length];

  /** Immutable until there is a second holder, which few locks ever have. */
  private Map<Owner, Hold> holds = Map.of();

  /** Holders that wait for a further mode. They wait only for other holders. */
  private Set<Request> upgrades = Set.of();

  /** All other waiters, in the order in which they are served. */
  private Set<Request> queue = Set.of();

  /** Who can hold locks: a job, or for key locks one of its sessions. */
  static final class Owner {
    final LockHolder job;

    /** The head of a list of its holds, so that all can be freed without a search. */
    @Nullable Hold newest;

    Owner(LockHolder job) {
      this.job = job;
    }
  }

  /** An owner's grants of one lock. */
  static final class Hold {
    final Lock lock;
    final Owner owner;
    int grants;
    private int modes;
    private @Nullable Hold older;
    private @Nullable Hold newer;

    private Hold(Lock lock, Owner owner) {
      this.lock = lock;
      this.owner = owner;
    }

    boolean has(LockMode mode) {
      return (modes & (1 << mode.ordinal())) != 0;
    }

    private boolean admits(LockMode wanted) {
      for (LockMode mode : MODES) {
        if (has(mode) && !mode.admits(wanted)) {
          return false;
        }
      }
      return true;
    }
  }

  /** An owner's wait. */
  static final class Request {
    final Lock lock;
    final Owner owner;
    final LockMode mode;
    final java.util.concurrent.locks.Condition turn;
    boolean granted;

    Request(Lock lock, Owner owner, LockMode mode, java.util.concurrent.locks.Condition turn) {
      this.lock = lock;
      this.owner = owner;
      this.mode = mode;
      this.turn = turn;
    }
  }

  Lock(String name) {
    this.name = name;
  }

  @Nullable Hold holdOf(Owner owner) {
    return holds.get(owner);
  }

  Collection<Hold> holds() {
    return holds.values();
  }

  /** In the order in which they are served. */
  List<Request> waiters() {
    List<Request> waiters = new ArrayList<>(upgrades);
    waiters.addAll(queue);
    return waiters;
  }

  boolean isUnwanted() {
    return holds.isEmpty() && upgrades.isEmpty() && queue.isEmpty();
  }

  /** Whether a new request needs no wait. Only a holder may pass those who wait. */
  boolean isFreeFor(Owner owner, LockMode mode) {
    return ((upgrades.isEmpty() && queue.isEmpty()) || holds.containsKey(owner))
        && othersAdmit(owner, mode);
  }

  /** Whether another owner of the same job is in the way. */
  boolean isHeldAgainstItself(Owner owner, LockMode mode) {
    for (Hold hold : holds.values()) {
      if (hold.owner != owner && hold.owner.job == owner.job && !hold.admits(mode)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The holders that a request waits for, itself or through those queued before it. The queued jobs
   * wait for this lock alone, so a search for a cycle needs their modes but not them.
   */
  List<LockHolder> blockers(Request request) {
    List<LockHolder> blockers = new ArrayList<>();
    List<Hold> rest = new ArrayList<>(holds.values());
    rest.removeIf(hold -> hold.owner == request.owner);
    moveBlockers(rest, request.mode, blockers);
    if (upgrades.contains(request)) {
      return blockers;
    }
    upgrades.forEach(upgrade -> blockers.add(upgrade.owner.job));
    Set<LockMode> seen = EnumSet.of(request.mode);
    for (Request earlier : queue) {
      if (earlier == request || rest.isEmpty()) {
        break;
      }
      if (seen.add(earlier.mode)) {
        moveBlockers(rest, earlier.mode, blockers);
      }
    }
    return blockers;
  }

  void enqueue(Request request) {
    if (holds.containsKey(request.owner)) {
      upgrades = with(upgrades, request);
    } else {
      queue = with(queue, request);
    }
  }

  void dequeue(Request request) {
    (upgrades.contains(request) ? upgrades : queue).remove(request);
  }

  /** The first waiter that can have the lock now; null if none can. */
  @Nullable Request nextInTurn() {
    for (Request upgrade : upgrades) {
      if (othersAdmit(upgrade.owner, upgrade.mode)) {
        return upgrade;
      }
    }
    Request first = upgrades.isEmpty() && !queue.isEmpty() ? queue.iterator().next() : null;
    return first != null && othersAdmit(first.owner, first.mode) ? first : null;
  }

  void grant(Owner owner, LockMode mode) {
    Hold hold = holdOf(owner);
    if (hold == null) {
      hold = new Hold(this, owner);
      add(hold);
      hold.older = owner.newest;
      if (hold.older != null) {
        hold.older.newer = hold;
      }
      owner.newest = hold;
    }
    hold.grants++;
    if (!hold.has(mode)) {
      hold.modes |= 1 << mode.ordinal();
      holding[mode.ordinal()]++;
    }
  }

  void remove(Hold hold) {
    if (holds.size() == 1) {
      holds = Map.of();
    } else {
      holds.remove(hold.owner);
    }
    for (LockMode mode : MODES) {
      holding[mode.ordinal()] -= hold.has(mode) ? 1 : 0;
    }
    if (hold.older != null) {
      hold.older.newer = hold.newer;
    }
    if (hold.newer != null) {
      hold.newer.older = hold.older;
    } else {
      hold.owner.newest = hold.older;
    }
  }

  private void add(Hold hold) {
    if (holds.isEmpty()) {
      holds = Map.of(hold.owner, hold);
      return;
    }
    if (holds.size() == 1) {
      holds = new LinkedHashMap<>(holds);
    }
    holds.put(hold.owner, hold);
  }

  private boolean othersAdmit(Owner owner, LockMode wanted) {
    Hold own = holds.get(owner);
    for (LockMode mode : MODES) {
      int others = holding[mode.ordinal()] - (own != null && own.has(mode) ? 1 : 0);
      if (others > 0 && !mode.admits(wanted)) {
        return false;
      }
    }
    return true;
  }

  private static void moveBlockers(List<Hold> holds, LockMode wanted, List<LockHolder> blockers) {
    holds.removeIf(hold -> !hold.admits(wanted) && blockers.add(hold.owner.job));
  }

  private static Set<Request> with(Set<Request> requests, Request request) {
    Set<Request> mutable = requests.isEmpty() ? new LinkedHashSet<>() : requests;
    mutable.add(request);
    return mutable;
  }
}
