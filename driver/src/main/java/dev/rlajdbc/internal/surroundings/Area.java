package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataArea;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the local data area and the stored ones have in common: a program's copy of the value. */
public abstract class Area implements DataArea {
  /** The field of a data area that we make, and the column in which statements give any. */
  public static final String VALUE = "VALUE";

  /** Text without a limit has parts as far as a field of IBM i would. */
  private static final int LONGEST_PARTED = 32_766;

  final String name;
  private final Field field;
  private Object value;

  Area(String name, FieldType type) {
    this.name = name;
    this.field = Field.of(VALUE, type, false);
    this.value = Objects.requireNonNull(field.valueForNull());
  }

  public Field field() {
    return field;
  }

  /** The value last read or written. */
  public Object value() {
    return value;
  }

  /** Whether this name, which may be spelt in another way than the area's own, leads to it. */
  public abstract boolean answersTo(String other);

  /** OUT, with or without *LOCK. */
  public final void out(@Nullable Object given, boolean keepLock) {
    Object converted = Objects.requireNonNull(field.convert(given, name));
    store(converted, keepLock);
    value = converted;
  }

  @Override
  public void out(Object given) {
    out(given, false);
  }

  @Override
  public void outLock(Object given) {
    out(given, true);
  }

  @Override
  public String getString() {
    return Values.text(value);
  }

  @Override
  public String getString(int start, int length) {
    requirePart(start, length);
    return paddedTo(start - 1 + length).substring(start - 1, start - 1 + length);
  }

  @Override
  public void change(int start, int length, String part) {
    requirePart(start, length);
    String text = Values.trimmed(part);
    if (text.length() > length) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: %s is longer than the part's %d characters"
              .formatted(name, Values.show(part), length));
    }
    boolean held = isLocked();
    inLock();
    try {
      int end = start - 1 + length;
      String whole = paddedTo(end);
      out(
          whole.substring(0, start - 1)
              + text
              + " ".repeat(length - text.length())
              + whole.substring(end),
          true);
    } finally {
      if (!held) {
        unlock();
      }
    }
  }

  @Override
  public BigDecimal getDecimal() {
    try {
      return Conversions.number(value);
    } catch (RecordException e) {
      throw new RecordException(e.condition(), name + ": its value is not a number", e);
    }
  }

  abstract void store(Object converted, boolean keepLock);

  abstract boolean isLocked();

  private void requirePart(int start, int length) {
    FieldType type = field.type();
    if (!type.isText()) {
      throw new RecordException(Condition.BAD_VALUE, name + ": only a data area of text has parts");
    }
    if (start < 1 || length < 1 || length > Math.min(type.size(), LONGEST_PARTED) - (start - 1)) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: %d characters from position %d are not within its positions 1 to %d"
              .formatted(name, length, start, Math.min(type.size(), LONGEST_PARTED)));
    }
  }

  private String paddedTo(int length) {
    String text = getString();
    return text + " ".repeat(Math.max(0, length - text.length()));
  }

  final DataArea got(@Nullable Object stored) {
    value = Objects.requireNonNull(stored == null ? field.valueForNull() : stored);
    return this;
  }
}
