package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One file's record as a COBOL or MultiValue program has it. No other file shares its fields. */
public abstract class RecordArea extends SlotValues {
  private final String name;
  private @Nullable FileDefinition file;
  private @Nullable RecordBuffer buffer;
  private long rrn;

  protected RecordArea(String name) {
    this.name = Objects.requireNonNull(name, "name");
  }

  /** The file whose fields these are. */
  public final FileDefinition definition() {
    if (file == null) {
      throw new RecordException(
          Condition.NOT_OPEN, name + ": its fields are not known until it has been opened");
    }
    return file;
  }

  /** The number of the record last read; 0 if there is none, or the file has none. */
  public final long rrn() {
    return rrn;
  }

  /** Takes the fields of this file. If they are those that it had, they keep their values. */
  protected final void describe(FileDefinition opened) {
    describe(opened, ImageTypes.NONE);
  }

  protected final void describe(FileDefinition opened, ImageTypes types) {
    boolean same = file != null && opened.hasSameFieldsAs(file);
    Slots slots =
        same
            ? slots()
            : new ProgramFields().slotsFor(opened, FieldNaming.UNCHANGED, InitialValues.COLUMN);
    buffer =
        new RecordBuffer(
            opened, Nulls.USER_CONTROLLED, slots, types.of(opened, FieldNaming.UNCHANGED));
    file = opened;
  }

  /** Assigns a field, even a read-only one: it may be the key to search by. It is never stored. */
  protected final void assign(String field, @Nullable Object value) {
    slot(field).assign(value, name);
  }

  public final byte[] getImage() {
    return buffer().getImage();
  }

  public final boolean[] getNullMap() {
    return buffer().nullMap();
  }

  /** Assigns every field, as {@link #assign} does. */
  protected final void assignImage(byte[] image, boolean @Nullable [] nulls) {
    buffer().image().set(image, nulls, field -> true);
  }

  protected final void clearFields() {
    slots().clearValues();
  }

  protected final void load(Row stored) {
    buffer().load(stored);
    rrn = definition().rrnOf(stored);
  }

  /** The values that these key columns have in the area. */
  protected final List<@Nullable Object> valuesOf(List<KeyPart> key) {
    List<@Nullable Object> values = new ArrayList<>(key.size());
    key.forEach(part -> values.add(slot(definition().column(part.column()).name()).value()));
    return values;
  }

  protected final List<Assignment> newRecord() {
    return buffer().newRecord();
  }

  /**
   * What makes the stored record equal to the area, but for the key, which stays as it is spelled.
   */
  protected final List<Assignment> changes(Row stored, List<KeyPart> key) {
    List<Assignment> changes = buffer().changes(stored);
    key.forEach(part -> changes.removeIf(change -> change.column() == part.column()));
    return changes;
  }

  @Override
  public final Slots slots() {
    return buffer().slots();
  }

  @Override
  public final String owner() {
    return name;
  }

  private RecordBuffer buffer() {
    definition();
    return Objects.requireNonNull(buffer);
  }
}
