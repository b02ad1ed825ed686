package dev.rlajdbc.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.RecordFile;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.ScratchDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each check must notice the fault that it is there for, and leave no table behind. */
class ChecksTest {
  private static final FaultyConnector.Fault NOTHING = (target, arguments) -> null;
  private static final FaultyConnector.Fault NO_LOCK =
      (file, arguments) -> ((RecordFile) file).noLock().chain((Object[]) arguments[0]);

  private ScratchDatabase database;
  private Connector h2;

  @BeforeEach
  void connect() throws SQLException {
    database = ScratchDatabase.create(null);
    h2 = Connector.to(DatabaseUrl.of(database.url()));
  }

  @AfterEach
  void nothingIsLeft() throws SQLException {
    try (ScratchDatabase dropped = database;
        Connection connection =
            DriverManager.getConnection(DatabaseUrl.of(dropped.url()).vendorText())) {
      assertThat(Sql.column(connection, "SHOW TABLES")).isEmpty();
      assertThat(Sql.value(connection, "SELECT COUNT(*) FROM INFORMATION_SCHEMA.SESSIONS"))
          .as("the owner's session and this one")
          .isEqualTo("2");
    }
  }

  @Test
  void applocksFailWhereAReadTakesNoLock() {
    expect(Check.APPLOCKS, with("chain", NO_LOCK), Verdict.FAIL, "Two jobs held one record");
  }

  @Test
  void applocksFailWhereALockIsNeverFreed() {
    expect(Check.APPLOCKS, with("unlock", NOTHING), Verdict.FAIL, "record");
  }

  @Test
  void anUnnamedHolderIsAWarning() {
    expect(Check.LOCK_HOLDER, with("identify", NOTHING), Verdict.WARN, "did not name");
  }

  @Test
  void transactionsFailWhereARollbackCommits() {
    FaultyConnector.Fault commit =
        (connection, arguments) -> {
          ((Connection) connection).commit();
          return null;
        };
    expect(Check.TRANSACTIONS, with("rollback", commit), Verdict.FAIL, "did not undo");
  }

  @Test
  void theFenceFailsWhereThereIsNone() {
    expect(Check.FENCE, h2, Verdict.FAIL, "Plain SQL updated a held record");
  }

  @Test
  void aFenceThatIsTurnedOffIsNotRun() {
    expect(
        Check.FENCE, Connector.to(h2.url().with("rla.fence", "false")), Verdict.SKIP, "rla.fence");
  }

  @Test
  void setScopeFailsOnlyIfTheSessionChanges() {
    expect(Check.SET_SCOPE, answering("'same'"), Verdict.PASS, "leaves");
    expect(Check.SET_SCOPE, answering("RANDOM_UUID()"), Verdict.FAIL, "changed the session");
  }

  @Test
  void theGuardFailsWhereAChangeIsNotReported() {
    FaultyConnector.Fault blind = (file, arguments) -> null;
    expect(Check.GUARD, with("update", blind), Verdict.FAIL, "overwrote");
    expect(Check.GUARD, with("delete", blind), Verdict.FAIL, "letter case");
  }

  @Test
  void anErrorIsAFailure() {
    expect(Check.ROWVERSION_GUARD, h2, Verdict.FAIL, "ROWVERSION");
  }

  @Test
  void snapshotFailsWhereALockingReadDoesNotWait() {
    expect(Check.SNAPSHOT, with("chain", NO_LOCK), Verdict.FAIL, "did not wait");
  }

  @Test
  void optimizedLockingIsTriedOnlyWhereItIsOn() {
    expect(Check.OPTIMIZED_LOCKING, answering("NULL"), Verdict.SKIP, "does not use");
    expect(Check.OPTIMIZED_LOCKING, answering("1"), Verdict.WARN, "The guard reported");
  }

  @Test
  void fenceAlwaysFailsWhereAReadTakesNoRowLock() {
    expect(Check.FENCE_ALWAYS, with("chain", NO_LOCK), Verdict.FAIL, "Plain SQL updated");
  }

  @Test
  void aLostTransactionFailsWhereItsRestIsCommitted() {
    FaultyConnector.Fault withoutRollback =
        (statement, arguments) ->
            ((Statement) statement).execute(arguments[0].toString().replaceFirst("^IF .*?; ", ""));

    expect(
        Check.LOST_TRANSACTION, with("execute", withoutRollback), Verdict.FAIL, "hidden rollback");
  }

