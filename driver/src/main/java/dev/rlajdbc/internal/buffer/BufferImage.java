package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Layout;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.image.ImageField;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A file's fields in a program, seen as the bytes of a record. */
record BufferImage(String file, RecordImage format, Slots slots) {
  byte[] get() {
    List<ImageField> fields = format.fields();
    byte[] image = new byte[format.length()];
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).write(slots.get(i).value(), image);
    }
    return image;
  }

  /**
   * Assigns the chosen fields, all or none. One whose bytes are unchanged keeps its value, which
   * may be more exact than they are, or null.
   */
  void set(byte[] image, boolean @Nullable [] nulls, Predicate<Field> chosen) {
    format.check(image, nulls == null ? new boolean[slots.size()] : nulls);
    Map<Slot, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      ImageField place = format.fields().get(i);
      Slot slot = slots.get(i);
      if (!chosen.test(place.field())) {
        continue;
      }
      if (nulls != null && nulls[i]) {
        values.put(slot, place.field().convert(null, file));
        continue;
      }
      // A null that is only a default says nothing of the record that the image has.
      boolean keeps =
          slot.isValid()
              && (slot.value() != null || (nulls == null && !slot.isCleared()))
              && place.shows(slot.value(), image);
      values.put(slot, keeps ? slot.value() : place.read(image));
    }
    Slot.setAll(values);
  }

  Layout layout(String name) {
    Layout layout = Layout.named(name);
    List<String> names = slots.names();
    for (int i = 0; i < names.size(); i++) {
      layout = layout.field(names.get(i), format.fields().get(i).type());
    }
    return layout;
  }
}
