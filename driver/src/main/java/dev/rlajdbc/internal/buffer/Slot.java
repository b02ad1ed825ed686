package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.file.Field;
import org.jspecify.annotations.Nullable;

/** One field of a program: a value that any number of files may share. */
public final class Slot {
  private final String name;
  private final Field field;
  private @Nullable Object value;
  private boolean atDefault;

  /** {@code name} has the open's prefix, if any. */
  Slot(String name, Field field) {
    this.name = name;
    this.field = field;
    clear();
  }

  String name() {
    return name;
  }

  Field field() {
    return field;
  }

  @Nullable Object value() {
    return value;
  }

  /** Whether nothing has been read or assigned since the last CLEAR. */
  boolean atDefault() {
    return atDefault;
  }

  void set(@Nullable Object converted) {
    value = converted;
    atDefault = false;
  }

  void clear() {
    value = field.initialValue();
    atDefault = true;
  }

  Slot copy() {
    Slot copy = new Slot(name, field);
    copy.set(value);
    return copy;
  }
}
