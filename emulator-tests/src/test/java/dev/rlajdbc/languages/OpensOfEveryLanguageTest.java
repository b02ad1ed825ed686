package dev.rlajdbc.languages;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import dev.rlajdbc.openinsight.LockType;
import dev.rlajdbc.openinsight.OpenInsight;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;

/** Whatever asks which files a job has open gets one answer, whichever language opened them. */
class OpensOfEveryLanguageTest {
  private Connection connection;
  private Job job;
  private RecordFile rival;

  @BeforeEach
  void createStock(TestDatabase db) throws SQLException {
    db.execute(
        "CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY INT NOT NULL)",
        "INSERT INTO STOCK VALUES (1, 10)");
    connection = db.connect();
    job = connection.unwrap(Job.class);
    rival = Jobs.job(db, "rla.recordWait=0").open("STOCK", OpenMode.UPDATE);
  }

  @EngineTest
  void theEndOfAGroupClosesItsCobolFileAndFreesTheLock() throws SQLException {
    CobolFile inGroup = cobol("STOCK");
    CobolFile outside = cobol("STOCK");
    outside.open(OpenPhrase.INPUT);
    job.group("G")
        .run(
            () -> {
              inGroup.open(OpenPhrase.I_O);
              inGroup.readNext();
            });
    assertFails(Condition.RECORD_LOCKED, () -> rival.chain(1));

    job.group("G").end();

    assertThat(inGroup.close()).isEqualTo(FileStatus.NOT_OPEN);
    assertThat(outside.readNext()).isEqualTo(FileStatus.SUCCESS);
    assertThat(rival.chain(1)).isTrue();
    assertThat(inGroup.open(OpenPhrase.INPUT)).isEqualTo(FileStatus.SUCCESS);
  }

  @EngineTest
  void theEndOfAGroupClosesItsMultiValueFileAndFreesTheLock() throws SQLException {
    job.group("G").activate();
    MultiValueFile file = connection.unwrap(MultiValue.class).open("STOCK");
    file.readu(1);
    assertFails(Condition.RECORD_LOCKED, () -> rival.chain(1));

    job.group("G").endAbnormally();

    assertFails(Condition.NOT_OPEN, () -> file.read(1));
    assertThat(rival.chain(1)).isTrue();
    assertThat(connection.unwrap(MultiValue.class).open("STOCK").read(1)).isEqualTo(Clause.THEN);
  }

  @EngineTest
  void theEndOfAGroupLeavesTheMultiValueLocksThatOthersAskedFor(TestDatabase db)
      throws SQLException {
    db.execute("INSERT INTO STOCK VALUES (2, 10), (3, 10)");
    MultiValue mv = connection.unwrap(MultiValue.class);
    MultiValueFile outside = mv.open("STOCK");
    outside.readu(1);
    job.group("G")
        .run(
            () -> {
              MultiValueFile inside = mv.open("STOCK");
              inside.readu(2);
              inside.readu(3);
            });
    outside.readu(3);

    job.group("G").end();

    assertFails(Condition.RECORD_LOCKED, () -> rival.chain(1));
    assertThat(rival.chain(2)).isTrue();
    assertFails(Condition.RECORD_LOCKED, () -> rival.chain(3));
  }

  @EngineTest
  void openInsightLocksOutlastTheGroup(TestDatabase db) throws SQLException {
    job.group("G").activate();
    assertThat(connection.unwrap(OpenInsight.class).open("STOCK").lock(1, LockType.X)).isTrue();

    job.group("G").end();

    assertThat(db.connect().unwrap(OpenInsight.class).open("STOCK").lock(1, LockType.X)).isFalse();
  }

  @EngineTest
  void aFileThatCobolHasOpenCannotBeDiscarded() throws SQLException {
    Surroundings cl = connection.unwrap(Surroundings.class);
    cl.duplicate("STOCK", "WORK", true);
    CobolFile file = cobol("WORK");
    file.open(OpenPhrase.INPUT);

    assertFails(Condition.NOT_ALLOWED, () -> cl.discard("WORK"), "has it open");
    file.close();
    cl.discard("WORK");
    assertThat(cl.exists("WORK")).isFalse();
  }

  @EngineTest
  void aFileCannotBeDiscardedUntilEachMultiValueVariableIsClosed() throws SQLException {
    Surroundings cl = connection.unwrap(Surroundings.class);
    cl.duplicate("STOCK", "WORK", true);
    MultiValueFile first = connection.unwrap(MultiValue.class).open("WORK");
    MultiValueFile second = connection.unwrap(MultiValue.class).open("WORK");

    first.close();
    first.close();
    assertFails(Condition.NOT_ALLOWED, () -> cl.discard("WORK"), "has it open");
    second.close();
    cl.discard("WORK");
    assertThat(cl.exists("WORK")).isFalse();
  }

  @EngineTest
  void theDatabaseCannotBeChangedWhileAMultiValueFileIsOpen() throws SQLException {
    connection.unwrap(MultiValue.class).open("STOCK");

    assertThatThrownBy(() -> connection.setCatalog("OTHER"))
        .hasMessageContaining("while files are open");
  }

  private CobolFile cobol(String name) throws SQLException {
    return connection.unwrap(Cobol.class).select(name).file();
  }
}
