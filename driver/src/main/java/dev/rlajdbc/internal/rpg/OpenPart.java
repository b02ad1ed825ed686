package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Layout;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.DescribedBuffer;
import dev.rlajdbc.internal.buffer.FileBuffer;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.position.ReadPlan;
import dev.rlajdbc.internal.record.RecordChanger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One member or format of an open: a data path joined to a buffer. Most opens have just one part.
 */
final class OpenPart {
  /** Its place among the open's parts. */
  final int index;

  final OpenedMember member;
  final DataPath path;
  final FileBuffer buffer;
  final ReadRules rules;
  private final RpgOpen open;

  OpenPart(
      RpgOpen open,
      int index,
      OpenedMember member,
      DataPath path,
      FileBuffer buffer,
      ReadRules rules) {
    this.open = open;
    this.index = index;
    this.member = member;
    this.path = path;
    this.buffer = buffer;
    this.rules = rules;
  }

  FileDefinition file() {
    return path.file();
  }

  /** Carries out a read, and puts its record in the buffer. */
  boolean read(ReadPlan plan) {
    return show(path.read(plan, null));
  }

  /** Puts the record, if there is one, in the buffer. Otherwise that stays as it is (POS-5). */
  boolean show(@Nullable Row row) {
    if (row == null) {
      return false;
    }
    try {
      path.shownAs(buffer.load(row), buffer.recordSlots());
    } catch (RecordException e) {
      // The buffer still has another record, which an UPDATE must not write over this one.
      path.notShown();
      throw e;
    }
    open.used(this, row);
    return true;
  }

  void write(boolean mayHoldBack) {

    open.used(this, path.write(buffer.newRecord(), mayHoldBack));
  }

  void write(Layout output) {
    open.used(this, path.write(described().newRecord(output), true));
  }

  void update(Layout output) {
    described().update(path.heldRecord(), output, this::update);
  }

  DescribedBuffer described() {
    if (buffer instanceof DescribedBuffer described) {
      return described;
    }
    throw new RecordException(
        Condition.NOT_ALLOWED, file() + ": it is not program-described. Open it with described");
  }

  /** A program's search arguments, with a key list or a key in bytes turned into values. */
  @Nullable Object @Nullable [] arguments(@Nullable Object @Nullable [] given) {
    return buffer.keyOf(FieldKeyList.expand(given));
  }

  /** WRITE to a deleted record's slot (UPD-8). {@code number} is {@code rrn} as a key value. */
  void writeAt(long rrn, @Nullable Object number) {
    if (rrn < 1 || number instanceof Extreme) {
      throw RecordChanger.noSlot(file(), rrn);
    }
    List<Assignment> values = buffer.newRecord();
    values.add(new Assignment(file().identity().get(0).column(), number));
    open.used(this, path.write(values, false));
  }

  /** What an UPDATE of these fields, or with null of all, changes in the held record. */
  List<Assignment> changes(String @Nullable [] fields) {
    Row known = path.heldRecord();
    if (fields == null && !path.isShownIn(buffer.recordSlots())) {
      throw new RecordException(
          Condition.NO_RECORD_HELD,
          file()
              + ": another open that shares the file read or changed the held record, so this buffer does not have it. Read it here, or name the fields to update");
    }
    return fields == null ? buffer.changes(known) : buffer.changes(known, fields);
  }

  void update(List<Assignment> values) {
    path.update(values, null);
    if (path.holdsRecord() && !path.isShownIn(buffer.recordSlots())) {
      // The open that read the record lacks this change, and would undo it.
      path.shownAs(path.heldRecord(), null);
    }
  }
}
