package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.ddl.AbstractDialect;
import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Duplicates;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays files out much as DataGate does (DGL-16), with a record number added. */
public final class SqlServerDialect extends AbstractDialect {
  private static final String RRN = Tsql.quote(Field.RRN_COLUMN);
  private static final int MOST_KEY_COLUMNS = 32;
  private static final int MOST_KEY_BYTES = 1700;
  private static final Pattern HEX = Pattern.compile("(?i)X'(\\p{XDigit}*)'");
  private static final Pattern MOMENT = Pattern.compile("(?i)(?:DATE|TIME|TIMESTAMP) ('.*')");
  private static final Pattern TEXT = Pattern.compile("'((?:[^']++|'')*+)'");

  /** A run ends between $ and (, which sqlcmd would take for a variable of its own. */
  private static final Pattern CONTROL_OR_RUN =
      Pattern.compile("(\\p{Cc})|\\P{Cc}+?(?:(?<=\\$)(?=\\()|(?!\\P{Cc}))");

  @Override
  public String quote(String name) {
    return Tsql.quote(name);
  }

  /** A table whose name starts with # would be temporary. DataGate stores it in the same way. */
  @Override
  public String storedName(String file) {
    return file.startsWith("#") ? "_" + file : file;
  }

  @Override
  public String addRecordNumber(Table table) {
    // A table can have only one identity column.
    String addition =
        table.columns().stream()
            .filter(column -> column.origin() == Field.Origin.IDENTITY)
            .map(column -> "UNIQUE (" + quote(column.column()) + ")")
            .findAny()
            .orElse(RRN + " bigint IDENTITY NOT NULL UNIQUE");
    return "ALTER TABLE " + Tsql.name(table) + " ADD " + addition;
  }

  @Override
  public String createTable(String sqlName, PhysicalFile file) {
    StringJoiner table = new StringJoiner(",\n  ", "CREATE TABLE " + sqlName + " (\n  ", ")");
    Set<String> overflowing = DeclaredTypes.overflowing(file);
    for (Field field : file.fields()) {
      table.add(definition(file, field, overflowing.contains(field.column())));
    }
    if (!keysByPrimaryKey(file)) {
      return table.add(RRN + " bigint IDENTITY NOT NULL PRIMARY KEY").toString();
    }
    List<KeyColumn> key = new ArrayList<>();
    file.key().forEach(part -> key.add(stored(part.value().asColumn(), part.descending())));
    if (!file.duplicates().unique()) {
      key.add(stored(Field.number(Field.RRN_COLUMN), file.duplicates() == Duplicates.LIFO));
    }
    return table
        .add(RRN + " bigint IDENTITY NOT NULL UNIQUE CLUSTERED")
        .add("PRIMARY KEY NONCLUSTERED" + columns(new Index(file.name(), file, key, true, "")))
        .toString();
  }

  /** Other tools then see the file's key as the table's. A primary key has no nulls. */
  @Override
  protected boolean keysByPrimaryKey(PhysicalFile file) {
    return !file.key().isEmpty()
        && file.duplicates() != Duplicates.FCFO
        && file.key().stream()
            .allMatch(
                part -> part.value() instanceof Expression.Column && !part.value().nullable());
  }

  @Override
  protected List<String> createIndex(Index index) {
    return List.of(
        "CREATE "
            + (index.unique() ? "UNIQUE " : "")
            + "INDEX "
            + sqlName(index.name())
            + " ON "
            + sqlName(index.table().name())
            + columns(index)
            + (index.filter().isEmpty() ? "" : " WHERE " + index.filter()));
  }

  private KeyColumn stored(Field field, boolean descending) {
    return new KeyColumn(field, quote(field.column()), descending);
  }

  private String columns(Index index) {
    StringJoiner columns = new StringJoiner(", ", " (", ")");
    long bytes = 0;
    for (KeyColumn part : index.key()) {
      columns.add(quote(part.field().column()) + (part.descending() ? " DESC" : ""));
      bytes +=
          DeclaredTypes.bytes(
              part.field().type(), isEbcdic(part.field().type(), index.table().ebcdic()));
    }
    DeclaredTypes.atMost(MOST_KEY_COLUMNS, index.key().size(), "Index " + index.name(), "columns");
    DeclaredTypes.atMost(MOST_KEY_BYTES, bytes, "Index " + index.name(), "bytes");
    return columns.toString();
  }

