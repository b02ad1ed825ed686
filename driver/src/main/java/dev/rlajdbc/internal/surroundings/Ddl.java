package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;

/** Makes and drops objects in one library, on a connection apart from the job's transaction. */
record Ddl(Engine engine, Library library) {
  String name(String object) {
    Dialect dialect = engine.dialect();
    return dialect.quote(library.schema()) + "." + dialect.quote(object);
  }

  /** Runs the statements, of which the first makes the table. A failure leaves nothing behind. */
  void create(List<String> statements, List<Librarian.Stored> objects) throws SQLException {
    try (Connection connection = engine.librarian().connect(library)) {
      // If this fails, the table may be another job's.
      run(connection, statements.subList(0, 1));
      try {
        run(connection, statements.subList(1, statements.size()));
      } catch (SQLException e) {
        try {
          run(connection, dropping(objects));
        } catch (SQLException second) {
          e.addSuppressed(second);
        }
        throw e;
      }
    }
  }

  void drop(List<Librarian.Stored> objects) throws SQLException {
    run(dropping(objects));
  }

  void run(List<String> statements) throws SQLException {
    if (!statements.isEmpty()) {
      try (Connection connection = engine.librarian().connect(library)) {
        run(connection, statements);
      }
    }
  }

  private List<String> dropping(List<Librarian.Stored> objects) {
    return objects.stream()
        .sorted(Comparator.comparing(object -> !object.view()))
        .map(o -> "DROP " + (o.view() ? "VIEW" : "TABLE") + " IF EXISTS " + name(o.name()))
        .toList();
  }

  private static void run(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
