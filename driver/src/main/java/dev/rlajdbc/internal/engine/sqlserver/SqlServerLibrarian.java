package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.Condition;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.engine.TableCopy;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists, copies, counts, clears and drops SQL Server's tables. */
final class SqlServerLibrarian implements Librarian {
  private static final int DDL_WAIT_MILLIS = 10_000;
  private static final int LOCK_TIMEOUT = 1222;

  private final SqlServerSession first;
  private final SessionOpener opener;

  SqlServerLibrarian(SqlServerSession first, SessionOpener opener) {
    this.first = first;
    this.opener = opener;
  }

  @Override
  public @Nullable Library library(@Nullable String name) throws SQLException {
    if (name == null) {
      return new Library(first.database(), first.query(LibrarySql.currentSchema()).get(0).get(0));
    }
    List<List<String>> libraries = first.query(CatalogSql.library(name));
    String schema = Catalog.named(libraries, "schema", name);
    if (schema != null) {
      return new Library(first.database(), schema);
    }
    String database = Catalog.named(libraries, "database", name);
    return database == null ? null : new Library(database, "dbo");
  }

  @Override
  public List<Stored> objectsWith(Library library, String text) throws SQLException {
    return first.query(LibrarySql.objectsWith(library, text)).stream()
        .map(row -> new Stored(row.get(0), row.get(1).strip().equals("V")))
        .toList();
  }

  @Override
  public List<String> viewsMentioning(Table table) throws SQLException {
    return first.query(LibrarySql.viewsMentioning(table)).stream().map(row -> row.get(0)).toList();
  }

  @Override
  public List<String> statementsFor(TableCopy copy) throws SQLException {
    return sqlFor(copy).statements();
  }

  @Override
  public List<String> statementsToExtend(TableCopy copy, Table earlier) throws SQLException {
    return sqlFor(copy).additions(earlier);
  }

  @Override
  public List<String> statementsToDrop(Table copy, List<String> columns) {
    return CopySql.removal(copy, columns);
  }

  @Override
  public String createView(Table view) throws SQLException {
    return first.query(LibrarySql.viewText(view)).get(0).get(0);
  }

  private CopySql sqlFor(TableCopy copy) throws SQLException {
    return new CopySql(copy, first.query(LibrarySql.formulas(copy.source())));
  }

  @Override
  public String makeTemplate(Library library, String table) {
    return "ALTER TABLE %s ADD %s int NOT NULL"
        .formatted(
            Tsql.name(library.database(), library.schema(), table),
            Tsql.quote(Table.TEMPLATE_COLUMN));
  }

  @Override
  public Connection connect(Library library) throws SQLException {
    Connection connection = opener.open();
    try (Statement statement = connection.createStatement()) {
      connection.setAutoCommit(true);
      connection.setCatalog(library.database());
      statement.execute("SET LOCK_TIMEOUT " + DDL_WAIT_MILLIS);
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public long count(FileDefinition file) throws SQLException {
    return Long.parseLong(first.query(LibrarySql.count(file)).get(0).get(0));
  }

  @Override
  public @Nullable InUse clear(FileDefinition file) throws SQLException {
    try (Connection connection = connect(Library.of(file.table()))) {
      return clear(connection, file, true);
    }
  }

  @Override
  public @Nullable InUse drop(List<FileDefinition> files, List<String> views) throws SQLException {
    Library library = Library.of(files.get(0).table());
    try (Connection connection = connect(library)) {
      return ifFree(connection, library, LibrarySql.drop(files, views));
    }
  }

  @Override
  public List<String> cascadesOf(Table table) throws SQLException {
    return first.query(LibrarySql.cascadesOf(table)).stream().map(row -> row.get(0)).toList();
  }

  @Override
  public Copied copy(RecordCopy copy) throws SQLException {
    Library library = Library.of(copy.target().table());
    try (Connection connection = connect(library)) {
      connection.setAutoCommit(false);
      try {
        InUse use = copy.replace() ? clear(connection, copy.target(), copy.mayWait()) : null;
        if (use != null) {
          connection.rollback();
          return new Copied(0, use);
        }
        long records = new RecordCopier(copy, connection, () -> connect(library)).run();
        if (first.isClosed()) {
          throw new SQLNonTransientConnectionException("The connection is closed", "08003");
        }
        connection.commit();
        return new Copied(records, null);
      } catch (SQLException | RuntimeException e) {
        try {
          connection.rollback();
        } catch (SQLException second) {
          e.addSuppressed(second);
        }
        if (e instanceof SQLException failure && isBusy(failure)) {
          return new Copied(0, new InUse(null));
        }
        throw e;
      }
    }
  }

  /** By the error's number: mssql-jdbc's SQLSTATE depends on its settings. */
  @Override
  public @Nullable Condition conditionOf(SQLException failure) {
    return switch (failure.getErrorCode()) {
      case 2601, 2627 -> Condition.DUPLICATE_KEY;
      // A constraint refuses a change; a foreign key or a bound view needs a table.
      case 547, 3726, 3729 -> Condition.CONSTRAINT;
      default -> Outcomes.isBadValue(failure.getErrorCode()) ? Condition.BAD_VALUE : null;
    };
  }

  @Override
  public String markAsWorkFile(Library library, String table) {
    return LibrarySql.markAsWorkFile(library, table);
  }

  @Override
  public boolean isWorkFile(Table table) throws SQLException {
    return !first.query(LibrarySql.workFileMark(table)).isEmpty();
  }

  private static @Nullable InUse clear(Connection connection, FileDefinition file, boolean mayWait)
      throws SQLException {
    Library library = Library.of(file.table());
    try {
      return ifFree(connection, library, LibrarySql.clear(file, true, mayWait));
    } catch (SQLException e) {
      // TRUNCATE needs ALTER permission, and a table that nothing refers to or replicates.
      // Not every error ends the transaction, and one left open would swallow the next COMMIT.
      return ifFree(
          connection,
          library,
          "IF @@TRANCOUNT > 0 ROLLBACK;\n" + LibrarySql.clear(file, false, mayWait));
    }
  }

  private static @Nullable InUse ifFree(Connection connection, Library library, String sql)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      String held = answerOf(statement, statement.execute(sql));
      return held.isEmpty() ? null : new InUse(new LockName(library.database(), held));
    } catch (SQLException e) {
      if (isBusy(e)) {
        return new InUse(null);
      }
      throw e;
    }
  }

  /** Reads all of a batch's results, and gives our own one value; empty if that is null. */
  static String answerOf(Statement statement, boolean firstIsRows) throws SQLException {
    String answer = "";
    for (boolean rows = firstIsRows;
        rows || statement.getUpdateCount() != -1;
        rows = statement.getMoreResults()) {
      ResultSet result = statement.getResultSet();
      // A trigger may send rows of its own.
      if (rows && result.getMetaData().getColumnLabel(1).equals(FrameSql.ROW) && result.next()) {
        answer = Reply.texts(result).get(0);
      }
    }
    return answer;
  }

  private static boolean isBusy(SQLException failure) {
    return failure.getErrorCode() == LOCK_TIMEOUT
        || failure.getErrorCode() == StatusRow.DEADLOCK_VICTIM;
  }
}
