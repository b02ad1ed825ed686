package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A copy of some fields, which never changes. */
final class Snapshot extends SlotValues implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient Slots slots;
  private final transient String owner;

  /** What is serialized, as web sessions store it: its name and components may never change. */
  private record Stored(String owner, List<StoredField> fields) implements Serializable {
    private Object readResolve() {
      Slots slots = new Slots();
      for (StoredField field : fields) {
        Slot slot =
            new Slot(field.name, Field.of(field.name, field.type(), true), InitialValues.RPG);
        slot.set(field.value);
        slots.add(field.name, slot);
      }
      return new Snapshot(slots, owner);
    }
  }

  private record StoredField(
      String name,
      @Nullable Object value,
      String kind,
      int size,
      int scale,
      String description,
      @Nullable Object lowest,
      @Nullable Object highest)
      implements Serializable {
    static StoredField of(String name, Slot slot) {
      FieldType type = slot.field().type();
      return new StoredField(
          name,
          slot.value(),
          type.kind().name(),
          type.size(),
          type.scale(),
          type.description(),
          type.lowest(),
          type.highest());
    }

    FieldType type() {
      return new FieldType(
          FieldType.Kind.valueOf(kind), size, scale, lowest, highest, description, "", null, null);
    }
  }

  Snapshot(Slots slots, String owner) {
    this.slots = slots;
    this.owner = owner;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public String owner() {
    return owner;
  }

  @Override
  public FieldValues snapshot() {
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshot that
        && fieldNames().equals(that.fieldNames())
        && Arrays.deepEquals(values(), that.values());
  }

  @Override
  public int hashCode() {
    return 31 * fieldNames().hashCode() + Arrays.deepHashCode(values());
  }

  private Object[] values() {
    return toMap().values().toArray();
  }

  private Object writeReplace() {
    return new Stored(
        owner, fieldNames().stream().map(name -> StoredField.of(name, slot(name))).toList());
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("A snapshot is read through its stored form");
  }
}
