package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.image.ImageField;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One field of a program: a value that any number of files may share. */
public final class Slot {
  private final String name;
  private final InitialValues initial;
  private Field field;
  private @Nullable Object value;

  /** How it was last cleared; null once a value has been read or assigned. */
  private @Nullable InitialValues clearedAs;

  /** What text was last assigned, if that was *LOVAL or *HIVAL. */
  private @Nullable Extreme extreme;

  private boolean sharedByBinaryAndDecimal;

  /** Its place in a data structure, if it has one. */
  private @Nullable Overlay overlay;

  /** The same place, while the bytes there are newer than the value. */
  private @Nullable Overlay newer;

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
    if (newer != null) {
      value = newer.read();
      newer = null;
    }
    return value;
  }

  /**
   * The value, but *LOVAL and *HIVAL as such: each order of text has characters of its own for
   * them.
   */
  public @Nullable Object valueForAnyFile() {
    return extreme != null ? extreme : value();
  }

  /** False if its bytes in a data structure are not of its type, so that {@link #value} fails. */
  boolean isValid() {
    try {
      value();
      return true;
    } catch (RecordException invalid) {
      return false;
    }
  }

  boolean isOverlaid() {
    return overlay != null;
  }

  void layOver(Overlay place) {
    overlay = place;
  }

  /** Its bytes in a data structure change. */
  void outdate() {
    newer = overlay;
    extreme = null;
    clearedAs = null;
  }

  /** Refuses what {@link #set} would: a value that has no bytes in its data structure. */
  void check(@Nullable Object converted) {
    if (overlay != null) {
      overlay.check(converted);
    }
  }

  /** Sets all the slots, or none. */
  static void setAll(Map<Slot, @Nullable Object> converted) {
    converted.forEach(Slot::check);
    converted.forEach(Slot::set);
  }

  /** Sets a program's value. {@code owner} is for the error. */
  void assign(@Nullable Object given, String owner) {
    assign(given, field, owner);
  }

  /** Sets a program's value as a file's field takes it. */
  void assign(@Nullable Object given, Field as, String owner) {
    set(as.convert(given, owner));
    if (given instanceof Figurative constant && field.type().isText()) {
      extreme = Extreme.of(constant);
    }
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
    store(
        sharedByBinaryAndDecimal && converted instanceof Number number
            ? inOwnClass(number)
            : converted);
    clearedAs = null;
  }

  void clear() {
    clear(initial);
  }

  void clear(InitialValues as) {
    store(as == InitialValues.RPG ? RpgValues.of(field.type()) : field.initialValue());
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

  /** Whether it can be a subfield. A type that RPG lacks is whatever its image makes it. */
  boolean admits(ImageField subfield) {
    FieldType other = subfield.field().type();
    return switch (field.type().kind()) {
      case BOOLEAN, GUID, TIME, TIMESTAMP, OFFSET_TIMESTAMP -> true;
      case INT -> other.kind() == FieldType.Kind.INT || admits(other);
      default -> admits(other);
    };
  }

  /** Text that the program declared takes the code page of the first EBCDIC file that has it. */
  void shareWith(FieldType other) {
    FieldType own = field.type();
    sharedByBinaryAndDecimal |= other.kind() != own.kind();
    if (own.isText()
        && own.charset() == null
        && own.sortPage() != null
        && other.sortPage() != null
        && other.charset() != null) {
      field = field.typed(other);
      if (overlay != null) {
        overlay.hold(field);
      }
    }
  }

  Slot copy() {
    Slot copy = new Slot(name, field, InitialValues.RPG);
    copy.set(isValid() ? value : null);
    copy.newer = newer == null ? null : newer.copyFor(copy);
    return copy;
  }

  private void store(@Nullable Object stored) {
    if (overlay != null) {
      overlay.write(stored);
      newer = null;
    }
    value = stored;
    extreme = null;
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
