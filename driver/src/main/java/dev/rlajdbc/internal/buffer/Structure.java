package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataStructure;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Layout;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.image.ImageField;
import dev.rlajdbc.internal.image.LayoutImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A data structure: bytes, and the program's slots that lie over them. */
final class Structure extends SlotValues implements DataStructure {
  private final LayoutImage layout;
  private final Slots slots;
  private final byte[] storage;
  private final List<Overlay> overlays = new ArrayList<>();

  /** The fields that the program has already keep their values. A failure changes nothing. */
  Structure(Layout described, ProgramFields program) {
    layout = new LayoutImage(described, described.name(), 0);
    slots = program.slotsFor(layout.fields(), layout.name());
    storage = layout.cleared(layout.length());
    List<ImageField> places =
        IntStream.range(0, slots.size())
            .mapToObj(i -> layout.fields().get(i).holding(free(slots.get(i)).field()))
            .toList();
    // Where two overlap, a value that was read or assigned wins over one that was not.
    IntStream.range(0, slots.size())
        .filter(i -> program.slots().has(slots.get(i)))
        .boxed()
        .sorted(Comparator.comparing(i -> !slots.get(i).isCleared()))
        .forEach(i -> places.get(i).write(slots.get(i).value(), storage));
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      overlays.add(new Overlay(slot, places.get(i), storage));
      slot.layOver(overlays.get(i));
      if (!places.get(i).shows(slot.value(), storage)) {
        slot.outdate();
      }
    }
    overlays.forEach(overlay -> overlay.meet(overlays));
    program.gain(slots);
    program.slots().noteOverlay();
  }

  @Override
  public DataStructure set(String field, @Nullable Object value) {
    slot(field).assign(value, owner());
    return this;
  }

  @Override
  public DataStructure clear() {
    IntStream.range(0, slots.size()).forEach(i -> slots.get(i).clear(InitialValues.RPG));
    return setImage(layout.cleared(storage.length));
  }

  @Override
  public byte[] getImage() {
    return storage.clone();
  }

  @Override
  public DataStructure setImage(byte[] image) {
    if (image.length != storage.length) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: the image has %d bytes, and the data structure has %d"
              .formatted(owner(), image.length, storage.length));
    }
    overlays.forEach(overlay -> overlay.beforeWriting(image, 0));
    System.arraycopy(image, 0, storage, 0, storage.length);
    return this;
  }

  @Override
  public Slots slots() {
    return slots;
  }

  @Override
  public String owner() {
    return layout.name();
  }

  private Slot free(Slot slot) {
    if (slot.isOverlaid()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: field %s is already a subfield of another data structure"
              .formatted(owner(), slot.name()));
    }
    return slot;
  }
}
