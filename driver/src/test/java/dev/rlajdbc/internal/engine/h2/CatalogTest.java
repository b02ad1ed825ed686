package dev.rlajdbc.internal.engine.h2;

import static dev.rlajdbc.internal.engine.h2.TestJobs.rest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
  private static final String[] STOCK = {
    "CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY NUMERIC(5,0), NOTE VARCHAR(5))",
    "INSERT INTO STOCK VALUES (1, 20, 'a'), (2, 10, 'b')"
  };

  @RegisterExtension final TestJobs jobs = new TestJobs();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MODE=REGULAR",
        "MODE=MSSQLServer;DATABASE_TO_UPPER=FALSE;CASE_INSENSITIVE_IDENTIFIERS=TRUE",
        "MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE",
        "MODE=MySQL;IGNORECASE=TRUE",
        "COLLATION=ENGLISH STRENGTH PRIMARY"
      })
  void everyTypeSurvivesReadUpdateAndWrite(String settings) throws SQLException {
    Member a = jobs.with(settings).connect();
    a.sql(
        """
        CREATE TABLE Kinds (Id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, N INT, C CHAR(3),
          V VARCHAR, I VARCHAR(4), L CLOB, T %s, S SMALLINT, D NUMERIC(7,2), R REAL,
          F DOUBLE PRECISION, B BOOLEAN, DT DATE, TM TIME(3), TS TIMESTAMP(7),
          TZ TIMESTAMP WITH TIME ZONE, BN BINARY(2), VB VARBINARY(4), BL BINARY LARGE OBJECT, U UUID,
          E ENUM('x', 'y'), J JSON, AR INT ARRAY, DF DECFLOAT, Twice INT GENERATED ALWAYS AS (N * 2),
          Hidden INT INVISIBLE DEFAULT 7)"""
            .formatted(settings.contains("PostgreSQL") ? "SMALLINT" : "TINYINT"),
        """
        INSERT INTO Kinds (N, C, V, I, L, T, S, D, R, F, B, DT, TM, TS, TZ, BN, VB, BL, U, E, J, AR, DF)
        VALUES (1, 'a', 'b ', 'Cc', REPEAT('x', 9000), -1, 2, 3.5, 0.1, 0.2, TRUE, DATE '2024-03-09',
          TIME '14:05:00.123', TIMESTAMP '2024-03-09 14:05:00.1234567',
          TIMESTAMP WITH TIME ZONE '2024-03-09 14:05:00+02', X'01', X'0203', X'04', RANDOM_UUID(),
          'y', JSON '{"a":1}', ARRAY(VALUES 1, 2), 1.5)""",
        "INSERT INTO Kinds (N) VALUES (5)");
    RecordFile file = a.open("KINDS");
    assertThat(file.fieldNames()).hasSize(25);
    assertThat(file.read()).isTrue();
    assertThat(file.getString("C")).isEqualTo("a  ");
    assertThat(file.getString("V")).isEqualTo("b ");
    assertThat(file.getDecimal("D")).isEqualTo("3.50");
    assertThat(file.getTimestamp("TS")).isEqualTo("2024-03-09T14:05:00.1234567");
    FieldValues first = file.snapshot();
    file.set("N", 2).update();
    file.write();
    assertThat(file.read()).isTrue();
    file.set("N", 6).update();
    assertThat(file.read()).isTrue();
    for (String field : file.fieldNames().subList(2, 24)) {
      assertThat(file.getObject(field)).as(field).isEqualTo(first.getObject(field));
    }
    file.delete();
    assertThat(a.column("SELECT Twice FROM Kinds ORDER BY Id")).containsExactly(4, 12);
  }

  @Test
  void indexesConstraintsViewsAndLibrariesOpenAsFiles() throws SQLException {
    Member a = jobs.connect().sql(STOCK);
    a.sql(
        "CREATE INDEX BYQTY ON STOCK (QTY)",
        "ALTER TABLE STOCK ADD CONSTRAINT BYNOTE UNIQUE (NOTE)",
        "CREATE SCHEMA LIB",
        "CREATE VIEW LIB.\"Größe\" (\"Stück\") AS SELECT S.QTY FROM PUBLIC.STOCK S WHERE S.NOTE NOT IN ('a', 'é')",
        "CREATE VIEW NESTED AS SELECT * FROM LIB.\"Größe\"");
    assertThat(rest(a.input("byqty"), "ITEM")).containsExactly(2, 1);
    assertThat(a.input("BYNOTE").chain("b")).isTrue();
    assertThat(rest(a.input("lib/Größe"), "Stück")).containsExactly(BigDecimal.TEN);
    assertThat(a.engine().describe(FileName.parse("LIB/STOCK"))).isNull();
    assertThat(a.engine().describe(FileName.parse("NOLIB/STOCK"))).isNull();
    assertThatThrownBy(() -> a.input("NESTED")).hasMessageContaining("another view");
  }

  @Test
  void aRepeatedOpenAsksTheCatalogNothing() throws SQLException {
    Member a = jobs.connect().sql(STOCK).sql("SET QUERY_STATISTICS TRUE");
    String asked =
        "SELECT SUM(EXECUTION_COUNT) FROM INFORMATION_SCHEMA.QUERY_STATISTICS WHERE SQL_STATEMENT NOT LIKE '%QUERY_STATISTICS%' AND SQL_STATEMENT LIKE '%INFORMATION_SCHEMA%'";
    a.input("STOCK").read();
    List<Object> once = a.column(asked);
    a.input("STOCK").read();
    assertThat(a.column(asked)).doesNotContainNull().isEqualTo(once);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ALTER TABLE STOCK ADD COLUMN EXTRA INT FIRST",
        "ALTER TABLE STOCK DROP COLUMN QTY",
        "ALTER TABLE STOCK ALTER COLUMN QTY NUMERIC(7,2)",
        "ALTER TABLE STOCK ALTER COLUMN NOTE VARCHAR(9)",
        "ALTER TABLE STOCK ALTER COLUMN NOTE SET NOT NULL",
        "ALTER TABLE STOCK ALTER COLUMN NOTE RENAME TO TEXT",
        "ALTER TABLE STOCK DROP PRIMARY KEY",
        "ALTER TABLE STOCK RENAME TO OLD",
        "DROP TABLE STOCK"
      })
  void anOpenFileNoticesThatItsTableChanged(String ddl) throws SQLException {
    Member a = jobs.connect().sql(STOCK);
    CatalogEntry before = a.engine().describe(FileName.parse("STOCK"));
    RecordFile file = a.open("STOCK");
    file.read();
    jobs.connect().sql(ddl);
    assertThatThrownBy(() -> file.set("QTY", 1).update())
        .hasMessageContaining("after the file was opened");
    assertThatThrownBy(file::read).hasMessageContaining("after the file was opened");
    assertThat(a.engine().describe(FileName.parse("STOCK"))).isNotSameAs(before);
  }

  @Test
  void otherDdlLeavesAnOpenFileWorking() throws SQLException {
    Member a = jobs.connect().sql(STOCK).sql("CREATE INDEX BYQTY ON STOCK (QTY)");
    RecordFile file = a.input("BYQTY");
    file.read();
    CatalogEntry before = a.engine().describe(FileName.parse("STOCK"));
    a.sql("CREATE TABLE OTHER (X INT)");
    assertThat(a.engine().describe(FileName.parse("STOCK"))).isSameAs(before);
    a.sql("DROP INDEX BYQTY");
    assertThat(rest(file, "ITEM")).containsExactly(1);
    assertThat(a.engine().describe(FileName.parse("BYQTY"))).isNull();
  }

  @Test
  void aReplacedViewIsReadAfresh() throws SQLException {
    Member a = jobs.connect().sql(STOCK).sql("CREATE VIEW V AS SELECT * FROM STOCK WHERE ITEM = 1");
    assertThat(rest(a.input("V"), "ITEM")).containsExactly(1);
    a.sql("CREATE OR REPLACE VIEW V AS SELECT * FROM STOCK WHERE ITEM = 2");
    assertThat(rest(a.input("V"), "ITEM")).containsExactly(2);
  }

  @Test
  void aTableWithNoIdentityReadsInArrivalOrderAndCanBeGivenOne() throws SQLException {
    Member a = jobs.connect();
    a.sql(
        "CREATE TABLE LOG (N INT)",
        "INSERT INTO LOG VALUES 3, 1, 1",
        "CREATE INDEX BYN ON LOG (N)");
    a.job().open("LOG", OpenMode.OUTPUT).set("N", 2).write();
    assertThat(rest(a.input("LOG"), "N")).containsExactly(3, 1, 1, 2);
    assertThat(rest(a.input("BYN"), "N")).containsExactly(1, 1, 2, 3);
    Table table = a.engine().describe(FileName.parse("LOG")).table();
    a.sql("DROP INDEX BYN", a.engine().dialect().addRecordNumber(table));
    RecordFile file = a.open("LOG");
    assertThat(file.chainRrn(4)).isTrue();
    assertThat(file.getInt("N")).isEqualTo(2);
  }

  @Test
  void localTemporaryTablesAndUnnamedDatabasesWork() throws SQLException {
    Member a = jobs.at("jdbc:h2:mem:").connect().sql(STOCK);
    a.sql("CREATE LOCAL TEMPORARY TABLE WORK (N INT PRIMARY KEY)", "INSERT INTO WORK VALUES 1");
    RecordFile work = a.open("WORK");
    work.read();
    work.set("N", 2).update();
    assertThat(a.column("SELECT N FROM WORK")).containsExactly(2);
    assertThat(rest(a.open("STOCK"), "ITEM")).containsExactly(1, 2);
    assertThatThrownBy(a.engine()::openSession).hasMessageContaining("unnamed");
  }

  @Test
  void aFileDatabaseLocksAndClosesWithItsLastConnection(@TempDir Path folder) throws SQLException {
    Member a = jobs.at("jdbc:h2:" + folder.resolve("db")).connect().sql(STOCK);
    assertThat(a.engine().whyNoLocks()).isNull();
    assertThat(a.open("STOCK").chain(1)).isTrue();
    Object database = H2Internals.of(a.connection()).database();
    a.connection().close();
    Member b = jobs.connect();
    assertThat(H2Internals.of(b.connection()).database()).isNotSameAs(database);
    assertThat(b.impatient("STOCK").chain(1)).isTrue();
    b.engine().abort();
  }

  @Test
  void autoServerRulesOutLocks(@TempDir Path folder) throws SQLException {
    Member a =
        jobs.at("jdbc:h2:" + folder.resolve("db")).with("AUTO_SERVER=TRUE").connect().sql(STOCK);
    assertThatThrownBy(() -> a.open("STOCK")).hasMessageContaining("AUTO_SERVER");
    a.engine().abort();
  }

  @Test
  void aDatabaseBehindAServerIsReadAndWrittenButNotLocked() throws SQLException {
    String name = "mem:" + UUID.randomUUID();
    jobs.at("jdbc:h2:" + name).connect().sql(STOCK);
    Server server = Server.createTcpServer("-tcpPort", "0").start();
    try {
      Member a = jobs.at("jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/" + name).connect();
      assertThat(a.engine().whyNoLocks()).contains("other processes");
      a.job().open("STOCK", OpenMode.OUTPUT).set("ITEM", 3).write();
      RecordFile file = a.input("STOCK");
      assertThat(rest(file, "ITEM")).containsExactly(1, 2, 3);
      a.sql("ALTER TABLE STOCK ALTER COLUMN QTY NUMERIC(7,2)");
      assertThatThrownBy(file::readp).hasMessageContaining("after the file was opened");
      a.engine().abort();
    } finally {
      server.stop();
    }
  }
}
