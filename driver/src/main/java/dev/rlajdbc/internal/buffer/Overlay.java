package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.image.ImageField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A slot's place in the bytes of a data structure. */
final class Overlay {
  private final Slot slot;
  private final byte[] storage;
  private final List<Overlay> overlapping = new ArrayList<>();
  private ImageField place;

  Overlay(Slot slot, ImageField place, byte[] storage) {
    this.slot = slot;
    this.place = place;
    this.storage = storage;
  }

  /** Learns which of the structure's other subfields share bytes with this one. */
  void meet(List<Overlay> all) {
    all.stream()
        .filter(other -> other.slot != slot)
        .filter(other -> other.place.offset() < place.end() && place.offset() < other.place.end())
        .forEach(overlapping::add);
  }

  void hold(Field field) {
    place = place.holding(field);
  }

  Object read() {
    return place.read(storage);
  }

  void check(@Nullable Object value) {
    place.bytesOf(value);
  }

  void write(@Nullable Object value) {
    byte[] bytes = place.bytesOf(value);
    overlapping.forEach(other -> other.beforeWriting(bytes, place.offset()));
    System.arraycopy(bytes, 0, storage, place.offset(), bytes.length);
  }

  /** The slot's value stands for as long as its bytes do: it may be more exact, or null. */
  void beforeWriting(byte[] bytes, int offset) {
    int from = Math.max(offset, place.offset());
    int to = Math.min(offset + bytes.length, place.end());
    if (!Arrays.equals(storage, from, to, bytes, from - offset, to - offset)) {
      slot.outdate();
    }
  }

  /** This place in a copy of the bytes. */
  Overlay copyFor(Slot other) {
    return new Overlay(other, place, storage.clone());
  }
}