  @Test
  void triggersFailWhereTheyAreGivenNoWait() {
    FaultyConnector.Fault noTrigger =
        (statement, arguments) ->
            !arguments[0].toString().contains("TRIGGER")
                && ((Statement) statement).execute(arguments[0].toString());

    expect(Check.TRIGGERS, with("execute", noTrigger), Verdict.FAIL, "no time to wait");
  }

  @Test
  void anAlteredTableFailsWhereReadsGoOn() {
    FaultyConnector.Fault unnoticed =
        (statement, arguments) ->
            !arguments[0].toString().startsWith("ALTER")
                && ((Statement) statement).execute(arguments[0].toString());

    expect(Check.ALTERED_TABLE, with("execute", unnoticed), Verdict.FAIL, "once had");
  }

  @Test
  void speedGivesThreeRatiosAndFailsWhereUpdatesAreLost() {
    assertThat(expect(Check.SPEED, h2, Verdict.PASS, "hand-written").text())
        .containsPattern("lock [0-9.]+, .*UPDATE [0-9.]+, .*loop [0-9.]+$");
    expect(Check.SPEED, with("executeUpdate", (statement, arguments) -> 0), Verdict.FAIL, "lost");
  }

  @Test
  void hiddenLocksAreAWarning() {
    expect(Check.PERMISSIONS, answering("51"), Verdict.PASS, "may see");
    expect(Check.PERMISSIONS, h2, Verdict.WARN, "cannot see locks");
  }

  @Test
  void versionsAreComparedByNumber() {
    assertThat(List.of("9.4.1.0", "12.6.1.0", "12.6.2.0", "12.10.0.0"))
        .filteredOn(version -> SetUpChecks.isBefore(version, 12, 6, 2))
        .containsExactly("9.4.1.0", "12.6.1.0");
  }

  @Test
  void reconnectingIsAWarning() {
    DatabaseUrl url =
        h2.url().with("IGNORE_UNKNOWN_SETTINGS", "TRUE").with("connectRetryCount", "1");
    expect(Check.DRIVER_SETTINGS, Connector.to(url), Verdict.WARN, "connectRetryCount");
  }

  @Test
  void ebcdicOrderFailsUnderAnotherCollation() throws SQLException {
    try (Connection connection = h2.plain()) {
      Sql.execute(connection, "SET COLLATION SWEDISH STRENGTH PRIMARY");
    }
    expect(Check.EBCDIC_ORDER, h2, Verdict.FAIL, "where CCSID 37 has");
  }

  @Test
  void ebcdicOrderFailsIfOnlyANationalPageIsWrong() {
    FaultyConnector.Fault misplaced =
        (file, arguments) ->
            arguments[0].equals("K297")
                ? "a"
                : ((RecordFile) file).getString((String) arguments[0]);
    expect(Check.EBCDIC_ORDER, with("getString", misplaced), Verdict.FAIL, "where CCSID 297 has");
  }

  @Test
  void aTableThatCannotBeDroppedIsAFailureWithItsDrop() throws SQLException {
    FaultyConnector.Fault noDrop =
        (statement, arguments) ->
            ((Statement) statement).execute(arguments[0].toString().replace("DROP", "KEEP"));
    Finding finding =
        expect(Check.SCRATCH_TABLE, with("execute", noDrop), Verdict.FAIL, "could not be removed");
    try (Connection connection = h2.plain()) {
      Sql.execute(connection, finding.remedy());
    }
  }

  private Connector with(String method, FaultyConnector.Fault fault) {
    return new FaultyConnector(h2, method, fault);
  }

  /** Gives a canned value for the queries that only SQL Server understands. */
  private Connector answering(String value) {
    return with(
        "executeQuery",
        (statement, arguments) -> ((Statement) statement).executeQuery("SELECT " + value));
  }

  private static Finding expect(Check check, Connector connector, Verdict verdict, String text) {
    Finding finding = check.run(connector);
    assertThat(finding.verdict()).as(finding.text()).isEqualTo(verdict);
    assertThat(finding.text()).contains(text);
    assertThat(finding.remedy().isEmpty())
        .isEqualTo(verdict == Verdict.PASS || verdict == Verdict.SKIP);
    return finding;
  }
}
