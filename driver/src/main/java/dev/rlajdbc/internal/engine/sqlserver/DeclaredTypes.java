package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The column types that hold fields, within SQL Server's limits. */
final class DeclaredTypes {
  private static final String BY_CODE_POINT = "Latin1_General_100_BIN2";
  private static final int MOST_BYTES = 8000;
  private static final int MOST_DIGITS = 38;
  private static final int MOST_DECIMALS_OF_A_SECOND = 7;
  private static final int MOST_COLUMNS = 1024;

  /** Of a row's 8,060 bytes, what is left beside its header, null flags and our own columns. */
  private static final int ROOM_IN_A_ROW = 7800;

  /** What stays in the row of a varying value that is stored outside it. */
  private static final int POINTER = 26;

  private DeclaredTypes() {}

  /**
   * The type, without its collation.
   *
   * @param varying whether even a field of fixed length needs a varying type
   * @param subject what an error names
   */
  static String of(FieldType type, boolean ebcdic, boolean varying, String subject) {
    return switch (type.kind()) {
      // Only char and varchar sort in EBCDIC order, and only the Unicode types hold any text.
      case FIXED_TEXT, VARYING_TEXT -> sized(ebcdic ? "" : "n", "char", type, ebcdic, varying);
      case FIXED_BINARY, VARYING_BINARY -> sized("", "binary", type, ebcdic, varying);
      case DECIMAL ->
          "decimal("
              + atMost(MOST_DIGITS, type.size(), subject, "digits")
              + ","
              + type.scale()
              + ")";
      case INT ->
          type.highest() instanceof Integer most && most <= Short.MAX_VALUE ? "smallint" : "int";
      case LONG -> "bigint";
      case FLOAT -> "real";
      case DOUBLE -> "float";
      case BOOLEAN -> "bit";
      case DATE -> "date";
      case TIME -> "time" + decimals(type, subject);
      case TIMESTAMP -> "datetime2" + decimals(type, subject);
      case OFFSET_TIMESTAMP -> "datetimeoffset" + decimals(type, subject);
      case GUID -> "uniqueidentifier";
      case OTHER -> "sql_variant";
    };
  }

  /** The COLLATE clause, with a blank before it; empty for anything but text. */
  static String collation(FieldType type, boolean ebcdic) {
    if (!type.isText()) {
      return "";
    }
    int ccsid = Objects.requireNonNullElse(type.sortPage(), CodePage.US).base().ccsid();
    return " COLLATE "
        + (ebcdic ? String.format(Locale.ROOT, "SQL_EBCDIC%03d_CP1_CS_AS", ccsid) : BY_CODE_POINT);
  }

  /** The most that a value takes. */
  static long bytes(FieldType type, boolean ebcdic) {
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT -> (ebcdic ? 1L : 2L) * type.size();
      case FIXED_BINARY, VARYING_BINARY -> type.size();
      case DECIMAL -> type.size() <= 9 ? 5 : type.size() <= 19 ? 9 : type.size() <= 28 ? 13 : 17;
      case INT, FLOAT, DATE, BOOLEAN -> 4;
      default -> type.kind() == FieldType.Kind.GUID ? 16 : 8;
    };
  }

  /** The widest fixed columns, which must be varying for the others to fit a row. */
  static Set<String> overflowing(PhysicalFile file) {
    atMost(MOST_COLUMNS, file.fields().size() + 1L, "Table " + file.name(), "columns");
    Function<Field, Long> bytes =
        field -> bytes(field.type(), file.ebcdic() && !field.type().isUnicode());
    Predicate<Field> inRow = field -> isFixed(field.type()) && bytes.apply(field) <= MOST_BYTES;
    long used =
        file.fields().stream()
            .mapToLong(
                field ->
                    inRow.test(field) ? bytes.apply(field) : Math.min(POINTER, bytes.apply(field)))
            .sum();
    Set<String> overflowing = new HashSet<>();
    for (Field field :
        file.fields().stream()
            .filter(inRow)
            .sorted(Comparator.comparing(bytes).reversed())
            .toList()) {
      if (used > ROOM_IN_A_ROW && bytes.apply(field) > POINTER) {
        overflowing.add(field.column());
        used -= bytes.apply(field) - POINTER;
      }
    }
    return overflowing;
  }

  static long atMost(int limit, long needed, String subject, String unit) {
    if (needed > limit) {
      throw new RecordException(
          Condition.BAD_VALUE,
          subject + " needs " + needed + " " + unit + ", where SQL Server has at most " + limit);
    }
    return needed;
  }

  private static boolean isFixed(FieldType type) {
    return type.kind() == FieldType.Kind.FIXED_TEXT || type.kind() == FieldType.Kind.FIXED_BINARY;
  }

  private static String sized(
      String prefix, String base, FieldType type, boolean ebcdic, boolean varying) {
    if (bytes(type, ebcdic) > MOST_BYTES) {
      return prefix + "var" + base + "(max)";
    }
    return prefix + (isFixed(type) && !varying ? "" : "var") + base + "(" + type.size() + ")";
  }

  private static String decimals(FieldType type, String subject) {
    return "(" + atMost(MOST_DECIMALS_OF_A_SECOND, type.scale(), subject, "digits") + ")";
  }
}
