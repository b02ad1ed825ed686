package dev.rlajdbc.internal.engine.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks that come straight from an index, beside the queries of unblocked reads. */
class BlockScanTest {
  private static final String ROWS =
      """
      INSERT INTO T (I, D, C, W, N, V, TS, TM, TZ, B, F, G)
      SELECT MOD(X * 7, 9) - 3, MOD(X, 5) / 2.0, SUBSTRING('aA1 z', MOD(X, 5) + 1, 2),
        DATEADD(DAY, MOD(X, 4), DATE '2001-01-01'), X, NULLIF('v' || MOD(X, 3), 'v0'),
        TIMESTAMP '2001-01-01 02:03:04.5', TIME '01:02:03',
        TIMESTAMP WITH TIME ZONE '2001-01-01 02:03:04+05', X > 9, X / 3.0, RANDOM_UUID()
      FROM SYSTEM_RANGE(1, 150)""";

  @RegisterExtension final TestJobs jobs = new TestJobs();

  @ParameterizedTest
  @CsvSource({
    "I,false,false", "I,true,true", "D,false,true", "D,true,false",
    "C,false,false", "C,true,true", "C,false,true", "W,true,false"
  })
  void giveTheSameRecordsWithNoQuery(String key, boolean descending, boolean unique)
      throws SQLException {
    Member job = create(key, descending, unique);
    jobs.connect()
        .inTransaction()
        .sql(
            "DELETE FROM T WHERE MOD(N, 11) = 0",
            "UPDATE T SET N = N + 1000, I = I + 1 WHERE MOD(N, 7) = 0",
            "UPDATE T SET V = 'new' WHERE MOD(N, 3) = 0");
    RecordFile byQuery = job.input("T");
    RecordFile byScan = blocked(job);
    List<Object> starts =
        switch (key) {
          case "I" -> List.of(-9, -3, 0, 5, 99);
          case "D" -> List.of(-1, new BigDecimal("0.5"), new BigDecimal("0.7"), 2, 9);
          case "C" -> List.of("", "a", "aA", "A1", "1", "z", "9");
          default -> List.of(LocalDate.of(2000, 1, 1), LocalDate.of(2001, 1, 2));
        };
    for (Object start : starts) {
      assertThat(around(byScan, start)).as("from %s", start).isEqualTo(around(byQuery, start));
    }

    job.sql("SET QUERY_STATISTICS TRUE");
    byScan.setllStart();
    assertThat(records(byScan, byScan::read)).hasSize(137);
    assertThat(
            job.column(
                "SELECT 1 FROM INFORMATION_SCHEMA.QUERY_STATISTICS WHERE SQL_STATEMENT LIKE '%USE INDEX%'"))
        .isEmpty();
  }

  @Test
  void readADatabaseThatComesFromItsFile(@TempDir Path folder) throws SQLException {
    jobs.at("jdbc:h2:" + folder.resolve("db"));
    create("C", false, false).connection().close();
    Member job = jobs.connect();
    assertThat(around(blocked(job), "A1")).isNotEmpty().isEqualTo(around(job.input("T"), "A1"));
    job.engine().abort();
  }

  @Test
  void seeARecordThatWasWrittenAgainUnderThePositionsUniqueKey() throws SQLException {
    Member job = jobs.connect();
    job.create(new PhysicalFile("T", List.of(TestJobs.number("N")), TestJobs.key("N"), true, false))
        .sql("INSERT INTO T (N) VALUES 1, 2");
    RecordFile byScan = blocked(job);
    RecordFile byQuery = job.input("T");
    byScan.chain(1);
    byQuery.chain(1);
    job.sql("DELETE FROM T WHERE N = 1", "INSERT INTO T (N) VALUES 1");
    assertThat(TestJobs.rest(byScan, "N")).isEqualTo(TestJobs.rest(byQuery, "N"));
  }

  @Test
  void needTheRightToSelect() throws SQLException {
    String url = "jdbc:h2:mem:" + UUID.randomUUID();
    jobs.at(url);
    Member owner = create("I", false, false);
    owner.sql("CREATE USER CLERK PASSWORD ''", "GRANT SELECT ON T TO CLERK");
    RecordFile file = blocked(jobs.at(url + ";USER=CLERK;PASSWORD=").connect());
    assertThat(file.read()).isTrue();
    owner.sql("REVOKE SELECT ON T FROM CLERK");
    file.setllStart();
    assertThatThrownBy(file::read).isInstanceOf(RecordException.class);
  }

  private Member create(String key, boolean descending, boolean unique) throws SQLException {
    List<Field> fields =
        List.of(
            TestJobs.number("I"),
            Field.of("D", FieldType.decimal(5, 1), false),
            Field.of("C", FieldType.text(3, false), false),
            Field.of("W", FieldType.date(), false),
            TestJobs.number("N"),
            Field.of("V", FieldType.text(9, true), true),
            Field.of("TS", FieldType.timestamp(6), false),
            Field.of("TM", FieldType.time(0), false),
            Field.of("TZ", FieldType.offsetTimestamp(0), false),
            Field.of("B", FieldType.bool(), false),
            Field.of("F", FieldType.floating(false), false),
            Field.of("G", FieldType.guid(), false));
    List<KeyField> parts = new ArrayList<>(List.of(new KeyField(key, descending)));
    if (unique) {
      parts.add(new KeyField("N", !descending));
    }
    return jobs.connect().create(new PhysicalFile("T", fields, parts, unique, true)).sql(ROWS);
  }

  private static RecordFile blocked(Member job) {
    return job.job().file("T").block(4).open(OpenMode.INPUT);
  }

  /** The group of a key, then all from it on, then all beyond it. */
  private static List<List<Object>> around(RecordFile file, Object key) {
    file.setll(key);
    List<List<Object>> records = records(file, () -> file.reade(key));
    file.setll(key);
    records.addAll(records(file, file::read));
    file.setgt(key);
    records.addAll(records(file, file::read));
    return records;
  }

  private static List<List<Object>> records(RecordFile file, BooleanSupplier read) {
    List<List<Object>> records = new ArrayList<>();
    while (read.getAsBoolean()) {
      records.add(file.fieldNames().stream().map(file::getObject).toList());
    }
    return records;
  }
}
