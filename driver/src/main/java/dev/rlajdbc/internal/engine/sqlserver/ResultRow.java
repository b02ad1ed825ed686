package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a batch that works on a file: what came of a step, and the record concerned. */
record ResultRow(String outcome, @Nullable LockName lock, Row row) {
  /** The number of the column at which the record starts. */
  static final int FIRST_VALUE = 3;

  static final ResultRow NOT_REACHED = new ResultRow("", null, new Row(new Object[0]));

  static ResultRow read(ResultSet result, FileDefinition file) throws SQLException {
    String outcome = Objects.requireNonNullElse(result.getString(1), "");
    String lock = result.getString(2);
    @Nullable Object[] values = new Object[file.columns().size()];
    for (int column = 0; column < values.length; column++) {
      values[column] = JdbcValues.read(result, column + FIRST_VALUE, file.column(column).type());
    }
    return new ResultRow(
        outcome,
        lock == null ? null : new LockName(file.table().database(), lock),
        new Row(values));
  }

  boolean is(String expected) {
    return outcome.equals(expected);
  }
}
