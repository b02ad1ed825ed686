package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.Table;
import java.util.List;

/** Queries of the catalog views. Each names its database, so the session's own does not matter. */
final class CatalogSql {
  /** What changes with a table's columns or indexes, or when another object takes its name. */
  static final String STAMP = "CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121))";

  /** How long a query waits for uncommitted DDL on the very object that it asks about. */
  private static final long WAIT_MILLIS = 10_000;

  private static final String NAME_TYPE = "nvarchar(800)";

  /** The row between the answers to two questions. */
  static final String NEXT = "next";

  private static final String LIBRARY =
      """
      SELECT 'schema' AS rla_row, name FROM sys.schemas WITH (NOLOCK)
        WHERE name COLLATE Latin1_General_CI_AS = @name
      UNION ALL
      SELECT 'database', name COLLATE DATABASE_DEFAULT FROM sys.databases WITH (NOLOCK)
        WHERE name COLLATE Latin1_General_CI_AS = @name\
      """;

  /** A catalog that ignores letter case can be sought by name. Any other must be scanned. */
  private static final String BY_CASE =
      """
      IF EXISTS (SELECT 1 FROM {sys}.schemas WITH (NOLOCK) WHERE name = N'information_schema')
        {seek};
      ELSE
        {scan}\
      """;

  private static final String CANDIDATES =
      """
      SELECT CASE o.type WHEN 'U' THEN 'TABLE' ELSE 'VIEW' END AS rla_row,
          o.name, s.name, o.name, SCHEMA_NAME()
        FROM {sys}.objects o WITH (NOLOCK)
          JOIN {sys}.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
        WHERE o.type IN ('U', 'V') AND o.name{collate} = @name
      UNION ALL
      SELECT 'INDEX', i.name, s.name, o.name, SCHEMA_NAME()
        FROM {sys}.indexes i WITH (NOLOCK)
          JOIN {sys}.tables o WITH (NOLOCK) ON o.object_id = i.object_id
          JOIN {sys}.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
        WHERE i.name{collate} = @name\
      """
          .replace("\n", "\n  ");

  /** The stamp comes first, so that a change made while the rest is read is noticed later. */
  private static final String DETAILS =
      """
      DECLARE @id int = OBJECT_ID(@name);
      SELECT 'object' AS rla_row, object_id, {stamp} FROM {sys}.objects WHERE object_id = @id;
      SELECT 'text' AS rla_row, definition FROM {sys}.sql_modules WHERE object_id = @id;
      SELECT 'wait' AS rla_row, CAST(value AS nvarchar(40)) FROM {sys}.extended_properties
        WHERE class = 1 AND major_id = @id AND minor_id = 0 AND name = N'ASNA_Wait for Record';
      IF CHARINDEX(N'#', @name) > 0
        SELECT 'wait' AS rla_row, CAST(p.value AS nvarchar(40))
          FROM {sys}.objects m WITH (NOLOCK)
            JOIN {sys}.objects f WITH (NOLOCK) ON f.schema_id = m.schema_id
            JOIN {sys}.extended_properties p WITH (NOLOCK) ON p.major_id = f.object_id
          WHERE m.object_id = @id AND LEFT(m.name, LEN(f.name) + 1) = f.name + N'#'
            AND p.class = 1 AND p.minor_id = 0 AND p.name = N'ASNA_Wait for Record'
            AND (f.type = 'V'
              OR EXISTS (SELECT 1 FROM {sys}.columns c WITH (NOLOCK)
                WHERE c.object_id = f.object_id AND c.name = N'{template}')
              OR EXISTS (SELECT 1 FROM {sys}.extended_properties x WITH (NOLOCK)
                WHERE x.class = 1 AND x.major_id = f.object_id AND x.name = N'ASNA_MaxMembers'
                  AND CAST(x.value AS nvarchar(40)) <> N'1'))
          ORDER BY LEN(f.name) DESC;
      SELECT 'masked' AS rla_row, name FROM {sys}.columns WHERE object_id = @id AND is_masked = 1;
      SELECT 'no row locks' AS rla_row FROM {sys}.indexes
        WHERE object_id = @id AND index_id < 2 AND (type = 5 OR allow_row_locks = 0);
      SELECT 'members' AS rla_row, CAST(value AS nvarchar(40)) FROM {sys}.extended_properties
      WHERE class = 1 AND major_id = @id AND minor_id = 0 AND name = N'ASNA_MaxMembers';
      SELECT 'column' AS rla_row, c.column_id, c.name, t.name, TYPE_NAME(c.system_type_id),
          c.max_length, c.precision, c.scale, c.collation_name,
          CAST(COLLATIONPROPERTY(c.collation_name, 'CodePage') AS int), c.is_nullable,
          c.is_identity, c.is_computed, c.generated_always_type, c.default_object_id, d.definition
        FROM {sys}.columns c
          LEFT JOIN {sys}.types t ON t.user_type_id = c.user_type_id AND t.is_user_defined = 0
          LEFT JOIN {sys}.default_constraints d ON d.object_id = c.default_object_id
        WHERE c.object_id = @id AND c.is_column_set = 0 ORDER BY c.column_id;
      SELECT 'key' AS rla_row, i.name, i.is_unique, i.is_primary_key, i.has_filter,
          i.filter_definition, k.column_id, k.is_descending_key
        FROM {sys}.indexes i
          JOIN {sys}.index_columns k ON k.object_id = i.object_id AND k.index_id = i.index_id
        WHERE i.object_id = @id AND i.type IN (1, 2) AND i.is_disabled = 0
          AND i.is_hypothetical = 0 AND k.key_ordinal > 0
        ORDER BY i.index_id, k.key_ordinal\
      """;

