package dev.rlajdbc.internal.file;

import dev.rlajdbc.RecordException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, as one file shows it.
 *
 * @param name what programs call it
 * @param column what the table calls it
 * @param defaultSql the declared default as the catalog spells it; null if there is none
 * @param visible false for our own columns, and for those that a logical file leaves out
 * @param formula for a value that a view computes and the table lacks, its SQL over bare column
 *     names
 */
public record Field(
    String name,
    String column,
    FieldType type,
    boolean nullable,
    Origin origin,
    @Nullable String defaultSql,
    boolean visible,
    @Nullable String formula) {

  /** Columns whose names start so are the driver's own, and are not fields. */
  public static final String OWN_PREFIX = "RLA_";

  /** The record number in tables that we create. */
  public static final String RRN_COLUMN = OWN_PREFIX + "RRN";

  /** With a file's name: the column that says when each record's key last changed (DUP-2). */
  public static final String FCFO_PREFIX = OWN_PREFIX + "FCFO_";

  /** Where a column's value comes from. Only a stored or mapped one can be assigned. */
  public enum Origin {
    STORED,
    IDENTITY,
    COMPUTED,
    /** Computed from stored columns, to which the core sends what a program assigns. */
    MAPPED,
    ROW_VERSION
  }

  /** A table's column, under its own name. */
  public static Field of(
      String column, FieldType type, boolean nullable, Origin origin, @Nullable String defaultSql) {
    return new Field(column, column, type, nullable, origin, defaultSql, !isOwn(column), null);
  }

  /** An ordinary column with no declared default. */
  public static Field of(String column, FieldType type, boolean nullable) {
    return of(column, type, nullable, Origin.STORED, null);
  }

  /** One of our own counting columns. */
  public static Field number(String column) {
    return of(column, FieldType.integer(Long.MIN_VALUE, Long.MAX_VALUE), false);
  }

  public static boolean isOwn(String column) {
    return column.regionMatches(true, 0, OWN_PREFIX, 0, OWN_PREFIX.length());
  }

  public Field shownAs(String newName) {
    return new Field(newName, column, type, nullable, origin, defaultSql, true, formula);
  }

  Field from(Origin other, boolean nulls) {
    return new Field(name, column, type, nulls, other, defaultSql, visible, formula);
  }

  public Field typed(FieldType other) {
    return new Field(name, column, other, nullable, origin, defaultSql, visible, formula);
  }

  /** A field of this type that a view computes. */
  Field computedAs(String newName, String sql) {
    return new Field(newName, newName, type, nullable, Origin.COMPUTED, null, true, sql);
  }

  public Field hidden() {
    return new Field(name, column, type, nullable, origin, defaultSql, false, formula);
  }

  public boolean writable() {
    return origin == Origin.STORED || origin == Origin.MAPPED;
  }

  /** The value that this field stores for a program's value. {@code file} is for the error. */
  public @Nullable Object convert(@Nullable Object value, String file) {
    if (value == null && nullable) {
      return null;
    }
    try {
      if (value == null) {
        throw Conversions.unfit("it allows no nulls");
      }
      return Conversions.convert(value, type);
    } catch (RecordException e) {
      throw new RecordException(
          e.condition(),
          "%s: %s does not fit field %s, %s: %s"
              .formatted(file, Values.show(value), name, type.description(), e.getMessage()));
    }
  }

  /** As {@link #convert}, but a *LOVAL or *HIVAL that the field lacks stays an {@link Extreme}. */
  public @Nullable Object searchValue(@Nullable Object value, String file) {
    Extreme extreme = Conversions.extremeOf(value);
    return extreme != null && Conversions.valueOf(extreme, type) == null
        ? extreme
        : convert(value, file);
  }

  /** As {@link #searchValue}, but no stored value lies beyond *LOVAL and *HIVAL. */
  public @Nullable Object boundValue(@Nullable Object value, String file) {
    Extreme extreme = Conversions.extremeOf(value);
    return extreme == null
        ? convert(value, file)
        : Objects.requireNonNullElse(Conversions.limitOf(extreme, type), extreme);
  }

  boolean isLike(Field other) {
    return name.equals(other.name) && type.sameShapeAs(other.type);
  }

  /** What a buffer starts with (VAL-3): the declared constant, else null if allowed, else blank. */
  public @Nullable Object initialValue() {
    Object declared = declaredConstant();
    if (declared != null || nullable) {
      return declared;
    }
    return Conversions.blank(type);
  }

  /** What stands in for null under ALWNULL(*INPUTONLY). */
  public @Nullable Object valueForNull() {
    Object declared = declaredConstant();
    return declared != null ? declared : Conversions.blank(type);
  }

  private @Nullable Object declaredConstant() {
    try {
      Object constant = defaultSql == null ? null : SqlConstants.read(defaultSql, type);
      return constant == null ? null : Conversions.convert(constant, type);
    } catch (RecordException | NumberFormatException e) {
      // Only the database can read it, and it does: WRITE leaves an unset field to its default.
      return null;
    }
  }
}
