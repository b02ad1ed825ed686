package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.ddl.AbstractDialect;
import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.ddl.Sort;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * H2's DDL. What H2's indexes cannot say (padded and EBCDIC order, uniqueness among selected
 * records) goes into invisible generated columns that use only H2's own functions.
 */
public final class H2Dialect extends AbstractDialect {
  /** With a field's name: the column that sorts in its place. */
  static final String SORT_PREFIX = Field.OWN_PREFIX + "SORT_";

  private static final String RRN_DEFINITION =
      Sql.quote(Field.RRN_COLUMN) + " BIGINT INVISIBLE GENERATED ALWAYS AS IDENTITY";

  @Override
  public String quote(String name) {
    return Sql.quote(name);
  }

  @Override
  public String addRecordNumber(Table table) {
    return "ALTER TABLE %s ADD COLUMN %s UNIQUE"
        .formatted(Sql.quote(table.schema(), table.name()), RRN_DEFINITION);
  }

  @Override
  public String createTable(String sqlName, PhysicalFile file) {
    List<String> columns = new ArrayList<>();
    file.fields().forEach(field -> columns.add(definition(field)));
    columns.add(
        RRN_DEFINITION + " COMMENT " + orderComment(file, file.fields().stream()) + " PRIMARY KEY");
    // Declared here, they spare the index a copy of the table.
    for (Sort part : file.key()) {
      if (part.value() instanceof Expression.Column column && needsSortColumn(column.type())) {
        columns.add(sortColumn(file, column.field(), quote(column.field().column())));
      }
    }
    return "CREATE TABLE " + sqlName + " (" + String.join(", ", columns) + ")";
  }

  @Override
  protected List<String> createIndex(Index index) {
    List<String> statements = new ArrayList<>();
    StringJoiner columns = new StringJoiner(", ");
    for (KeyColumn part : index.key()) {
      Field field = part.field();
      boolean sorted = needsSortColumn(field.type());
      if (sorted) {
        statements.add(addColumn(index.table(), sortColumn(index.table(), field, part.sql())));
      }
      columns.add(
          quote(sorted ? SORT_PREFIX + field.column() : field.column())
              + (part.descending() ? " DESC NULLS FIRST" : " NULLS LAST"));
    }
    statements.add(
        "CREATE %sINDEX %s ON %s (%s)"
            .formatted(
                index.unique() ? "UNIQUE NULLS NOT DISTINCT " : "",
                quote(index.name()),
                quote(index.table().name()),
                columns));
    return statements;
  }

  @Override
  protected String addComputed(PhysicalFile table, Field column, String formula) {
    TextOrder order = orderOf(column.type(), table.ebcdic());
    boolean usual = !column.type().isText() || order.equals(usualOrder(table));
    String comment = usual ? "" : " COMMENT " + Sql.literal(order.comment());
    return addColumn(
        table,
        generated(column.column(), ColumnTypes.sqlOf(column.type()), formula)
            + comment
            + nulls(column));
  }

  @Override
  protected List<String> addKeyChangeOrder(PhysicalFile table, String column, List<Field> key) {
    String sequence = quote(FCFO_SEQUENCE);
    return List.of(
        "CREATE SEQUENCE IF NOT EXISTS " + sequence,
        addColumn(
            table,
            quote(column) + " BIGINT INVISIBLE DEFAULT NEXT VALUE FOR " + sequence + " NOT NULL"),
        keyChangeTrigger(quote(Field.FCFO_PREFIX + table.name()), quote(table.name())));
  }

  /** Both names are quoted. */
  static String keyChangeTrigger(String trigger, String table) {
    return "CREATE TRIGGER IF NOT EXISTS %s BEFORE UPDATE ON %s FOR EACH ROW CALL %s"
        .formatted(trigger, table, Sql.literal(KeyChangeTrigger.class.getName()));
  }

  @Override
  protected boolean canFilter(Criterion criterion) {
    return false;
  }

  @Override
  protected List<String> dropFromTable(
      String table, List<String> indexes, String omit, String fcfo) {
    List<String> statements = new ArrayList<>();
    indexes.forEach(index -> statements.add("DROP INDEX IF EXISTS " + quote(index)));
    for (String column : List.of(omit, fcfo)) {
      statements.add(
          "ALTER TABLE IF EXISTS " + quote(table) + " DROP COLUMN IF EXISTS " + quote(column));
    }
    return statements;
  }

  @Override
  protected String concat(List<String> parts) {
    return String.join(" || ", parts);
  }

  @Override
  protected String cast(String value, FieldType type, boolean ebcdic) {
    return "CAST(" + value + " AS " + ColumnTypes.sqlOf(type) + ")";
  }

