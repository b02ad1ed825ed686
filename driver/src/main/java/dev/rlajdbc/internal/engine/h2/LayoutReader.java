package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one table's {@link TableLayout} from INFORMATION_SCHEMA. */
final class LayoutReader {
  /** The collation of a VARCHAR_IGNORECASE column. */
  static final String IGNORE_CASE = "ignore case";

  private static final String OF_TABLE = " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?";
  private static final String COLUMNS =
      """
      SELECT TABLE_CATALOG, COLUMN_NAME, DATA_TYPE, IS_NULLABLE, IS_IDENTITY, IS_VISIBLE, REMARKS,
        COALESCE(CHARACTER_MAXIMUM_LENGTH, NUMERIC_PRECISION, 0) AS TYPE_SIZE,
        COALESCE(NUMERIC_SCALE, DATETIME_PRECISION, 0) AS TYPE_SCALE,
        DATA_TYPE_SQL(TABLE_SCHEMA, TABLE_NAME, 'TABLE', DTD_IDENTIFIER) AS TYPE_SQL,
        COLLATION_NAME, GENERATION_EXPRESSION, COLUMN_DEFAULT, COLUMN_ON_UPDATE, DOMAIN_NAME
      FROM INFORMATION_SCHEMA.COLUMNS"""
          + OF_TABLE
          + " ORDER BY ORDINAL_POSITION";
  private static final String INDEXES =
      "SELECT INDEX_NAME, INDEX_TYPE_NAME, NULLS_DISTINCT, IS_GENERATED FROM INFORMATION_SCHEMA.INDEXES"
          + OF_TABLE
          + " AND INDEX_TYPE_NAME <> 'SPATIAL INDEX' ORDER BY INDEX_NAME";
  private static final String INDEX_COLUMNS =
      "SELECT INDEX_NAME, COLUMN_NAME, ORDERING_SPECIFICATION, NULL_ORDERING, IS_UNIQUE FROM INFORMATION_SCHEMA.INDEX_COLUMNS"
          + OF_TABLE
          + " ORDER BY INDEX_NAME, ORDINAL_POSITION";
  private static final String KEYS =
      "SELECT INDEX_NAME, CONSTRAINT_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS"
          + OF_TABLE
          + " AND CONSTRAINT_TYPE IN ('PRIMARY KEY', 'UNIQUE') ORDER BY CONSTRAINT_NAME";
  private static final String TRIGGERS =
      "SELECT DISTINCT 1 FROM INFORMATION_SCHEMA.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = ? AND EVENT_OBJECT_TABLE = ?";
  private static final String VIEW = "SELECT REMARKS FROM INFORMATION_SCHEMA.VIEWS" + OF_TABLE;
  private static final Pattern OMISSION =
      Pattern.compile(
          "CASE WHEN (.*) THEN 0 ELSE \"" + Field.RRN_COLUMN + "\" END", Pattern.DOTALL);

  private final String schema;
  private final String name;
  private final List<SchemaRow> columnFacts;
  private final List<SchemaRow> indexFacts;
  private final List<SchemaRow> partFacts;
  private final List<SchemaRow> keyFacts;
  private final List<SchemaRow> triggerFacts;
  private final List<SchemaRow> viewFacts;
  private final List<Column> columns = new ArrayList<>();

  LayoutReader(StatementCache statements, String schema, String name) throws SQLException {
    this.schema = schema;
    this.name = name;
    columnFacts = SchemaRow.query(statements, COLUMNS, schema, name);
    indexFacts = SchemaRow.query(statements, INDEXES, schema, name);
    partFacts = SchemaRow.query(statements, INDEX_COLUMNS, schema, name);
    keyFacts = SchemaRow.query(statements, KEYS, schema, name);
    triggerFacts = SchemaRow.query(statements, TRIGGERS, schema, name);
    viewFacts = SchemaRow.query(statements, VIEW, schema, name);
  }

  boolean found() {
    return !columnFacts.isEmpty();
  }

  List<SchemaRow> columnFacts() {
    return columnFacts;
  }

  List<SchemaRow> indexFacts() {
    return indexFacts;
  }

  List<SchemaRow> partFacts() {
    return partFacts;
  }

