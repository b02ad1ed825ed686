package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements that change a table's records. The text is made once for each set of columns. */
final class ChangeSql {
  private final TableLayout layout;
  private final List<Integer> guarded = new ArrayList<>();
  private final String guard;
  private final String delete;
  private final String[] returning;
  private final boolean predictable;
  private final Map<String, String> byShape = new Lru<>();

  ChangeSql(TableLayout layout) {
    this.layout = layout;
    StringJoiner conditions = new StringJoiner(" AND ", " WHERE ", "");
    for (KeyPart part : layout.identity()) {
      guarded.add(part.column());
      conditions.add(column(part.column()).sql() + " = ?");
    }
    for (int i = 0; i < layout.columns().size(); i++) {
      Column column = column(i);
      if ((!guarded.contains(i) || !column.exact())
          && canBind(column)
          && column.field().formula() == null) {
        guarded.add(i);
        conditions.add(unchanged(column));
      }
    }
    guard = conditions.toString();
    delete = "DELETE FROM " + layout.sql() + guard;
    returning =
        layout.columns().stream()
            .filter(column -> !column.isRowId() && column.field().formula() == null)
            .map(column -> column.field().column())
            .toArray(String[]::new);
    predictable = !layout.hasTriggers() && layout.columns().stream().allMatch(Column::predictable);
  }

  /** Adds a record, and returns it unless the table has no identity. */
  @Nullable Row insert(StatementCache statements, List<Assignment> values) throws SQLException {
    String sql = byShape.computeIfAbsent(shape('i', values), shape -> insertSql(values));
    if (layout.identity().isEmpty()) {
      statements.bound(sql, valuesOf(values)).executeUpdate();
      return null;
    }
    return stored(statements, statements.bound(sql, returning, valuesOf(values)));
  }

  /** Rewrites a record and returns it; null if it is no longer as it was. */
  @Nullable Row update(StatementCache statements, Row before, List<Assignment> values)
      throws SQLException {
    String sql = byShape.computeIfAbsent(shape('u', values), shape -> updateSql(values));
    List<@Nullable Object> parameters = withGuard(valuesOf(values), before);
    if (!predictable && !layout.identity().isEmpty()) {
      return stored(statements, statements.bound(sql, returning, parameters));
    }
    return statements.bound(sql, parameters).executeUpdate() == 0
        ? null
        : assigned(before.toArray(), values);
  }

  /** Deletes a record, unless it is no longer as it was. */
  boolean delete(StatementCache statements, Row before) throws SQLException {
    return statements.bound(delete, withGuard(new ArrayList<>(), before)).executeUpdate() > 0;
  }

  boolean isUnchanged(StatementCache statements, Row before) throws SQLException {
    String sql = "SELECT 1 FROM " + layout.sql() + guard;
    try (ResultSet rows =
        statements.bound(sql, withGuard(new ArrayList<>(), before)).executeQuery()) {
      return rows.next();
    }
  }

  /**
   * H2's number for the record's row; null if it is gone.
   *
   * @param rowIdColumn the column that holds that number, if one does
   */
  @Nullable Long rowId(StatementCache statements, Row record, @Nullable String rowIdColumn)
      throws SQLException {
    for (KeyPart part : layout.identity()) {
      if (column(part.column()).field().column().equals(rowIdColumn)
          && record.get(part.column()) instanceof Number id) {
        return id.longValue();
      }
    }
    try (ResultSet rows = byIdentity(statements, Column.ROW_ID, record)) {
      return rows.next() ? rows.getLong(1) : null;
    }
  }

  /** Takes the array over. */
  static Row assigned(@Nullable Object[] record, List<Assignment> values) {
    for (Assignment assignment : values) {
      record[assignment.column()] = assignment.value();
    }
    return new Row(record);
  }

  /** A parameter for the column. The Java value of an unusual type does not say which it is. */
  static String parameter(Column column) {
    FieldType type = column.field().type();
    return type.kind() == FieldType.Kind.OTHER || type.declared().startsWith("JAVA_OBJECT")
        ? "CAST(? AS " + type.declared() + ")"
        : "?";
  }

  /** Generated keys, unlike a query on FINAL TABLE, leave nothing half done after an error. */
  private @Nullable Row stored(StatementCache statements, PreparedStatement change)
      throws SQLException {
    change.executeUpdate();
    Row row = firstOf(change.getGeneratedKeys(), returning.length);
    if (row == null || (!layout.hasTriggers() && returning.length == row.size())) {
      return row;
    }
    Row triggered = firstOf(byIdentity(statements, layout.selectList(), row), row.size());
    return triggered != null ? triggered : row;
  }

  private ResultSet byIdentity(StatementCache statements, String selectList, Row row)
      throws SQLException {
    String sql =
        layout.identity().stream()
            .map(part -> column(part.column()).sql() + " = ?")
            .collect(
                Collectors.joining(
                    " AND ", "SELECT " + selectList + " FROM " + layout.sql() + " WHERE ", ""));
    return statements.bound(sql, row.valuesOf(layout.identity())).executeQuery();
  }

  private @Nullable Row firstOf(ResultSet result, int columns) throws SQLException {
    try (ResultSet rows = result) {
      return rows.next() ? layout.read(rows, columns) : null;
    }
  }

  private String insertSql(List<Assignment> values) {
    if (values.isEmpty()) {
      return "INSERT INTO " + layout.sql() + " DEFAULT VALUES";
    }
    List<Column> columns = values.stream().map(value -> column(value.column())).toList();
    boolean slot = columns.stream().anyMatch(c -> c.field().origin() == Field.Origin.IDENTITY);
    return "INSERT INTO %s (%s) %sVALUES (%s)"
        .formatted(
            layout.sql(),
            columns.stream().map(Column::sql).collect(Collectors.joining(", ")),
            slot ? "OVERRIDING SYSTEM VALUE " : "",
            columns.stream().map(ChangeSql::parameter).collect(Collectors.joining(", ")));
  }

  private String updateSql(List<Assignment> values) {
    return values.stream()
        .map(value -> column(value.column()))
        .map(column -> column.sql() + " = " + parameter(column))
        .collect(Collectors.joining(", ", "UPDATE " + layout.sql() + " SET ", guard));
  }

  /** Text under a collation is compared as bytes, so that a change of case counts. */
  private static String unchanged(Column column) {
    if (column.exact()) {
      return column.sql() + " IS NOT DISTINCT FROM " + parameter(column);
    }
    String bytes =
        column.field().type().kind() == FieldType.Kind.FIXED_TEXT
            ? "STRINGTOUTF8(RTRIM(%s))"
            : "STRINGTOUTF8(%s)";
    return bytes.formatted(column.sql()) + " IS NOT DISTINCT FROM " + bytes.formatted("?");
  }

  /** JDBC gives a ROW as a result set, which cannot be sent back. */
  private static boolean canBind(Column column) {
    return !column.field().type().declared().startsWith("ROW(");
  }

  private List<@Nullable Object> withGuard(List<@Nullable Object> parameters, Row before) {
    for (int column : guarded) {
      parameters.add(before.get(column));
    }
    return parameters;
  }

  private List<@Nullable Object> valuesOf(List<Assignment> values) {
    List<@Nullable Object> parameters = new ArrayList<>(values.size() + guarded.size());
    values.forEach(assignment -> parameters.add(assignment.value()));
    return parameters;
  }

  private static String shape(char statement, List<Assignment> values) {
    StringBuilder shape = new StringBuilder().append(statement);
    values.forEach(assignment -> shape.append((char) assignment.column()));
    return shape.toString();
  }

  private Column column(int place) {
    return layout.columns().get(place);
  }
}
