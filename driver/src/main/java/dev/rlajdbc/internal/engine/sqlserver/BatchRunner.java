package dev.rlajdbc.internal.engine.sqlserver;

import com.microsoft.sqlserver.jdbc.ISQLServerResultSet;
import dev.rlajdbc.internal.engine.LastStatement;
import dev.rlajdbc.internal.engine.Lru;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends batches on one connection, keeping the recent ones prepared. */
final class BatchRunner {
  static final int MOST_PREPARED = 256;

  /** The type of result set that overrides {@code selectMethod=cursor}. */
  static final int DIRECT = ISQLServerResultSet.TYPE_SS_DIRECT_FORWARD_ONLY;

  /** The message that a cursor is not of the type asked for. */
  private static final int CURSOR_CONVERTED = 16_956;

  /** A prepared handle is unknown, or was made in another database or under other SET options. */
  private static final Set<Integer> STALE_HANDLE = Set.of(586, 8179);

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = Lru.ofStatements(MOST_PREPARED);
  private final LastStatement last = new LastStatement();

  BatchRunner(Connection connection) {
    this.connection = connection;
  }

  /** Reads every result, since mssql-jdbc drops the errors in unread ones. */
  <T> Reply<T> send(Batch batch, Reply.RowReader<T> reader) throws SQLException {
    PreparedStatement statement = bound(batch);
    boolean startsWithRows;
    try {
      startsWithRows = statement.execute();
    } catch (SQLException e) {
      if (!STALE_HANDLE.contains(e.getErrorCode())) {
        throw e;
      }
      // Nothing has run, and the other handles are no better.
      forget();
      statement = bound(batch);
      startsWithRows = statement.execute();
    }
    List<T> rows = new ArrayList<>();
    StatusRow ending = batch.framed() ? null : StatusRow.UNFRAMED;
    for (boolean isRows = startsWithRows;
        isRows || statement.getUpdateCount() != -1;
        isRows = statement.getMoreResults()) {
      if (isRows) {
        ResultSet result = statement.getResultSet();
        String label = result.getMetaData().getColumnLabel(1);
        boolean fromTable = label.equals(FrameSql.RECORD);
        if (fromTable) {
          reader.checkTypes(result.getMetaData());
        }
        while (result.next()) {
          if (fromTable || label.equals(FrameSql.ROW)) {
            rows.add(reader.read(result));
          } else if (label.equals(FrameSql.ENDING)) {
            ending = StatusRow.read(result);
          }
        }
      }
    }
    statement.clearParameters();
    if (ending == null) {
      throw new SQLException("SQL Server ended a batch without its status row", "HY000");
    }
    return new Reply<>(rows, ending, cursorConverted(statement.getWarnings()));
  }

  /** Ends the batch that is under way, from any thread. Its locks are then unknown. */
  void cancel() {
    last.cancel();
  }

  void close() throws SQLException {
    for (PreparedStatement statement : prepared.values()) {
      statement.close();
    }
  }

  /** Has every batch prepared anew. */
  void forget() {
    prepared.values().forEach(Lru::discard);
    prepared.clear();
  }

  private PreparedStatement bound(Batch batch) throws SQLException {
    PreparedStatement statement = prepare(batch.sql());
    for (int i = 0; i < batch.parameters().size(); i++) {
      JdbcValues.bind(statement, i + 1, batch.parameters().get(i));
    }
    last.set(statement);
    return statement;
  }

  private static boolean cursorConverted(@Nullable SQLWarning first) {
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      if (warning.getErrorCode() == CURSOR_CONVERTED) {
        return true;
      }
    }
    return false;
  }

  private PreparedStatement prepare(String sql) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    // A pool closes the statements of a connection that comes back to it.
    if (statement != null && !statement.isClosed()) {
      return statement;
    }
    // A refusal is repeated, since nothing is prepared then.
    if (prepared.isEmpty()) {
      DriverSettings.check(connection);
    }
    statement = connection.prepareStatement(sql, DIRECT, ResultSet.CONCUR_READ_ONLY);
    // A URL's queryTimeout would cancel a wait, and leave the batch's locks unknown.
    statement.setQueryTimeout(0);
    prepared.put(sql, statement);
    return statement;
  }
}
