package dev.rlajdbc.internal.file;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view that is a logical file: columns and formulas of one table, perhaps with a WHERE; or a
 * join.
 *
 * @param table the parts of the table's name, unquoted, the table's own last; of a join, the first
 *     table's
 * @param columns the select list; empty for {@code *}
 * @param selection the WHERE condition, with bare column names; null if there is none, or for a
 *     join
 */
public record ViewText(
    List<String> table, List<Column> columns, @Nullable String selection, boolean joined) {

  public ViewText(List<String> table, List<Column> columns, @Nullable String selection) {
    this(table, columns, selection, false);
  }

  /**
   * An item of the select list, and the view's name for it.
   *
   * @param column the name of the table's column; if {@code computed}, SQL with bare column names
   */
  public record Column(String column, String name, boolean computed) {
    public Column(String column, String name) {
      this(column, name, false);
    }

    public Column named(String other) {
      return new Column(column, other, computed);
    }
  }

  /**
   * Reads a view's definition: SQL Server's whole {@code CREATE VIEW}, or H2's bare query.
   *
   * @throws RecordException if the view does more than a logical file can, with the reason
   */
  public static ViewText parse(String view, String sql) {
    return new ViewParser(view, sql).parse();
  }

  /** Whether the types of its columns cannot be told from the table's. */
  public boolean hasOwnTypes() {
    return joined || columns.stream().anyMatch(Column::computed);
  }
}
