package dev.rlajdbc.tools.play;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.tooling.Tooling;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Function;

/** What a set-up line does. It runs in a job that takes no steps. */
@FunctionalInterface
public interface SetUp {
  void apply(Connection connection, Tooling job) throws SQLException;

  /** Runs the DDL that the engine's dialect writes. */
  static SetUp creating(Function<Dialect, List<String>> ddl) {
    return (connection, job) -> {
      try (Statement statement = connection.createStatement()) {
        for (String sql : ddl.apply(job.dialect())) {
          statement.execute(sql);
        }
      }
    };
  }
}
