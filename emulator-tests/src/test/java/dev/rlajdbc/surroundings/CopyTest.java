package dev.rlajdbc.surroundings;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.CopyBuilder;
import dev.rlajdbc.FileOverride;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

class CopyTest {
  private static final String FIELDS = " (K int NOT NULL PRIMARY KEY, V int NOT NULL)";

  private TestDatabase db;
  private Connection connection;
  private Job job;
  private Surroundings cl;

  @BeforeEach
  void createFiles(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE TABLE A" + FIELDS,
        "CREATE TABLE B" + FIELDS,
        "INSERT INTO A VALUES (1, 10), (2, 20), (3, 30)",
        "INSERT INTO B VALUES (3, 99), (4, 40)");
    connection = db.connect();
    job = connection.unwrap(Job.class);
    cl = connection.unwrap(Surroundings.class);
  }

  private List<Object> values(String name, String field) {
    try (RecordFile file = job.open(name, OpenMode.INPUT)) {
      return readAll(file, file::read, field);
    }
  }

  private void sql(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }

  @EngineTest
  void createsAddsAndReplaces() {
    assertThat(cl.copy("A").to("QTEMP/WORK").create().run()).isEqualTo(3);
    assertFails(Condition.NOT_ALLOWED, () -> cl.copy("A").to("WORK").create().run(), "add");
    assertThat(cl.copy("B").to("WORK").add().keys(KeyRange.of(4)).run()).isEqualTo(1);
    assertThat(values("WORK", "V")).containsExactly(10, 20, 30, 40);
    assertThat(cl.copy("B").to("WORK").replace().create().run()).isEqualTo(2);
    assertThat(values("WORK", "V")).containsExactly(99, 40);

    cl.deleteFile("QTEMP/WORK");
    assertFails(Condition.NO_SUCH_FILE, () -> cl.copy("A").to("WORK").add().run());
  }

  @EngineTest
  void aNewFilesDotFollowsItsLibraryIfThereIsOne() throws SQLException {
    db.execute("CREATE SCHEMA OTHER");
    for (String name : List.of("QTEMP.ONE", "OTHER.TWO", "G.THREE")) {
      cl.copy("A").to(name).create().run();
    }

    assertThat(List.of("QTEMP/ONE", "OTHER/TWO", "*CURLIB/G.THREE")).allMatch(cl::exists);
  }

  @EngineTest
  void refusesParametersThatMakeNoCopy() {
    assertFails(Condition.NOT_ALLOWED, () -> cl.copy("A").add().run(), "a file to copy to");
    assertFails(Condition.NOT_ALLOWED, () -> cl.copy("A").to("A").replace().run(), "itself");
    assertFails(Condition.BAD_VALUE, () -> cl.copy("A").records(3, 2));
    assertFails(Condition.BAD_VALUE, () -> cl.copy("A").to("a; b").create().run());
    assertFails(Condition.NO_SUCH_FILE, () -> cl.copy("A").to("NONE/X").create().run(), "NONE");
    assertFails(Condition.NO_SUCH_FILE, () -> cl.copy("A").to("B").toMember("M").add().run());
    assertFails(Condition.NOT_ALLOWED, () -> cl.copy("A").to("X").create().records(1, 2).run());
    assertThat(cl.exists("X")).isFalse();
    assertThat(values("A", "V")).containsExactly(10, 20, 30);
  }

  @EngineTest
  void aFailedCopyLeavesTheOldRecords() throws SQLException {
    assertFails(Condition.DUPLICATE_KEY, () -> cl.copy("A").to("B").add().run());
    db.execute("ALTER TABLE B ADD CHECK (V <> 30)");
    assertFails(Condition.CONSTRAINT, () -> cl.copy("A").to("B").replace().run());

    assertThat(values("B", "V")).containsExactly(99, 40);
  }

  @EngineTest
  void replacingNeverReachesAnotherFileThroughAForeignKey() throws SQLException {
    db.execute(
        "CREATE TABLE CHILD (K int NOT NULL PRIMARY KEY REFERENCES B (K) ON DELETE CASCADE)",
        "INSERT INTO CHILD VALUES (3)");

    assertFails(Condition.NOT_ALLOWED, () -> cl.copy("A").to("B").replace().run(), "CHILD");
    assertThat(values("CHILD", "K")).containsExactly(3);
    assertThat(cl.copy("A").to("B").add().keys(KeyRange.of(1)).run()).isEqualTo(1);
    assertThat(cl.copy("B").to("CHILD").replace().dropFields().run()).isEqualTo(3);
  }

  @EngineTest
  void heedsOverridesOnBothFiles() {
    cl.duplicate("A", "COPY", false);
    try (FileOverride from = cl.override("A").to("B").begin();
        FileOverride to = cl.override("OUT").to("QTEMP/COPY").begin()) {
      cl.copy("A").to("OUT").replace().run();
    }

    assertThat(values("COPY", "V")).containsExactly(99, 40);
  }

  @EngineTest
  void replacingIsRefusedWhileARecordIsHeldAndAddingIsNot() throws SQLException {
    RecordFile theirs = job(db, "rla.jobName=POSTING").open("B", OpenMode.UPDATE);
    theirs.chain(4);
    assertFails(Condition.RECORD_LOCKED, () -> cl.copy("A").to("B").replace().run(), "POSTING");
    assertThat(cl.copy("A").to("B").add().keys(KeyRange.of(1).to(3).excludingLast()).run())
        .isEqualTo(2);
    theirs.set("V", 41).update();

    job.open("B", OpenMode.UPDATE).chain(3);
    assertFails(Condition.OWN_LOCK, () -> cl.copy("A").to("B").replace().run());
    assertThat(values("B", "V")).containsExactly(10, 20, 99, 41);
  }

  @EngineTest
  void copiesTheJobsUncommittedChangesAndOutlastsItsRollback() throws SQLException {
    connection.setAutoCommit(false);
    RecordFile a = job.open("A", OpenMode.UPDATE);
    a.chain(1);
    a.set("V", 11).update();
    a.delete(2);
    job.file("A").block(10).open(OpenMode.OUTPUT).set("K", 5).set("V", 50).write();

    cl.copy("A").to("B").replace().run();
    connection.rollback();

    assertThat(values("A", "V")).containsExactly(10, 20, 30);
    assertThat(values("B", "V")).containsExactly(11, 30, 50);
  }

  @EngineTest
  void theJobsUncommittedChangesToTheTargetRefuseWhatTheyAreInTheWayOf() throws SQLException {
    connection.setAutoCommit(false);
    sql("INSERT INTO B VALUES (1, 1)");

    assertFails(Condition.RECORD_LOCKED, () -> cl.copy("A").to("B").replace().run(), "Commit");
    assertFails(
        Condition.RECORD_LOCKED,
        () -> cl.copy("A").to("B").add().keys(KeyRange.of(1)).run(),
        "Commit");
    assertThat(cl.copy("A").to("B").add().keys(KeyRange.of(2)).run()).isEqualTo(1);

    connection.commit();
    assertThat(values("B", "V")).containsExactly(1, 20, 99, 40);
  }

  /** The foreign key keeps {@code clear} from truncating. */
  @EngineTest
  void noUncommittedChangeOutlivesEmptyingTheFile() throws SQLException {
    db.execute("CREATE TABLE CHILD (K int NULL REFERENCES B (K))");
    Connection other = db.connect();
    other.setAutoCommit(false);
    for (String change :
        List.of("DELETE FROM B WHERE K = 4", "INSERT INTO B VALUES (5, 5)", "UPDATE B SET V = 1")) {
      try (Statement statement = other.createStatement()) {
        statement.execute(change);
      }

      assertFails(Condition.RECORD_LOCKED, () -> cl.copy("A").to("B").replace().run());
      assertFails(Condition.RECORD_LOCKED, () -> cl.clear("B"));
      other.rollback();
      assertThat(values("B", "V")).as(change).containsExactly(99, 40);
    }
  }

  @EngineTest
  void aKeyWhoseDeletionMayStillBeRolledBackIsNotTaken() throws SQLException {
    db.execute(
        "CREATE TABLE U" + FIELDS,
        "CREATE UNIQUE INDEX UV ON U (V)",
        "INSERT INTO U VALUES (9, 10)");
    Connection other = db.connect();
    other.setAutoCommit(false);
    other.unwrap(Job.class).open("U", OpenMode.UPDATE).delete(9);

    assertFails(
        db.isSqlServer() ? Condition.RECORD_LOCKED : Condition.DUPLICATE_KEY,
        () -> cl.copy("A").to("U").add().run());
    other.rollback();
    assertThat(values("U", "K")).containsExactly(9);
  }

  @EngineTest
  void fieldsThatDifferNeedMapOrDrop() throws SQLException {
    db.execute(
        "CREATE TABLE WIDE (K int NOT NULL PRIMARY KEY, NAME char(5) NULL, AMT decimal(7,2) NOT NULL, OLD int NULL)",
        "INSERT INTO WIDE VALUES (1, 'abcde', 12.39, 1), (2, NULL, 99.99, 2), (3, 'x', 100, 3)",
        "CREATE TABLE NARROW (AMT decimal(3,1) NOT NULL, NAME char(3) NOT NULL, K int NOT NULL PRIMARY KEY, ZERO int NOT NULL, SEVEN int NOT NULL DEFAULT 7)");
    CopyBuilder copy = cl.copy("WIDE").to("NARROW").replace();

    assertFails(Condition.NOT_ALLOWED, copy::run, "AMT", "*MAP");
    assertFails(Condition.NOT_ALLOWED, copy.mapFields()::run, "OLD", "*DROP");
    assertThat(copy.dropFields().keys(KeyRange.all().to(2)).run()).isEqualTo(2);
    assertFails(Condition.OVERFLOW, copy.keys(KeyRange.all())::run, "AMT", "(3)");

    assertThat(values("NARROW", "NAME")).containsExactly("abc", "   ");
    assertThat(values("NARROW", "AMT"))
        .containsExactly(new BigDecimal("12.3"), new BigDecimal("99.9"));
    assertThat(values("NARROW", "ZERO")).containsExactly(0, 0);
    assertThat(values("NARROW", "SEVEN")).containsExactly(7, 7);

    cl.copy("WIDE").to("B").replace().mapFields().dropFields().run();
    assertThat(values("B", "V")).containsExactly(0, 0, 0);
  }

  @EngineTest
  void noCheckCopiesBytesFromLeftToRight() throws SQLException {
    db.execute(
        "CREATE TABLE FLAT (LINE char(5) NOT NULL PRIMARY KEY)",
        "INSERT INTO FLAT VALUES ('abcde')",
        "CREATE TABLE CUT (X char(2) NOT NULL PRIMARY KEY, Y char(4) NOT NULL, Z int NOT NULL DEFAULT 7)",
        "CREATE TABLE PACKED (N decimal(3,0) NOT NULL PRIMARY KEY)",
        "CREATE TABLE RENAMED (P int NOT NULL PRIMARY KEY, Q int NOT NULL)");

    cl.copy("FLAT").to("CUT").replace().noCheck().run();
    cl.copy("A").to("RENAMED").add().noCheck().run();

    assertThat(values("CUT", "Y")).containsExactly("cde ");
    assertThat(values("CUT", "Z")).containsExactly(7);
    assertThat(values("RENAMED", "Q")).containsExactly(10, 20, 30);
    assertFails(
        Condition.BAD_VALUE, cl.copy("FLAT").to("PACKED").add().noCheck()::run, "X'8182'", "abcde");
    assertFails(Condition.NOT_ALLOWED, cl.copy("A").to("B").add().noCheck().mapFields()::run);
  }

  @EngineTest
  void anIdentityFieldKeepsItsValuesAndCountsOnFromThem() throws SQLException {
    String identity = db.isSqlServer() ? "IDENTITY" : "GENERATED ALWAYS AS IDENTITY";
    db.execute(
        "CREATE TABLE NUMBERED (ID int " + identity + " PRIMARY KEY, V int NOT NULL)",
        "INSERT INTO NUMBERED (V) VALUES (1), (2), (3)");

    cl.copy("NUMBERED").to("QTEMP/WORK").create().records(2, 9).run();
    job.open("WORK", OpenMode.OUTPUT).set("V", 4).write();

    assertThat(values("WORK", "ID")).containsExactly(2, 3, 4);
  }

  @EngineTest
  void aTableWithoutKeysIsCopiedToo() throws SQLException {
    db.execute("CREATE TABLE HEAP (V int NULL)", "INSERT INTO HEAP VALUES (2), (NULL), (1)");

    cl.copy("HEAP").to("QTEMP/WORK").create().run();
    cl.copy("HEAP").to("QTEMP/WORK").replace().run();

    assertThat(values("WORK", "V")).containsExactlyInAnyOrder(2, null, 1);
  }
}
