package dev.rlajdbc.tools.data;

import com.microsoft.sqlserver.jdbc.SQLServerBulkCopy;
import com.microsoft.sqlserver.jdbc.SQLServerBulkCopyOptions;
import com.microsoft.sqlserver.jdbc.SQLServerConnection;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bulk-copies batches into a temporary table, and moves each on with INSERT ... ORDER BY. That is
 * the one way in which SQL Server promises to give out identity values, our record numbers, in
 * order. It also checks constraints, fires triggers and keeps nulls, as any INSERT does.
 */
final class SqlServerSink implements Sink {
  private static final String STAGE = "#rla_load";
  private static final int MOST_RECORDS = 50_000;
  private static final long MOST_BYTES = 32L << 20;
  private static final Set<Integer> DUPLICATE_KEY = Set.of(2601, 2627);

  /**
   * Other errors that one record causes: a constraint or a view's check option; null; overflow; a
   * bad date or conversion; a row or key too long; truncation; division by zero or a bad argument
   * in a computed column.
   */
  private static final Set<Integer> BAD_RECORD =
      Set.of(
          547, 550, 515, 220, 232, 244, 248, 8115, 241, 242, 245, 295, 8114, 8169, 511, 1946, 2628,
          8152, 537, 8134);

  /** Errors 9400 to 9499 are about malformed XML. */
  private static final int XML_HUNDRED = 94;

  private final Connection connection;
  private final Target target;
  private final PreparedStatement move;
  private final List<DataRecord> batch = new ArrayList<>();
  private long bytes;

  SqlServerSink(Connection connection, Target target) throws SQLException {
    // The vendor's own connection, which bulk copy needs. It has the same transaction.
    this.connection = connection.unwrap(SQLServerConnection.class);
    this.target = target;
    execute("CREATE TABLE " + STAGE + " (" + StagedRows.declarations(target) + ")");
    if (target.givenIdentity().isPresent()) {
      execute("SET IDENTITY_INSERT " + target.table() + " ON");
    }
    move =
        this.connection.prepareStatement(
            "%s SELECT %s FROM %s WHERE line BETWEEN ? AND ? ORDER BY line"
                .formatted(target.insertInto(), StagedRows.values(target), STAGE));
  }

  @Override
  public void add(DataRecord record) throws SQLException, Refused {
    batch.add(record);
    for (Object value : record.values()) {
      bytes += 64 + (value instanceof String text ? 2L * text.length() : 0);
      bytes += value instanceof byte[] binary ? binary.length : 0;
    }
    if (batch.size() == MOST_RECORDS || bytes >= MOST_BYTES) {
      flush();
    }
  }

  @Override
  public void finish() throws SQLException, Refused {
    flush();
    if (target.givenIdentity().isPresent()) {
      execute("SET IDENTITY_INSERT " + target.table() + " OFF");
    }
    execute("DROP TABLE " + STAGE);
  }

  @Override
  public void close() throws SQLException {
    move.close();
  }

  private void flush() throws SQLException, Refused {
    if (batch.isEmpty()) {
      return;
    }
    try (SQLServerBulkCopy copy = new SQLServerBulkCopy(connection)) {
      SQLServerBulkCopyOptions options = new SQLServerBulkCopyOptions();
      options.setKeepNulls(true);
      options.setBulkCopyTimeout(0);
      copy.setBulkCopyOptions(options);
      copy.setDestinationTableName(STAGE);
      copy.writeToServer(new StagedRows(target, batch));
    }
    SQLException failure = tryMove(0, batch.size() - 1);
    if (failure != null) {
      blame(failure);
    }
    execute("TRUNCATE TABLE " + STAGE);
    batch.clear();
    bytes = 0;
  }

  /**
   * Finds the first record that is refused, by moving halves of the batch. A failure that ends the
   * transaction takes the temporary table along, and then only a range of lines can be named.
   */
  private void blame(SQLException failure) throws SQLException, Refused {
    int from = 0;
    int to = batch.size() - 1;
    boolean searching = isAboutRecord(failure);
    while (searching) {
      int middle = (from + to) / 2;
      SQLException again = tryMove(from, middle);
      if (again == null && from < to) {
        from = middle + 1;
      } else if (again == null || !isAboutRecord(again)) {
        searching = false;
      } else if (from == middle) {
        boolean duplicate = DUPLICATE_KEY.contains(again.getErrorCode());
        throw new Refused(batch.get(from).line(), duplicate, again);
      } else {
        to = middle;
      }
    }
    String lines = "lines " + batch.get(from).line() + " to " + batch.get(to).line();
    throw new SQLException("The database refuses " + lines + ": " + failure.getMessage(), failure);
  }

  /** By number: mssql-jdbc's SQLSTATE is S0001 for most of these, and depends on a property. */
  static boolean isAboutRecord(SQLException e) {
    int number = e.getErrorCode();
    return DUPLICATE_KEY.contains(number)
        || BAD_RECORD.contains(number)
        || number / 100 == XML_HUNDRED;
  }

  private @Nullable SQLException tryMove(int from, int to) throws SQLException {
    move.setLong(1, batch.get(from).line());
    move.setLong(2, batch.get(to).line());
    try {
      // A trigger's own update counts may come before the error.
      boolean resultSet = move.execute();
      while (resultSet || move.getUpdateCount() != -1) {
        resultSet = move.getMoreResults();
      }
      return null;
    } catch (SQLException e) {
      return e;
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