  List<?> facts() {
    return List.of(columnFacts, indexFacts, partFacts, keyFacts, triggerFacts, viewFacts);
  }

  boolean isView() {
    return !viewFacts.isEmpty();
  }

  /**
   * Makes the layout.
   *
   * @param session for a local temporary table, the session that owns it
   */
  TableLayout layout(@Nullable String session) {
    columnFacts.stream().filter(c -> !isHelper(c)).forEach(c -> columns.add(column(c)));
    List<TableLayout.Path> paths = indexFacts.stream().map(this::path).toList();
    List<Table.Index> indexes = paths.stream().map(TableLayout.Path::index).toList();
    String id = Sql.quote(schema, name) + (session == null ? "" : "@" + session);
    List<KeyPart> identity = table(id, indexes).definition().identity();
    if (identity.isEmpty() && named(Field.RRN_COLUMN) == null && !isView()) {
      indexes = withRowId(indexes);
    }
    return new TableLayout(
        table(id, indexes),
        List.copyOf(columns),
        paths,
        identity,
        !triggerFacts.isEmpty(),
        session != null,
        facts());
  }

  private Table table(String id, List<Table.Index> indexes) {
    List<Field> fields = columns.stream().map(Column::field).toList();
    return new Table(columnFacts.get(0).text("TABLE_CATALOG"), schema, name, id, fields, indexes);
  }

  /** Ends every index in H2's row number, which the core then takes for the order of equal keys. */
  private List<Table.Index> withRowId(List<Table.Index> indexes) {
    KeyPart rowId = new KeyPart(columns.size(), false);
    columns.add(Column.rowId());
    List<Table.Index> extended = new ArrayList<>();
    for (Table.Index index : indexes) {
      List<KeyPart> key = Stream.concat(index.key().stream(), Stream.of(rowId)).toList();
      extended.add(new Table.Index(index.name(), key, index.unique(), false, index.filter()));
    }
    extended.add(new Table.Index(Column.ROW_ID, List.of(rowId), false, true, null));
    return List.copyOf(extended);
  }

  private Column column(SchemaRow facts) {
    String column = facts.text("COLUMN_NAME");
    String sql = Sql.quote(column);
    String dataType = facts.text("DATA_TYPE");
    FieldType type =
        ColumnTypes.of(dataType, facts.number("TYPE_SIZE"), (int) facts.number("TYPE_SCALE"))
            .declaredAs(facts.text("TYPE_SQL"));
    String collation = facts.is("COLLATION_NAME", "OFF") ? "" : facts.text("COLLATION_NAME");
    if (collation.isEmpty() && facts.is("DATA_TYPE", "VARCHAR_IGNORECASE")) {
      collation = IGNORE_CASE;
    }
    boolean sorted = named(H2Dialect.SORT_PREFIX + column) != null;
    TextOrder order = type.isText() && type.isOrdered() ? orderOf(facts, sorted) : null;
    String sortSql = sql;
    if (order != null) {
      sortSql =
          sorted ? Sql.quote(H2Dialect.SORT_PREFIX + column) : order.sortSql(sql, type.size());
    }
    if (type.isText()) {
      type = ordered(type, collation, order, sorted);
    }
    String declared = facts.get("COLUMN_DEFAULT");
    Field field =
        Field.of(
            column,
            type,
            facts.is("IS_NULLABLE", "YES"),
            originOf(facts),
            declared == null ? null : Sql.unescaped(declared));
    boolean predictable =
        field.origin() != Field.Origin.COMPUTED
            && type.kind() != FieldType.Kind.OTHER
            && facts.get("COLUMN_ON_UPDATE") == null
            && facts.get("DOMAIN_NAME") == null;
    return new Column(
        facts.is("IS_VISIBLE", "TRUE") ? field : field.hidden(),
        sql,
        sortSql,
        order,
        collation.isEmpty(),
        predictable);
  }

