package dev.rlajdbc.model;

import java.util.List;

/**
 * One record format over one physical file.
 *
 * @param format its name, in a file that has several; else empty
 * @param quantityAbove it selects the records whose QTY is above this
 * @param merged how many key fields come before any *NONE (LF-4)
 */
record Part(
    String format,
    Table table,
    int quantityAbove,
    Column descending,
    int merged,
    List<Column> key) {
  /** Below every QTY, even that of a cleared record. */
  static final int ALL = -1;

  /** LF-3. */
  boolean selects(Row row) {
    return row != null && row.table() == table && (Integer) row.get(Column.QTY) > quantityAbove;
  }
}
