package dev.rlajdbc.surroundings;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataArea;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

class WorkFileTest {
  private TestDatabase db;
  private Connection connection;
  private Surroundings cl;

  @BeforeEach
  void createFile(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE SCHEMA OTHER",
        "CREATE TABLE STOCK (ITEM int NOT NULL PRIMARY KEY, QTY int NOT NULL)",
        "CREATE VIEW LOW AS SELECT ITEM, QTY FROM STOCK WHERE QTY < 6",
        "INSERT INTO STOCK VALUES (1, 5), (2, 6)");
    connection = db.connect();
    cl = connection.unwrap(Surroundings.class);
  }

  private List<Object> items(String name) throws SQLException {
    try (RecordFile file = connection.unwrap(Job.class).open(name, OpenMode.INPUT)) {
      return readAll(file, file::read, "ITEM");
    }
  }

  @EngineTest
  void aDuplicateUnderItsOwnNameBringsItsLogicalFiles() throws SQLException {
    cl.duplicate("STOCK", "OTHER/STOCK", true);
    cl.duplicate("STOCK", "OTHER/EMPTY", false);

    assertThat(items("OTHER     /LOW       ")).containsExactly(1);
    assertThat(items("OTHER/EMPTY")).isEmpty();
    assertFails(Condition.NOT_ALLOWED, () -> cl.duplicate("STOCK", "OTHER/LOW", false), "already");

    cl.deleteFile("OTHER/STOCK");
    assertThat(cl.exists("OTHER/LOW")).isFalse();
    assertThat(items("LOW")).containsExactly(1);
  }

  @EngineTest
  void aDuplicateInALibraryHasItsOriginalsMembers() throws SQLException {
    cl.clear("STOCK");
    cl.addMember("STOCK", "JAN");
    cl.addMember("STOCK", "FEB");
    db.execute(
        "INSERT INTO " + cl.sqlName("STOCK") + " VALUES (1, 5), (2, 6)",
        "INSERT INTO \"STOCK#FEB\" VALUES (3, 0)");

    cl.duplicate("STOCK", "OTHER/STOCK", true);
    cl.duplicate("STOCK", "*CURLIB/SAVED", true);
    cl.duplicate("STOCK", "OTHER/EMPTY", false);

    for (String name : List.of("OTHER/STOCK", "OTHER/LOW", "SAVED", "OTHER/EMPTY")) {
      assertThat(cl.members(name)).as(name).containsExactly("JAN", "FEB");
    }
    cl.override("OTHER/LOW").member("*ALL").forJob();
    cl.override("SAVED").member("*ALL").forJob();
    assertThat(items("OTHER/LOW")).containsExactly(1, 3);
    assertThat(items("SAVED")).containsExactly(1, 2, 3);
    assertThat(items("OTHER/EMPTY")).isEmpty();
    assertFails(Condition.NOT_ALLOWED, () -> cl.duplicate("STOCK", true), "it has members");

    cl.deleteFile("SAVED");
    assertThat(cl.exists("SAVED#FEB")).isFalse();
  }

  @EngineTest
  void aBareNameDeletesOnlyAWorkFile() throws SQLException {
    cl.duplicate("STOCK", false);
    cl.duplicate("STOCK", "*CURLIB/SAVED", true);
    cl.copy("STOCK").to("MADE").create().run();

    assertFails(Condition.NOT_ALLOWED, () -> cl.deleteFile("STOCK"), "QTEMP/STOCK");
    assertFails(Condition.NOT_ALLOWED, () -> cl.deleteFile("*LIBL/STOCK"), "not a work file");
    Surroundings later = db.connect().unwrap(Surroundings.class);
    later.deleteFile("SAVED");
    later.deleteFile("made");
    assertThat(cl.exists("SAVED") || cl.exists("MADE")).isFalse();

    db.execute("CREATE TABLE SAVED (N int NOT NULL PRIMARY KEY)");
    assertFails(Condition.NOT_ALLOWED, () -> cl.deleteFile("SAVED"), "not a work file");
    cl.deleteFile("*CURLIB/STOCK");
    cl.deleteFile("STOCK");
    assertThat(cl.exists("STOCK") || cl.exists("LOW")).isFalse();
  }

  @EngineTest
  void aRefusedDeletionLosesNothing() throws SQLException {
    Runnable delete = () -> cl.deleteFile("*CURLIB/STOCK");
    try (RecordFile theirs = job(db, "rla.jobName=POSTING").open("STOCK", OpenMode.UPDATE)) {
      theirs.chain(2);
      assertFails(Condition.RECORD_LOCKED, delete::run, "POSTING");
    }
    try (RecordFile ours = connection.unwrap(Job.class).open("LOW", OpenMode.INPUT)) {
      assertFails(Condition.NOT_ALLOWED, delete::run, "open");
    }
    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      other.setAutoCommit(false);
      statement.execute("INSERT INTO STOCK VALUES (3, 1)");
      assertFails(Condition.RECORD_LOCKED, delete::run);
      other.rollback();
    }
    db.execute("CREATE TABLE MOVES (ITEM int REFERENCES STOCK (ITEM))");
    assertFails(Condition.CONSTRAINT, delete::run);
    db.execute("CREATE VIEW PAIRS AS SELECT S.QTY FROM MOVES M JOIN STOCK S ON S.ITEM = M.ITEM");
    assertFails(Condition.NOT_ALLOWED, delete::run, "PAIRS");

    assertThat(items("STOCK")).containsExactly(1, 2);
    assertThat(items("LOW")).containsExactly(1);
  }

  @EngineTest
  void aFileGoesWithAllItsMembersOrNone() throws SQLException {
    cl.copy("STOCK").to("HISTORY").toMember("JAN").create().run();
    cl.copy("LOW").to("HISTORY").toMember("FEB").create().run();
    try (RecordFile theirs = job(db).file("HISTORY").member("FEB  ").open(OpenMode.UPDATE)) {
      theirs.chain(1);
      assertFails(Condition.RECORD_LOCKED, () -> cl.deleteFile("HISTORY"));
    }
    assertThat(items("HISTORY")).containsExactly(1, 2);

    cl.deleteFile("HISTORY");
    assertThat(cl.exists("HISTORY") || cl.exists("HISTORY#FEB")).isFalse();
  }

  /** On SQL Server a table of such a name would be temporary. */
  @EngineTest
  void aNameMayStartWithAHash() throws SQLException {
    cl.copy("STOCK").to("#WORK").toMember("JAN").create().run();
    cl.duplicate("STOCK", "#TEMP", true);
    cl.createDataArea("#AREA", 3, "abc");
    cl.createDataArea("QTEMP/#MINE", 3, "def");

    assertThat(items("#WORK")).containsExactly(1, 2);
    assertThat(items("#TEMP")).containsExactly(1, 2);
    assertThat(cl.dataArea("#MINE").in().getString()).isEqualTo("def");
    Surroundings later = db.connect().unwrap(Surroundings.class);
    assertThat(later.dataArea("#AREA").in().getString()).isEqualTo("abc");
    later.deleteFile("#WORK");
    assertThat(cl.exists("#WORK")).isFalse();
  }

  @EngineTest
  void aRecordWithAKeyOfTextBarsClearing() throws SQLException {
    db.execute(
        "CREATE TABLE CUST (ID char(6) NOT NULL, SITE varchar(6) NOT NULL, PRIMARY KEY (ID, SITE))",
        "INSERT INTO CUST VALUES ('ACME', 'X')");
    job(db, "rla.jobName=POSTING").open("CUST", OpenMode.UPDATE).read();

    assertFails(Condition.RECORD_LOCKED, () -> cl.clear("CUST"), "POSTING");
  }

  @EngineTest
  void jobsThatChangeDifferentPartsOfADataAreaLoseNothing() throws SQLException {
    cl.createDataArea("FLAGS", 8, "abcdefgh");
    DataArea ours = cl.dataArea("FLAGS").in();
    DataArea theirs =
        db.connect().unwrap(Surroundings.class).dataArea("FLAGS").waitFor(Duration.ZERO);

    theirs.change(1, 2, "XY");
    ours.change(5, 3, "Z");
    assertThat(theirs.in().getString()).isEqualTo("XYcdZ  h");
    assertThat(theirs.getString(8, 1)).isEqualTo("h");

    ours.inLock().change(8, 1, "!");
    assertFails(Condition.RECORD_LOCKED, () -> theirs.change(1, 1, "?"));
    assertFails(Condition.BAD_VALUE, () -> ours.change(1, 1, "too long"));
    assertFails(Condition.BAD_VALUE, () -> ours.getString(8, 2), "1 to 8");
    assertFails(Condition.BAD_VALUE, () -> ours.getString(Integer.MAX_VALUE, Integer.MAX_VALUE));
    assertThat(ours.in().getString()).isEqualTo("XYcdZ  !");
  }
}
