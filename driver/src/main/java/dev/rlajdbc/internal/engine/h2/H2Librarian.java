package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.engine.TableCopy;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Lists, copies, counts, clears and drops H2's tables. */
final class H2Librarian implements Librarian {
  /** H2 keeps no time of creation, so a copy has it as its comment. */
  private static final String OBJECTS =
      """
      SELECT TABLE_NAME, TABLE_TYPE FROM INFORMATION_SCHEMA.TABLES
      WHERE TABLE_SCHEMA = ? AND LOCATE(UPPER(?), UPPER(TABLE_NAME)) > 0
      ORDER BY REMARKS NULLS FIRST, TABLE_NAME""";

  private static final String VIEWS =
      "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.VIEWS WHERE TABLE_SCHEMA = ? AND LOCATE(QUOTE_IDENT(?), VIEW_DEFINITION) > 0 ORDER BY 1";

  private static final String VIEW =
      "SELECT VIEW_DEFINITION, REMARKS FROM INFORMATION_SCHEMA.VIEWS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?";

  private static final String COMMENT =
      "SELECT REMARKS FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?";

  private static final String CASCADES =
      """
      SELECT CHILD.TABLE_NAME FROM INFORMATION_SCHEMA.REFERENTIAL_CONSTRAINTS LINK
      JOIN INFORMATION_SCHEMA.TABLE_CONSTRAINTS CHILD
        ON CHILD.CONSTRAINT_SCHEMA = LINK.CONSTRAINT_SCHEMA AND CHILD.CONSTRAINT_NAME = LINK.CONSTRAINT_NAME
      JOIN INFORMATION_SCHEMA.TABLE_CONSTRAINTS PARENT
        ON PARENT.CONSTRAINT_SCHEMA = LINK.UNIQUE_CONSTRAINT_SCHEMA AND PARENT.CONSTRAINT_NAME = LINK.UNIQUE_CONSTRAINT_NAME
      WHERE PARENT.TABLE_SCHEMA = ? AND PARENT.TABLE_NAME = ?
        AND LINK.DELETE_RULE IN ('CASCADE', 'SET NULL', 'SET DEFAULT')
        AND (CHILD.TABLE_SCHEMA, CHILD.TABLE_NAME) <> (PARENT.TABLE_SCHEMA, PARENT.TABLE_NAME)
      ORDER BY 1""";

  /** The comment that marks a work file. It is stored, so it must never change. */
  private static final String WORK_FILE = "rla: work file";

  /** Long enough for a statement that commits by itself to pass. */
  private static final long CLEAR_WAIT_MILLIS = 500;

  private final Sessions sessions;

  /** Work on whole tables, which gives a number of records. */
  private interface Work {
    long on(H2Session session) throws SQLException;
  }

  H2Librarian(Sessions sessions) {
    this.sessions = sessions;
  }

  @Override
  public @Nullable Library library(@Nullable String name) throws SQLException {
    Connection connection = sessions.first().connection();
    List<String> schemas = texts(Catalog.SCHEMAS, "ITEM");
    int place = Names.indexOf(name == null ? connection.getSchema() : name, schemas);
    return place < 0 ? null : new Library(connection.getCatalog(), schemas.get(place));
  }

  @Override
  public List<Stored> objectsWith(Library library, String text) throws SQLException {
    return SchemaRow.query(sessions.reader(), OBJECTS, library.schema(), text).stream()
        .map(facts -> new Stored(facts.text("TABLE_NAME"), facts.is("TABLE_TYPE", "VIEW")))
        .toList();
  }

  @Override
  public List<String> viewsMentioning(Table table) throws SQLException {
    return texts(VIEWS, "TABLE_NAME", table.schema(), table.name());
  }

  @Override
  public List<String> statementsFor(TableCopy copy) throws SQLException {
    return new CopySql(copy, layoutOf(copy.source())).statements();
  }

  @Override
  public List<String> statementsToExtend(TableCopy copy, Table earlier) throws SQLException {
    return new CopySql(copy, layoutOf(copy.source())).additions(layoutOf(earlier));
  }

  @Override
  public List<String> statementsToDrop(Table copy, List<String> columns) {
    String table = Sql.quote(copy.schema(), copy.name());
    return columns.stream()
        .map(column -> "ALTER TABLE " + table + " DROP COLUMN IF EXISTS " + Sql.quote(column))
        .toList();
  }

  /** H2 keeps a view's comment and column names apart from its text. */
  @Override
  public String createView(Table view) throws SQLException {
    SchemaRow facts = SchemaRow.query(sessions.reader(), VIEW, view.schema(), view.name()).get(0);
    String comment = facts.get("REMARKS");
    return "CREATE VIEW %s%s (%s) AS %s"
        .formatted(
            Sql.quote(view.schema(), view.name()),
            comment == null ? "" : " COMMENT " + Sql.literal(comment),
            view.columns().stream()
                .map(c -> Sql.quote(c.column()))
                .collect(Collectors.joining(", ")),
            Sql.unescaped(facts.text("VIEW_DEFINITION")));
  }

  private LayoutReader layoutOf(Table table) throws SQLException {
    return new LayoutReader(sessions.reader(), table.schema(), table.name());
  }

  @Override
  public String makeTemplate(Library library, String table) {
    return "ALTER TABLE %s ADD COLUMN %s INT INVISIBLE NOT NULL"
        .formatted(Sql.quote(library.schema(), table), Sql.quote(Table.TEMPLATE_COLUMN));
  }

