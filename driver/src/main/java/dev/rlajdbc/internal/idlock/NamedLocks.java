package dev.rlajdbc.internal.idlock;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.WantedLock;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EarlyRead;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.link.LockErrors;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.lock.Until;
import dev.rlajdbc.internal.observe.LockWait;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One language's locks by name. Any number of its locks may want the same name, each in a mode. The
 * engine is asked only for what the job lacks, and a name is weakened when its strongest mode is no
 * longer wanted.
 *
 * <p>An engine cannot weaken a lock, so the job frees it and takes it again behind a gate (MV-8).
 * Whoever gets such a lock tests the gate, and backs off if it is closed. Callers use modes in such
 * a way that a job which weakens a lock is its only holder: it then waits for nobody but those who
 * are about to back off.
 */
public final class NamedLocks {
  private static final long FOREVER = Settings.FOREVER.toMillis();

  /** A gate is closed for a round trip or two, unless the job that closed it has stalled. */
  private static final long GATE_WAIT_MILLIS = 1000;

  private final RecordJob job;
  private final EngineLink link;
  private final LockLedger ledger;
  private final Claims claims = new Claims(Until.RELEASE, null);
  private final Map<LockName, Entry> entries = new HashMap<>();
  private final Set<LockName> perhapsTooStrong = new LinkedHashSet<>();

  /** A name and a mode that some lock needs. {@code gate} is null if it is never weakened. */
  public record Part(LockName name, @Nullable LockName gate, LockMode mode) {}

  /** A lock as a program asks for it. {@code owner} and {@code what} are for errors. */
  public record Request(Object owner, String what, List<Part> parts) {
    /** The name that tells this lock from the language's others. */
    public LockName name() {
      return parts.get(parts.size() - 1).name();
    }
  }

  private static final class Entry {
    final @Nullable LockName gate;
    final Set<LockMode> granted = EnumSet.noneOf(LockMode.class);
    final Map<LockMode, Integer> wanted = new EnumMap<>(LockMode.class);

    Entry(@Nullable LockName gate) {
      this.gate = gate;
    }

    boolean covers(LockMode mode) {
      return granted.contains(mode) || granted.contains(LockMode.EXCLUSIVE);
    }
  }

  public NamedLocks(RecordJob job) {
    this.job = job;
    this.link = job.link();
    this.ledger = link.ledger();
  }

  /**
   * Takes every part or none, and never waits for one while it holds another: a request that has
   * not been granted must bar nobody. Call {@link #freeAndWeaken} afterwards.
   *
   * @param read a read to send along, if they can be taken in one round trip
   * @return null if it took them, and otherwise the name that another job has
   */
  public @Nullable LockName take(Request request, boolean wait, @Nullable EarlyRead read) {
    return takeAtOnce(request, 0, read) ? null : takeOneByOne(request, wait);
  }

  /**
   * As {@link #take} without a wait, but the parts before {@code firstKept} must merely be free.
   */
  public boolean takeKeepingFrom(Request request, int firstKept) {
    if (takeAtOnce(request, firstKept, null)) {
      return true;
    }
    if (takeOneByOne(request, false) != null) {
      return false;
    }
    giveBack(request.parts().subList(0, firstKept));
    return true;
  }

  /** The names that {@link #giveBack} would free. */
  public List<LockName> freedBy(List<Part> parts) {
    return parts.stream()
        .filter(
            part ->
                Objects.requireNonNull(entries.get(part.name()))
                    .wanted
                    .equals(Map.of(part.mode(), 1)))
        .map(Part::name)
        .filter(name -> ledger.isOnlyClaim(claims, name))
        .toList();
  }

