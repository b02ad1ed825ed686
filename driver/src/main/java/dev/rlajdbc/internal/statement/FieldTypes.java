package dev.rlajdbc.internal.statement;

import dev.rlajdbc.internal.file.FieldType;

/** Reads a type, as {@code packed(7,2)}. */
public final class FieldTypes {
  private static final int LONGEST_TEXT = 32_766;
  private static final int MOST_DIGITS = 38;
  private static final int TIMESTAMP_DECIMALS = 6;

  private FieldTypes() {}

  public static FieldType read(StatementReader cursor) {
    String type =
        cursor.oneOf("char", "varchar", "packed", "zoned", "int", "date", "time", "timestamp");
    return switch (type) {
      case "char", "varchar" -> text(cursor, type.equals("varchar"));
      case "packed", "zoned" -> decimal(cursor);
      case "int" -> FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case "date" -> FieldType.date();
      case "time" -> FieldType.time(0);
      default -> FieldType.timestamp(TIMESTAMP_DECIMALS);
    };
  }

  private static FieldType text(StatementReader cursor, boolean varying) {
    cursor.expect("(");
    int length = cursor.wholeNumber(1, LONGEST_TEXT);
    cursor.expect(")");
    return FieldType.text(length, varying);
  }

  private static FieldType decimal(StatementReader cursor) {
    cursor.expect("(");
    int digits = cursor.wholeNumber(1, MOST_DIGITS);
    int decimals = cursor.accept(",") ? cursor.wholeNumber(0, digits) : 0;
    cursor.expect(")");
    return FieldType.decimal(digits, decimals);
  }
}
