package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Optional;

/** One INSERT for each record: in an embedded database a batch would save nothing. */
final class H2Sink implements Sink {
  private static final String DUPLICATE_KEY = "23505";

  private final Connection connection;
  private final Target target;
  private final PreparedStatement insert;

  H2Sink(Connection connection, Target target) throws SQLException {
    this.connection = connection;
    this.target = target;
    insert =
        connection.prepareStatement(
            target.insertInto()
                + (target.givenIdentity().isPresent() ? " OVERRIDING SYSTEM VALUE" : "")
                + " VALUES ("
                + String.join(", ", Collections.nCopies(target.columns().size(), "?"))
                + ")");
  }

  @Override
  public void add(DataRecord record) throws Refused {
    try {
      for (int at = 0; at < target.columns().size(); at++) {
        insert.setObject(at + 1, target.value(record, at));
      }
      insert.executeUpdate();
    } catch (SQLException e) {
      throw new Refused(record.line(), DUPLICATE_KEY.equals(e.getSQLState()), e);
    }
  }

  @Override
  public void finish() {
    // Nothing is held back.
  }

  @Override
  public void afterCommit() throws SQLException {
    Optional<Field> identity = target.givenIdentity();
    try {
      if (identity.isPresent()) {
        numberOnAfterHighest(identity.get());
      }
    } catch (SQLException e) {
      throw new SQLException(
          "The records are loaded, but the identity column may give out their values again: "
              + e.getMessage(),
          e);
    }
  }

  @Override
  public void close() throws SQLException {
    insert.close();
  }

  /** H2 does not notice given identity values, and would hand them out again. */
  private void numberOnAfterHighest(Field identity) throws SQLException {
    String column = target.dialect().quote(identity.column());
    String beyondNext =
        """
        SELECT N FROM (SELECT CAST(MAX(%s) AS NUMERIC(20)) + 1 AS N FROM %s), INFORMATION_SCHEMA.COLUMNS
        WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_NAME = ?
          AND IDENTITY_INCREMENT > 0 AND N > IDENTITY_BASE AND N <= IDENTITY_MAXIMUM
        """
            .formatted(column, target.table());
    try (PreparedStatement query = connection.prepareStatement(beyondNext);
        Statement statement = connection.createStatement()) {
      query.setString(1, target.base().schema());
      query.setString(2, target.base().name());
      query.setString(3, identity.column());
      try (ResultSet next = query.executeQuery()) {
        if (next.next()) {
          statement.execute(
              "ALTER TABLE %s ALTER COLUMN %s RESTART WITH %s"
                  .formatted(target.table(), column, next.getLong(1)));
        }
      }
    }
  }
}
