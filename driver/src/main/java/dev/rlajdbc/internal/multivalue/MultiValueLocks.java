package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.idlock.NamedLocks;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EarlyRead;
import dev.rlajdbc.internal.multivalue.MultiValueLock.Grade;
import dev.rlajdbc.internal.multivalue.MultiValueLock.Target;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A MultiValue process's locks, and when each ends or is demoted: MV-3 to MV-11. */
final class MultiValueLocks {
  private final RecordJob job;
  private final NamedLocks named;
  private final boolean legacy;
  private final Map<LockName, MultiValueLock> locks = new LinkedHashMap<>();

  /** The ids changed in a transaction of the connection's, outside any of MultiValue's. */
  private final Map<LockName, Request> untilBoundary = new HashMap<>();

  // These spare a statement a walk through all the locks, of which a transaction may have many.
  private final Map<TableId, Set<MultiValueLock>> byTable = new HashMap<>();
  private final Set<TableId> releasedInNest = new HashSet<>();
  private final Set<IdRecord> toUndo = new LinkedHashSet<>();

  /** For each transaction under way, the innermost first: the locks that it took or promoted. */
  private final Deque<List<MultiValueLock>> takenInNest = new ArrayDeque<>();

  private ExecutionLevel executionLevel = new ExecutionLevel(null);

  MultiValueLocks(RecordJob job) {
    this.job = job;
    this.named = new NamedLocks(job);
    this.legacy = job.settings().text(Property.MULTIVALUE_RELEASE).equalsIgnoreCase("nested");
  }

  /** The number of transactions under way. */
  int depth() {
    return takenInNest.size();
  }

  boolean hasExclusive(LockName name) {
    MultiValueLock lock = locks.get(name);
    return lock != null && lock.exclusive != null;
  }

  /** Takes or promotes a lock (MV-3). Returns null, or else the name that another job has. */
  @Nullable LockName take(
      Target target,
      OpenTables.@Nullable Entry open,
      Request request,
      boolean exclusive,
      boolean wait,
      @Nullable EarlyRead read) {
    MultiValueLock lock = locks.get(request.name());
    if (lock != null && !Objects.equals(lock.takenThrough, open)) {
      lock.takenThrough = null;
    }
    if (lock != null && (lock.exclusive != null || !exclusive)) {
      return null;
    }
    LockName refused = named.take(request, wait, read);
    if (refused != null) {
      return refused;
    }
    if (lock == null) {
      lock =
          new MultiValueLock(
              request.name(), target, open == null ? null : open.tableId(), executionLevel);
      lock.takenThrough = open;
      locks.put(lock.name, lock);
      if (lock.table != null) {
        byTable.computeIfAbsent(lock.table, unused -> new LinkedHashSet<>()).add(lock);
      }
    }
    if (legacy && depth() > 0) {
      takenInNest.getFirst().add(lock);
    }
    if (exclusive) {
      lock.exclusive = new Grade(request, depth());
    } else {
      lock.shared = new Grade(request, depth());
    }
    return null;
  }

  /** The record under an id that is locked exclusively. */
  IdRecord recordOf(LockName name) {
    return Objects.requireNonNull(Objects.requireNonNull(locks.get(name)).record);
  }

  IdRecord newRecord() {
    return new IdRecord(job, legacy, toUndo);
  }

  /** Gives an id that has just been locked exclusively its record. */
  void attach(LockName name, IdRecord record) {
    Objects.requireNonNull(locks.get(name)).record = record;
  }

  /** The names that {@link #release} would free along with the id's record. */
  List<LockName> freedByRelease(Request request) {
    MultiValueLock lock = Objects.requireNonNull(locks.get(request.name()));
    return lock.shared == null ? named.freedBy(request.parts()) : List.of();
  }

  /** Takes back the exclusive grade that a statement got before it failed. */
  void retract(LockName name) {
    MultiValueLock lock = Objects.requireNonNull(locks.get(name));
    dropExclusive(lock);
    forgetIfFree(lock);
  }

  /** Keeps an id that is locked exclusively so until the connection's transaction ends (MV-4). */
  void keepUntilBoundary(Request request) {
    if (depth() == 0 && untilBoundary.putIfAbsent(request.name(), request) == null) {
      named.take(request, false, null);
    }
  }

  /** RELEASE of one record, which inside a transaction does nothing (MV-7, MV-10). */
  void release(LockName name) {
    MultiValueLock lock = depth() == 0 ? locks.get(name) : null;
    if (lock != null) {
      dropFrom(0, lock);
    }
  }

