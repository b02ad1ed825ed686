package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Fields;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of one program: a slot for each name that any of its files has. */
public final class ProgramFields extends SlotValues implements Fields {
  private final Slots slots = new Slots();

  /** The file's slots, in record order, made where the program has none of the name yet. */
  public Slots slotsFor(FileDefinition file, String prefix) {
    List<String> earlier = slots.names();
    Slots own = new Slots();
    Map<String, Slot> added = new LinkedHashMap<>();
    for (int column : file.fields()) {
      Field field = file.column(column);
      String name = prefix + field.name();
      int index = Names.indexOf(name, earlier);
      Slot slot = index < 0 ? new Slot(name, field) : slots.get(index);
      if (index < 0) {
        added.put(name, slot);
      } else if (!slot.field().type().sameShapeAs(field.type())) {
        // As in RPG: sharing would cut values on their way from one file to the other.
        throw new RecordException(
            Condition.NOT_ALLOWED,
            "%s: field %s is %s, but the program shares a field of that name that is %s. Open one of the files with a prefix"
                .formatted(
                    file, name, field.type().description(), slot.field().type().description()));
      }
      own.add(name, slot);
    }
    added.forEach(slots::add);
    return own;
  }

  /** Whether {@link #slotsFor} would take the file. */
  public boolean admits(FileDefinition file, String prefix) {
    List<String> names = slots.names();
    for (int column : file.fields()) {
      int index = Names.indexOf(prefix + file.column(column).name(), names);
      if (index >= 0 && !slots.get(index).field().type().sameShapeAs(file.column(column).type())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Fields set(String field, @Nullable Object value) {
    Slot slot = slot(field);
    slot.set(slot.field().convert(value, owner()));
    return this;
  }

  @Override
  public Fields clear() {
    slots.clearValues();
    return this;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public String owner() {
    return "Shared fields";
  }
}