  @Override
  public Connection connect(Library library) throws SQLException {
    return Sessions.forDirtyReads(sessions.connectAgain());
  }

  @Override
  public long count(FileDefinition file) throws SQLException {
    Table table = file.table();
    String sql =
        "SELECT COUNT(*) AS RECORDS FROM "
            + Sql.quote(table.schema(), table.name())
            + (file.selection() == null ? "" : " WHERE " + file.selection());
    StatementCache reader = sessions.reader();
    return sessions
        .latches()
        .reading(Latches.of(table.name()), () -> SchemaRow.query(reader, sql))
        .get(0)
        .number("RECORDS");
  }

  @Override
  public @Nullable InUse clear(FileDefinition file) throws SQLException {
    Table table = file.table();
    return alone(
            List.of(table),
            List.of(),
            true,
            session -> {
              empty(session, Sql.quote(table.schema(), table.name()));
              return 0;
            })
        .refusal();
  }

  /** H2 checks and locks all that one DROP TABLE names, views too, before it drops any. */
  @Override
  public @Nullable InUse drop(List<FileDefinition> files, List<String> views) throws SQLException {
    List<Table> tables = files.stream().map(FileDefinition::table).toList();
    String sql =
        Stream.concat(views.stream(), tables.stream().map(Table::name))
            .map(name -> Sql.quote(tables.get(0).schema(), name))
            .collect(Collectors.joining(", ", "DROP TABLE IF EXISTS ", " RESTRICT"));
    return alone(
            tables,
            List.of(),
            true,
            session -> session.statements().bound(sql, List.of()).executeUpdate())
        .refusal();
  }

  @Override
  public List<String> cascadesOf(Table table) throws SQLException {
    return texts(CASCADES, "TABLE_NAME", table.schema(), table.name());
  }

  @Override
  public Copied copy(RecordCopy copy) throws SQLException {
    RecordCopier copier = new RecordCopier(sessions, copy);
    return alone(
        copy.replace() ? List.of(copy.target().table()) : List.of(),
        copier.plans(),
        copy.mayWait(),
        copier::run);
  }

  @Override
  public @Nullable Condition conditionOf(SQLException failure) {
    String state = String.valueOf(failure.getSQLState());
    return switch (failure.getErrorCode()) {
      case ErrorCode.DUPLICATE_KEY_1 -> Condition.DUPLICATE_KEY;
      case ErrorCode.CANNOT_DROP_2 -> Condition.CONSTRAINT;
      case ErrorCode.NULL_NOT_ALLOWED -> Condition.BAD_VALUE;
      default ->
          state.startsWith("23")
              ? Condition.CONSTRAINT
              : state.startsWith("22") ? Condition.BAD_VALUE : null;
    };
  }

  @Override
  public String markAsWorkFile(Library library, String table) {
    return "COMMENT ON TABLE %s IS %s"
        .formatted(Sql.quote(library.schema(), table), Sql.literal(WORK_FILE));
  }

  @Override
  public boolean isWorkFile(Table table) throws SQLException {
    return texts(COMMENT, "REMARKS", table.schema(), table.name()).contains(WORK_FILE);
  }

  /**
   * Does the work on a session of its own, if no record of the tables is held. A locking read looks
   * again once it has the lock, and the latches keep that look out.
   *
   * @param others further files that must stand still meanwhile
   */
  private Copied alone(List<Table> tables, List<Plan> others, boolean mayWait, Work work)
      throws SQLException {
    long latches =
        LongStream.concat(
                tables.stream().mapToLong(table -> Latches.of(table.name())),
                others.stream().mapToLong(Plan::latch))
            .reduce(0, (one, other) -> one | other);
    H2Session session = sessions.open();
    try {
      Deadline deadline = new Deadline(mayWait ? CLEAR_WAIT_MILLIS : 0);
      for (; ; sessions.pause(deadline)) {
        Copied result = session.changing(latches, () -> ifFree(session, tables, work));
        InUse use = result.refusal();
        if (use == null || use.lock() != null || deadline.passed()) {
          return result;
        }
      }
    } finally {
      session.close();
    }
  }

  private Copied ifFree(H2Session session, List<Table> tables, Work work) throws SQLException {
    for (Table table : tables) {
      String held = sessions.locks().anyHeld(LockNames.prefixOfRecords(table));
      if (held != null) {
        return new Copied(0, new InUse(new LockName(table.database(), held)));
      }
    }
    try {
      return new Copied(work.on(session), null);
    } catch (SQLException e) {
      if (e.getErrorCode() == ErrorCode.LOCK_TIMEOUT_1
          || e.getErrorCode() == ErrorCode.CONCURRENT_UPDATE_1) {
        return new Copied(0, new InUse(null));
      }
      throw e;
    }
  }

  private static void empty(H2Session session, String table) throws SQLException {
    try {
      session
          .statements()
          .bound("TRUNCATE TABLE " + table + " RESTART IDENTITY", List.of())
          .execute();
    } catch (SQLException e) {
      if (e.getErrorCode() != ErrorCode.CANNOT_TRUNCATE_1) {
        throw e;
      }
      Connection connection = session.connection();
      try {
        Emptying.begin(session, table);
        connection.commit();
      } finally {
        // The session's own rollback would ask for the latches again.
        if (!connection.isClosed()) {
          connection.rollback();
        }
      }
    }
  }

  private List<String> texts(String sql, String label, Object... parameters) throws SQLException {
    return SchemaRow.query(sessions.reader(), sql, parameters).stream()
        .map(facts -> facts.text(label))
        .toList();
  }
}
