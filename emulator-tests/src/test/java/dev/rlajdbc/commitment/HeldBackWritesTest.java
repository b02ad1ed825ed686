package dev.rlajdbc.commitment;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.time.Duration;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;

/** What becomes of held-back writes at the end of a transaction (ENV-6, CMT-15). */
class HeldBackWritesTest {
  private TestDatabase db;
  private Connection connection;
  private Job job;

  @BeforeEach
  void createFiles(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE TABLE ACCT (ID int PRIMARY KEY, BAL int NOT NULL)",
        "CREATE TABLE LINES (ID int PRIMARY KEY)",
        "CREATE TABLE LOG (ID int PRIMARY KEY)",
        "INSERT INTO ACCT VALUES (1, 100)",
        "INSERT INTO LINES VALUES (0)",
        "INSERT INTO LOG VALUES (0)");
    connection = db.connect("rla.maxLocks=100");
    job = connection.unwrap(Job.class);
  }

  @EngineTest
  void aCommitThatFailsOnOneRollsBack() throws SQLException {
    connection.setAutoCommit(false);
    debit();
    write("LINES", true, 1, 0, 2);

    assertThatThrownBy(connection::commit)
        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    connection.setAutoCommit(true);

    assertNothingIsPosted();
  }

  @EngineTest
  void turningAutocommitOnRollsBackIfOneFails() throws SQLException {
    connection.setAutoCommit(false);
    debit();
    write("LINES", true, 1, 0);

    assertThatThrownBy(() -> connection.setAutoCommit(true)).isInstanceOf(SQLException.class);
    connection.setAutoCommit(true);

    assertNothingIsPosted();
  }

  @EngineTest
  void anInnerMultiValueCommitThatFailsOnOneUndoesItsLevel() throws SQLException {
    MultiValue mv = connection.unwrap(MultiValue.class);
    mv.begin();
    write("LOG", true, 7);
    mv.begin();
    debit();
    write("LINES", true, 1, 0);

    assertFails(Condition.DUPLICATE_KEY, mv::commit);
    assertThat(mv.transactionLevel()).isEqualTo(1);
    mv.commit();

    assertNothingIsPosted();
    assertThat(db.column("SELECT ID FROM LOG ORDER BY ID")).containsExactly(0, 7);
  }

  @EngineTest
  void anAbnormalEndFinishesBeforeItReports() throws SQLException {
    endAfterAFailureOutside(job.group("G")::endAbnormally);
  }

  @EngineTest
  void aNormalEndThatFailsRollsBackAndFinishes() throws SQLException {
    endAfterAFailureOutside(job.group("G")::end);
  }

  @EngineTest
  void theEndOfCommitmentControlFinishesBeforeItReports() throws SQLException {
    endAfterAFailureOutside(job::endCommitmentControl);
  }

  @EngineTest
  void aCommitLeavesAnotherTransactionsWritesToThatOne() throws SQLException {
    job.startCommitmentControl(LockLevel.CHG);
    job.group("G")
        .run(
            () -> {
              job.startCommitmentControl(LockLevel.CHG);
              debit();
              write("LINES", true, 1, 0);
            });

    job.commit();

    assertFails(Condition.DUPLICATE_KEY, job.group("G")::end);
    assertNothingIsPosted();
  }

  @EngineTest
  void theLockLimitFailsTheWriteAndNeverTheCommit() throws SQLException {
    job.startCommitmentControl(LockLevel.CHG);
    RecordFile lines = job.file("LINES").commit(true).block(64).open(OpenMode.OUTPUT);
    for (int id = 1; id <= 150; id++) {
      lines.set("ID", id);
      if (id == 101) {
        assertFails(Condition.TOO_MANY_LOCKS, lines::write);
        job.commit();
      }
      lines.write();
    }
    job.commit();

    assertThat(db.column("SELECT ID FROM LINES WHERE ID > 0")).hasSize(150);
  }

  @EngineTest
  void aReadCannotTakeTheRoomThatHeldBackWritesNeed() throws SQLException {
    job.startCommitmentControl(LockLevel.CHG);
    write("LINES", true, IntStream.rangeClosed(1, 100).toArray());

    assertFails(Condition.TOO_MANY_LOCKS, this::debit);
    job.rollback();
    debit();
    job.commit();

    assertThat(db.column("SELECT BAL FROM ACCT")).containsExactly(90);
  }

  @EngineTest
  void closingAnIdleJobFromAnotherThreadSendsThoseOutsideTheTransaction() throws Exception {
    job.startCommitmentControl(LockLevel.CHG);
    debit();
    write("LINES", true, 1);
    write("LOG", false, 7);

    Jobs.together(1, unused -> connection.close());

    assertNothingIsPosted();
    assertThat(db.column("SELECT ID FROM LOG ORDER BY ID")).containsExactly(0, 7);
  }

  @EngineTest
  void aCloseRollsBackFirstSoThatOneOutsideGetsTheTransactionsKey() throws SQLException {
    job.startCommitmentControl(LockLevel.CHG);
    job.file("LOG").commit(true).open(OpenMode.OUTPUT).set("ID", 7).write();
    write("LOG", false, 7);

    connection.close();

    assertThat(db.column("SELECT ID FROM LOG ORDER BY ID")).containsExactly(0, 7);
  }

  @EngineTest
  void aBlockWaitsOnceForKeysThatAnotherTransactionHas() throws SQLException {
    Connection other = db.connect();
    other.setAutoCommit(false);
    other.createStatement().execute("INSERT INTO LOG VALUES (1), (2)");
    RecordFile log = job.file("LOG").waitFor(Duration.ofSeconds(1)).block(9).open(OpenMode.OUTPUT);
    IntStream.of(1, 2, 3).forEach(id -> log.set("ID", id).write());

    RecordException failure = assertFails(Condition.RECORD_LOCKED, log::close, "waited 1 s");

    assertThat(failure.getSuppressed()).singleElement().asString().endsWith("waited 0 s");
    other.rollback();
    assertThat(db.column("SELECT ID FROM LOG ORDER BY ID")).containsExactly(0, 3);
  }

  private void endAfterAFailureOutside(ThrowingCallable end) throws SQLException {
    job.group("G").activate();
    job.startCommitmentControl(LockLevel.CHG);
    debit();
    write("LINES", true, 1);
    write("LOG", false, 0, 7);

    assertFails(Condition.DUPLICATE_KEY, end, "LOG");

    job.group("G").activate();
    assertFails(Condition.NO_COMMITMENT_CONTROL, job::commit);
    assertNothingIsPosted();
    assertThat(db.column("SELECT ID FROM LOG ORDER BY ID")).containsExactly(0, 7);
  }

  private void debit() {
    RecordFile account = job.file("ACCT").commit(true).open(OpenMode.UPDATE);
    account.chain(1);
    account.set("BAL", 90).update();
  }

  private void write(String name, boolean inTransaction, int... ids) {
    RecordFile file = job.file(name).commit(inTransaction).block(200).open(OpenMode.OUTPUT);
    IntStream.of(ids).forEach(id -> file.set("ID", id).write());
  }

  private void assertNothingIsPosted() throws SQLException {
    assertThat(Jobs.job(db).locks()).isEmpty();
    assertThat(db.column("SELECT BAL FROM ACCT")).containsExactly(100);
    assertThat(db.column("SELECT ID FROM LINES")).containsExactly(0);
  }
}
