package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.image.ImageField;
import dev.rlajdbc.internal.image.LayoutImage;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The record of a program-described file as the program has it: the bytes last read, their record
 * type, and the fields that they were moved to. Unlike subfields, these fields do not overlap.
 */
final class DescribedRecord {
  private static final int UNDEFINED_RECORD_TYPE = 1011;

  private final String file;
  private final ProgramFields program;
  private final Slots slots;
  private final List<RecordType> types;
  private final int ccsid;
  private byte[] area;

  /** Null until a record has been read, unless there is only one. */
  private @Nullable RecordType type;

  /** The value of each of the type's fields for which the area has the bytes. */
  private final Map<Slot, @Nullable Object> moved = new LinkedHashMap<>();

  /** The layouts that are longer than the record are for other formats of the file. */
  DescribedRecord(String file, RecordImage format, List<Layout> layouts, ProgramFields program) {
    this.file = file;
    this.program = program;
    this.ccsid = layouts.get(0).ccsid() == 0 ? format.ccsid() : layouts.get(0).ccsid();
    List<LayoutImage> all =
        layouts.stream().map(layout -> new LayoutImage(layout, file, format.ccsid())).toList();
    slots = program.slotsFor(all.stream().flatMap(one -> one.fields().stream()).toList(), file);
    types =
        all.stream()
            .filter(layout -> layout.length() <= format.length())
            .map(layout -> RecordType.of(layout, name -> slots.get(name, file)))
            .toList();
    program.gain(slots);
    area = new byte[format.length()];
    clearArea();
  }

  static void requireWithin(Layout layout, int length, String file) {
    if (layout.length() > length) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: layout %s goes to position %d, and a record has %d bytes"
              .formatted(file, layout, layout.length(), length));
    }
  }

  Slots slots() {
    return slots;
  }

  int length() {
    return area.length;
  }

  /** The code page of a key that is given as text, and of output that names none. */
  int ccsid() {
    return ccsid;
  }

  String typeName() {
    return type == null ? "" : type.layout().name();
  }

  void clear() {
    for (int i = 0; i < slots.size(); i++) {
      slots.get(i).clear(InitialValues.RPG);
    }
    clearArea();
  }

  /** Takes the bytes over, and fills the fields of their record type: all of that, or nothing. */
  void take(byte[] image, Supplier<String> record) {
    RecordType found =
        types.stream()
            .filter(each -> each.layout().identifies(image))
            .findFirst()
            .orElseThrow(() -> undefined(record.get()));
    Map<Slot, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < found.slots().size(); i++) {
      values.put(found.slots().get(i), found.places().get(i).read(image));
    }
    Slot.setAll(values);
    area = image;
    type = found;
    moved.clear();
    moved.putAll(values);
  }

  /** The bytes with the fields that have changed since. The others may overlap those. */
  byte[] image() {
    RecordType current = type();
    byte[] image = area.clone();
    for (int i = 0; i < current.slots().size(); i++) {
      Slot slot = current.slots().get(i);
      if (!isSame(slot.value(), moved.get(slot))) {
        current.places().get(i).write(slot.value(), image);
      }
    }
    return image;
  }

  /** Puts these fields of the present record type into an image. */
  byte[] writeTo(byte[] image, String... names) {
    RecordType current = type();
    for (String name : names) {
      Slot slot = slots.get(name, file);
      int index = current.slots().indexOf(slot);
      if (index < 0) {
        throw new RecordException(
            Condition.NO_SUCH_FIELD,
            "%s: record type %s has no field %s".formatted(file, typeName(), name));
      }
      current.places().get(index).write(slot.value(), image);
    }
    return image;
  }

  /** Output specifications, which may name any of the program's fields. */
  RecordType output(Layout layout) {
    requireWithin(layout, length(), file);
    return RecordType.of(
        new LayoutImage(layout, file, ccsid), name -> program.slots().get(name, file));
  }

  /** Follows an EXCEPT on the held record, which a later UPDATE would otherwise undo. */
  void updatedBy(RecordType output) {
    output.writeTo(area);
    RecordType current = type;
    for (int i = 0; current != null && i < current.slots().size(); i++) {
      Slot slot = current.slots().get(i);
      int index = output.slots().indexOf(slot);
      if (index >= 0 && output.places().get(index).offset() == current.places().get(i).offset()) {
        moved.put(slot, slot.value());
      }
    }
  }

  /** The trailing blanks of varying text count, and a number's class does not. */
  private static boolean isSame(@Nullable Object one, @Nullable Object other) {
    return one instanceof Number ? Values.equalPadded(one, other) : Objects.deepEquals(one, other);
  }

  private void clearArea() {
    type = types.size() == 1 ? types.get(0) : type;
    moved.clear();
    if (type == null) {
      area = RecordImage.blanks(area.length);
      return;
    }
    area = type.layout().cleared(area.length);
    for (int i = 0; i < type.slots().size(); i++) {
      ImageField place = type.places().get(i);
      moved.put(type.slots().get(i), RpgValues.of(place.field().type()));
    }
  }

  private RecordType type() {
    if (type == null) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file + ": it has several record types, and none has been read. Give a layout");
    }
    return type;
  }

  private RecordException undefined(String record) {
    String names = types.stream().map(t -> t.layout().name()).collect(Collectors.joining(", "));
    return new RecordException(
        Condition.BAD_VALUE,
        UNDEFINED_RECORD_TYPE,
        "%s: %s is of none of the record types (%s)".formatted(file, record, names),
        null,
        null);
  }
}
