package dev.rlajdbc.languages;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;

/** No language writes over a change that its lock was to keep out. */
class StaleRecordsTest {
  private TestDatabase db;
  private Connection connection;
  private MultiValue mv;
  private MultiValueFile accounts;

  @BeforeEach
  void createAccounts(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE TABLE ACCT (ID int PRIMARY KEY, BAL int NOT NULL)",
        "INSERT INTO ACCT VALUES (1, 100)");
    connection = db.connect();
    mv = connection.unwrap(MultiValue.class);
    accounts = mv.open("ACCT");
  }

  @EngineTest
  void aWriteAfterItsOwnRollbackSeesAChangeByPlainSql() throws SQLException {
    accounts.readu(1);
    mv.begin();
    accounts.set("BAL", 90).write(1);
    mv.rollback();
    db.execute("UPDATE ACCT SET BAL = 55");

    assertFails(Condition.RECORD_CHANGED, () -> accounts.write(1));
    assertFails(Condition.RECORD_CHANGED, () -> accounts.delete(1));
    assertThat(db.column("SELECT BAL FROM ACCT")).containsExactly(55);

    accounts.readu(1);
    accounts.set("BAL", 45).write(1);
    assertThat(db.column("SELECT BAL FROM ACCT")).containsExactly(45);
  }

  @EngineTest
  void aWriteAfterItsOwnRollbackNeedsNoNewRead() throws SQLException {
    accounts.readu(1);
    mv.begin();
    accounts.set("BAL", 90).write(1);
    mv.begin();
    accounts.delete(1);
    mv.rollback();
    accounts.set("BAL", 80).write(1);
    mv.rollback();

    accounts.set("BAL", 70).write(1);

    assertThat(db.column("SELECT BAL FROM ACCT")).containsExactly(70);
  }

  @EngineTest
  void aWriteAfterAnInnerRollbackSeesAChangeByPlainSql() throws SQLException {
    mv.begin();
    accounts.readu(1);
    mv.begin();
    accounts.set("BAL", 90).write(1);
    mv.rollback();
    connection.createStatement().execute("UPDATE ACCT SET BAL = 55");

    assertFails(Condition.RECORD_CHANGED, () -> accounts.write(1));
  }

  @EngineTest
  void aWriteKeepsARecordThatWasAddedAfterReaduFoundNone() throws SQLException {
    assertThat(accounts.readu(2)).isEqualTo(Clause.ELSE);
    Jobs.job(db).open("ACCT", OpenMode.OUTPUT).set("ID", 2).set("BAL", 7).write();

    assertFails(Condition.RECORD_CHANGED, () -> accounts.set("BAL", 1).write(2));
    accounts.release(2);
    assertThat(accounts.write(2)).as("with no READU before it").isEqualTo(Clause.THEN);
  }

  @EngineTest
  void aPlainReadOfThatRecordLetsItBeWritten() throws SQLException {
    accounts.readu(2);
    db.execute("INSERT INTO ACCT VALUES (2, 7)");

    accounts.read(2);
    accounts.set("BAL", accounts.getInt("BAL") + 1).write(2);

    assertThat(db.column("SELECT BAL FROM ACCT WHERE ID = 2")).containsExactly(8);
  }

  @EngineTest
  void aWriteThroughAnotherFileSeesWhatChangedSinceReadu() throws SQLException {
    db.execute("CREATE VIEW BALANCES AS SELECT BAL, ID FROM ACCT");
    MultiValueFile balances = mv.open("BALANCES");
    accounts.readu(1);
    balances.set("BAL", 90).writeu(1);
    accounts.set("BAL", 80).writeu(1);
    accounts.readu(2);
    mv.begin();
    balances.set("BAL", 70).write(1);
    mv.rollback();
    db.execute("UPDATE ACCT SET BAL = 55", "INSERT INTO ACCT VALUES (2, 7)");

    assertFails(Condition.RECORD_CHANGED, () -> accounts.write(1));
    assertFails(Condition.RECORD_CHANGED, () -> balances.write(2));
    assertThat(db.column("SELECT BAL FROM ACCT ORDER BY ID")).containsExactly(55, 7);
  }

  @EngineTest
  void aWriteUnderAnotherSpellingOfTheIdSeesWhatChangedSinceReadu() throws SQLException {
    db.execute(
        "CREATE TABLE ITEM (ID %s PRIMARY KEY, QTY int NOT NULL)"
            .formatted(
                db.isSqlServer()
                    ? "varchar(5) COLLATE Latin1_General_CI_AS"
                    : "varchar_ignorecase(5)"));
    MultiValueFile items = mv.open("ITEM");
    items.readu("nut");
    db.execute("INSERT INTO ITEM VALUES ('nut', 7)");

    assertFails(Condition.RECORD_CHANGED, () -> items.set("QTY", 1).write("NUT"));
    items.readu("nut");
    items.set("QTY", 8).write("NUT");
    assertThat(db.column("SELECT QTY FROM ITEM")).containsExactly(8);
  }

  @EngineTest
  void aSequentialRewriteOrDeleteAfterACommitHasNoPriorRead() throws SQLException {
    connection.setAutoCommit(false);
    CobolFile file = connection.unwrap(Cobol.class).select("ACCT").accessSequential().file();
    file.open(OpenPhrase.I_O);
    file.readNext();
    connection.commit();
    assertThat(file.set("BAL", 1).rewrite()).isEqualTo(FileStatus.NO_PRIOR_READ);

    file.start(Relation.FIRST);
    file.readNext();
    connection.commit();
    assertThat(file.delete()).isEqualTo(FileStatus.NO_PRIOR_READ);
  }

  @EngineTest
  void aBlockedReadSeesWhatTheJobsOwnChangeCascadedTo() throws SQLException {
    db.execute(
        "INSERT INTO ACCT VALUES (2, 0), (3, 0)",
        "CREATE TABLE LINES (ID int PRIMARY KEY, ACCT int REFERENCES ACCT (ID) ON DELETE CASCADE ON UPDATE CASCADE)",
        "INSERT INTO LINES VALUES (1, 1), (2, 2), (3, 1), (4, 3)");
    Job job = connection.unwrap(Job.class);
    RecordFile lines = job.file("LINES").block(16).open(OpenMode.INPUT);
    RecordFile parents = job.open("ACCT", OpenMode.UPDATE);
    lines.read();

    parents.delete(2);
    assertThat(lines.read() ? lines.getInt("ID") : 0).isEqualTo(3);
    parents.chain(3);
    parents.set("ID", 9).update();
    assertThat(lines.read() ? lines.getInt("ACCT") : 0).isEqualTo(9);
  }
}
