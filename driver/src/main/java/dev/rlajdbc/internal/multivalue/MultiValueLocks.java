package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.idlock.NamedLocks;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.multivalue.MultiValueLock.Grade;
import dev.rlajdbc.internal.multivalue.MultiValueLock.Target;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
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

  private int depth;
  private int executionLevel;

  MultiValueLocks(RecordJob job) {
    this.job = job;
    this.named = new NamedLocks(job);
    this.legacy = job.settings().text(Property.MULTIVALUE_RELEASE).equalsIgnoreCase("nested");
  }

  /** The number of transactions under way. */
  int depth() {
    return depth;
  }

  boolean hasExclusive(LockName name) {
    MultiValueLock lock = locks.get(name);
    return lock != null && lock.exclusive != null;
  }

  /** Takes or promotes a lock (MV-3). Returns null, or else the name that another job has. */
  @Nullable LockName take(
      Target target, @Nullable Table table, Request request, boolean exclusive, boolean wait) {
    MultiValueLock lock = locks.get(request.name());
    if (lock != null && (lock.exclusive != null || !exclusive)) {
      return null;
    }
    LockName refused = named.take(request, wait);
    if (refused != null) {
      return refused;
    }
    lock =
        locks.computeIfAbsent(
            request.name(), name -> new MultiValueLock(target, table, executionLevel));
    if (exclusive) {
      lock.exclusive = new Grade(request, depth);
    } else {
      lock.shared = new Grade(request, depth);
    }
    return null;
  }

  /** The record under an id that is locked exclusively. */
  IdRecord recordOf(LockName name) {
    MultiValueLock lock = Objects.requireNonNull(locks.get(name));
    if (lock.record == null) {
      lock.record = new IdRecord(job, legacy);
    }
    return lock.record;
  }

  /** Takes back the exclusive grade that a statement got before it failed. */
  void retract(LockName name) {
    MultiValueLock lock = Objects.requireNonNull(locks.get(name));
    dropExclusive(lock);
    if (lock.shared == null) {
      locks.remove(name);
    }
  }

  /** Keeps an id that is locked exclusively so until the connection's transaction ends (MV-4). */
  void keepUntilBoundary(Request request) {
    if (depth == 0 && untilBoundary.putIfAbsent(request.name(), request) == null) {
      named.take(request, false);
    }
  }

  /** RELEASE of one record, which inside a transaction does nothing (MV-7, MV-10). */
  void release(LockName name) {
    MultiValueLock lock = depth == 0 ? locks.remove(name) : null;
    if (lock != null) {
      dropFrom(0, lock);
    }
  }

  /** Bare RELEASE (MV-5). */
  void releaseLevel() {
    releaseIf(lock -> lock.target == Target.RECORD && lock.executionLevel == executionLevel);
  }

  /** STOP and ABORT. */
  void releaseRecordsAndFiles() {
    releaseIf(lock -> lock.target != Target.NAME);
  }

  /** RELEASE of a file, FILEUNLOCK and CLOSE (MV-5, MV-9). */
  void releaseFile(Table table) {
    locks.values().forEach(lock -> lock.endsWithNest |= lock.isIn(table));
    releaseIf(lock -> lock.endsWithNest);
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
    executionLevel++;
  }

  void leaveExecutionLevel() {
    executionLevel--;
    locks
        .values()
        .forEach(lock -> lock.executionLevel = Math.min(lock.executionLevel, executionLevel));
  }

  void begin() {
    depth++;
  }

  /** An inner transaction has ended, which only legacy systems heed (MV-11). */
  void endInner(CommitScope scope) {
    if (legacy) {
      for (MultiValueLock lock : locks.values()) {
        if (lock.record != null && lock.exclusive != null && lock.exclusive.depth() >= depth) {
          scope.forgetChanged(job.link().ledger(), lock.record.claims());
        }
      }
      locks.values().removeIf(lock -> dropFrom(depth, lock));
    }
    depth--;
  }

  /** The connection's transaction has ended, and every one of MultiValue's with it (MV-8, MV-9). */
  void boundary(boolean committed) {
    locks.values().removeIf(lock -> dropFrom(lock.endsWithNest ? 0 : 1, lock));
    depth = 0;
    untilBoundary.values().forEach(request -> named.giveBack(request.parts()));
    untilBoundary.clear();
    records().forEach(record -> record.boundary(committed));
  }

  void partlyUndone() {
    records().forEach(IdRecord::undone);
  }

  /** Has the engine free and demote what the last calls gave up. */
  void settle() {
    named.settle();
  }

  private Stream<IdRecord> records() {
    return locks.values().stream().flatMap(lock -> Stream.ofNullable(lock.record));
  }

  private void releaseIf(Predicate<MultiValueLock> chosen) {
    if (depth == 0) {
      locks.values().removeIf(lock -> chosen.test(lock) && dropFrom(0, lock));
    }
  }

  /** Drops the grades taken at this depth or deeper, and returns whether none is left. */
  private boolean dropFrom(int least, MultiValueLock lock) {
    if (lock.exclusive != null && lock.exclusive.depth() >= least) {
      dropExclusive(lock);
    }
    if (lock.shared != null && lock.shared.depth() >= least) {
      named.giveBack(lock.shared.request().parts());
      lock.shared = null;
    }
    return lock.exclusive == null && lock.shared == null;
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
