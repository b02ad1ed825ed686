package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.RecordBuffer;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.position.Keys;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.ReadPlan;
import dev.rlajdbc.internal.record.RecordChanger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One opening of an {@link RpgFile}, from OPEN to CLOSE: a data path joined to a buffer. Arguments
 * and mode rules are checked here, before the path changes anything.
 */
final class RpgOpen {
  final OpenedMember source;
  final DataPath path;
  final RecordBuffer buffer;
  private final FileDefinition file;
  private final ReadRules rules;
  private final Indicators indicators;
  private final JobObserver observer;

  RpgOpen(
      OpenedMember source,
      DataPath path,
      RecordBuffer buffer,
      ReadRules rules,
      Indicators indicators,
      JobObserver observer) {
    this.observer = observer;
    this.source = source;
    this.path = path;
    this.buffer = buffer;
    this.file = path.file();
    this.rules = rules;
    this.indicators = indicators;
  }

  List<@Nullable Object> key(@Nullable Object @Nullable [] key) {
    List<@Nullable Object> converted = Keys.convert(file, key);
    observer.keyed(converted);
    return converted;
  }

  List<@Nullable Object> rrn(long rrn) {
    List<@Nullable Object> converted = Keys.ofRrn(file, rrn);
    observer.keyed(converted);
    return converted;
  }

  boolean chain(List<@Nullable Object> key, boolean noLock) {
    return indicators.positioned(
        read(ReadPlan.chain(file, path.position(), key, locks(null, noLock)), null));
  }

  boolean step(boolean forward, @Nullable List<@Nullable Object> key, boolean noLock) {
    return step(new ReadPlan.Step(forward, key), locks(path.position(), noLock));
  }

  boolean stepInCurrentKey(boolean forward, boolean noLock) {
    boolean locking = locks(path.position(), noLock);
    return step(
        new ReadPlan.Step(forward, rules.currentKey(path.position().place(), forward)), locking);
  }

  boolean readRange(KeyRange keys, boolean noLock) {
    Range range = Range.of(file, keys);
    return indicators.positioned(
        read(ReadPlan.enter(file, range, !keys.startsAtLast(), locks(null, noLock)), null));
  }

  boolean setRange(KeyRange keys) {
    return indicators.positioned(path.enter(Range.of(file, keys), !keys.startsAtLast()));
  }

  boolean setll(List<@Nullable Object> key) {
    Found found = path.seek(key, true);
    indicators.equal = found != null && found.passed();
    return indicators.positioned(found != null);
  }

  boolean setgt(List<@Nullable Object> key) {
    return indicators.positioned(path.seek(key, false) != null);
  }

  /** SET-5. */
  void setll(Place end) {
    path.seek(end);
    indicators.eof = false;
  }

  void write(boolean mayWait) {
    written(path.write(buffer.newRecord(), mayWait));
  }

  void writeRrn(long rrn) {
    Object number = rrn(rrn).get(0);
    if (rrn < 1 || number instanceof Extreme) {
      throw RecordChanger.noSlot(file, rrn);
    }
    List<Change.Assignment> values = buffer.newRecord();
    values.add(new Change.Assignment(file.identity().get(0).column(), number));
    written(path.write(values, false));
  }

  /** UPDATE, of every field or of those named. */
  void update(String @Nullable [] fields) {
    path.update(changes(fields), null);
    if (path.holdsRecord() && !path.isShownIn(buffer.slots())) {
      // The open that read the record lacks this change, and would undo it.
      path.shownAs(path.heldRecord(), null);
    }
  }

  boolean updateAndStep(String @Nullable [] fields, @Nullable List<@Nullable Object> key) {
    List<Change.Assignment> values = changes(fields);
    boolean locking = locks(path.position(), false);
    rules.checkSequential(path.position(), locking);
    ReadPlan next = ReadPlan.step(file, path.position(), new ReadPlan.Step(true, key), locking);
    ReadResult attempt = path.update(values, next);
    indicators.begin(key == null ? Operation.READ : Operation.READE);
    return indicators.stepped(read(next, attempt));
  }

  void deleteHeld() {
    observer.changing(path);
    path.deleteHeld();
  }

  boolean close() {
    path.close();
    return true;
  }

  boolean delete(List<@Nullable Object> key) {
    return indicators.searched(path.delete(key) != null);
  }

  long deleteRange(KeyRange keys) {
    long count = path.delete(Range.of(file, keys));
    indicators.searched(count > 0);
    return count;
  }

  /**
   * As {@link ReadRules#locks}. Every read starts here.
   *
   * @param from where it starts, if it is sequential
   */
  boolean locks(@Nullable Position from, boolean noLock) {
    observer.reading(from, noLock);
    return rules.locks(noLock);
  }

  private List<Change.Assignment> changes(String @Nullable [] fields) {
    observer.changing(path);
    Row known = path.heldRecord();
    if (fields == null && !path.isShownIn(buffer.slots())) {
      throw new RecordException(
          Condition.NO_RECORD_HELD,
          file
              + ": another open that shares the file read or changed the held record, so this buffer does not have it. Read it here, or name the fields to update");
    }
    return fields == null ? buffer.changes(known) : buffer.changes(known, fields);
  }

  private boolean step(ReadPlan.Step step, boolean locking) {
    rules.checkSequential(path.position(), locking);
    Row row = locking ? null : path.readFetched(step);
    if (row == null) {
      row = path.read(ReadPlan.step(file, path.position(), step, locking), null);
    }
    return indicators.stepped(show(row));
  }

  ReadRules rules() {
    return rules;
  }

  boolean read(ReadPlan move, @Nullable ReadResult earlier) {
    return show(path.read(move, earlier));
  }

  private boolean show(@Nullable Row row) {
    if (row == null) {
      return false; // POS-5
    }
    try {
      path.shownAs(buffer.load(row), buffer.slots());
    } catch (RecordException e) {
      // The buffer still has another record, which an UPDATE must not write over this one.
      path.release();
      throw e;
    }
    indicators.rrn = file.rrnOf(row);
    return true;
  }

  private void written(@Nullable Row row) {
    indicators.rrn = row == null ? 0 : file.rrnOf(row);
  }
}
