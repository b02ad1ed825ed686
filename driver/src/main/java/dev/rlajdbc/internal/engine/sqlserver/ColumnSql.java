package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;

/** How one column's values are held in variables, fetched and compared. */
final class ColumnSql {
  private static final int LONGEST_NVARCHAR = 4000;
  private static final int LONGEST_VARBINARY = 8000;

  private ColumnSql() {}

  /**
   * Text is always held as Unicode, because a varchar variable has the code page of the session's
   * database, which need not be the column's.
   */
  static String variableType(FieldType type) {
    if (type.isText()) {
      return "nvarchar(" + (type.size() > LONGEST_NVARCHAR ? "max" : type.size()) + ")";
    }
    if (type.kind() == FieldType.Kind.VARYING_BINARY) {
      return "varbinary(" + (type.size() > LONGEST_VARBINARY ? "max" : type.size()) + ")";
    }
    return type.declared();
  }

  /** The column's name, or the formula by which a view computes it. */
  static String of(Field field) {
    return field.formula() == null ? Tsql.quote(field.column()) : "(" + field.formula() + ")";
  }

  /** The column as a value that its variable can take. */
  static String fetched(Field field) {
    FieldType type = field.type();
    String column = of(field);
    boolean exotic =
        type.isText()
            ? !type.declared().contains("char(")
            : type.kind() == FieldType.Kind.VARYING_BINARY
                && !type.declared().startsWith("varbinary(");
    return exotic ? cast(column, variableType(type)) : column;
  }

  /**
   * The column as a value for the client. The server decodes text, since Java's code pages lack
   * bytes that the server's have, such as five of 1252, and a key read wrongly skips records. A
   * CAST to the known length would hide that the column has grown, and cut its text.
   */
  static String selected(Field field) {
    if (!isNarrow(field.type())) {
      return fetched(field);
    }
    return field.type().size() < LONGEST_NVARCHAR
        ? of(field) + " + N''"
        : cast(of(field), "nvarchar(max)");
  }

  /** Compares the bare column, so that its index and its collation serve. */
  static String compare(Field field, Comparison comparison, String variable) {
    String test = of(field) + " " + comparison.sql();
    return comparison.takesValue() ? test + " " + comparable(field, variable) : test;
  }

  /**
   * Equality in which null equals null. SQL Server makes one seek of INTERSECT, but perhaps not of
   * an OR.
   */
  static String same(Field field, String variable) {
    return field.nullable()
        ? "EXISTS (SELECT " + of(field) + " INTERSECT SELECT " + comparable(field, variable) + ")"
        : compare(field, Comparison.EQ, variable);
  }

  private static String comparable(Field field, String variable) {
    FieldType type = field.type();
    return isNarrow(type)
        ? cast(variable + " COLLATE " + type.collation(), type.declared())
        : variable;
  }

  private static boolean isNarrow(FieldType type) {
    return type.declared().startsWith("char(") || type.declared().startsWith("varchar(");
  }

  /**
   * A column or variable in a form in which any change counts, that of letter case or offset too.
   */
  static String image(FieldType type, String value) {
    if (type.kind() == FieldType.Kind.OFFSET_TIMESTAMP) {
      return cast(value, "nvarchar(40)");
    }
    if (type.kind() == FieldType.Kind.VARYING_BINARY) {
      // Bytes compare as if padded with zeros, so a last byte marks the length.
      return cast(value, "varbinary(max)") + " + 0x01";
    }
    if (!type.isText()) {
      return value;
    }
    String text = cast(value, variableType(type));
    return cast(
        type.kind() == FieldType.Kind.FIXED_TEXT ? "RTRIM(" + text + ")" : text, "varbinary(max)");
  }

  static String cast(String value, String type) {
    return "CAST(" + value + " AS " + type + ")";
  }
}