  /** The table's declared order, unless the user has indexed the column in H2's own. */
  private @Nullable TextOrder orderOf(SchemaRow facts, boolean sorted) {
    String column = facts.text("COLUMN_NAME");
    SchemaRow owner = isView() ? viewFacts.get(0) : named(Field.RRN_COLUMN);
    boolean indexed = partFacts.stream().anyMatch(part -> column.equals(part.get("COLUMN_NAME")));
    if (owner == null || (indexed && !sorted)) {
      return null;
    }
    TextOrder own = TextOrder.declaredBy(facts.get("REMARKS"), column);
    return own != null ? own : TextOrder.declaredBy(owner.get("REMARKS"), column);
  }

  private static FieldType ordered(
      FieldType text, String collation, @Nullable TextOrder order, boolean sorted) {
    if (!collation.isEmpty()) {
      return text.collated(collation, null, null);
    }
    if (order != null) {
      // A key with a character that the page lacks would sort above *HIVAL.
      boolean narrow = sorted && order.page() != null;
      return order.applyTo(narrow ? text.encodedIn(StandardCharsets.ISO_8859_1) : text);
    }
    // Unpadded, the empty text is the lowest.
    Object highest = text.highest();
    return highest == null ? text : text.between(Conversions.convert("", text), highest);
  }

  private static Field.Origin originOf(SchemaRow column) {
    if (column.is("IS_IDENTITY", "YES")) {
      return Field.Origin.IDENTITY;
    }
    return column.get("GENERATION_EXPRESSION") == null
        ? Field.Origin.STORED
        : Field.Origin.COMPUTED;
  }

  private TableLayout.Path path(SchemaRow index) {
    String indexName = index.text("INDEX_NAME");
    boolean primary = index.is("INDEX_TYPE_NAME", "PRIMARY KEY");
    boolean unique = primary || index.is("INDEX_TYPE_NAME", "UNIQUE INDEX");
    List<KeyPart> key = new ArrayList<>();
    List<Boolean> nullsHigh = new ArrayList<>();
    String filter = null;
    boolean sorts = true;
    for (SchemaRow part : partFacts) {
      if (!indexName.equals(part.get("INDEX_NAME")) || (unique && !part.is("IS_UNIQUE", "TRUE"))) {
        continue;
      }
      String stored = part.text("COLUMN_NAME");
      int column = placeOf(stored);
      if (column < 0) {
        filter = selectionOf(stored);
        continue;
      }
      boolean descending = part.is("ORDERING_SPECIFICATION", "DESC");
      key.add(new KeyPart(column, descending));
      nullsHigh.add(part.is("NULL_ORDERING", descending ? "FIRST" : "LAST"));
      sorts &= columns.get(column).sortSql().equals(Sql.quote(stored));
    }
    return new TableLayout.Path(
        new Table.Index(declaredName(index), List.copyOf(key), unique, primary, filter),
        indexName,
        nullsHigh,
        index.is("NULLS_DISTINCT", "NO"),
        sorts);
  }

  /** The index of a key constraint goes by the constraint's name, as on SQL Server. */
  String declaredName(SchemaRow index) {
    String generated = index.text("INDEX_NAME");
    return keyFacts.stream()
        .filter(key -> index.is("IS_GENERATED", "TRUE") && generated.equals(key.get("INDEX_NAME")))
        .map(key -> key.text("CONSTRAINT_NAME"))
        .findFirst()
        .orElse(generated);
  }

  private int placeOf(String stored) {
    String quoted = Sql.quote(stored);
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).sql().equals(quoted) || columns.get(i).sortSql().equals(quoted))
        .findFirst()
        .orElse(-1);
  }

  private String selectionOf(String helper) {
    SchemaRow column = Objects.requireNonNull(named(helper));
    Matcher omission = OMISSION.matcher(column.text("GENERATION_EXPRESSION"));
    if (!omission.matches()) {
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          "%s cannot be opened: its column %s is not as the driver made it"
              .formatted(name, helper));
    }
    return omission.group(1);
  }

  private @Nullable SchemaRow named(String column) {
    return columnFacts.stream()
        .filter(facts -> column.equals(facts.get("COLUMN_NAME")))
        .findFirst()
        .orElse(null);
  }

  private static boolean isHelper(SchemaRow column) {
    String name = column.text("COLUMN_NAME");
    return column.get("GENERATION_EXPRESSION") != null
        && (name.startsWith(H2Dialect.SORT_PREFIX) || name.startsWith(H2Dialect.OMIT_PREFIX));
  }
}
