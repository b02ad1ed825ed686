package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Table;
import java.util.List;
import java.util.stream.Stream;

/** The batches of {@link SqlServerLibrarian}, but for those that make a copy. */
final class LibrarySql {
  /** Long enough for a statement that commits by itself to pass. */
  private static final int CLEAR_WAIT_MILLIS = 500;

  /** This and the next scan the catalog, so any uncommitted DDL would hold them up. */
  private static final String OBJECTS =
      """
      SELECT o.name AS rla_row, o.type
      FROM {sys}.objects o WITH (NOLOCK) JOIN {sys}.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
      WHERE s.name = @schema AND o.type IN ('U', 'V') AND CHARINDEX(UPPER(@name), UPPER(o.name)) > 0
      ORDER BY o.create_date, o.object_id\
      """;

  private static final String VIEWS =
      """
      SELECT o.name AS rla_row
      FROM {sys}.objects o WITH (NOLOCK) JOIN {sys}.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
      JOIN {sys}.sql_modules m WITH (NOLOCK) ON m.object_id = o.object_id
      WHERE s.name = @schema AND o.type = 'V' AND CHARINDEX(UPPER(@name), UPPER(m.definition)) > 0
      ORDER BY o.name\
      """;

  private static final String FORMULAS =
      """
      SELECT 'formula' AS rla_row, name, definition, is_persisted
      FROM {sys}.computed_columns WHERE object_id = OBJECT_ID(@name);
      SELECT 'trigger' AS rla_row, o.name, m.definition
      FROM {sys}.objects o JOIN {sys}.sql_modules m ON m.object_id = o.object_id
      WHERE o.parent_object_id = OBJECT_ID(@name) AND o.type = 'TR'\
      """;

  private static final String VIEW_TEXT =
      "SELECT definition AS rla_row FROM {sys}.sql_modules WHERE object_id = OBJECT_ID(@name)";

  private static final String CASCADES =
      """
      SELECT o.name AS rla_row
      FROM {sys}.foreign_keys k JOIN {sys}.objects o ON o.object_id = k.parent_object_id
      WHERE k.referenced_object_id = OBJECT_ID(@name) AND k.parent_object_id <> k.referenced_object_id
      AND k.delete_referential_action <> 0 AND k.is_disabled = 0
      ORDER BY o.name\
      """;

  /** The extended property that marks a work file. It is stored, so it must never change. */
  private static final String WORK_FILE = Field.OWN_PREFIX + "WORK_FILE";

  private static final String MARK =
      """
      SELECT name AS rla_row FROM {sys}.extended_properties
      WHERE class = 1 AND major_id = OBJECT_ID(@name) AND minor_id = 0 AND name = N'%s'"""
          .formatted(WORK_FILE);

  private LibrarySql() {}

  static Batch currentSchema() {
    return select("SCHEMA_NAME() AS " + FrameSql.ROW);
  }

  static Batch objectsWith(Library library, String text) {
    return query(library, OBJECTS, text);
  }

  static Batch viewsMentioning(Table table) {
    return query(Library.of(table), VIEWS, table.name());
  }

  /** What a copy needs beyond the table's description: its formulas and triggers. */
  static Batch formulas(Table table) {
    return CatalogSql.query(CatalogSql.in(table.database(), FORMULAS), Tsql.name(table));
  }

  static Batch viewText(Table view) {
    return CatalogSql.query(CatalogSql.in(view.database(), VIEW_TEXT), Tsql.name(view));
  }

  static Batch count(FileDefinition file) {
    return select(
        "COUNT_BIG(*) AS %s FROM %s WITH (NOLOCK)%s"
            .formatted(
                FrameSql.ROW,
                Tsql.name(file.table()),
                file.selection() == null ? "" : " WHERE " + file.selection()));
  }

  static Batch cascadesOf(Table table) {
    return CatalogSql.query(CatalogSql.in(table.database(), CASCADES), Tsql.name(table));
  }

