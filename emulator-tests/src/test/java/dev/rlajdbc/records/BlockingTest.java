package dev.rlajdbc.records;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;

/** ENV-5 and ENV-6: blocks change the cost, and for one job nothing else. */
class BlockingTest {
  private TestDatabase db;
  private Connection connection;
  private Job job;

  @BeforeEach
  void createFiles(TestDatabase database) throws SQLException {
    db = database;
    db.execute("CREATE TABLE LINES (GRP int, ID int, PRIMARY KEY (GRP, ID))");
    connection = db.connect();
    job = connection.unwrap(Job.class);
    try (RecordFile lines = job.file("LINES").block(64).open(OpenMode.OUTPUT)) {
      for (int id = 0; id < 200; id++) {
        lines.set("GRP", id / 80).set("ID", id).write();
      }
    }
  }

  @EngineTest
  void theConnectionsBlockIsForInputOpensThatNameNone() throws SQLException {
    Job batch = Jobs.job(db, "rla.block=64");
    RecordFile blocked = batch.open("LINES", OpenMode.INPUT);
    List<RecordFile> live =
        List.of(
            batch.file("LINES").block(1).open(OpenMode.INPUT), job.open("LINES", OpenMode.INPUT));
    blocked.read();
    live.forEach(RecordFile::read);

    db.execute("DELETE FROM LINES WHERE ID = 1");

    assertThat(blocked.read() ? blocked.getInt("ID") : -1).isEqualTo(1);
    assertThat(live).allMatch(file -> file.read() && file.getInt("ID") == 2);
    batch.open("LINES", OpenMode.OUTPUT).set("GRP", 9).set("ID", 999).write();
    assertThat(db.column("SELECT ID FROM LINES WHERE GRP = 9")).containsExactly(999);
  }

  @EngineTest
  void blockedReadsGiveWhatPlainOnesDo() {
    RecordFile plain = job.open("LINES", OpenMode.INPUT);
    RecordFile blocked = job.file("LINES").block(32).open(OpenMode.INPUT);
    List<Predicate<RecordFile>> operations =
        List.of(
            RecordFile::read,
            RecordFile::readp,
            file -> file.reade(1),
            file -> file.readpe(1),
            file -> file.setll(1),
            file -> file.setgt(1),
            file -> file.setll(0, 70),
            file -> file.setll(7),
            file -> file.chain(2),
            file -> file.chain(7),
            file -> file.setRange(KeyRange.of(0, 60).to(1, 100)));
    Random random = new Random(1);
    for (int run = 0; run < 80; run++) {
      Predicate<RecordFile> operation = operations.get(random.nextInt(operations.size()));
      for (int times = random.nextBoolean() ? 1 : random.nextInt(90); times > 0; times--) {
        assertThat(operation.test(blocked)).isEqualTo(operation.test(plain));
        assertThat(blocked.getInt("ID")).isEqualTo(plain.getInt("ID"));
        assertThat(blocked.equal()).isEqualTo(plain.equal());
      }
    }
  }

  @EngineTest
  void aJobSeesItsOwnChangesButNotAtOnceAnothers() throws SQLException {
    RecordFile blocked = job.file("LINES").block(32).open(OpenMode.INPUT);
    blocked.read();
    db.execute("DELETE FROM LINES WHERE ID = 1");
    assertThat(next(blocked)).isEqualTo(1);
    job.open("LINES", OpenMode.UPDATE).delete(0, 2);
    assertThat(next(blocked)).isEqualTo(3);
    try (PreparedStatement sql = connection.prepareStatement("DELETE FROM LINES WHERE ID = 4")) {
      sql.execute();
    }
    assertThat(next(blocked)).isEqualTo(5);
    blocked.chain(0, 0);
    blocked.read();
    job.file("LINES").block(32).open(OpenMode.OUTPUT).set("ID", 4).write();
    assertThat(next(blocked)).isEqualTo(4);
  }

  @EngineTest
  void aChainThatMissesEndsTheRangeForTheBlockToo() { // DGL-14
    RecordFile blocked = job.file("LINES").block(32).open(OpenMode.INPUT);
    blocked.setRange(KeyRange.of(0, 3).to(0, 4));
    assertThat(next(blocked)).isEqualTo(3);

    assertThat(blocked.chain(7)).isFalse();

    assertThat(next(blocked)).isEqualTo(4);
    assertThat(next(blocked)).isEqualTo(5);
  }

  @EngineTest
  void lockingReadsNeverComeFromABlock() throws SQLException {
    RecordFile lines = job.file("LINES").block(32).open(OpenMode.UPDATE);
    lines.noLock().read();
    db.execute("DELETE FROM LINES WHERE ID = 1");
    assertThat(next(lines)).isEqualTo(2);
  }

  @EngineTest
  void blockedWritesGoAtFeodCommitAndTheJobsEnd() throws SQLException {
    RecordFile out = job.file("LINES").block(32).open(OpenMode.OUTPUT).set("GRP", 9);
    out.set("ID", 1).write();
    assertThat(written()).isEmpty();
    out.feod();
    assertThat(written()).containsExactly(1);
    connection.setAutoCommit(false);
    out.set("ID", 2).write();
    job.rollback();
    out.set("ID", 3).write();
    job.commit();
    connection.setAutoCommit(true);
    out.set("ID", 4).write();
    connection.close();
    assertThat(written()).containsExactly(1, 3, 4);
  }

  @EngineTest
  void aRefusedRecordIsNamedAndTheRestAreWritten() throws SQLException {
    RecordFile out = job.file("LINES").block(32).open(OpenMode.OUTPUT).set("GRP", 9);
    for (int id : new int[] {1, 2, 1, 3}) {
      out.set("ID", id).write();
    }
    assertFails(Condition.DUPLICATE_KEY, () -> out.set("ID", 4).tryWrite(), "(9, 1)");
    assertThat(written()).containsExactly(1, 2, 3);
  }

  @EngineTest
  void aRefusedRollbackToASavepointLosesNoBlockedWrite() throws SQLException {
    Connection stranger = db.connect();
    stranger.setAutoCommit(false);
    Savepoint foreign = stranger.setSavepoint("FOREIGN_ONE");
    stranger.rollback();
    connection.setAutoCommit(false);
    job.file("LINES").block(32).open(OpenMode.OUTPUT).set("GRP", 9).set("ID", 1).write();
    assertThatThrownBy(() -> connection.rollback(foreign)).isInstanceOf(SQLException.class);
    connection.commit();
    assertThat(written()).containsExactly(1);
  }

  private List<Object> written() throws SQLException {
    return db.column("SELECT ID FROM LINES WHERE GRP = 9 ORDER BY ID");
  }

  private static int next(RecordFile file) {
    assertThat(file.read()).isTrue();
    return file.getInt("ID");
  }
}
