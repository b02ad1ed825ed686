package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The buffer of a file whose fields are the program's. */
public final class RecordBuffer implements FileBuffer {
  private final FileDefinition file;
  private final Nulls nulls;
  private final Slots slots;
  private final int[] columns;
  private final Map<String, DataType> imageTypes;
  private @Nullable BufferImage image;

  public RecordBuffer(FileDefinition file, Nulls nulls, Slots slots) {
    this(file, nulls, slots, Map.of());
  }

  /** {@code imageTypes} are the open's own, by the file's names for its fields. */
  public RecordBuffer(
      FileDefinition file, Nulls nulls, Slots slots, Map<String, DataType> imageTypes) {
    this.imageTypes = imageTypes;
    this.file = file;
    this.nulls = nulls;
    this.slots = slots;
    this.columns = file.fields().stream().mapToInt(Integer::intValue).toArray();
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public void clear(InitialValues as, boolean keepKey) {
    for (int i = 0; i < columns.length; i++) {
      int column = columns[i];
      if (!keepKey || file.keyFields().stream().noneMatch(part -> part.column() == column)) {
        slots.get(i).clear(as);
      }
    }
  }

  @Override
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

  @Override
  public Row load(Row stored) {
    Row shown = nulls == Nulls.USER_CONTROLLED ? stored : withoutNulls(stored);
    if (slots.mayBeOverlaid()) {
      IntStream.range(0, columns.length).forEach(i -> slots.get(i).check(shown.get(columns[i])));
    }
    for (int i = 0; i < columns.length; i++) {
      slots.get(i).set(shown.get(columns[i]));
    }
    return shown;
  }

  @Override
  public Field fieldOf(String name) {
    return field(slots.indexOf(name, file.name()));
  }

  @Override
  public void set(String name, @Nullable Object value) {
    int index = assignable(slots.indexOf(name, file.name()), name);
    slots.get(index).assign(value, field(index), file.name());
  }

  @Override
  public void setAll(Map<String, @Nullable Object> values) {
    Map<Slot, @Nullable Object> converted = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          int index = slots.indexOf(name, file.name());
          if (field(index).writable()) {
            converted.put(slots.get(index), field(index).convert(value, file.name()));
          }
        });
    Slot.setAll(converted);
  }

  @Override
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

  @Override
  public List<Assignment> changes(Row known) {
    List<Assignment> values = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      if (field(i).writable()) {
        addIfChanged(values, i, known);
      }
    }
    return values;
  }

  @Override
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

  @Override
  public Slots recordSlots() {
    return slots;
  }

  @Override
  public @Nullable Object @Nullable [] keyOf(@Nullable Object @Nullable [] given) {
    return given != null && given.length == 1 && given[0] instanceof Structure structure
        ? structure.slots().asKey()
        : given;
  }

  @Override
  public byte[] getImage() {
    return image().get();
  }

  @Override
  public boolean[] nullMap() {
    boolean[] map = new boolean[columns.length];
    for (int i = 0; i < map.length; i++) {
      map[i] = slots.get(i).isValid() && slots.get(i).value() == null;
    }
    return map;
  }

  @Override
  public void setImage(byte[] bytes, boolean @Nullable [] nullMap) {
    image().set(bytes, nullMap, Field::writable);
  }

  @Override
  public Layout layout(String name) {
    return image().layout(name);
  }

  /** Made on first use: most opens need none, and some tables have none. */
  BufferImage image() {
    if (image == null) {
      image = new BufferImage(file.name(), RecordImage.of(file, imageTypes), slots);
    }
    return image;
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
    Object value = slots.get(index).valueForAnyFile();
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
      List<String> own = IntStream.range(0, columns.length).mapToObj(i -> field(i).name()).toList();
      index = Names.indexOf(Names.withoutAlias(name, own, file.traits().aliases()), own);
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