  static Batch workFileMark(Table table) {
    return CatalogSql.query(CatalogSql.in(table.database(), MARK), Tsql.name(table));
  }

  /** For a session in the table's database. */
  static String markAsWorkFile(Library library, String table) {
    return "EXEC sys.sp_addextendedproperty %s, 1, N'SCHEMA', %s, N'TABLE', %s"
        .formatted(Tsql.literal(WORK_FILE), Tsql.literal(library.schema()), Tsql.literal(table));
  }

  static String clear(FileDefinition file, boolean truncate, boolean mayWait) {
    String empty = (truncate ? "TRUNCATE TABLE " : "DELETE FROM ") + Tsql.name(file.table());
    return ifFree(List.of(file), List.of(empty), mayWait);
  }

  static String drop(List<FileDefinition> files, List<String> views) {
    String schema = Tsql.quote(files.get(0).table().schema());
    return ifFree(
        files,
        Stream.concat(
                views.stream()
                    .map(view -> "DROP VIEW IF EXISTS " + schema + "." + Tsql.quote(view)),
                files.stream().map(file -> "DROP TABLE " + Tsql.name(file.table())))
            .toList(),
        true);
  }

  /** The settings of a session that works on whole tables, and gives way to any job. */
  static Script yielding(boolean mayWait) {
    Script script = new Script();
    script.add("SET NOCOUNT ON");
    script.add("SET XACT_ABORT ON");
    script.add("SET DEADLOCK_PRIORITY LOW");
    script.add("SET LOCK_TIMEOUT " + (mayWait ? CLEAR_WAIT_MILLIS : 0));
    return script;
  }

  /**
   * For a session of its own in the tables' database. It gives the name of a record lock that is
   * held, or else runs the statements and gives null. The second test is the one that counts: under
   * the table's lock, a job that gets a record's lock cannot read the record. The first finds the
   * holders whose fences and changes would keep the table's lock from us.
   */
  private static String ifFree(
      List<FileDefinition> files, List<String> statements, boolean mayWait) {
    Script script = yielding(mayWait);
    script.add("DECLARE @lock nvarchar(32), @any int");
    files.forEach(file -> findHeld(script, file));
    script.block(
        "IF @lock IS NULL",
        () -> {
          script.add("BEGIN TRANSACTION");
          for (FileDefinition file : files) {
            script.add(
                "SELECT TOP (1) @any = 1 FROM "
                    + Tsql.name(file.table())
                    + " WITH (TABLOCKX, HOLDLOCK)");
            findHeld(script, file);
          }
          statements.forEach(statement -> script.add("IF @lock IS NULL " + statement));
          script.add("COMMIT TRANSACTION");
        });
    script.add("SELECT @lock AS " + FrameSql.ROW);
    return script.finish().sql();
  }

  private static void findHeld(Script script, FileDefinition file) {
    if (!file.identity().isEmpty()) {
      String name = LockNames.of(file, column -> asJobsHold(file.column(column)));
      script.add(
          "SELECT TOP (1) @lock = " + name,
          "FROM " + Tsql.name(file.table()) + " WITH (NOLOCK)",
          "WHERE APPLOCK_TEST('public', " + name + ", 'Exclusive', 'Session') = 0");
    }
  }

  /**
   * A lock's name has its text's length in bytes, and jobs hold text as Unicode. Their variables
   * also share one collation, where two columns might conflict.
   */
  private static String asJobsHold(Field field) {
    String column = Tsql.quote(field.column());
    return field.type().isText()
        ? ColumnSql.cast(column, ColumnSql.variableType(field.type())) + " COLLATE DATABASE_DEFAULT"
        : column;
  }

  private static Batch select(String what) {
    return FrameSql.around(
        Release.NOTHING, script -> script.attempt(() -> script.add("SELECT " + what)));
  }

  private static Batch query(Library library, String sql, String name) {
    return CatalogSql.query(
        CatalogSql.in(library.database(), sql),
        name,
        Variable.text("@schema", "nvarchar(128)", library.schema()));
  }
}
