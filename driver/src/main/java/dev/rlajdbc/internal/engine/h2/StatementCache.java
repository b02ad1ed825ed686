package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Lru;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One connection's prepared statements, by their text. */
final class StatementCache {
  private static final int MOST_PREPARED = 512;

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = Lru.ofStatements(MOST_PREPARED);

  StatementCache(Connection connection) {
    this.connection = connection;
  }

  Connection connection() {
    return connection;
  }

  /** The statement, with these values for its parameters. */
  PreparedStatement bound(String sql, List<? extends @Nullable Object> values) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    return statement;
  }

  /**
   * The statement, with these values for its parameters.
   *
   * @param returning the columns to give as generated keys
   */
  PreparedStatement bound(String sql, String[] returning, List<? extends @Nullable Object> values)
      throws SQLException {
    String key = sql + " -- " + String.join(",", returning);
    if (!prepared.containsKey(key)) {
      prepared.put(key, connection.prepareStatement(sql, returning));
    }
    return bound(key, values);
  }

  /** Closes the statements. */
  void clear() {
    prepared.values().forEach(Lru::discard);
    prepared.clear();
  }
}
