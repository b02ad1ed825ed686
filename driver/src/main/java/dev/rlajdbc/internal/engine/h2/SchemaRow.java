package dev.rlajdbc.internal.engine.h2;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;

/** A row of INFORMATION_SCHEMA, by upper-case label whatever case the database folds names to. */
record SchemaRow(Map<String, String> values) {
  private static final int MOST_ATTEMPTS = 10;

  /**
   * H2 walks its catalog without a lock, and fails with a general error on meeting any object that
   * is being dropped, as another job's QTEMP may be. The next walk no longer meets it.
   */
  static List<SchemaRow> query(StatementCache statements, String sql, Object... parameters)
      throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try {
        return queryOnce(statements, sql, parameters);
      } catch (SQLException e) {
        if (e.getErrorCode() != ErrorCode.GENERAL_ERROR_1 || attempt == MOST_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static List<SchemaRow> queryOnce(
      StatementCache statements, String sql, Object... parameters) throws SQLException {
    List<SchemaRow> all = new ArrayList<>();
    try (ResultSet rows = statements.bound(sql, Arrays.asList(parameters)).executeQuery()) {
      ResultSetMetaData labels = rows.getMetaData();
      while (rows.next()) {
        Map<String, String> values = new HashMap<>();
        for (int i = 1; i <= labels.getColumnCount(); i++) {
          values.put(labels.getColumnLabel(i).toUpperCase(Locale.ROOT), rows.getString(i));
        }
        all.add(new SchemaRow(values));
      }
    }
    return all;
  }

  @Nullable String get(String label) {
    return values.get(label);
  }

  /** The value, or nothing for null. */
  String text(String label) {
    return Objects.requireNonNullElse(get(label), "");
  }

  long number(String label) {
    return Long.parseLong(text(label));
  }

  boolean is(String label, String word) {
    return word.equalsIgnoreCase(get(label));
  }
}
