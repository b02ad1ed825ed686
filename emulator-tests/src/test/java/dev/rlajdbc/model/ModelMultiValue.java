package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.model.Definition.Change;
import dev.rlajdbc.model.ModelLocks.Until;
import dev.rlajdbc.multivalue.Clause;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A MultiValue process and its one file in the model: MV-1 to MV-5, outside any nest. */
final class ModelMultiValue extends ModelHandle {
  /** Whether each id's lock is exclusive. */
  private final Map<Integer, Boolean> ids = new HashMap<>();

  /** The record whose lock came with each exclusive id. */
  private final Map<Integer, Long> records = new HashMap<>();

  /** With autocommit off, these stay locked until the boundary. */
  private final Set<Integer> changed = new HashSet<>();

  /** What the process takes each exclusive id's record to be; empty if READU found none. */
  private final Map<Integer, Optional<Row>> known = new HashMap<>();

  /** What a rollback takes {@link #known} back to. */
  private final Map<Integer, Optional<Row>> knownBeforeChanges = new HashMap<>();

  /** Whether the file lock is exclusive; null without one. */
  private Boolean fileLock;

  ModelMultiValue(ModelJob job, ModelFile file) {
    super(job, file, null, false);
  }

  Answer perform(MultiValueStep step) {
    if (!isOpen) {
      join();
    }
    int id = step.id();
    return switch (step.kind()) {
      case READ -> read(id);
      case READL -> lock(id, false) ? read(id) : clause(false);
      case READU -> lock(id, true) ? readForUpdate(id) : clause(false);
      case RECORDLOCKL -> clause(lock(id, false));
      case RECORDLOCKU -> clause(lock(id, true));
      case WRITE -> clause(change(id, valuesOf(step), false));
      case WRITEU -> clause(change(id, valuesOf(step), true));
      case DELETE -> clause(change(id, null, false));
      case DELETEU -> clause(change(id, null, true));
      case FILELOCK -> clause(lockFile(true));
      case FILELOCK_SHARED -> clause(lockFile(false));
      case RELEASE_ID -> done(() -> release(id));
      case RELEASE -> done(this::releaseIds);
      case RELEASE_FILE, STOP, CLOSE -> done(this::close);
    };
  }

  /** MV-5. The next statement opens the file again. */
  @Override
  void close() {
    releaseIds();
    fileLock = null;
  }

  @Override
  void markPosition() {
    // A MultiValue file has no position.
  }

  @Override
  void atBoundary(boolean committed) {
    changed.clear();
    if (committed) {
      // The lock that DELETEU kept for a rollback ends with its record.
      knownBeforeChanges.keySet().stream()
          .filter(id -> !known.containsKey(id))
          .forEach(this::releaseRecord);
    } else {
      known.putAll(knownBeforeChanges);
      List.copyOf(records.keySet()).forEach(this::holdAfterRollback);
    }
    knownBeforeChanges.clear();
  }

  /** A deleted record comes back locked, and the lock of one that WRITEU added ends with it. */
  private void holdAfterRollback(int id) {
    Optional<Row> earlier = knownBeforeChanges.get(id);
    if (earlier != null) {
      releaseRecord(id);
      earlier.ifPresent(row -> hold(id, row));
    }
    Optional.ofNullable(file.withId(id)).ifPresent(this::stored);
  }

  /** Where the id names a record's lock, that passes to whichever record comes to have the id. */
  void stored(Row row) {
    if (!file.layout.numbered()
        && row.table() == Table.F
        && row.get(Column.ID) instanceof Integer id
        && records.containsKey(id)) {
      hold(id, row);
    }
  }

  private Answer readForUpdate(int id) {
    known.put(id, Optional.ofNullable(file.withId(id)));
    return read(id);
  }

  private Answer read(int id) {
    Row row = file.withId(id);
    if (Optional.empty().equals(known.get(id))) {
      known.put(id, Optional.ofNullable(row));
    }
    return row == null ? new Answer(Clause.ELSE) : new Answer(Clause.THEN, row.values());
  }

