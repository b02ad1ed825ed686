package dev.rlajdbc.sqlserver;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.rpg.RpgFile;
import dev.rlajdbc.testing.SqlServerTest;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.doctor.Check;
import dev.rlajdbc.tools.doctor.Connector;
import dev.rlajdbc.tools.doctor.Finding;
import dev.rlajdbc.tools.doctor.Verdict;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What could lose work or hang on SQL Server alone. */
class DefencesTest {
  private static final String[] TABLE = {
    "CREATE TABLE T (ID int PRIMARY KEY, N int NOT NULL)", "INSERT INTO T VALUES (1, 0), (2, 0)"
  };

  @SqlServerTest
  void aTriggerOfABlockedWriteWaitsForItsLock(TestDatabase database) throws Exception {
    database.execute(TABLE);
    database.execute(
        "CREATE TABLE LINES (ID int PRIMARY KEY)",
        "CREATE TRIGGER ADDS ON LINES AFTER INSERT AS UPDATE T SET N = N + 1 WHERE ID = 1");
    Connection rival = inTransaction(database, "UPDATE T SET N = 10 WHERE ID = 1");
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    RecordFile lines = connection.unwrap(Job.class).file("LINES").block(8).open(OpenMode.OUTPUT);
    lines.set("ID", 1).write();
    lines.set("ID", 2).write();

    CompletableFuture<Void> sent = CompletableFuture.runAsync(lines::feod);
    awaitBlocked(database);
    rival.commit();
    sent.get();
    connection.commit();
    assertThat(database.column("SELECT N FROM T WHERE ID = 1")).containsExactly(12);
  }

  @SqlServerTest
  void aProcedureThatRollsBackAndLogsLosesTheTransaction(TestDatabase database)
      throws SQLException {
    database.execute(TABLE);
    database.execute(
        "CREATE PROCEDURE FAILS AS BEGIN SET NOCOUNT ON; ROLLBACK; INSERT INTO T VALUES (3, 0); THROW 50000, 'logged', 1; END");
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    RecordFile file = open(connection, "T");
    file.chain(1);
    file.set("N", 1).update();

    assertThatThrownBy(() -> connection.createStatement().execute("EXEC FAILS"))
        .isInstanceOf(SQLException.class);
    assertThatThrownBy(connection::commit).isInstanceOf(SQLException.class);
    connection.rollback();
    assertThat(database.column("SELECT N FROM T")).containsExactly(0, 0);
  }

  @SqlServerTest
  void aTransactionThatAProcedureLeavesOpenIsNotReportedAsCommitted(TestDatabase database)
      throws SQLException {
    database.execute(TABLE);
    database.execute("CREATE PROCEDURE FORGETS AS BEGIN TRANSACTION");
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    RecordFile file = open(connection, "T");
    file.chain(1);
    file.set("N", 1).update();
    connection.createStatement().execute("BEGIN TRY EXEC FORGETS END TRY BEGIN CATCH END CATCH");

    assertThatThrownBy(connection::commit).isInstanceOf(SQLException.class);
    connection.rollback();
    assertThat(database.column("SELECT N FROM T")).containsExactly(0, 0);
  }

