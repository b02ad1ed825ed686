package dev.rlajdbc.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.SqlServerTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.SQLException;
import java.util.List;

/** Views as people type them, read from the text that the database keeps. */
class TypedViewsTest {
  private static final String[] TABLE = {
    "CREATE TABLE T (ID int PRIMARY KEY, A int NOT NULL)", "INSERT INTO T VALUES (1, 0), (2, 5)"
  };

  @EngineTest
  void standardSpellingsOpenForUpdate(TestDatabase database) throws SQLException {
    updateThroughEach(
        database,
        List.of(
            "(SELECT ID, A AS X FROM T WHERE A > 0)",
            "SELECT ALL ID, /* a /* nested */ comment */ A X FROM T WHERE A > 0"));
  }

  @SqlServerTest
  void sqlServersOwnSpellingsOpenForUpdate(TestDatabase database) throws SQLException {
    updateThroughEach(
        database,
        List.of(
            "SELECT TOP (100) PERCENT ID, A AS X FROM T WHERE A > 0 ORDER BY A",
            "SELECT ID, A X FROM T WHERE A > 0 ORDER BY A OFFSET 0 ROWS",
            "SELECT ID, A AS 'X' FROM T (NOLOCK) WHERE A > 0",
            "SELECT ID, 'X' = A FROM T WITH (INDEX(1), NOLOCK) WHERE A > 0"));
  }

  private static void updateThroughEach(TestDatabase database, List<String> queries)
      throws SQLException {
    database.execute(TABLE);
    Job job = database.connect().unwrap(Job.class);
    for (int i = 0; i < queries.size(); i++) {
      database.execute("CREATE VIEW V" + i + " AS " + queries.get(i));
      try (RecordFile file = job.open("V" + i, OpenMode.UPDATE)) {
        file.read();
        file.set("X", file.getInt("X") + 1).update();
      }
      assertThat(database.column("SELECT A FROM T ORDER BY ID"))
          .as(queries.get(i))
          .containsExactly(0, 6 + i);
    }
  }
}