  @Override
  protected String addComputed(PhysicalFile table, Field column, String formula) {
    return addUnlessThere(
        table,
        column,
        "%s AS (%s) PERSISTED%s"
            .formatted(quote(column.column()), formula, column.nullable() ? "" : " NOT NULL"));
  }

  @Override
  public String addColumn(PhysicalFile file, Field column) {
    return addUnlessThere(file, column, definition(file, column, false));
  }

  private String addUnlessThere(PhysicalFile table, Field column, String definition) {
    String name = sqlName(table.name());
    return "IF NOT EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID(%s) AND name = %s)\n  ALTER TABLE %s ADD %s"
        .formatted(Tsql.literal(name), Tsql.literal(column.column()), name, definition);
  }

  private String definition(PhysicalFile file, Field field, boolean varying) {
    boolean ebcdic = isEbcdic(field.type(), file.ebcdic());
    String declared = field.defaultSql();
    return quote(field.column())
        + " "
        + DeclaredTypes.of(field.type(), ebcdic, varying, "Field " + field.name())
        + DeclaredTypes.collation(field.type(), ebcdic)
        + (field.nullable() ? " NULL" : " NOT NULL")
        + (declared == null ? "" : " DEFAULT " + constant(declared, ebcdic));
  }

  /** The records already there all get 0, and so stay in arrival order. */
  @Override
  protected List<String> addKeyChangeOrder(PhysicalFile table, String column, List<Field> key) {

    String alter = "ALTER TABLE " + sqlName(table.name());
    String constraint = quote(defaultOf(column));
    StringJoiner changed = new StringJoiner("\n    OR ");
    for (Field field : key) {
      String name = quote(field.column());
      changed.add("i." + name + " <> d." + name);
      if (field.nullable()) {
        changed.add("IIF(i." + name + " IS NULL, 1, 0) <> IIF(d." + name + " IS NULL, 1, 0)");
      }
    }
    return List.of(
        "IF OBJECT_ID(%s) IS NULL CREATE SEQUENCE %s AS bigint START WITH 1"
            .formatted(Tsql.literal(FCFO_SEQUENCE), quote(FCFO_SEQUENCE)),
        alter
            + " ADD "
            + quote(column)
            + " bigint NOT NULL CONSTRAINT "
            + constraint
            + " DEFAULT 0",
        alter + " DROP CONSTRAINT " + constraint,
        // As text, because the grammar that checks our T-SQL has no NEXT VALUE FOR.
        "EXEC ("
            + Tsql.literal(
                "%s ADD CONSTRAINT %s DEFAULT NEXT VALUE FOR %s FOR %s"
                    .formatted(alter, constraint, FCFO_SEQUENCE, quote(column)))
            + ")",
        """
        CREATE TRIGGER %1$s ON %2$s AFTER UPDATE AS
        BEGIN
          SET NOCOUNT ON;
          IF EXISTS (SELECT 1 FROM inserted i JOIN deleted d ON d.%3$s = i.%3$s WHERE %4$s)
          UPDATE t SET %1$s = DEFAULT
          FROM %2$s t JOIN inserted i ON i.%3$s = t.%3$s JOIN deleted d ON d.%3$s = t.%3$s
          WHERE %4$s;
        END"""
            .formatted(quote(column), sqlName(table.name()), RRN, changed));
  }

  /** A filter has only ANDs of stored columns against plain constants. */
  @Override
  protected boolean canFilter(Criterion criterion) {
    if (criterion instanceof Criterion.Junction junction) {
      return junction.all() && junction.parts().stream().allMatch(this::canFilter);
    }
    Criterion.Compare compare = (Criterion.Compare) criterion;
    return compare.field() instanceof Expression.Column
        && !(compare.operand() instanceof Expression)
        && !(compare.operand() instanceof String text
            && (text.contains("$(") || text.chars().anyMatch(Character::isISOControl)));
  }

  @Override
  protected List<String> dropFromTable(
      String table, List<String> indexes, String omit, String fcfo) {
    List<String> statements = new ArrayList<>(List.of("DROP TRIGGER IF EXISTS " + quote(fcfo)));
    indexes.forEach(
        index ->
            statements.add("DROP INDEX IF EXISTS " + sqlName(index) + " ON " + sqlName(table)));
    for (String column : List.of(omit, fcfo)) {
      statements.add(
          "IF EXISTS (SELECT 1 FROM sys.columns WHERE object_id = OBJECT_ID(%s) AND name = %s)\n  ALTER TABLE %s DROP %sCOLUMN %s"
              .formatted(
                  Tsql.literal(sqlName(table)),
                  Tsql.literal(column),
                  sqlName(table),
                  column.equals(fcfo)
                      ? "CONSTRAINT IF EXISTS " + quote(defaultOf(fcfo)) + ", "
                      : "",
                  quote(column)));
    }
    return statements;
  }

