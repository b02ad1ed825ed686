package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves records between a file's rows and a program's fields. */
public final class RecordBuffer {
  private final FileDefinition file;
  private final Nulls nulls;
  private final Slots slots;
  private final int[] columns;

  public RecordBuffer(FileDefinition file, Nulls nulls, Slots slots) {
    this.file = file;
    this.nulls = nulls;
    this.slots = slots;
    this.columns = file.fields().stream().mapToInt(Integer::intValue).toArray();
  }

  public Slots slots() {
    return slots;
  }

  /** CLEAR, of every field or of all but the key's. */
  public void clear(InitialValues as, boolean keepKey) {
    for (int i = 0; i < columns.length; i++) {
      int column = columns[i];
      if (!keepKey || file.key().stream().noneMatch(part -> part.column() == column)) {
        slots.get(i).clear(as);
      }
    }
  }

  /** Whether a WRITE would store other data under the other {@link InitialValues}. */
  public boolean dependsOnInitialValues() {
    return IntStream.range(0, columns.length)
        .anyMatch(
            i ->
                slots.get(i).isCleared()
                    && field(i).writable()
                    && (hasComputedDefault(field(i))
                        || !Objects.deepEquals(
                            field(i).initialValue(), RpgValues.of(field(i).type()))));
  }

  /** Fills the fields, all or none, and returns the record as they show it (VAL-4). */
  public Row load(Row stored) {
    Row shown = nulls == Nulls.USER_CONTROLLED ? stored : withoutNulls(stored);
    for (int i = 0; i < columns.length; i++) {
      slots.get(i).set(shown.get(columns[i]));
    }
    return shown;
  }

  public void set(String name, @Nullable Object value) {
    int index = assignable(slots.indexOf(name, file.name()), name);
    slots.get(index).set(field(index).convert(value, file.name()));
  }

  /** Assigns the writable fields that {@code values} has too, all or none. */
  public void setAll(FieldValues values) {
    List<String> offered = values.fieldNames();
    List<String> names = slots.names();
    Map<String, @Nullable Object> common = new HashMap<>();
    names.stream()
        .filter(name -> Names.indexOf(name, offered) >= 0)
        .forEach(name -> common.put(name, values.getObject(name)));
    setAll(common);
  }

  /** Assigns these fields, all or none, and passes over those that are read-only. */
  public void setAll(Map<String, @Nullable Object> values) {
    Map<Slot, @Nullable Object> converted = new HashMap<>();
    values.forEach(
        (name, value) -> {
          int index = slots.indexOf(name, file.name());
          if (field(index).writable()) {
            converted.put(slots.get(index), field(index).convert(value, file.name()));
          }
        });
    converted.forEach(Slot::set);
  }

  /** The values of a new record. What is left out takes the table's own default (VAL-3, LF-1). */
  public List<Assignment> newRecord() {
    List<Assignment> values = new ArrayList<>(file.columns().size());
    for (int i = 0; i < columns.length; i++) {
      Field field = field(i);
      boolean hasDefault = field.defaultSql() != null || field.origin() == Field.Origin.MAPPED;
      if (nulls == Nulls.REFUSED && slots.get(i).value() == null && !hasComputedDefault(field)) {
        hasDefault = false;
      }
      if (field.writable() && !(slots.get(i).atDefault() && hasDefault)) {
        values.add(new Assignment(columns[i], valueAt(i)));
      }
    }
    for (int column = 0; column < file.columns().size(); column++) {
      Field field = file.column(column);
      if (!field.visible()
          && field.writable()
          && field.defaultSql() == null
          && !Field.isOwn(field.column())) {
        values.add(new Assignment(column, field.initialValue()));
      }
    }
    return MappedFields.ofNewRecord(file, values);
  }

  /** The fields that differ from the record as the program knows it. */
  public List<Assignment> changes(Row known) {
    List<Assignment> values = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      if (field(i).writable()) {
        addIfChanged(values, i, known);
      }
    }
    return values;
  }

  /** Those of the named fields that differ from the record as the program knows it (UPD-3). */
  public List<Assignment> changes(Row known, String... names) {
    List<Assignment> values = new ArrayList<>();
    Arrays.stream(names)
        .mapToInt(name -> assignable(indexByEitherName(name), name))
        .filter(index -> field(index).writable())
        .sorted()
        .distinct()
        .forEach(index -> addIfChanged(values, index, known));
    return values;
  }

  private void addIfChanged(List<Assignment> values, int index, Row known) {
    Object value = slots.get(index).value();
    Object stored = known.get(columns[index]);
    // A binary field may share its slot with a decimal one.
    boolean unlike =
        value instanceof Number
            && stored instanceof Number
            && value.getClass() != stored.getClass();
    if (!(unlike ? Values.equalPadded(value, stored) : Objects.deepEquals(value, stored))) {
      values.add(new Assignment(columns[index], valueAt(index)));
    }
  }

  /** A shared slot may hold what another file allows and this one does not, such as null. */
  private @Nullable Object valueAt(int index) {
    Object value = slots.get(index).value();
    // An open that cannot read a null must not write one.
    return field(index)
        .convert(
            value == null && nulls == Nulls.REFUSED ? RpgValues.of(field(index).type()) : value,
            file.name());
  }

  /** Whether only the database knows the default's value, as with the current time. */
  private static boolean hasComputedDefault(Field field) {
    return field.defaultSql() != null
        && !field
            .defaultSql()
            .matches("(?is)\\(*(NULL|[-+.\\d]+|\\w* ?'.*'|0x\\w*|TRUE|FALSE)\\)*");
  }

  /** The program's name wins over the file's own, which lacks any prefix. */
  private int indexByEitherName(String name) {
    int index = slots.find(name);
    if (index < 0) {
      index =
          Names.indexOf(
              name, IntStream.range(0, columns.length).mapToObj(i -> field(i).name()).toList());
    }
    return index >= 0 ? index : slots.indexOf(name, file.name());
  }

  private Row withoutNulls(Row stored) {
    @Nullable Object[] values = stored.toArray();
    for (int column : columns) {
      if (values[column] == null && nulls == Nulls.REFUSED) {
        throw new RecordException(
            Condition.BAD_VALUE,
            "%s: field %s of %s is null, and the open allows no nulls"
                .formatted(file, file.column(column).name(), file.describe(stored)));
      }
      if (values[column] == null) {
        values[column] = file.column(column).valueForNull();
      }
    }
    return new Row(values);
  }

  private int assignable(int index, String name) {
    if (!field(index).writable() && !file.traits().inputOnly().contains(columns[index])) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: field %s is read-only: the database gives it its value".formatted(file, name));
    }
    return index;
  }

  private Field field(int index) {
    return file.column(columns[index]);
  }
}
