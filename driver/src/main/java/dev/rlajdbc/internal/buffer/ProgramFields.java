package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataStructure;
import dev.rlajdbc.Fields;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.image.ImageField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of one program: a slot for each name that any of its files has. */
public class ProgramFields extends SlotValues implements Fields {
  private final Slots slots = new Slots();

  /** The file's slots, in record order, made where the program has none of the name yet. */
  public Slots slotsFor(FileDefinition file, FieldNaming naming, InitialValues initial) {
    List<String> names = naming.namesOf(file);
    Slots own = new Slots(slots);
    for (String name : names) {
      Field field = file.column(file.fields().get(own.size()));
      Slot shared = sharable(name, field.type(), file, "Open one of the files with a prefix");
      own.add(name, shared != null ? shared : new Slot(name, field, initial));
    }
    // Only now that nothing can fail does the program gain the new fields.
    for (int i = 0; i < names.size(); i++) {
      join(own.get(i), file.column(file.fields().get(i)).type());
    }
    file.traits()
        .aliases()
        .forEach(
            (alias, field) -> {
              own.addAlias(naming.prefix() + alias, naming.nameOf(field));
              slots.addAlias(naming.prefix() + alias, naming.nameOf(field));
            });
    return own;
  }

  /**
   * A slot for each name among these subfields. The program has the new ones after {@link #gain}.
   */
  Slots slotsFor(List<ImageField> subfields, String subject) {
    Slots own = new Slots(slots);
    for (ImageField subfield : subfields) {
      Field field = subfield.field();
      Slot known = own.named(field.name());
      Slot shared = known != null ? known : slots.named(field.name());
      if (shared != null && !shared.admits(subfield)) {
        throw unlike(shared, field.name(), subfield.type(), subject, "Give it another name");
      }
      if (known == null) {
        own.add(
            field.name(),
            shared != null ? shared : new Slot(field.name(), field, InitialValues.RPG));
      }
    }
    return own;
  }

  void gain(Slots own) {
    for (int i = 0; i < own.size(); i++) {
      join(own.get(i), own.get(i).field().type());
    }
  }

  @Override
  public final DataStructure structure(Layout layout) {
    return new Structure(layout, this);
  }

  /** Whether {@link #slotsFor} would take the file. */
  public boolean admits(FileDefinition file, FieldNaming naming) {
    return file.fields().stream()
        .map(file::column)
        .allMatch(
            field -> {
              Slot slot = slots.named(naming.nameOf(field.name()));
              return slot == null || slot.admits(field.type());
            });
  }

  /** Adds a field that no file has brought, unless the program has it already. */
  protected final void add(String name, FieldType type) {
    Slot shared = sharable(name, type, owner(), "Give it another name");
    join(
        shared != null ? shared : new Slot(name, Field.of(name, type, true), InitialValues.RPG),
        type);
  }

  @Override
  public Fields set(String field, @Nullable Object value) {
    slot(field).assign(value, owner());
    return this;
  }

  @Override
  public Fields clear() {
    slots.clearValues();
    return this;
  }

  @Override
  public final Slots slots() {
    return slots;
  }

  @Override
  public String owner() {
    return "Shared fields";
  }

  /** The program's slot of this name; null if it has none. One of another type is an error. */
  private @Nullable Slot sharable(String name, FieldType type, Object subject, String remedy) {
    Slot slot = slots.named(name);
    if (slot != null && !slot.admits(type)) {
      throw unlike(slot, name, type.description(), subject, remedy);
    }
    return slot;
  }

  /** As in RPG: sharing would cut values on their way from one file to the other. */
  private static RecordException unlike(
      Slot slot, String name, Object type, Object subject, String remedy) {
    return new RecordException(
        Condition.NOT_ALLOWED,
        "%s: field %s is %s, but the program shares a field of that name that is %s. %s"
            .formatted(subject, name, type, slot.field().type().description(), remedy));
  }

  private void join(Slot slot, FieldType type) {
    slot.shareWith(type);
    if (!slots.has(slot)) {
      slots.add(slot.name(), slot);
    }
  }
}
