package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table as H2 stores it: the core's view of it, and what the engine needs besides.
 *
 * @param facts the catalog rows that it was made from, which tell whether it has changed
 * @param local whether only the application's own session can see it
 */
record TableLayout(
    Table table,
    List<Column> columns,
    List<Path> paths,
    List<KeyPart> identity,
    boolean hasTriggers,
    boolean local,
    List<?> facts) {

  /**
   * An index as H2 stores it.
   *
   * @param index without the row number that the core sees appended in a table with no identity
   * @param name H2's own name for it
   * @param nullsHigh for each key column, whether null sorts above its values
   * @param sorts whether it holds each column's {@link Column#sortSql}
   */
  record Path(
      Table.Index index, String name, List<Boolean> nullsHigh, boolean nullsEqual, boolean sorts) {}

  String sql() {
    return Sql.quote(table.schema(), table.name());
  }

  String selectList() {
    return columns.stream().map(Column::sql).collect(Collectors.joining(", "));
  }

  /** The record in the leading columns of the current row. */
  Row read(ResultSet rows) throws SQLException {
    return read(rows, columns.size());
  }

  /** As {@link #read}, of so many columns only. */
  Row read(ResultSet rows, int count) throws SQLException {
    @Nullable Object[] values = new Object[columns.size()];
    H2Internals.Snapshot stored = H2Internals.snapshot(rows);
    for (int i = 0; i < count; i++) {
      values[i] = ColumnTypes.read(rows, i + 1, stored, columns.get(i).field().type());
    }
    return new Row(values);
  }

  /** This layout, followed by the columns that the file's view computes. */
  TableLayout withFormulasOf(FileDefinition file) {
    List<Column> all = new ArrayList<>(columns);
    for (Field field : file.columns()) {
      if (field.formula() != null) {
        String sql = "(" + field.formula() + ")";
        all.add(new Column(field, sql, sql, null, true, false));
      }
    }
    return new TableLayout(table, List.copyOf(all), paths, identity, hasTriggers, local, facts);
  }

  /** Whether a file, opened perhaps before the table last changed, still reads it rightly. */
  boolean suits(FileDefinition file) {
    if (file.columns().size() != columns.size()
        || !(file.traits().readOnly() || file.identity().equals(identity))) {
      return false;
    }
    return IntStream.range(0, columns.size())
            .allMatch(i -> alike(file.column(i), columns.get(i).field()))
        && file.order().stream()
            .map(KeyPart::column)
            .allMatch(
                i ->
                    file.column(i)
                        .type()
                        .collation()
                        .equals(columns.get(i).field().type().collation()));
  }

  private static boolean alike(Field then, Field now) {
    return then.column().equals(now.column())
        && then.type().declared().equals(now.type().declared())
        && then.nullable() == now.nullable()
        && (then.origin() == now.origin()
            || then.origin() == Field.Origin.COMPUTED
            || then.origin() == Field.Origin.MAPPED);
  }
}