  /**
   * The usual case, in one round trip: every name is free and every gate open. Otherwise it takes
   * nothing. It leaves promotions alone, as an engine could not take one back.
   */
  private boolean takeAtOnce(Request request, int firstKept, @Nullable EarlyRead read) {
    List<Part> parts = request.parts();
    List<WantedLock> wanted = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      Entry entry = entries.get(part.name());
      if (entry == null) {
        wanted.add(new WantedLock(part.name(), part.mode(), i >= firstKept));
        if (part.gate() != null) {
          wanted.add(new WantedLock(part.gate(), LockMode.SHARED, false));
        }
      } else if (!entry.covers(part.mode())) {
        return false;
      }
    }
    if (wanted.size() < 2 || link.roomForLocks() <= wanted.size()) {
      return false;
    }
    Engine.LocksAndRead result =
        link.request(
            request.owner(),
            engine ->
                engine.lockAll(ledger.takeRelease(), wanted, read == null ? null : read.read()));
    if (!result.granted()) {
      return false;
    }
    for (Part part : parts.subList(firstKept, parts.size())) {
      Entry entry = entries.get(part.name());
      if (entry == null) {
        ledger.granted(part.name(), part.mode());
        entry = enter(part);
      }
      entry.wanted.merge(part.mode(), 1, Integer::sum);
    }
    if (read != null) {
      read.answer(result.read());
    }
    return true;
  }

  /** Claims a lock that has just been granted. */
  private Entry enter(Part part) {
    ledger.claim(claims, part.name(), part.mode());
    Entry entry = new Entry(part.gate());
    entry.granted.add(part.mode());
    entries.put(part.name(), entry);
    return entry;
  }

  private @Nullable LockName takeOneByOne(Request request, boolean wait) {
    return LockWait.around(
            request.owner(), event -> Optional.ofNullable(take(request, wait, event)))
        .orElse(null);
  }

  private @Nullable LockName take(Request request, boolean wait, LockWait event) {
    Deadline deadline = link.deadlineAfter(Settings.FOREVER);
    for (Part awaited = null; ; ) {
      List<Part> taken = new ArrayList<>();
      try {
        awaited = attempt(request, awaited, deadline, taken);
      } finally {
        if (taken.size() < request.parts().size()) {
          giveBack(taken);
        }
      }
      if (awaited == null || !wait) {
        return awaited == null ? null : awaited.name();
      }
      if (deadline.passed()) {
        throw LockErrors.timedOut(
            link.engine(), request.owner(), request.what(), awaited.name(), deadline);
      }
      event.refused();
      freeAndWeaken();
    }
  }

  /** Undoes one taking of each part. Call {@link #freeAndWeaken} afterwards. */
  public void giveBack(List<Part> parts) {
    for (Part part : parts) {
      Entry entry = Objects.requireNonNull(entries.get(part.name()));
      entry.wanted.computeIfPresent(part.mode(), (mode, count) -> count == 1 ? null : count - 1);
      if (entry.wanted.isEmpty()) {
        entries.remove(part.name());
        ledger.drop(claims, part.name());
      } else {
        perhapsTooStrong.add(part.name());
      }
    }
  }

  /** Has the engine free and weaken what has been given back. */
  public void freeAndWeaken() {
    for (LockName name : perhapsTooStrong) {
      Entry entry = entries.get(name);
      if (entry != null
          && !job.isEnded()
          && !entry.wanted.containsKey(LockMode.EXCLUSIVE)
          && !entry.wanted.keySet().containsAll(entry.granted)) {
        weaken(name, entry);
      }
    }
    perhapsTooStrong.clear();
    link.freeUnclaimedLocks();
  }

  /** Waits for one part, if given, then tries the others. Returns the first that is refused. */
  private @Nullable Part attempt(
      Request request, @Nullable Part awaited, Deadline deadline, List<Part> taken) {
    if (awaited != null) {
      if (!take(request, awaited, deadline.remainingMillis())) {
        return awaited;
      }
      taken.add(awaited);
    }
    for (Part part : request.parts()) {
      if (!part.equals(awaited)) {
        if (!take(request, part, 0)) {
          return part;
        }
        taken.add(part);
      }
    }
    return null;
  }

  private boolean take(Request request, Part part, long waitMillis) {
    Entry entry = entries.get(part.name());
    if (entry == null) {
      if (!obtain(request, part, waitMillis)) {
        return false;
      }
      entry = enter(part);
    } else if (!entry.covers(part.mode())) {
      // No gate: nobody can be weakening a lock of which this job is a holder.
      if (!ask(request, ledger.takeRelease(), part.name(), part.mode(), waitMillis)) {
        return false;
      }
      entry.granted.add(part.mode());
    }
    entry.wanted.merge(part.mode(), 1, Integer::sum);
    return true;
  }

  /** Gets a lock that the job does not have. A grant left unclaimed goes with the next request. */
  private boolean obtain(Request request, Part part, long waitMillis) {
    LockName name = part.name();
    LockName gate = part.gate();
    if (!ask(request, link.releaseBeforeLocking(request.owner()), name, part.mode(), waitMillis)) {
      return false;
    }
    // Each request that follows a grant it depends on frees nothing, or it would free that grant.
    return gate == null
        || ask(request, Release.NOTHING, gate, LockMode.SHARED, 0)
        // Those who backed off pass the gate one by one, and so keep their order.
        || (ask(request, ledger.takeRelease(), gate, LockMode.EXCLUSIVE, GATE_WAIT_MILLIS)
            && ask(request, Release.NOTHING, name, part.mode(), 0));
  }

  private boolean ask(
      Request request, Release first, LockName name, LockMode mode, long waitMillis) {
    Engine.Grant grant = ask(request.owner(), first, name, mode, waitMillis);
    if (grant == Engine.Grant.DEADLOCK) {
      throw LockErrors.deadlocked(job.engine(), request.owner(), request.what(), name);
    }
    return grant == Engine.Grant.GRANTED;
  }

  private void weaken(LockName name, Entry entry) {
    LockName gate = Objects.requireNonNull(entry.gate, "a lock that is weakened needs a gate");
    try {
      await(gate, LockMode.EXCLUSIVE);
      ledger.drop(claims, name);
      entry.granted.clear();
      for (LockMode mode : entry.wanted.keySet()) {
        await(name, mode);
        entry.granted.add(mode);
      }
      ledger.drop(claims, gate);
    } catch (RecordException e) {
      // The program counts on a lock that it may not have, and must not go on.
      job.abort();
      throw new RecordException(
          Condition.JOB_ENDED,
          "A lock could not be demoted, so the connection was ended: " + e.getMessage(),
          e);
    }
  }

  private void await(LockName name, LockMode mode) {
    Engine.Grant grant;
    do {
      grant = ask("Demotion", ledger.takeRelease(), name, mode, FOREVER);
    } while (grant != Engine.Grant.GRANTED);
    ledger.claim(claims, name, mode);
  }

  private Engine.Grant ask(
      Object owner, Release first, LockName name, LockMode mode, long waitMillis) {
    Engine.Grant grant = link.request(owner, engine -> engine.lock(first, name, mode, waitMillis));
    if (grant == Engine.Grant.GRANTED) {
      ledger.granted(name, mode);
    }
    return grant;
  }
}