  @SqlServerTest
  void largeObjectsAreReadWholeWhileTheyAreRewritten(TestDatabase database) throws Exception {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY, BIG varchar(max))", "INSERT INTO T VALUES (1, '')");
    Connection writer = database.connect();
    RecordFile file = open(database.connect(), "T");
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () -> {
              RecordFile written = open(writer, "T");
              for (int i = 0; i < 100; i++) {
                written.chain(1);
                written.set("BIG", Integer.toString(i % 10).repeat(100_000)).update();
              }
            });

    do {
      assertThat(file.noLock().chain(1)).isTrue();
      assertThat(file.getString("BIG").chars().distinct().count()).isLessThan(2);
    } while (!writing.isDone());
    writing.get();
  }

  @SqlServerTest
  void aSessionThatIsReplacedEndsAJobThatHeldARecord(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    try (Connection connection =
        DriverManager.getConnection(database.url() + ";connectRetryCount=1;rla.fence=false")) {
      RecordFile file = open(connection, "T");
      file.chain(1);
      try (ResultSet session = connection.createStatement().executeQuery("SELECT @@SPID")) {
        session.next();
        database.execute("KILL " + session.getInt(1));
      }

      assertThatThrownBy(() -> file.set("N", 1).update())
          .hasMessageContaining("connection has ended");
    }
    assertThat(database.column("SELECT N FROM T")).containsExactly(0, 0);
  }

  @SqlServerTest
  void anOpenPassesAnUncommittedTableOfAnotherName(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    inTransaction(database, "SELECT 1 AS N INTO OTHER");

    assertThat(open(database.connect(), "t").chain(1)).isTrue();
  }

  @SqlServerTest
  void soDoMembersAndQtemp(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    database.execute(
        "CREATE TABLE F (ID int PRIMARY KEY)",
        "CREATE TABLE [F#M] (ID int PRIMARY KEY)",
        "INSERT INTO [F#M] VALUES (1)",
        "EXEC sp_addextendedproperty 'ASNA_MaxMembers', '9', 'SCHEMA', 'dbo', 'TABLE', 'F'");
    Connection connection = database.connect();
    Connection rival = inTransaction(database, "SELECT 1 AS N INTO OTHER");

    assertThat(open(connection, "F").chain(1)).isTrue();
    connection.unwrap(Surroundings.class).duplicate("T", "WORK", true);
    assertThat(open(connection, "QTEMP/WORK").chain(2)).isTrue();
    rival.rollback();
  }

  @SqlServerTest
  void anOpenFileOutlivesAChangeOfDatabase(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    Connection connection = database.connect();
    RecordFile file = open(connection, "T");

    // mssql-jdbc prepares a statement only when it is run again.
    for (String catalog : List.of(connection.getCatalog(), "tempdb", connection.getCatalog())) {
      connection.setCatalog(catalog);
      for (int i = 0; i < 4; i++) {
        assertThat(file.chain(1)).isTrue();
        file.set("N", file.getInt("N") + 1).update();
      }
    }
    assertThat(database.column("SELECT N FROM T WHERE ID = 1")).containsExactly(12);
  }

  /** Without the fence, only the lock's name can tell that the record is held. */
  @SqlServerTest
  void clearSeesALockOnAnIdentityOfNarrowTextInTwoCollations(TestDatabase database)
      throws SQLException {
    database.execute(
        "CREATE TABLE T (A char(6) COLLATE SQL_EBCDIC037_CP1_CS_AS, B varchar(6) COLLATE Latin1_General_CI_AS, PRIMARY KEY (A, B))",
        "INSERT INTO T VALUES ('ACME', 'x')");
    RecordFile held = open(database.connect("rla.fence=false"), "T");
    Surroundings cl = database.connect().unwrap(Surroundings.class);
    assertThat(held.chain("ACME", "x")).isTrue();

    assertFails(Condition.RECORD_LOCKED, () -> cl.clear("T"));
    held.unlock();
    cl.clear("T");
    assertThat(database.column("SELECT A FROM T")).isEmpty();
  }

  @SqlServerTest
  void aCommandsErrorsAreKnownUnderEitherKindOfSqlState(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    database.execute(
        "CREATE TABLE CHILD (ID int REFERENCES T)",
        "INSERT INTO CHILD VALUES (1)",
        "CREATE TABLE RATIOS (ID int PRIMARY KEY, N int NOT NULL, R AS 1 / N PERSISTED)");
    for (String states : List.of(";xopenStates=false", ";xopenStates=true")) {
      try (Connection connection = DriverManager.getConnection(database.url() + states)) {
        Surroundings cl = connection.unwrap(Surroundings.class);

        assertFails(Condition.CONSTRAINT, () -> cl.clear("T"));
        assertFails(Condition.BAD_VALUE, () -> open(connection, "RATIOS").set("ID", 1).write());
      }
    }
  }

  @SqlServerTest
  void fenceAlwaysLetsAnOpenOutsideTheTransactionUpdate(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    Connection connection = database.connect("rla.fence=always", "rla.recordWait=0");
    connection.setAutoCommit(false);
    RecordFile inside = open(connection, "T");
    RecordFile outside = connection.unwrap(Job.class).file("T").commit(false).open(OpenMode.UPDATE);
    inside.chain(1);
    inside.set("N", 1).update();

    outside.chain(2);
    outside.set("N", 2).update();

    connection.rollback();
    assertThat(database.column("SELECT N FROM T ORDER BY ID")).containsExactly(0, 2);
  }

  @SqlServerTest
  void aLockedReadBehindDdlKeepsToItsWait(TestDatabase database) throws SQLException {
    database.execute(TABLE);
    RecordFile file = open(database.connect("rla.recordWait=0"), "T");
    for (int i = 0; i < 3; i++) {
      file.chain(1);
      file.unlock();
    }
    Connection rival = inTransaction(database, "ALTER TABLE T ADD MORE int");

    assertThatThrownBy(() -> file.chain(1)).hasMessageContaining("its table is locked");
    rival.rollback();
    assertThat(file.chain(1)).isTrue();
  }

  @SqlServerTest
  void aColumnstoreIsUpdatedWithoutTheFenceAndRefusedWithIt(TestDatabase database)
      throws SQLException {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY NONCLUSTERED, N int NOT NULL, INDEX C CLUSTERED COLUMNSTORE)",
        TABLE[1]);
    assertThatThrownBy(() -> open(database.connect(), "T").chain(1))
        .hasMessageContaining("columnstore");

    RecordFile file = open(database.connect("rla.fence=false"), "T");
    file.chain(1);
    file.set("N", 1).update();
    assertThat(database.column("SELECT N FROM T WHERE ID = 1")).containsExactly(1);
  }

  @SqlServerTest
  void aMaskIsNamedUntilTheUserMayUnmask(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY, N int NOT NULL, PIN int MASKED WITH (FUNCTION = 'default()'))",
        "INSERT INTO T VALUES (1, 0, 1234)",
        "CREATE USER CLERK WITHOUT LOGIN",
        "GRANT SELECT, UPDATE ON T TO CLERK");
    Connection connection = database.connect();
    connection.createStatement().execute("EXECUTE AS USER = 'CLERK'");
    RecordFile file = open(connection, "T");
    file.chain(1);
    assertThatThrownBy(() -> file.set("N", 1).update()).hasMessageContaining("masks PIN");

    database.execute("GRANT UNMASK TO CLERK");
    file.chain(1);
    file.set("N", 1).update();
    assertThat(database.column("SELECT N FROM T")).containsExactly(1);
  }

  @SqlServerTest
  void aMemberHasItsFilesWaitAndDataGatesFirstDay(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE F (DAY datetime PRIMARY KEY)",
        "CREATE TABLE [F#M] (DAY datetime PRIMARY KEY)",
        "EXEC sp_addextendedproperty 'ASNA_MaxMembers', '9', 'SCHEMA', 'dbo', 'TABLE', 'F'",
        "EXEC sp_addextendedproperty 'ASNA_Wait for Record', '7', 'SCHEMA', 'dbo', 'TABLE', 'F'");
    RecordFile file = open(database.connect("rla.datetimeLoval=true"), "F");
    LocalDateTime first = LocalDateTime.of(1, 1, 1, 0, 0);
    file.set("DAY", first).write();

    assertThat(((RpgFile) file).definition().recordWait()).isEqualTo(Duration.ofSeconds(7));
    assertThat(file.chain(first) && file.is("DAY", first)).isTrue();
    assertThat(database.column("SELECT YEAR(DAY) FROM [F#M]")).containsExactly(1753);
  }

  @SqlServerTest
  void aNameThatStartsWithAHashIsFoundAsDataGateStoresIt(TestDatabase database)
      throws SQLException {
    database.execute(
        "CREATE TABLE [_#WORK] (ID int PRIMARY KEY)", "INSERT INTO [_#WORK] VALUES (1)");

    assertThat(open(database.connect(), "#WORK").chain(1)).isTrue();
  }

  @SqlServerTest
  void fewDistinctKeysAndNullsAreSoughtNotScanned(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE T (ID int IDENTITY PRIMARY KEY, K int NOT NULL, L int NULL, PAD char(500) NULL)",
        "INSERT INTO T (K, L) SELECT TOP (20000) 1, 1 FROM sys.all_columns a, sys.all_columns b",
        "INSERT INTO T (K, L) SELECT 2, NULL FROM T",
        "CREATE INDEX BYK ON T (K, ID)",
        "CREATE INDEX BYL ON T (L, K, ID)");
    Connection connection = database.connect();
    String scans =
        "SELECT ISNULL(SUM(user_scans), 0) FROM sys.dm_db_index_usage_stats WHERE database_id = DB_ID() AND object_id = OBJECT_ID('T') AND index_id = 1";
    List<Object> before = database.column(scans);

    assertThat(open(connection, "BYK").noLock().chain(2)).isTrue();
    RecordFile nulls = open(connection, "BYL");
    nulls.setllEnd();
    assertThat(nulls.readp() && nulls.is("K", 2)).isTrue();
    assertThat(database.column(scans)).isEqualTo(before);
  }

  @SqlServerTest
  void aReadWaitsForARowThatACoveringIndexDoesNotShowAsBusy(TestDatabase database)
      throws Exception {
    database.execute(
        "CREATE TABLE T (ID int PRIMARY KEY, BIG varchar(max))",
        "CREATE UNIQUE INDEX NARROW ON T (ID)",
        "INSERT INTO T VALUES (1, 'old')");
    Connection rival = inTransaction(database, "UPDATE T SET BIG = 'new'");
    RecordFile file = open(database.connect(), "T");

    CompletableFuture<Boolean> read = CompletableFuture.supplyAsync(() -> file.chain(1));
    awaitBlocked(database);
    rival.commit();
    assertThat(read.get() && file.is("BIG", "new")).isTrue();
  }

  @SqlServerTest(snapshotOnAndOff = true)
  void theDoctorsChecksOfTheBatchesPass(TestDatabase database) {
    for (Check check :
        EnumSet.of(
            Check.FENCE_ALWAYS,
            Check.LARGE_OBJECTS,
            Check.LOST_TRANSACTION,
            Check.TRIGGERS,
            Check.ALTERED_TABLE,
            Check.PREPARED_BATCHES)) {
      Finding finding = check.run(Connector.to(DatabaseUrl.of(database.url())));
      assertThat(finding.verdict()).as(finding.text()).isEqualTo(Verdict.PASS);
    }
  }

  private static void awaitBlocked(TestDatabase database) {
    String waiting =
        "SELECT session_id FROM sys.dm_exec_requests WHERE database_id = DB_ID() AND (wait_type LIKE 'LCK%' OR wait_type = 'WAITFOR')";
    await().until(() -> !database.column(waiting).isEmpty());
  }

  private static Connection inTransaction(TestDatabase database, String sql) throws SQLException {
    Connection connection = database.connect();
    connection.setAutoCommit(false);
    connection.createStatement().execute(sql);
    return connection;
  }

  private static RecordFile open(Connection connection, String name) {
    try {
      return connection.unwrap(Job.class).open(name, OpenMode.UPDATE);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }
}
