package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.InitialValues;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import org.jspecify.annotations.Nullable;

/** One field of a program: a value that any number of files may share. */
public final class Slot {
  private final String name;
  private final Field field;
  private final InitialValues initial;
  private @Nullable Object value;

  /** How it was last cleared; null once a value has been read or assigned. */
  private @Nullable InitialValues clearedAs;

  private boolean sharedByBinaryAndDecimal;

  /** {@code name} is the program's, which may not be the file's. */
  Slot(String name, Field field, InitialValues initial) {
    this.name = name;
    this.field = field;
    this.initial = initial;
    clear(initial);
  }

  String name() {
    return name;
  }

  public Field field() {
    return field;
  }

  public @Nullable Object value() {
    return value;
  }

  /** Whether it has been neither read nor assigned since it was last cleared. */
  boolean isCleared() {
    return clearedAs != null;
  }

  /** Whether a WRITE is to leave it to the column's default. */
  boolean atDefault() {
    return clearedAs == InitialValues.COLUMN;
  }

  void set(@Nullable Object converted) {
    value =
        sharedByBinaryAndDecimal && converted instanceof Number number
            ? inOwnClass(number)
            : converted;
    clearedAs = null;
  }

  void clear() {
    clear(initial);
  }

  void clear(InitialValues as) {
    value = as == InitialValues.RPG ? RpgValues.of(field.type()) : field.initialValue();
    clearedAs = as;
  }

  /**
   * Whether a file's field of this type can be this one. RPG goes by digits, however a number is
   * stored.
   */
  boolean admits(FieldType other) {
    FieldType own = field.type();
    return own.sameShapeAs(other)
        || isBinaryWithDigitsOf(own, other)
        || isBinaryWithDigitsOf(other, own);
  }

  void shareWith(FieldType other) {
    sharedByBinaryAndDecimal |= other.kind() != field.type().kind();
  }

  Slot copy() {
    Slot copy = new Slot(name, field, InitialValues.RPG);
    copy.set(value);
    return copy;
  }

  private Object inOwnClass(Number number) {
    return switch (field.type().kind()) {
      case INT -> Integer.valueOf(number.intValue());
      case LONG -> Long.valueOf(number.longValue());
      default -> Conversions.number(number);
    };
  }

  /** Without DDS to tell, a smallint has 4 digits, an int 9 and a bigint 18. */
  private static boolean isBinaryWithDigitsOf(FieldType binary, FieldType decimal) {
    boolean whole = binary.kind() == FieldType.Kind.INT || binary.kind() == FieldType.Kind.LONG;
    DdsType dds = binary.dds();
    return whole
        && decimal.kind() == FieldType.Kind.DECIMAL
        && decimal.scale() == 0
        && (dds != null ? dds.length() == decimal.size() : decimal.size() == binary.size() - 1);
  }
}
