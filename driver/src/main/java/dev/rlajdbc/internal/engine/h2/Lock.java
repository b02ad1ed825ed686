package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.LockMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One named lock's holders and waiters. The {@link LockTable}'s mutex guards it. */
final class Lock {
  private static final List<LockMode> MODES = List.of(LockMode.values());

  final String name;
  final List<Hold> holds = new ArrayList<>(1);

  /** In the order in which they are served. */
  final List<Request> queue = new ArrayList<>(0);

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
      return (modes & (1 << MODES.indexOf(mode))) != 0;
    }

    boolean admits(LockMode wanted) {
      return MODES.stream().allMatch(mode -> !has(mode) || mode.admits(wanted));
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
    for (Hold hold : holds) {
      if (hold.owner == owner) {
        return hold;
      }
    }
    return null;
  }

  /**
   * The jobs that an owner must wait for: holders in a conflicting mode and, unless it is a holder
   * itself, those queued before it.
   */
  List<LockHolder> blockers(Owner owner, LockMode mode) {
    if (holds.isEmpty() && queue.isEmpty()) {
      return List.of();
    }
    List<LockHolder> blockers = new ArrayList<>();
    for (Hold hold : holds) {
      if (hold.owner != owner && !hold.admits(mode)) {
        blockers.add(hold.owner.job);
      }
    }
    if (holdOf(owner) == null) {
      queue.stream().takeWhile(r -> r.owner != owner).forEach(r -> blockers.add(r.owner.job));
    }
    return blockers;
  }

  /** Queues a holder behind other holders only, and anyone else last. */
  void enqueue(Request request) {
    int place = queue.size();
    if (holdOf(request.owner) != null) {
      place = (int) queue.stream().takeWhile(r -> holdOf(r.owner) != null).count();
    }
    queue.add(place, request);
  }

  void grant(Owner owner, LockMode mode) {
    Hold hold = holdOf(owner);
    if (hold == null) {
      hold = new Hold(this, owner);
      holds.add(hold);
      hold.older = owner.newest;
      if (hold.older != null) {
        hold.older.newer = hold;
      }
      owner.newest = hold;
    }
    hold.grants++;
    hold.modes |= 1 << MODES.indexOf(mode);
  }

  void remove(Hold hold) {
    holds.remove(hold);
    if (hold.older != null) {
      hold.older.newer = hold.newer;
    }
    if (hold.newer != null) {
      hold.newer.older = hold.older;
    } else {
      hold.owner.newest = hold.older;
    }
  }
}
