package dev.rlajdbc.surroundings;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.StoredObjects.inAnyQtemp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

class QtempTest {
  private TestDatabase db;

  @BeforeEach
  void createFiles(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE TABLE STOCK (ITEM int NOT NULL PRIMARY KEY, QTY int DEFAULT 7 NOT NULL)",
        "CREATE VIEW SOLDOUT AS SELECT ITEM AS CODE FROM STOCK WHERE QTY = 0",
        "CREATE VIEW TOTAL AS SELECT SUM(QTY) AS QTY FROM STOCK",
        "INSERT INTO STOCK VALUES (1, 5), (2, 0)");
  }

  @EngineTest
  void aCopyHasTheDefaultsKeysAndViewsOfAnyTable() throws SQLException {
    Connection connection = db.connect();
    connection.unwrap(Surroundings.class).duplicate("stock", true);
    Job job = connection.unwrap(Job.class);

    RecordFile copy = job.open("qtemp/stock", OpenMode.UPDATE);
    copy.set("ITEM", 3).write();
    assertThat(copy.tryWrite()).isFalse();
    assertThat(Jobs.readAll(copy, copy::read, "QTY")).containsExactly(5, 0, 7);
    RecordFile soldOut = job.open("QTEMP.SOLDOUT", OpenMode.INPUT);
    assertThat(Jobs.readAll(soldOut, soldOut::read, "CODE")).containsExactly(2);
    assertThat(db.column("SELECT ITEM FROM STOCK")).hasSize(2);
  }

  @EngineTest
  void storedNamesArePinnedAndClosedToOtherJobs() throws SQLException {
    db.connect().unwrap(Surroundings.class).duplicate("STOCK", false);

    List<String> stored = inAnyQtemp(db);
    assertThat(stored).hasSize(2);
    assertThat(stored.get(1)).matches("STOCK#QTEMP_[0-9A-F]{16}");
    assertThat(stored.get(0)).isEqualTo(stored.get(1).replace("STOCK", "SOLDOUT"));
    Job other = Jobs.job(db);
    assertFails(Condition.NO_SUCH_FILE, () -> other.open(stored.get(1), OpenMode.INPUT));
  }

  @EngineTest
  void itGoesWhenAJobEndsInTheMiddleOfATransaction() throws SQLException {
    Connection connection = holdingAChangedCopy();
    Surroundings surroundings = connection.unwrap(Surroundings.class);

    connection.close();

    assertThat(inAnyQtemp(db)).isEmpty();
    assertFails(Condition.JOB_ENDED, () -> surroundings.duplicate("STOCK", false));
  }

  @EngineTest
  void itGoesWhenAJobIsKilled() throws SQLException {
    holdingAChangedCopy().abort(Runnable::run);

    await().until(() -> inAnyQtemp(db).isEmpty());
  }

  /** The names are written out, as another release may have left them. */
  @EngineTest
  void aLaterJobSweepsUpAfterTheDeadOnly() throws SQLException {
    db.connect().unwrap(Surroundings.class).duplicate("STOCK", false);
    List<String> living = inAnyQtemp(db);
    db.execute(
        "CREATE TABLE \"OLD#QTEMP_00000000DEADBEEF\" (N int)",
        "CREATE VIEW \"OLDL#QTEMP_00000000DEADBEEF\" AS SELECT N FROM \"OLD#QTEMP_00000000DEADBEEF\"",
        "CREATE TABLE \"USERS#QTEMP_NOTES\" (N int)");

    try (Connection later = db.connect()) {
      later.unwrap(Surroundings.class).duplicate("STOCK", false);
    }

    assertThat(inAnyQtemp(db)).hasSize(3).containsAll(living).contains("USERS#QTEMP_NOTES");
  }

  @EngineTest
  void theOwnersLockIsPinned() throws SQLException {
    Engine engine = db.connect().unwrap(RecordJob.class).engine();

    LockName lock =
        engine.nameOf(new LockSubject(LockSubject.Kind.QTEMP_OWNER, null, "00000000DEADBEEF"));

    assertThat(lock.resource())
        .isEqualTo(db.isSqlServer() ? "q#bc76970b37dea141" : "qtemp of '00000000DEADBEEF'");
  }

  @EngineTest
  void aMissingLibraryForItIsNamed() throws SQLException {
    Surroundings job = db.connect("rla.qtempLibrary=NOSUCH").unwrap(Surroundings.class);

    assertFails(
        Condition.NO_SUCH_FILE, () -> job.duplicate("STOCK", false), "rla.qtempLibrary", "NOSUCH");
  }

  @EngineTest
  void manyJobsMakeAndDropCopiesAtOnce() throws Exception {
    Jobs.together(
        4,
        number -> {
          for (int round = 0; round < 8; round++) {
            try (Connection connection = db.connect()) {
              connection.unwrap(Surroundings.class).duplicate("STOCK", true);
              RecordFile copy = connection.unwrap(Job.class).open("QTEMP/STOCK", OpenMode.UPDATE);
              copy.set("ITEM", 10 + number).write();
              assertThat(Jobs.readAll(copy, copy::read, "ITEM")).containsExactly(1, 2, 10 + number);
              connection.unwrap(Surroundings.class).clear("QTEMP/STOCK");
              assertThat(copy.feedback().recordCount()).isZero();
            }
          }
        });

    assertThat(inAnyQtemp(db)).isEmpty();
  }

  private Connection holdingAChangedCopy() throws SQLException {
    Connection connection = db.connect();
    connection.setAutoCommit(false);
    connection.unwrap(Surroundings.class).duplicate("STOCK", true);
    RecordFile copy = connection.unwrap(Job.class).open("QTEMP/STOCK", OpenMode.UPDATE);
    copy.set("ITEM", 3).write();
    assertThat(copy.chain(1)).isTrue();
    assertThat(inAnyQtemp(db)).isNotEmpty();
    return connection;
  }
}
