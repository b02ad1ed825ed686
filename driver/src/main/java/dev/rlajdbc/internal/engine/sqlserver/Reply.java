package dev.rlajdbc.internal.engine.sqlserver;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a batch sent back.
 *
 * @param cursorConverted whether the server made a cursor of another type than was asked for
 */
record Reply<T>(List<T> rows, StatusRow ending, boolean cursorConverted) {
  /** Reads the current row of one of our result sets. */
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;

    /** Sees the columns of each result that comes straight from a table, even if it has no row. */
    default void checkTypes(ResultSetMetaData columns) throws SQLException {}
  }

  /** A row as text, with nulls empty. */
  static List<String> texts(ResultSet row) throws SQLException {
    List<String> texts = new ArrayList<>();
    int width = row.getMetaData().getColumnCount();
    for (int column = 1; column <= width; column++) {
      texts.add(Objects.requireNonNullElse(row.getString(column), ""));
    }
    return texts;
  }
}
