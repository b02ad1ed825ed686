package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.image.ImageField;
import dev.rlajdbc.internal.image.LayoutImage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A layout joined to a program's fields: input or output specifications.
 *
 * @param places one for each of {@code slots}
 */
record RecordType(LayoutImage layout, List<Slot> slots, List<ImageField> places) {
  static RecordType of(LayoutImage layout, Function<String, Slot> byName) {
    List<Slot> slots =
        layout.fields().stream().map(place -> byName.apply(place.field().name())).toList();
    return new RecordType(
        layout,
        slots,
        IntStream.range(0, slots.size())
            .mapToObj(i -> layout.fields().get(i).holding(slots.get(i).field()))
            .toList());
  }

  /** Puts the fields, and then the constants, into the image. */
  byte[] writeTo(byte[] image) {
    for (int i = 0; i < slots.size(); i++) {
      places.get(i).write(slots.get(i).value(), image);
    }
    layout.writeConstants(image);
    return image;
  }
}
