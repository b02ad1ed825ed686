package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of T-SQL that depend only on a file, made once. A batch keeps its record in the
 * variables {@code @c0}, {@code @c1} and so on, one for each column.
 */
final class FileSql {
  private static final Pattern LITERAL_OR_LAYOUT = Pattern.compile("('[^']*')|[\\s\\[\\]()]");

  private final FileDefinition file;
  private final TableFacts facts;
  private final String table;
  private final String record;
  private final String declarations;
  private final String catalogRow;
  private final String fetchAll;
  private final String fetchOrder;
  private final String report;
  private final String lockName;
  private final int sortedLevels;
  private final SearchTexts searches = new SearchTexts(this);
  private final boolean largeObjects;

  FileSql(FileDefinition file, TableFacts facts) {
    this.file = file;
    this.facts = facts;
    table = Tsql.name(file.table());
    List<Integer> all = allColumns();
    record = list(all, this::selectItem);
    declarations =
        "DECLARE @outcome varchar(8), @lock nvarchar(32), "
            + list(all, i -> held(i) + " " + ColumnSql.variableType(file.column(i).type()));
    catalogRow = CatalogSql.objectRow(file.table().database(), table);
    fetchAll = fetch(all);
    fetchOrder = fetch(columnsOf(file.order()));
    report = "SELECT @outcome AS " + FrameSql.ROW + ", @lock, " + list(all, FileSql::held);
    lockName = LockNames.of(file, FileSql::held);
    sortedLevels = levelsToSort(file);
    largeObjects =
        file.columns().stream().anyMatch(field -> field.type().size() == FieldType.UNLIMITED);
  }

  static String held(int column) {
    return "@c" + column;
  }

  static String list(List<Integer> columns, IntFunction<String> item) {
    return columns.stream().map(item::apply).collect(Collectors.joining(", "));
  }

  static List<Integer> columnsOf(List<KeyPart> parts) {
    return parts.stream().map(KeyPart::column).toList();
  }

  FileDefinition definition() {
    return file;
  }

  TableFacts facts() {
    return facts;
  }

  /** Whether a record has a large object, which is stored apart from its row. */
  boolean hasLargeObjects() {
    return largeObjects;
  }

  SearchTexts searches() {
    return searches;
  }

  /** Those of these columns that are under dynamic data masking. */
  List<Integer> masked(List<Integer> columns) {
    return columns.stream().filter(i -> facts.masked().contains(file.column(i).column())).toList();
  }

  /** The hints, with ROWLOCK unless the table would refuse it. */
  String onRow(String hints) {
    return facts.rowLocks() ? hints + ", ROWLOCK" : hints;
  }

  /** The condition that the name no longer means the table from whose id its locks are named. */
  String isReplaced() {
    return "ISNULL(OBJECT_ID(" + Tsql.literal(table) + "), 0) <> " + file.table().id();
  }

  /** A select list for a {@link ResultRow} that comes straight from the table. */
  String record(String outcome) {
    return outcome + " AS " + FrameSql.RECORD + ", NULL AS rla_lock, " + record;
  }

  /** Sends the columns' present types, which a variable would hide. It reads no row. */
  String showTypes() {
    return "SELECT TOP (0) " + record("NULL") + " " + from("NOLOCK");
  }

  List<Integer> allColumns() {
    return IntStream.range(0, file.columns().size()).boxed().toList();
  }

  /** Columns enough that reading them reaches the row itself, and not only an index entry. */
  List<Integer> rowColumns() {
    return allColumns().stream().filter(i -> file.column(i).type().isOrdered()).toList();
  }

  String table() {
    return table;
  }

  String from(String hints) {
    return "FROM " + table + " WITH (" + hints + ")";
  }

  String declarations() {
    return declarations;
  }

  String catalogRow() {
    return catalogRow;
  }

  String hasInsteadOfTrigger() {
    return "EXISTS (SELECT 1 FROM "
        + Tsql.system(file.table().database(), "triggers")
        + " WITH (NOLOCK) WHERE parent_id = "
        + file.table().id()
        + " AND is_instead_of_trigger = 1 AND is_disabled = 0)";
  }

  /** A select list that copies these columns to their variables. */
  String fetch(List<Integer> columns) {
    return list(columns, i -> held(i) + " = " + ColumnSql.fetched(file.column(i)));
  }

  String fetchAll() {
    return fetchAll;
  }

  /** Fetches only what the file's index has. */
  String fetchOrder() {
    return fetchOrder;
  }

  /** The statement that sends a {@link ResultRow}. */
  String report() {
    return report;
  }

  /** The name of the lock on the record in the variables. */
  String lockName() {
    return lockName;
  }

  /** How many leading columns of the order decide it. */
  int sortedLevels() {
    return sortedLevels;
  }

  /** Conditions that these columns equal their variables. */
  List<String> same(List<KeyPart> parts, IntFunction<String> variable) {
    return parts.stream()
        .map(part -> ColumnSql.same(file.column(part.column()), variable.apply(part.column())))
        .toList();
  }

  String whereIdentity(IntFunction<String> variable) {
    return "WHERE " + String.join(" AND ", same(file.identity(), variable));
  }

  /** The WHERE clause for those of the file's records that meet the conditions; may be empty. */
  String whereSelected(List<String> conditions) {
    String all = selected(conditions);
    return all.isEmpty() ? "" : "WHERE " + all;
  }

  /** The conditions and the file's selection, as one. */
  String selected(List<String> conditions) {
    List<String> all = new ArrayList<>(conditions);
    if (file.selection() != null) {
      all.add("(" + file.selection() + ")");
    }
    return String.join(" AND ", all);
  }

  /**
   * A unique key needs no tie-breaker. The optimizer does not infer that from a filtered index, and
   * would sort the whole range.
   */
  private static int levelsToSort(FileDefinition file) {
    boolean unique =
        file.table().indexes().stream()
            .filter(index -> index.unique() && index.key().equals(file.key()))
            .map(index -> bare(index.filter()))
            .anyMatch(filter -> filter.isEmpty() || filter.equals(bare(file.selection())));
    return unique ? file.key().size() : file.order().size();
  }

  /** A view may repeat a key column, and ORDER BY refuses a name that is selected twice. */
  private String selectItem(int column) {
    Field field = file.column(column);
    return ColumnSql.selected(field) + (field.formula() == null ? "" : " AS rla_" + column);
  }

  private static String bare(@Nullable String condition) {
    return condition == null ? "" : LITERAL_OR_LAYOUT.matcher(condition).replaceAll("$1");
  }
}
