package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.FileDefinition;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a file's table has been altered. The catalog is dear, and so is asked only now and
 * then. Column types come with every result, and are compared each time.
 */
final class KnownFile implements Reply.RowReader<ResultRow> {
  static final long CHECK_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final FileSql sql;
  private @Nullable Long checkedForReads;
  private @Nullable Long checkedForChanges;

  /** Each column's type, precision and scale, as the first batch found them. */
  private int @Nullable [] types;

  KnownFile(FileSql sql) {
    this.sql = sql;
  }

  static SQLException altered(FileDefinition file, @Nullable SQLException cause) {
    return new SQLNonTransientException(
        "Table %s was altered or dropped while the file was open. Open it again"
            .formatted(file.table().name()),
        "HY000",
        cause);
  }

  FileSql sql() {
    return sql;
  }

  /** A change has a check of its own, which also looks for triggers. */
  boolean isCheckDue(boolean changes, long now) {
    Long checked = changes ? checkedForChanges : checkedForReads;
    return checked == null || now - checked >= CHECK_INTERVAL_NANOS;
  }

  void checked(boolean changes, long now) {
    checkedForReads = now;
    if (changes) {
      checkedForChanges = now;
    }
  }

  /** Has the next batch ask the catalog. */
  void doubt() {
    checkedForReads = null;
    checkedForChanges = null;
  }

  @Override
  public ResultRow read(ResultSet row) throws SQLException {
    return ResultRow.read(row, sql.definition());
  }

  @Override
  public void checkTypes(ResultSetMetaData columns) throws SQLException {
    int[] found = new int[3 * sql.definition().columns().size()];
    for (int at = 0, column = ResultRow.FIRST_VALUE; at < found.length; column++) {
      found[at++] = columns.getColumnType(column);
      found[at++] = columns.getPrecision(column);
      found[at++] = columns.getScale(column);
    }
    if (types == null) {
      types = found;
    } else if (!Arrays.equals(types, found)) {
      throw altered(sql.definition(), null);
    }
  }
}
