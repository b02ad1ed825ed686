package dev.rlajdbc.internal.engine.h2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads amid equal keys of a table with no identity, whose order no index has. */
class SortedRunTest {
  @RegisterExtension final TestJobs jobs = new TestJobs();
  private Member reader;
  private Member other;

  @BeforeEach
  void createTable() throws SQLException {
    reader = jobs.connect();
    other = jobs.connect();
    reader.sql(
        "CREATE TABLE NOTES (K INT NOT NULL, V INT NOT NULL)",
        "CREATE INDEX NOTES ON NOTES (K)",
        "INSERT INTO NOTES SELECT 1, X FROM SYSTEM_RANGE(1, 10)",
        "INSERT INTO NOTES VALUES (2, 11)");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 64})
  void manyEqualKeysTakeFewSorts(int block) throws SQLException {
    reader.sql(
        "INSERT INTO NOTES SELECT 2, X FROM SYSTEM_RANGE(12, 25000)", "SET QUERY_STATISTICS TRUE");
    RecordFile notes = reader.job().file("NOTES").block(block).open(OpenMode.INPUT);
    assertThat(TestJobs.rest(notes, "V"))
        .isEqualTo(IntStream.rangeClosed(1, 25_000).boxed().toList());
    String sorts =
        "SELECT CAST(SUM(EXECUTION_COUNT) AS INT) FROM INFORMATION_SCHEMA.QUERY_STATISTICS WHERE SQL_STATEMENT LIKE '%FETCH FIRST%'";
    assertThat((Integer) reader.column(sorts).get(0)).isBetween(1, 20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE NOTES SET V = 0 WHERE V = 4",
        "DELETE FROM NOTES WHERE V = 4",
        "UPDATE NOTES SET K = 3 WHERE V = 4",
        "INSERT INTO NOTES VALUES (1, 12)"
      })
  void theNextReadSeesAnUncommittedChangeAndItsRollback(String change) throws SQLException {
    RecordFile notes = afterThree("NOTES");
    other.inTransaction().sql(change);
    assertThat(TestJobs.rest(notes, "V")).isEqualTo(afterThreeBySql());

    RecordFile again = afterThree("NOTES");
    other.job().rollback();
    assertThat(TestJobs.rest(again, "V")).containsExactly(4, 5, 6, 7, 8, 9, 10, 11);
  }

  @Test
  void theNextReadSeesAChangeWhereverItComes() throws SQLException {
    RecordFile notes = reader.input("NOTES");
    for (int value = 1; value <= 11; value++) {
      int sign = value % 4 == 0 ? -1 : 1;
      if (sign < 0) {
        other.sql("UPDATE NOTES SET V = -V WHERE V = " + value);
      }
      assertThat(notes.read()).isTrue();
      assertThat(notes.getInt("V")).isEqualTo(sign * value);
    }
  }

  @Test
  void theNextReadSeesATruncation() throws SQLException {
    RecordFile notes = afterThree("NOTES");
    other.sql("TRUNCATE TABLE NOTES");
    assertThat(notes.read()).isFalse();
  }

  @Test
  void aChangeOfDirectionOrOfKeyIsHeeded() {
    RecordFile notes = afterThree("NOTES");
    notes.readp();
    assertThat(notes.getInt("V")).isEqualTo(2);
    notes.read();
    notes.read();
    int read = 0;
    while (notes.reade(1)) {
      read++;
    }
    assertThat(read).isEqualTo(6);
  }

  @Test
  void aSelectionThatDependsOnMoreThanTablesIsAskedEachTime() throws SQLException {
    reader.sql(
        "CREATE ALIAS HIDDEN FOR 'java.lang.System.getProperty(java.lang.String)'",
        "CREATE VIEW SHOWN AS SELECT K, V FROM NOTES WHERE HIDDEN('SortedRunTest.' || V) IS NULL",
        "CREATE INDEX SHOWN ON NOTES (K)");
    RecordFile shown = afterThree("SHOWN");
    System.setProperty("SortedRunTest.4", "hidden");
    try {
      assertThat(TestJobs.rest(shown, "V")).containsExactly(5, 6, 7, 8, 9, 10, 11);
    } finally {
      System.clearProperty("SortedRunTest.4");
    }
  }

  private RecordFile afterThree(String name) {
    RecordFile file = reader.input(name);
    for (int i = 0; i < 3; i++) {
      file.read();
    }
    return file;
  }

  private List<Object> afterThreeBySql() throws SQLException {
    return other.column("SELECT V FROM NOTES ORDER BY K, _ROWID_ OFFSET 3 ROWS");
  }
}
