package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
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
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CreateTest {
  private static final String ROWS =
      "INSERT INTO HEADER (ORDNO, CUST) VALUES (1, 'a'), (2, 'a'), (3, 'A')";

  @TempDir Path folder;

  private static List<Object> orders(TestDatabase db, String name) throws SQLException {
    try (RecordFile file = job(db).open(name, OpenMode.INPUT)) {
      return readAll(file, file::read, "ORDNO").stream()
          .<Object>map(n -> ((Number) n).intValue())
          .toList();
    }
  }

  @EngineTest
  void aSecondRunKeepsRecordsAndReplacesOnlyAChangedLogicalFile(TestDatabase db) throws Exception {
    Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "BYCHANGE.lf");
    assertThat(Dds.create(db, folder).out()).contains("BYCHANGE: created", "3 passed, 0 failed");
    db.execute(ROWS);

    Dds.edit(folder.resolve("HEADER.pf"), "'Orders'", "'Sales'");
    assertThat(Dds.create(db, folder).out()).contains("HEADER: unchanged", "BYCHANGE: unchanged");
    assertThat(orders(db, "BYCHANGE")).containsExactly(1, 2, 3);

    Dds.edit(folder.resolve("BYCHANGE.lf"), "FCFO", "LIFO");
    assertThat(Dds.create(db, folder).out()).contains("HEADER: unchanged", "BYCHANGE: replaced");
    db.execute("UPDATE HEADER SET CUST = 'B' WHERE ORDNO = 3");
    assertThat(orders(db, "BYCHANGE")).containsExactly(2, 1, 3);

    Dds.edit(folder.resolve("HEADER.pf"), "4S 0", "2S 0");
    Dds changed = Dds.create(db, folder);
    assertThat(changed.status()).isEqualTo(1);
    assertThat(changed.out())
        .contains("HEADER.pf:2:19: table HEADER was made from other source", "1 passed, 2 failed");
    assertThat(orders(db, "BYCHANGE")).containsExactly(2, 1, 3);
  }

  @EngineTest
  void cobolReadsDuplicatesAsTheyGotTheirKeyWhereAnFcfoFileTells(TestDatabase db) throws Exception {
    Dds.create(db, Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "BYCHANGE.lf"));
    db.execute("INSERT INTO HEADER (ORDNO, CUST) VALUES (1, 'A'), (2, 'B'), (3, 'B')");
    CobolFile file = db.connect().unwrap(Cobol.class).select("HEADER").alternateKey("CUST").file();
    file.open(OpenPhrase.I_O);
    file.set("ORDNO", 1).read();
    file.set("CUST", "B").rewrite();

    List<Integer> read = new ArrayList<>();
    file.start(Relation.FIRST, "CUST");
    while (file.readNext() != FileStatus.AT_END) {
      read.add(file.getInt("ORDNO"));
    }

    assertThat(read).containsExactly(2, 3, 1);
  }

  @EngineTest
  void leavesAnotherTableOfTheNameAlone(TestDatabase db) throws Exception {
    db.execute("CREATE TABLE BYCUST (N INT)", "INSERT INTO BYCUST VALUES (7)");

    Dds result = Dds.create(db, Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "BYCUST.lf"));

    assertThat(result.out()).contains("BYCUST that rla dds did not make", "2 passed, 1 failed");
    assertThat(db.column("SELECT N FROM BYCUST")).containsExactly(7);
  }

  @EngineTest
  void aUniqueKeyThatTheRecordsBreakLeavesNothingBehind(TestDatabase db) throws Exception {
    Dds.create(db, Dds.copy(folder, "FLDREF.pf", "HEADER.pf"));
    db.execute(ROWS);

    assertThat(Dds.create(db, Dds.copy(folder, "OPEN.lf")).out())
        .contains("the database refuses OPEN");
    Job job = job(db);
    assertFails(Condition.NO_SUCH_FILE, () -> job.open("OPEN", OpenMode.INPUT));

    db.execute("UPDATE HEADER SET STATUS = 'C' WHERE ORDNO = 1");
    assertThat(Dds.create(db, folder).out()).contains("OPEN: created");
    assertThat(orders(db, "OPEN")).containsExactly(2, 3);
  }

  @EngineTest
  void canOptOutOfEbcdic(TestDatabase db) throws Exception {
    Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "BYCUST.lf");
    Dds.run("dds", "--no-ebcdic", "--url", db.url(), folder.toString());
    db.execute(ROWS);

    assertThat(orders(db, "BYCUST")).containsExactly(3, 2, 1);
  }

  /** Databases hold what the first release wrote, so neither this SQL nor the row may change. */
  @EngineTest
  void opensAVersionOneCatalogAndRefusesANewerOne(TestDatabase db) throws Exception {
    db.execute(
        "CREATE TABLE RLA_CATALOG (NAME VARCHAR(128) PRIMARY KEY, VERSION INT, LAYOUT VARCHAR(999))",
        "CREATE TABLE SALES (ID INT PRIMARY KEY, YY DECIMAL(4,0), MM DECIMAL(2,0))",
        "CREATE VIEW MONTHLY AS SELECT ID, CAST(YY * 100 + MM AS DECIMAL(6,0)) AS YM FROM SALES",
        "INSERT INTO RLA_CATALOG VALUES ('MONTHLY', 1, 'FORMAT MONTHR; MAPPED YM YY 4 MM 2; SOURCE SALES 0'),"
            + " ('BOTH', 1, 'PART ONE SALES 1; PART TWO MONTHLY 1'), ('LATER', 2, 'SOMETHING NEW')");
    Job job = job(db);

    job.open("MONTHLY", OpenMode.OUTPUT).format("MONTHR").set("ID", 1).set("YM", 202612).write();

    RecordFile both = job.open("BOTH", OpenMode.INPUT);
    assertThat(both.read() && both.is("MM", 12)).isTrue();
    assertThat(both.read() && both.is("YM", 202612)).isTrue();
    assertThat(both.feedback().format()).isEqualTo("TWO");
    assertFails(
        Condition.NO_SUCH_FILE, () -> job.open("LATER", OpenMode.INPUT), "version 2", "newer");
  }

  @Test
  void checkReportsEachFaultAndCountsDatabaseFilesOnly() throws Exception {
    Dds.copy(folder, "ITEM.pf", "BYCUST.lf");
    Files.writeString(folder.resolve("MENU.dspf"), "     A          R MENU\n");
    Files.writeString(folder.resolve("README.txt"), "Not DDS\n");

    Dds result = Dds.run("dds", "--check", folder.toString());

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out().lines())
        .containsExactly(
            folder.resolve("MENU.dspf") + ": passed over, as a display or printer file",
            folder.resolve("BYCUST.lf") + ":2:51: file HEADER is not among the sources",
            "1 passed, 1 failed");
  }

  @Test
  void refusesToPrintWhatSqlServerCannotHold() throws Exception {
    Dds.edit(Dds.copy(folder, "TYPES.pf").resolve("TYPES.pf"), " 7P 2", "40P 2");

    Dds result = Dds.run("dds", folder.toString());

    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .contains("TYPES.pf:1:19: Field PACKED needs 40 digits", "0 passed, 1 failed");
  }

  @Test
  void keyChangeOrderOutlivesARestartOfH2() throws Exception {
    String url = "jdbc:rla:h2:" + folder.resolve("db");
    Dds.run(
        "dds", "--url", url, Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "BYCHANGE.lf").toString());

    try (Connection connection = DriverManager.getConnection(url);
        Statement sql = connection.createStatement()) {
      sql.execute(ROWS + "; UPDATE HEADER SET CUST = 'A' WHERE ORDNO = 1");
      RecordFile file = connection.unwrap(Job.class).open("BYCHANGE", OpenMode.INPUT);
      assertThat(readAll(file, file::read, "ORDNO"))
          .map(Object::toString)
          .containsExactly("2", "3", "1");
    }
  }

  /** The sample also pins the digests, by which a later release knows an unchanged file. */
  @Test
  void theSampleScriptIsWhatItPrints() throws Exception {
    Path sample = Path.of("..", "sql", "dds-sample.sql");
    String script = Dds.run("dds", Dds.SOURCES.toString()).out();
    if (System.getProperty("rla.rewrite") != null) {
      Files.writeString(sample, script);
    }

    assertThat(sample).content(StandardCharsets.UTF_8).isEqualToNormalizingNewlines(script);
  }
}
