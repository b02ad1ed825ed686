package dev.rlajdbc.internal.lock;

import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every lock and fence that a job has, and the claims on them. A lock stays, in the strongest mode
 * granted, until its last claim ends (CMT-19). What is no longer wanted gathers until {@link
 * #takeRelease}, so that it can travel with the job's next request.
 */
public final class LockLedger {
  private final Map<LockName, Entry> entries = new HashMap<>();
  private Set<LockName> unsettled = new LinkedHashSet<>();
  private final Set<Integer> fences = new HashSet<>();
  private final List<Integer> droppedFences = new ArrayList<>();

  private Listener listener = new Listener() {};
  private int housekeepingLocks;
  private Map<LockName, List<LockName>> tied = Map.of();

  /** Is told when the job gets a lock that it did not have, and when it no longer has it. */
  public interface Listener {
    default void taken(LockName lock) {}

    default void freed(LockName lock) {}
  }

  private static final class Entry {
    int grants;
    boolean housekeeping;
    final Set<LockMode> modesGranted = EnumSet.noneOf(LockMode.class);
    final List<Claims> owners = new ArrayList<>(2);
  }

  public void tell(Listener newListener) {
    listener = newListener;
  }

  /** Notes one more grant from the engine. Unless it is claimed, the next release gives it back. */
  public void granted(LockName name, LockMode mode) {
    Entry entry = entries.computeIfAbsent(name, unused -> new Entry());
    entry.modesGranted.add(mode);
    if (entry.grants++ == 0) {
      listener.taken(name);
    }
    unsettled.add(name);
  }

  /** Notes an exclusive lock that the driver has taken for itself, and the owner's claim on it. */
  public void grantedForHousekeeping(Claims owner, LockName name) {
    Entry entry = entries.computeIfAbsent(name, unused -> new Entry());
    if (entry.grants++ == 0) {
      entry.housekeeping = true;
      housekeepingLocks++;
    }
    entry.modesGranted.add(LockMode.EXCLUSIVE);
    claim(owner, name, LockMode.EXCLUSIVE);
  }

  /** Adds a claim on a lock that the job has. An exclusive claim is never weakened (CMT-17). */
  public void claim(Claims owner, LockName name, LockMode mode) {
    LockMode before = owner.modes.get(name);
    if (before == null) {
      entry(name).owners.add(owner);
    }
    if (before != LockMode.EXCLUSIVE) {
      owner.modes.put(name, mode);
    }
  }

  public void drop(Claims owner, LockName name) {
    if (owner.modes.remove(name) != null) {
      unclaim(owner, name);
    }
  }

  public void drop(Claims owner) {
    // Clearing an empty map still walks the table that a large transaction left behind.
    if (!owner.modes.isEmpty()) {
      owner.modes.keySet().forEach(name -> unclaim(owner, name));
      owner.modes.clear();
    }
  }

  public void fenceRaised(int fence) {
    fences.add(fence);
  }

  public void dropFence(int fence) {
    if (fences.remove(fence)) {
      droppedFences.add(fence);
    }
  }

  /**
   * Whether the job would wait on itself, were {@code asker} to lock the record for update: another
   * owner holds it (LOCK-9), or another transaction keeps it locked (CMT-11). READ locks are no
   * obstacle (CMT-12).
   */
  public boolean barsUpdate(LockName name, Claims asker, @Nullable Object transaction) {
    Entry entry = entries.get(name);
    if (entry == null) {
      return false;
    }
    for (Claims owner : entry.owners) {
      if (owner != asker
          && owner.modes.get(name) == LockMode.EXCLUSIVE
          && (owner.until == Until.RELEASE || !Objects.equals(owner.transaction, transaction))) {
        return true;
      }
    }
    return false;
  }

  /** The owners whose claim on the lock is a READ lock. */
  public List<Claims> readers(LockName name) {
    return entry(name).owners.stream().filter(o -> o.modeOf(name) == LockMode.SHARED).toList();
  }

  /** Whether the lock would be freed if this owner dropped it. */
  public boolean isOnlyClaim(Claims owner, LockName name) {
    List<Claims> owners = entry(name).owners;
    return owners.size() == 1 && owners.get(0) == owner;
  }

  /** Whether the engine has this lock for the job. */
  public boolean has(LockName name) {
    return entries.containsKey(name);
  }

  /** The number of locks that the engine has for the job's programs. */
  public int size() {
    return entries.size() - housekeepingLocks;
  }

  /**
   * What frees this fence and this whole lock, whoever claims it. The ledger is unchanged, as the
   * engine may not get to it; if it does, report that to {@link #released}.
   */
  public Release releaseOf(int fence, @Nullable LockName name) {
    List<LockName> grants = name == null ? List.of() : grantsOf(name);
    if (name != null && tied.containsKey(name)) {
      grants = new ArrayList<>(grants);
      for (LockName other : tied.get(name)) {
        grants.addAll(grantsOf(other));
      }
    }
    return new Release(fences.contains(fence) ? List.of(fence) : List.of(), grants);
  }

  /** During the work, whatever {@link #releaseOf} frees the lock frees the others after it. */
  public void whileTied(LockName lock, List<LockName> others, Runnable work) {
    tied = Map.of(lock, others);
    try {
      work.run();
    } finally {
      tied = Map.of();
    }
  }

  /** Ends every claim on what {@link #releaseOf} gave, now that the engine has freed it. */
  public void released(Release release) {
    release.fences().forEach(fences::remove);
    for (LockName name : release.locks()) {
      Entry entry = entries.remove(name);
      if (entry != null) {
        entry.owners.forEach(owner -> owner.modes.remove(name));
        unsettled.remove(name);
        listener.freed(name);
      }
    }
  }

  /**
   * What the engine must now give up: every grant of an unclaimed lock, and the others' repeated
   * grants.
   */
  public Release takeRelease() {
    if (unsettled.isEmpty() && droppedFences.isEmpty()) {
      return Release.NOTHING;
    }
    List<LockName> grants = new ArrayList<>(unsettled.size());
    for (LockName name : unsettled) {
      Entry entry = entry(name);
      // The grant that promoted a lock stays, so the promotion does not rest on the server alone.
      int kept = entry.owners.isEmpty() ? 0 : entry.modesGranted.size();
      for (; entry.grants > kept; entry.grants--) {
        grants.add(name);
      }
      if (kept == 0) {
        entries.remove(name);
        housekeepingLocks -= entry.housekeeping ? 1 : 0;
        listener.freed(name);
      }
    }
    Release release = new Release(List.copyOf(droppedFences), grants);
    unsettled = new LinkedHashSet<>();
    droppedFences.clear();
    return release;
  }

  /** Ends every claim and fence of the programs, as at the end of the job. */
  public void dropEverything() {
    entries.forEach(
        (name, entry) -> {
          if (!entry.housekeeping) {
            entry.owners.forEach(owner -> owner.modes.remove(name));
            entry.owners.clear();
            unsettled.add(name);
          }
        });
    droppedFences.addAll(fences);
    fences.clear();
  }

  private List<LockName> grantsOf(LockName name) {
    return Collections.nCopies(entry(name).grants, name);
  }

  private void unclaim(Claims owner, LockName name) {
    entry(name).owners.remove(owner);
    unsettled.add(name);
  }

  private Entry entry(LockName name) {
    return Objects.requireNonNull(entries.get(name), "a claim on a lock that was never granted");
  }
}
