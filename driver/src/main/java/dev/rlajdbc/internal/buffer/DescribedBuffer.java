package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataStructure;
import dev.rlajdbc.DataType;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.image.KeyImage;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The buffer of a program-described file. A row goes to the file's own fields, which the program
 * never sees, then to their image, and from there by position to the program's fields.
 */
public final class DescribedBuffer implements FileBuffer {
  private final FileDefinition file;
  private final Map<String, DataType> types;
  private final RecordBuffer own;
  private final DescribedRecord record;
  private final Map<Layout, RecordType> outputs = new WeakHashMap<>();
  private @Nullable KeyImage keys;

  /**
   * Describes one member or format.
   *
   * @param earlier the buffer of another member or an earlier opening, whose record this one has
   *     too if that is of the same length
   */
  public DescribedBuffer(
      FileDefinition file,
      Nulls nulls,
      Map<String, DataType> types,
      List<Layout> layouts,
      ProgramFields program,
      @Nullable FileBuffer earlier) {
    this.file = file;
    this.types = types;
    Slots hidden = new ProgramFields().slotsFor(file, FieldNaming.UNCHANGED, InitialValues.RPG);
    this.own = new RecordBuffer(file, nulls, hidden, types);
    RecordImage format = own.image().format();
    this.record =
        earlier instanceof DescribedBuffer other && other.record.length() == format.length()
            ? other.record
            : new DescribedRecord(file.name(), format, layouts, program);
  }

  /** Refuses a layout that is longer than the record, as that of a file's longest format. */
  public static void requireWithin(List<Layout> layouts, int length, String file) {
    layouts.forEach(layout -> DescribedRecord.requireWithin(layout, length, file));
  }

  /** The name of the layout that the last record read has; empty if there is none. */
  public String recordType() {
    return record.typeName();
  }

  /** The record that output specifications make. The buffer's own stays as it is. */
  public List<Assignment> newRecord(Layout output) {
    return added(prepared(output).writeTo(RecordImage.blanks(record.length())));
  }

  /** EXCEPT: gives {@code update} what output specifications change in a record. */
  public void update(Row known, Layout output, Consumer<List<Assignment>> update) {
    RecordType prepared = prepared(output);
    update.accept(changed(known, prepared.writeTo(imageOf(known))));
    record.updatedBy(prepared);
  }

  @Override
  public Slots slots() {
    return record.slots();
  }

  @Override
  public Slots recordSlots() {
    return own.slots();
  }

  @Override
  public void clear(InitialValues as, boolean keepKey) {
    if (keepKey) {
      throw lacks("key fields");
    }
    record.clear();
  }

  @Override
  public boolean dependsOnInitialValues() {
    return false;
  }

  @Override
  public Row load(Row stored) {
    Row shown = own.load(stored);
    record.take(own.getImage(), () -> file.describe(stored));
    return shown;
  }

  @Override
  public Field fieldOf(String name) {
    return slots().get(name, file.name()).field();
  }

  @Override
  public void set(String name, @Nullable Object value) {
    slots().get(name, file.name()).assign(value, file.name());
  }

  @Override
  public void setAll(Map<String, @Nullable Object> values) {
    Map<Slot, @Nullable Object> converted = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          Slot slot = slots().get(name, file.name());
          converted.put(slot, slot.field().convert(value, file.name()));
        });
    Slot.setAll(converted);
  }

  @Override
  public List<Assignment> newRecord() {
    return added(record.image());
  }

  @Override
  public List<Assignment> changes(Row known) {
    return changed(known, record.image());
  }

  @Override
  public List<Assignment> changes(Row known, String... names) {
    return changed(known, record.writeTo(imageOf(known), names));
  }

  @Override
  public @Nullable Object @Nullable [] keyOf(@Nullable Object @Nullable [] given) {
    Object key = given == null || given.length != 1 || file.key().isEmpty() ? null : given[0];
    if (key instanceof CharSequence || key instanceof Character) {
      return keys().values(key.toString());
    }
    if (key instanceof DataStructure structure) {
      return keys().values(structure.getImage());
    }
    return key instanceof byte[] bytes ? keys().values(bytes) : given;
  }

  @Override
  public byte[] getImage() {
    return record.image();
  }

  @Override
  public boolean[] nullMap() {
    throw lacks("null map");
  }

  @Override
  public void setImage(byte[] image, boolean @Nullable [] nulls) {
    if (nulls != null) {
      throw lacks("null map");
    }
    own.image().format().check(image, noNulls());
    record.take(image.clone(), () -> "the image");
  }

  @Override
  public Layout layout(String name) {
    return own.layout(name);
  }

  private byte[] imageOf(Row known) {
    own.load(known);
    return own.getImage();
  }

  private List<Assignment> added(byte[] image) {
    own.clear(InitialValues.RPG, false);
    own.setImage(image, noNulls());
    return own.newRecord();
  }

  private List<Assignment> changed(Row known, byte[] image) {
    own.load(known);
    own.setImage(image, null);
    return own.changes(known);
  }

  private boolean[] noNulls() {
    return new boolean[file.fields().size()];
  }

  private RecordType prepared(Layout output) {
    return outputs.computeIfAbsent(output, record::output);
  }

  private KeyImage keys() {
    if (keys == null) {
      keys = new KeyImage(file, types, record.ccsid());
    }
    return keys;
  }

  private RecordException lacks(String what) {
    return new RecordException(
        Condition.NOT_ALLOWED, file + ": a program-described file has no " + what);
  }
}
