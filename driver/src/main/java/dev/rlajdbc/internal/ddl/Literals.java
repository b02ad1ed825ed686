package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Locale;

/** Values in standard SQL, as the defaults of a {@link PhysicalFile} are given. */
public final class Literals {
  private Literals() {}

  public static String of(Object value) {
    if (value instanceof Number || value instanceof Boolean) {
      return Values.text(value).toUpperCase(Locale.ROOT);
    }
    return prefixOf(value) + "'" + Values.text(value).replace("'", "''") + "'";
  }

  private static String prefixOf(Object value) {
    if (value instanceof byte[]) {
      return "X";
    } else if (value instanceof LocalDate) {
      return "DATE ";
    } else if (value instanceof LocalTime) {
      return "TIME ";
    } else if (value instanceof LocalDateTime) {
      return "TIMESTAMP ";
    }
    return value instanceof OffsetDateTime ? "TIMESTAMP WITH TIME ZONE " : "";
  }

  /** Blanks, zero, or the current date or time (VAL-3). */
  public static String blank(FieldType type) {
    return switch (type.kind()) {
      case DATE -> "CURRENT_DATE";
      case TIME -> "LOCALTIME";
      case TIMESTAMP, OFFSET_TIMESTAMP -> "LOCALTIMESTAMP";
      case FIXED_BINARY -> "X'00'";
      case VARYING_BINARY -> "X''";
      default -> type.isText() ? "''" : "0";
    };
  }
}