  /** Bare RELEASE (MV-5). */
  void releaseLevel() {
    releaseIf(
        lock -> lock.target == Target.RECORD && lock.executionLevel.owner().equals(executionLevel));
  }

  /** STOP and ABORT. */
  void releaseRecordsAndFiles() {
    releaseIf(lock -> lock.target != Target.NAME);
  }

  /** RELEASE of a file, FILEUNLOCK and CLOSE (MV-5, MV-9). */
  void releaseFile(Table table) {
    if (depth() > 0) {
      releasedInNest.add(TableId.of(table));
    } else {
      List.copyOf(byTable.getOrDefault(TableId.of(table), Set.of()))
          .forEach(lock -> dropFrom(0, lock));
    }
  }

  /** The open's activation group has ended. Locks that other groups asked for stay. */
  void releaseTakenThrough(OpenTables.Entry open) {
    for (MultiValueLock lock : List.copyOf(byTable.getOrDefault(open.tableId(), Set.of()))) {
      if (open.equals(lock.takenThrough)) {
        unlock(lock.name);
      }
    }
  }

  /** UNLOCK (MV-6, MV-10). */
  void unlock(LockName name) {
    MultiValueLock lock = locks.get(name);
    if (lock != null) {
      lock.endsWithNest = true;
      release(name);
    }
  }

  void enterExecutionLevel() {
    executionLevel = new ExecutionLevel(executionLevel);
  }

  void leaveExecutionLevel() {
    executionLevel = executionLevel.end();
  }

  void begin() {
    takenInNest.push(new ArrayList<>());
  }

  /** An inner transaction has ended, which only legacy systems heed (MV-11). */
  void endInner(CommitScope scope) {
    int ending = depth();
    for (MultiValueLock lock : takenInNest.pop()) {
      if (lock.record != null && lock.exclusive != null && lock.exclusive.depth() >= ending) {
        scope.forgetChanged(job.link().ledger(), lock.record.claims());
      }
      dropFrom(ending, lock);
    }
  }

  /** The connection's transaction has ended, and every one of MultiValue's with it (MV-8, MV-9). */
  void boundary(boolean committed) {
    for (MultiValueLock lock : List.copyOf(locks.values())) {
      dropFrom(lock.endsWithNest || releasedInNest.contains(lock.table) ? 0 : 1, lock);
    }
    releasedInNest.clear();
    takenInNest.clear();
    toUndo.clear();
    untilBoundary.values().forEach(request -> named.giveBack(request.parts()));
    untilBoundary.clear();
    records().forEach(record -> record.boundary(committed));
  }

  void partlyUndone() {
    // Not clear(), which takes as long as the set has ever been large.
    for (Iterator<IdRecord> each = toUndo.iterator(); each.hasNext(); each.remove()) {
      each.next().partlyUndone();
    }
  }

  /** Has the engine free and demote what the last calls gave up. */
  void freeAndWeaken() {
    named.freeAndWeaken();
  }

  private Stream<IdRecord> records() {
    return locks.values().stream().flatMap(lock -> Stream.ofNullable(lock.record));
  }

  private void releaseIf(Predicate<MultiValueLock> chosen) {
    if (depth() == 0) {
      locks.values().stream().filter(chosen).toList().forEach(lock -> dropFrom(0, lock));
    }
  }

  /** Drops the grades taken at this depth or deeper. */
  private void dropFrom(int least, MultiValueLock lock) {
    if (lock.exclusive != null && lock.exclusive.depth() >= least) {
      dropExclusive(lock);
    }
    if (lock.shared != null && lock.shared.depth() >= least) {
      named.giveBack(lock.shared.request().parts());
      lock.shared = null;
    }
    forgetIfFree(lock);
  }

  private void forgetIfFree(MultiValueLock lock) {
    if (lock.exclusive == null
        && lock.shared == null
        && locks.remove(lock.name, lock)
        && lock.table != null) {
      Set<MultiValueLock> inTable = Objects.requireNonNull(byTable.get(lock.table));
      inTable.remove(lock);
      if (inTable.isEmpty()) {
        byTable.remove(lock.table);
      }
    }
  }

  private void dropExclusive(MultiValueLock lock) {
    // First, so that a job which is waiting for the id finds the record free too.
    if (lock.record != null) {
      lock.record.release();
      lock.record = null;
    }
    named.giveBack(Objects.requireNonNull(lock.exclusive).request().parts());
    lock.exclusive = null;
  }
}
