package dev.rlajdbc.tools.codegen;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What a database says in words about a file: its own comments, and those of its table. */
final class Descriptions {
  /** Each query gives a column's name, or none for the object itself, and its text. */
  private static final String H2 =
      """
      SELECT '', REMARKS FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ?1 AND TABLE_NAME = ?2
      UNION ALL
      SELECT COLUMN_NAME, REMARKS FROM INFORMATION_SCHEMA.COLUMNS
      WHERE TABLE_SCHEMA = ?1 AND TABLE_NAME = ?2""";

  /** DataGate keeps a file's text in a property of its own (DGL-18). */
  private static final String SQL_SERVER =
      """
      SELECT c.name, CAST(p.value AS nvarchar(4000))
      FROM {sys}.extended_properties p
      JOIN {sys}.objects o ON o.object_id = p.major_id
      JOIN {sys}.schemas s ON s.schema_id = o.schema_id
      LEFT JOIN {sys}.columns c ON c.object_id = p.major_id AND c.column_id = p.minor_id
      WHERE p.class = 1 AND p.name IN (N'MS_Description', N'ASNA_Description')
        AND s.name = ? AND o.name = ?
      ORDER BY p.name DESC""";

  /** The comments in which the driver keeps, on H2, an order of text or a mark. */
  private static final String DRIVERS_OWN = "(?s)(Text keys are padded, in |rla: ).*";

  private final Map<String, String> own;
  private final Map<String, String> tables;

  private Descriptions(Map<String, String> own, Map<String, String> tables) {
    this.own = own;
    this.tables = tables;
  }

  static Descriptions of(
      FileDefinition file, Connection connection, boolean sqlServer, Dialect dialect)
      throws SQLException {
    Table table = file.table();
    String sql =
        sqlServer ? SQL_SERVER.replace("{sys}", dialect.quote(table.database()) + ".sys") : H2;
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      query.setString(1, table.schema());
      Map<String, String> tables = texts(query, table.name());
      boolean isTable = file.storedName().equals(table.name());
      return new Descriptions(isTable ? tables : texts(query, file.storedName()), tables);
    }
  }

  String ofFile() {
    return own.getOrDefault("", "");
  }

  String ofField(String name, String column) {
    return own.getOrDefault(name, tables.getOrDefault(column, ""));
  }

  private static Map<String, String> texts(PreparedStatement query, String object)
      throws SQLException {
    query.setString(2, object);
    Map<String, String> texts = new HashMap<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        String column = Objects.toString(rows.getString(1), "");
        String text = JavaText.oneLine(Objects.toString(rows.getString(2), ""));
        if (!text.isEmpty() && !text.matches(DRIVERS_OWN)) {
          texts.putIfAbsent(column, text);
        }
      }
    }
    return texts;
  }
}
