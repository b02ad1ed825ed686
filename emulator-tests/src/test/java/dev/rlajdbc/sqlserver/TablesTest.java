package dev.rlajdbc.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.rpg.RpgFile;
import dev.rlajdbc.testing.SqlServerTest;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Tables as applications have them, with what only SQL Server offers. */
class TablesTest {
  @SqlServerTest
  void aRowversionGuardsAndAComputedColumnFollows(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY, N int NOT NULL, TWICE AS N * 2, RV rowversion)",
        "INSERT INTO T (ID, N) VALUES (1, 1)");
    Connection connection = database.connect();
    RecordFile file = connection.unwrap(Job.class).open("T", OpenMode.UPDATE);
    file.chain(1);
    file.set("N", 4).update();
    file.chain(1);
    assertThat(file.getInt("TWICE")).isEqualTo(8);

    connection.createStatement().execute("UPDATE T SET N = N");

    assertThatThrownBy(() -> file.set("N", 5).update()).hasMessageContaining("changed or deleted");
  }

  @SqlServerTest
  void bytesThatJavasCodePageLacksAreReadSoughtAndGuarded(TestDatabase database)
      throws SQLException {
    Job job = database.connect().unwrap(Job.class);
    for (String page : List.of("037", "273", "277", "278", "280", "284", "285", "297")) {
      String table = "T" + page;
      database.execute(
          "CREATE TABLE %s (K char(1) COLLATE SQL_EBCDIC%s_CP1_CS_AS PRIMARY KEY, N int)"
              .formatted(table, page),
          "INSERT INTO %s (K) VALUES (0x81), (0x8D), (0x8F), (0x90), (0x9D), (0xE4)"
              .formatted(table));
      RecordFile input = job.open(table, OpenMode.INPUT);
      RecordFile update = job.open(table, OpenMode.UPDATE);

      for (Object key :
          database.column("SELECT CAST(K AS nchar(1)) FROM " + table + " ORDER BY K")) {
        assertThat(input.read() && update.chain(key)).isTrue();
        assertThat(input.getString("K")).isEqualTo(key);
        update.set("N", 1).update();
      }
      assertThat(input.read()).isFalse();
      assertThat(database.column("SELECT SUM(N) FROM " + table)).containsExactly(6);
    }
  }

  @SqlServerTest
  void theGuardSeesAChangeOfCase(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY, S varchar(9))", "INSERT INTO T VALUES (1, 'a')");
    Connection connection = database.connect();
    RecordFile file = connection.unwrap(Job.class).open("T", OpenMode.UPDATE);
    file.chain(1);

    connection.createStatement().execute("UPDATE T SET S = 'A'");

    assertThatThrownBy(file::delete).hasMessageContaining("changed or deleted");
  }

  @SqlServerTest
  void anIdentityThatADefaultGivesIsLocked(TestDatabase database) throws SQLException {
    database.execute("CREATE TABLE T (ID uniqueidentifier DEFAULT NEWID() PRIMARY KEY, N int)");
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    RecordJob job = connection.unwrap(RecordJob.class);

    connection.unwrap(Job.class).open("T", OpenMode.OUTPUT).set("N", 1).write();
    try (RecordFile blocked =
        connection.unwrap(Job.class).file("T").block(8).open(OpenMode.OUTPUT)) {
      blocked.set("N", 2).write();
      blocked.set("N", 3).write();
    }

    assertThat(job.link().ledger().size()).isEqualTo(3);
    connection.commit();
    assertThat(database.column("SELECT N FROM T ORDER BY N")).containsExactly(1, 2, 3);
  }

  @SqlServerTest
  void aLargeTransactionFreesEveryLock(TestDatabase database) throws SQLException {
    database.execute("CREATE TABLE T (ID int PRIMARY KEY, D decimal(9,2) NULL)");
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    try (RecordFile file =
        connection.unwrap(Job.class).file("T").block(300).open(OpenMode.OUTPUT)) {
      for (int id = 1; id <= 300; id++) {
        file.set("ID", id).set("D", id % 2 == 0 ? null : new BigDecimal("0.25")).write();
      }
    }
    connection.commit();

    RecordFile other =
        database.connect("rla.recordWait=0").unwrap(Job.class).open("T", OpenMode.UPDATE);
    BigDecimal sum = BigDecimal.ZERO;
    while (other.read()) {
      sum = sum.add(Objects.requireNonNullElse(other.getDecimal("D"), BigDecimal.ZERO));
    }
    assertThat(sum).isEqualTo("37.50");
  }

  @SqlServerTest
  void anAlteredTableIsNoticed(TestDatabase database) throws SQLException {
    database.execute("CREATE TABLE T (ID int PRIMARY KEY, S varchar(2))");
    Job job = database.connect().unwrap(Job.class);
    RecordFile old = job.open("T", OpenMode.INPUT);

    database.execute(
        "DROP TABLE T",
        "CREATE TABLE T (ID int PRIMARY KEY, S varchar(9))",
        "INSERT INTO T VALUES (1, 'long text')");

    assertThatThrownBy(old::read).hasMessageContaining("altered or dropped");
    RecordFile fresh = job.open("T", OpenMode.INPUT);
    fresh.read();
    assertThat(fresh.getString("S")).isEqualTo("long text");
  }

  @SqlServerTest
  void aColumnAddedElsewhereShowsInTheNextOpen(TestDatabase database) throws SQLException {
    database.execute("CREATE TABLE T (ID int PRIMARY KEY)", "INSERT INTO T VALUES (1)");
    Job job = database.connect().unwrap(Job.class);
    RecordFile old = job.open("T", OpenMode.INPUT);

    database.execute("ALTER TABLE T ADD N int");

    assertThat(old.read()).isTrue();
    assertThat(job.open("T", OpenMode.INPUT).fieldNames()).hasSize(2);
  }

  @SqlServerTest
  void anInsteadOfTriggerMakesATableReadOnly(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY)",
        "INSERT INTO T VALUES (1)",
        "CREATE TRIGGER KEEP ON T INSTEAD OF DELETE AS BEGIN SET NOCOUNT ON END");
    RecordFile file = database.connect().unwrap(Job.class).open("T", OpenMode.UPDATE);

    assertThatThrownBy(() -> file.delete(1)).hasMessageContaining("INSTEAD OF");
  }

  @SqlServerTest
  void aViewInASchemaHasDataGatesWait(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE SCHEMA LIB",
        "CREATE TABLE LIB.T (ID int PRIMARY KEY, N int)",
        "INSERT INTO LIB.T VALUES (1, 0), (2, 5)",
        "CREATE VIEW LIB.V AS SELECT ID, N AS AMOUNT FROM LIB.T WHERE N > 0",
        "EXEC sp_addextendedproperty 'ASNA_Wait for Record', '7', 'SCHEMA', 'LIB', 'VIEW', 'V'");
    RpgFile file = (RpgFile) database.connect().unwrap(Job.class).open("lib/v", OpenMode.UPDATE);

    assertThat(file.read()).isTrue();
    assertThat(file.getInt("AMOUNT")).isEqualTo(5);
    assertThat(file.definition().recordWait()).isEqualTo(Duration.ofSeconds(7));
  }

  @SqlServerTest
  void readsAndOpensBeginNoTransaction(TestDatabase database) throws SQLException {
    database.execute("CREATE TABLE T (ID int PRIMARY KEY, N int)", "INSERT INTO T VALUES (1, 0)");
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    RecordFile file = connection.unwrap(Job.class).open("T", OpenMode.UPDATE);
    file.chain(1);

    try (ResultSet count = connection.createStatement().executeQuery("SELECT @@TRANCOUNT")) {
      count.next();
      assertThat(count.getInt(1)).isZero();
    }
    file.set("N", 1).update();
    connection.rollback();
    assertThat(database.column("SELECT N FROM T")).containsExactly(0);
  }
}
