package dev.rlajdbc.internal.engine.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.h2.api.ErrorCode;

/** Empties a table where TRUNCATE will not do, and like it gives way to any uncommitted change. */
final class Emptying {
  private Emptying() {}

  /**
   * Begins a transaction, which the caller ends, and deletes every row. A dirty DELETE runs into
   * the rows that others have added or changed. Those that they have deleted, and may yet bring
   * back, show only in a count of what is committed.
   */
  static void begin(H2Session session, String table) throws SQLException {
    Connection connection = session.connection();
    StatementCache statements = session.statements();
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    long committed =
        SchemaRow.query(statements, "SELECT COUNT(*) AS RECORDS FROM " + table)
            .get(0)
            .number("RECORDS");
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    connection.setAutoCommit(false);
    if (statements.bound("DELETE FROM " + table, List.of()).executeLargeUpdate() != committed) {
      throw new SQLException(
          "Another transaction is changing " + table, "90131", ErrorCode.CONCURRENT_UPDATE_1);
    }
  }
}