  /** A query of one name, which it calls {@code @name}. Several can share a batch. */
  record Question(String sql, String name) {}

  private CatalogSql() {}

  /** The FROM and WHERE that find an object's row by its quoted name. */
  static String objectRow(String database, String name) {
    return "FROM "
        + Tsql.system(database, "objects")
        + " WITH (NOLOCK) WHERE object_id = OBJECT_ID("
        + Tsql.literal(name)
        + ")";
  }

  /** The schemas and databases of this name, in any letter case. */
  static Batch library(String name) {
    return ask(List.of(librariesNamed(name)));
  }

  static Question librariesNamed(String name) {
    return new Question(LIBRARY, name);
  }

  /** The tables, views and indexes of this name, in any letter case. */
  static Question candidates(String database, String name) {
    String sql =
        BY_CASE
            .replace("{seek}", CANDIDATES.replace("{collate}", ""))
            .replace("{scan}", CANDIDATES.replace("{collate}", " COLLATE Latin1_General_CI_AS"));
    return new Question(in(database, sql), name);
  }

  /** All about a table or view, given by its quoted name. */
  static Batch details(String database, String name) {
    String sql = DETAILS.replace("{stamp}", STAMP).replace("{template}", Table.TEMPLATE_COLUMN);
    return query(in(database, sql), name);
  }

  /** The stamp of the object with this quoted name, if it still exists. */
  static Question stamp(String database, String name) {
    String sql =
        "SELECT "
            + STAMP
            + " AS "
            + FrameSql.ROW
            + "\n  FROM {sys}.objects WITH (NOLOCK) WHERE object_id = OBJECT_ID(@name)";
    return new Question(in(database, sql), name);
  }

  /** Asks them all, with a row {@link #NEXT} between their answers. */
  static Batch ask(List<Question> questions) {
    return FrameSql.waiting(
        WAIT_MILLIS,
        script -> {
          script.declare(Variable.text("@name", NAME_TYPE, questions.get(0).name()));
          script.attempt(
              () -> {
                script.add(indented(questions.get(0).sql()));
                for (Question question : questions.subList(1, questions.size())) {
                  script.add("SELECT '" + NEXT + "' AS " + FrameSql.ROW);
                  script.add(
                      "SET @name = ?",
                      List.of(Variable.text("@name", NAME_TYPE, question.name()).value()));
                  script.add(indented(question.sql()));
                }
              });
        });
  }

  static String in(String database, String sql) {
    return sql.replace("{sys}", Tsql.quote(database) + ".sys");
  }

  static Batch query(String sql, String name, Variable... more) {
    return FrameSql.waiting(
        WAIT_MILLIS,
        script -> {
          script.declare(Variable.text("@name", NAME_TYPE, name));
          script.declare(more);
          script.attempt(() -> script.add(indented(sql)));
        });
  }

  private static String indented(String sql) {
    return sql.replace("\n", "\n  ");
  }
}
