package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.FieldType;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** H2's column types as field types, and their values through JDBC. */
final class ColumnTypes {
  /** H2's length for a varying type declared without one. */
  private static final long NO_LENGTH = 1_000_000_000;

  private ColumnTypes() {}

  /**
   * The field type for a row of INFORMATION_SCHEMA.COLUMNS.
   *
   * @param size characters, bytes or digits
   * @param scale decimals, of a number or of the seconds
   */
  static FieldType of(String dataType, long size, int scale) {
    int length = size >= NO_LENGTH ? FieldType.UNLIMITED : (int) size;
    return switch (dataType.toUpperCase(Locale.ROOT)) {
      case "CHARACTER" -> FieldType.text(length, false);
      // A large object's size is no limit here, but a VARCHAR of any length can be a key.
      case "CHARACTER VARYING", "VARCHAR_IGNORECASE" -> FieldType.text((int) size, true);
      case "CHARACTER LARGE OBJECT" -> FieldType.text(length, true);
      case "BINARY" -> FieldType.binary(length, false);
      case "BINARY VARYING" -> FieldType.binary((int) size, true);
      case "BINARY LARGE OBJECT", "JAVA_OBJECT" -> FieldType.binary(length, true);
      case "NUMERIC" -> FieldType.decimal(length, scale);
      case "TINYINT" -> FieldType.integer(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case "SMALLINT" -> FieldType.integer(Short.MIN_VALUE, Short.MAX_VALUE);
      case "INTEGER" -> FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case "BIGINT" -> FieldType.integer(Long.MIN_VALUE, Long.MAX_VALUE);
      case "REAL" -> FieldType.floating(false);
      case "DOUBLE PRECISION" -> FieldType.floating(true);
      case "BOOLEAN" -> FieldType.bool();
      case "DATE" -> FieldType.date();
      case "TIME" -> FieldType.time(scale);
      case "TIMESTAMP" -> FieldType.timestamp(scale);
      case "TIMESTAMP WITH TIME ZONE" -> FieldType.offsetTimestamp(scale);
      case "UUID" -> FieldType.guid();
      default -> FieldType.other();
    };
  }

  /** The column type that holds every value of the field type. */
  static String sqlOf(FieldType type) {
    String size = "(" + type.size() + ")";
    return switch (type.kind()) {
      case FIXED_TEXT -> "CHAR" + size;
      case VARYING_TEXT -> type.isOrdered() ? "VARCHAR_CASESENSITIVE" + size : "CLOB";
      case DECIMAL -> "NUMERIC(" + type.size() + ", " + type.scale() + ")";
      case INT ->
          type.highest() instanceof Integer most && most <= Short.MAX_VALUE
              ? "SMALLINT"
              : "INTEGER";
      case LONG -> "BIGINT";
      case FLOAT -> "REAL";
      case DOUBLE -> "DOUBLE PRECISION";
      case BOOLEAN -> "BOOLEAN";
      case DATE -> "DATE";
      case TIME -> "TIME(" + type.scale() + ")";
      case TIMESTAMP -> "TIMESTAMP(" + type.scale() + ")";
      case OFFSET_TIMESTAMP -> "TIMESTAMP(" + type.scale() + ") WITH TIME ZONE";
      case FIXED_BINARY -> "BINARY" + size;
      case VARYING_BINARY -> type.isOrdered() ? "VARBINARY" + size : "BLOB";
      case GUID -> "UUID";
      case OTHER ->
          throw new RecordException(
              Condition.NOT_ALLOWED, "H2 has no column type for " + type.description());
    };
  }

  /**
   * A value of the current row, at a place counted from 1. The common kinds come straight from the
   * snapshot of that row, since JDBC's checks would cost more than the rest of a blocked read.
   */
  static @Nullable Object read(ResultSet rows, int place, H2Internals.Snapshot row, FieldType type)
      throws SQLException {
    if (row.isNull(place)) {
      return null;
    }
    return switch (type.kind()) {
      // Some of H2's compatibility modes store CHAR unpadded.
      case FIXED_TEXT -> TextOrder.padded(row.getString(place), type.size());
      case VARYING_TEXT -> type.isOrdered() ? row.getString(place) : rows.getString(place);
      case DECIMAL -> row.getBigDecimal(place);
      case INT -> Integer.valueOf(row.getInt(place));
      case LONG -> Long.valueOf(row.getLong(place));
      case FIXED_BINARY, VARYING_BINARY -> rows.getBytes(place);
      case OTHER -> {
        Object other = rows.getObject(place);
        yield other instanceof Array array ? array.getArray() : other;
      }
      default -> rows.getObject(place, type.kind().javaType());
    };
  }
}