  /** MV-2, MV-3. An exclusive lock on an id also takes its record's. */
  private boolean lock(int id, boolean exclusive) {
    if (others()
        .anyMatch(other -> bars(other.lockOn(id), exclusive) || bars(other.fileLock, exclusive))) {
      return false;
    }
    Row row = file.withId(id);
    if (exclusive && row != null && !file.locks.holds(this, row.number())) {
      if (!isGranted(file.locks.againstUpdate(this, row.number()))) {
        return false;
      }
      hold(id, row);
    }
    ids.merge(id, exclusive, Boolean::logicalOr);
    return true;
  }

  private boolean lockFile(boolean exclusive) {
    if (others()
        .anyMatch(
            other ->
                bars(other.fileLock, exclusive)
                    || !other.changed.isEmpty()
                    || other.ids.values().stream().anyMatch(held -> bars(held, exclusive)))) {
      return false;
    }
    fileLock = exclusive || Boolean.TRUE.equals(fileLock);
    return true;
  }

  /** MV-4. Null values delete. One that fails leaves the locks as they were. */
  private boolean change(int id, List<Object> values, boolean keepsLock) {
    if (others().anyMatch(other -> other.lockOn(id) != null || other.fileLock != null)) {
      return false;
    }
    Row before = file.withId(id);
    if (before != null && !file.locks.holds(this, before.number())) {
      if (!isGranted(file.locks.againstUpdate(this, before.number()))) {
        return false;
      }
      file.locks.noteUpdateLock(job, before.number());
    }
    if (known.containsKey(id) && !known.get(id).equals(Optional.ofNullable(before))) {
      if (before != null) {
        hold(id, before);
      }
      throw new Refusal(Condition.RECORD_CHANGED);
    }
    Row after =
        values == null
            ? null
            : new Row(before == null ? file.nextNumber(Table.F, values) : before.number(), values);
    Change change = new Change(before, after);
    if (after != null && !isGranted(file.against(this, change))) {
      return false;
    }
    if (before != null || after != null) {
      file.apply(this, change);
    }
    if (definition() != null) {
      changed.add(id);
    }
    if (keepsLock && before == null && after == null) {
      // Nothing was deleted, so all that came with the id stays.
      ids.put(id, true);
      return true;
    }
    Optional<Row> first = knownBeforeChanges.get(id);
    release(id);
    if (keepsLock) {
      ids.put(id, true);
      if (after != null) {
        known.put(id, Optional.of(after));
      }
      if (first != null || definition() != null) {
        knownBeforeChanges.put(id, first != null ? first : Optional.ofNullable(before));
      }
      // A deleted record is still locked if a rollback brings it back.
      if (after != null || definition() != null) {
        hold(id, after != null ? after : before);
      }
    }
    return true;
  }

  /** Another job's lock runs the LOCKED clause, and any other refusal is an error. */
  private boolean isGranted(Set<Condition> refusals) {
    if (refusals.contains(Condition.RECORD_LOCKED)
        && (refusals.size() == 1 || file.seen.result().equals(clause(false)))) {
      return false;
    }
    file.refuse(refusals);
    return true;
  }

  private void hold(int id, Row row) {
    Long earlier = records.put(id, row.number());
    if (earlier != null) {
      file.locks.release(this, earlier);
    }
    file.locks.add(this, row.number(), true, Until.RELEASE);
  }

  private void release(int id) {
    ids.remove(id);
    known.remove(id);
    knownBeforeChanges.remove(id);
    releaseRecord(id);
  }

  private void releaseRecord(int id) {
    Long number = records.remove(id);
    if (number != null) {
      file.locks.release(this, number);
    }
  }

  private void releaseIds() {
    List.copyOf(ids.keySet()).forEach(this::release);
  }

  private Boolean lockOn(int id) {
    return changed.contains(id) ? Boolean.TRUE : ids.get(id);
  }

  private Stream<ModelMultiValue> others() {
    return file.jobs.stream().filter(other -> other != job).map(other -> other.multiValue);
  }

  private List<Object> valuesOf(MultiValueStep step) {
    return file.layout.with(file.layout.cleared(), step.record());
  }

  /** Only shared locks coexist. */
  private static boolean bars(Boolean held, boolean exclusive) {
    return held != null && (held || exclusive);
  }

  private static Answer clause(boolean granted) {
    return new Answer(granted ? Clause.THEN : Clause.LOCKED);
  }

  private static Answer done(Runnable statement) {
    statement.run();
    return clause(true);
  }
}