  @Override
  protected String concat(List<String> parts) {
    return String.join(" + ", parts);
  }

  @Override
  protected String cast(String value, FieldType type, boolean ebcdic) {
    return ColumnSql.cast(value, DeclaredTypes.of(type, ebcdic, false, "A derived field"));
  }

  @Override
  protected String collated(String text, FieldType order, boolean ebcdic) {
    return text + DeclaredTypes.collation(order, ebcdic);
  }

  @Override
  protected String hex(String bytes) {
    return "CONVERT(varchar(8000), " + bytes + ", 2)";
  }

  /** One character at a time, as SQL Server 2016 has no TRANSLATE. */
  @Override
  protected String translated(String text, int length, String replacements) {
    String padded = ColumnSql.cast(text, "char(" + length + ")");
    return IntStream.rangeClosed(1, length)
        .mapToObj(
            place ->
                "SUBSTRING('%s', ASCII(SUBSTRING(%s, %s, 1)) + 1, 1)"
                    .formatted(replacements, padded, place))
        .collect(Collectors.joining("\n    + "));
  }

  @Override
  protected String constant(String standard, boolean ebcdic) {
    Matcher hex = HEX.matcher(standard);
    if (hex.matches()) {
      return "0x" + hex.group(1);
    }
    Matcher moment = MOMENT.matcher(standard);
    if (moment.matches()) {
      return moment.group(1);
    }
    Matcher text = TEXT.matcher(standard);
    if (text.matches()) {
      return literal(text.group(1).replace("''", "'"), ebcdic);
    }
    return switch (standard.toUpperCase(Locale.ROOT)) {
      case "TRUE" -> "1";
      case "FALSE" -> "0";
      case "CURRENT_DATE", "CURRENT_TIME", "LOCALTIME", "LOCALTIMESTAMP" -> "SYSDATETIME()";
      default -> standard;
    };
  }

  @Override
  protected String compare(
      Criterion.Compare compare,
      String field,
      @Nullable String operand,
      boolean ebcdic,
      boolean stored) {
    FieldType type = compare.field().type();
    String test = field + " " + compare.comparison().sql();
    Object value = compare.operand();
    if (value instanceof Expression) {
      return test + " " + operand;
    }
    if (value instanceof Number number && outranksColumn(number, type)) {
      return "%s CONVERT(%s, %s)"
          .formatted(test, DeclaredTypes.of(type, false, false, ""), Values.text(number));
    }
    if (stored && value instanceof Temporal) {
      // Only with a style does the value not depend on the session, as an indexed formula must not.
      return test
          + " CONVERT("
          + DeclaredTypes.of(type, false, false, "")
          + ", "
          + literal(value, true)
          + ", 126)";
    }
    return value == null ? test : test + " " + literal(value, isEbcdic(type, ebcdic));
  }

  /**
   * Whether the constant, written plainly, has a type to which the column would be converted. A
   * filtered index refuses that. Digits beyond an int's are a decimal, and an exponent makes a
   * float.
   */
  private static boolean outranksColumn(Number constant, FieldType column) {
    return switch (column.kind()) {
      case INT, LONG -> Math.abs(constant.doubleValue()) > Integer.MAX_VALUE;
      default -> column.kind() == FieldType.Kind.FLOAT;
    };
  }

  private static String defaultOf(String column) {
    return column + "_DEFAULT";
  }

  /** A filtered index takes no constant that would convert its column, as N'' does a char. */
  private static String literal(Object value, boolean narrow) {
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    if (value instanceof byte[]) {
      return "0x" + Values.text(value);
    }
    if (value instanceof Number) {
      return Values.text(value);
    }
    int skipped = value instanceof String && !narrow ? 0 : 1;
    StringJoiner pieces = new StringJoiner(" + ").setEmptyValue("N''".substring(skipped));
    for (Matcher piece = CONTROL_OR_RUN.matcher(Values.text(value)); piece.find(); ) {
      String sql =
          piece.group(1) == null
              ? Tsql.literal(piece.group())
              : "NCHAR(" + (int) piece.group().charAt(0) + ")";
      pieces.add(sql.substring(skipped));
    }
    return pieces.toString();
  }
}
