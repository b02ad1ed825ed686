package dev.rlajdbc.tools.data;

import java.sql.SQLException;

/** Adds records to a table in their order, in the connection's transaction. */
interface Sink extends AutoCloseable {
  /** Adds the record, now or later. */
  void add(DataRecord record) throws SQLException, Refused;

  /** Adds what has been held back. Another sink can then use the transaction. */
  void finish() throws SQLException, Refused;

  /** Does what must wait for the commit. The sink may have been closed. */
  default void afterCommit() throws SQLException {}

  @Override
  void close() throws SQLException;

  /** The database would not take a record. */
  final class Refused extends Exception {
    private static final long serialVersionUID = 1L;

    private final long line;

    Refused(long line, boolean duplicate, SQLException cause) {
      super(
          (duplicate ? "duplicate key: " : "the database refuses this record: ") + firstLine(cause),
          cause);
      this.line = line;
    }

    long line() {
      return line;
    }

    /** Without the statement that H2 appends. */
    private static String firstLine(SQLException cause) {
      return String.valueOf(cause.getMessage()).replaceFirst("(?s); SQL statement:.*", "");
    }
  }
}