  /** H2 knows nothing of our orders, which {@link #compare} and the sort columns spell out. */
  @Override
  protected String collated(String text, FieldType order, boolean ebcdic) {
    return text;
  }

  @Override
  protected String hex(String bytes) {
    return "UPPER(RAWTOHEX(" + bytes + "))";
  }

  @Override
  protected String translated(String text, int length, String replacements) {
    return TextOrder.replacedSql(TextOrder.CODE_POINT.sortSql(text, length), replacements);
  }

  @Override
  protected String constant(String standard, boolean ebcdic) {
    return standard.replaceFirst("^0x(\\p{XDigit}*)$", "X'$1'");
  }

  @Override
  protected String compare(
      Criterion.Compare compare,
      String field,
      @Nullable String operand,
      boolean ebcdic,
      boolean stored) {
    Comparison comparison = compare.comparison();
    Object value = compare.operand();
    FieldType type = compare.field().type();
    if (!comparison.takesValue()) {
      return field + " " + comparison.sql();
    }
    boolean equality = comparison == Comparison.EQ || comparison == Comparison.NE;
    if (value == null) {
      String test = comparison == Comparison.EQ ? "IS NULL" : "IS NOT NULL";
      return field + " " + (equality ? test : comparison.sql() + " NULL");
    }
    String left = field;
    String right = operand != null ? operand : Sql.literal(value);
    if (needsSortColumn(type)) {
      FieldType other = value instanceof Expression expression ? expression.type() : type;
      TextOrder order = orderOf(orderOf(compare), ebcdic && !equality);
      int length =
          Math.max(type.size(), value instanceof String text ? text.length() : other.size());
      left = order.sortSql(field, length);
      right =
          value instanceof String text
              ? Sql.literal(order.sortValue(text, length))
              : order.sortSql(right, length);
    }
    return left + " " + comparison.sql() + " " + right;
  }

  @Override
  protected String joinViewOptions(LogicalFile file) {
    Stream<Field> columns =
        file.fields().stream().map(shown -> Field.of(shown.name(), shown.value().type(), true));
    return " COMMENT " + orderComment(file.over(), columns);
  }

  @Override
  protected @Nullable String indexedEquality(
      String alias, Field column, String value, boolean ebcdic) {
    FieldType type = column.type();
    return needsSortColumn(type)
        ? alias
            + "."
            + quote(SORT_PREFIX + column.column())
            + " = "
            + orderOf(type, ebcdic).sortSql(value, type.size())
        : null;
  }

  @Override
  public String addColumn(PhysicalFile file, Field column) {
    return addColumn(file, definition(column));
  }

  private String addColumn(PhysicalFile table, String definition) {
    return "ALTER TABLE " + quote(table.name()) + " ADD COLUMN IF NOT EXISTS " + definition;
  }

  /** One generated column cannot use another, so {@code value} is over stored ones. */
  private String sortColumn(PhysicalFile file, Field field, String value) {
    int size = field.type().size();
    String formula = orderOf(field.type(), file.ebcdic()).sortSql(value, size);
    return generated(SORT_PREFIX + field.column(), "VARCHAR_CASESENSITIVE(" + size + ")", formula)
        + nulls(field);
  }

  private String generated(String name, String type, String formula) {
    return quote(name) + " " + type + " INVISIBLE GENERATED ALWAYS AS (" + formula + ")";
  }

  private static String nulls(Field field) {
    return field.nullable() ? "" : " NOT NULL";
  }

  private String definition(Field field) {
    String declared = field.defaultSql();
    return quote(field.column())
        + " "
        + ColumnTypes.sqlOf(field.type())
        + (declared == null ? "" : " DEFAULT " + constant(declared, false))
        + nulls(field);
  }

  private static String orderComment(PhysicalFile file, Stream<Field> columns) {
    Map<TextOrder, List<String>> others =
        columns
            .filter(field -> field.type().isText())
            .collect(
                Collectors.groupingBy(
                    field -> orderOf(field.type(), file.ebcdic()),
                    LinkedHashMap::new,
                    Collectors.mapping(Field::column, Collectors.toList())));
    others.remove(usualOrder(file));
    return Sql.literal(usualOrder(file).comment(others));
  }

  private static boolean needsSortColumn(FieldType type) {
    return type.isText() && type.isOrdered();
  }

  private static TextOrder orderOf(FieldType type, boolean ebcdicTable) {
    return new TextOrder(pageOf(type, ebcdicTable));
  }

  private static TextOrder usualOrder(PhysicalFile file) {
    return file.ebcdic() ? TextOrder.CCSID_37 : TextOrder.CODE_POINT;
  }
}
