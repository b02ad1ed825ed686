package dev.rlajdbc.records;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.Job;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.KeyList;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A program's files and fields behave as RPG's do. */
class ProgramTest {
  private static final String DDS =
      """
           A          R ITEMR
           A            ITITEM         2A         ALIAS(ITEM_CODE)
           A            ITQTY          4B 0       DFT(5) ALIAS(ITNOTE)
           A            ITNOTE         3A         ALWNULL
           A            ITDUE           L
           A            ITOLD           L         DATFMT(*MDY)
           A          K ITITEM
      """;

  private TestDatabase db;
  private Job job;

  @BeforeEach
  void createFiles(TestDatabase database, @TempDir Path folder) throws Exception {
    db = database;
    Files.writeString(folder.resolve("ITEM.pf"), DDS);
    StringWriter errors = new StringWriter();
    assertThat(
            Rla.run(
                new PrintWriter(errors),
                new PrintWriter(errors),
                "dds",
                "--url",
                db.url(),
                folder.toString()))
        .as("%s", errors)
        .isZero();
    db.execute(
        "CREATE TABLE COUNTS (ITQTY decimal(4, 0) PRIMARY KEY, ITITEM char(2) NOT NULL, CODE int, CONSTRAINT BYCODE UNIQUE (CODE))");
    job = Jobs.job(db);
  }

  @EngineTest
  void fieldsStartAndClearAsRpgsDo() throws SQLException {
    try (Program program = job.program("INV100")) {
      RecordFile items = program.open("ITEM", OpenMode.UPDATE);
      items.write();
      items.set("ITITEM", "A1").set("ITQTY", 9).set("ITNOTE", null).clearExceptKey().write();

      for (String key : List.of("  ", "A1")) {
        items.chain(key);
        assertThat(items.toMap().values())
            .containsExactly(key, 0, "   ", LocalDate.of(1, 1, 1), LocalDate.of(1940, 1, 1));
      }
      assertThat(items.clear().isBlank("ITITEM")).isTrue();
    }
  }

  @EngineTest
  void anOpenOutsideAProgramKeepsTheColumnsDefaultsUnlessTold() throws SQLException {
    assertThat(job.open("ITEM", OpenMode.OUTPUT).getInt("ITQTY")).isEqualTo(5);
    assertThat(
            job.file("ITEM").initialValues(InitialValues.RPG).open(OpenMode.OUTPUT).getInt("ITQTY"))
        .isZero();
    Job rpg = Jobs.job(db, "rla.initialValues=rpg");
    assertThat(rpg.open("ITEM", OpenMode.OUTPUT).isNull("ITNOTE")).isFalse();
    assertThat(
            rpg.file("ITEM")
                .initialValues(InitialValues.COLUMN)
                .open(OpenMode.OUTPUT)
                .isNull("ITNOTE"))
        .isTrue();
  }

  @EngineTest
  void filesShareFieldsEvenABinaryWithADecimalAndCloseWithTheProgram() throws SQLException {
    Program program = job.program("INV100");
    RecordFile items = program.open("ITEM", OpenMode.UPDATE);
    RecordFile counts = program.open("COUNTS", OpenMode.UPDATE);
    items.set("ITITEM", "A1").set("ITQTY", 12);
    counts.write();
    assertThat(counts.chain(12)).isTrue();
    assertThat(items.getObject("ITQTY")).isEqualTo(12);
    counts.set("CODE", 3).update();
    items.write();
    items.chain("A1");

    program.close();

    assertThat(db.column("SELECT ITITEM FROM COUNTS WHERE CODE = 3")).containsExactly("A1");
    assertThat(List.of(items.isOpen(), counts.isOpen())).containsOnly(false);
    assertThat(job.locks()).isEmpty();
    assertFails(Condition.NOT_ALLOWED, items::open, "INV100 is closed");
  }

  @EngineTest
  void lockHoldersNameTheInnermostProgram() throws SQLException {
    job.identify("NIGHT", "OPERATOR", "CL100");
    job.open("ITEM", OpenMode.OUTPUT).set("ITITEM", "A1").write();
    job.open("ITEM", OpenMode.UPDATE).chain("A1");
    RecordFile rival = Jobs.job(db, "rla.recordWait=0").open("ITEM", OpenMode.UPDATE);
    Supplier<JobIdentity> holder =
        () -> assertFails(Condition.RECORD_LOCKED, () -> rival.chain("A1")).holder().orElseThrow();

    Program outer = job.program("INV100");
    Program inner = job.program("INV110");
    assertThat(holder.get().program()).isEqualTo("INV110");
    inner.close();
    assertThat(holder.get())
        .extracting(JobIdentity::name, JobIdentity::program)
        .containsExactly("NIGHT", "INV100");
    outer.close();
    assertThat(holder.get().program()).isEqualTo("CL100");
  }

  @EngineTest
  void aKeyListReadsItsFieldsWhenItIsUsed() {
    try (Program program = job.program("INV100")) {
      RecordFile counts = program.file("COUNTS").key("ITITEM", "ITQTY").open(OpenMode.UPDATE);
      IntStream.of(1, 2)
          .forEach(n -> counts.set("ITITEM", "A1").set("ITQTY", n).set("CODE", n).write());
      KeyList key =
          program.declare("KITEM", 2).declareLike("KQTY", "ITQTY").keyList("KITEM", "KQTY");
      KeyRange range = KeyRange.of(key.first(1));

      assertThat(counts.chain(key)).isFalse();
      program.set("KITEM", "A1").set("KQTY", 2);
      assertThat(counts.chain(key) ? counts.getInt("CODE") : 0).isEqualTo(2);
      counts.setll(key.first(1));
      assertThat(readAll(counts, () -> counts.reade(key.first(1)), "CODE")).containsExactly(1, 2);
      assertThat(counts.deleteRange(range)).isEqualTo(2);
      assertFails(Condition.BAD_KEY, () -> key.first(3));
      assertFails(Condition.NOT_ALLOWED, () -> program.declare("ITITEM", 7, 2), "shares a field");
      assertFails(Condition.BAD_VALUE, () -> counts.chain(List.of("A1", 2)), "separate arguments");
    }
  }

  @EngineTest
  void aFieldSetToHivalIsThatOfWhicheverFileItGoesTo() throws SQLException {
    db.execute("CREATE TABLE PLAIN (ITITEM CHAR(2) PRIMARY KEY)", "INSERT INTO PLAIN VALUES ('é')");
    try (Program program = job.program("INV100").declare("ITITEM", 2)) {
      KeyList key = program.declare("K", 2).set("K", Figurative.HIVAL).keyList("K");
      RecordFile items = program.open("ITEM", OpenMode.UPDATE);
      RecordFile plain = program.open("PLAIN", OpenMode.INPUT);
      program.set("ITITEM", Figurative.HIVAL);
      items.write();
      program.set("ITITEM", "99");
      items.write();

      assertThat(items.chain(key)).isTrue();
      assertThat(items.getImage()).startsWith(0xFF, 0xFF);
      plain.setll(key);
      assertThat(plain.readp() ? plain.getTrimmed("ITITEM") : "").isEqualTo("é");
      program.set("K", "99");
      assertThat(items.chain(key) ? items.getString("ITITEM") : "").isEqualTo("99");
    }
  }

  @EngineTest
  void aSharedFieldComparesInTheOrderOfTheFileThatIsAsked() {
    try (Program program = job.program("INV100")) {
      program.open("COUNTS", OpenMode.INPUT);
      RecordFile items = program.open("ITEM", OpenMode.INPUT);

      assertThat(items.set("ITITEM", "A1").compare("ITITEM", "99")).isNegative();
    }
  }

  @EngineTest
  void anAliasIsTakenWithOrWithoutThePrefix() {
    RecordFile items =
        job.file("ITEM")
            .prefix("P_")
            .key("P_ITEM_CODE")
            .imageType("ITEM_CODE", DataType.character(9))
            .open(OpenMode.UPDATE);
    items.set("P_ITEM_CODE", "A1").write();
    items.chain("A1");
    items.set("P_ITITEM", "B2").update("ITEM_CODE");

    assertThat(items.chain("B2")).isTrue();
    assertThat(items.layout().subfields().get(0).end()).isEqualTo(9);
  }

  @EngineTest
  void fieldsAndFormatsCanBeRenamed() {
    RecordFile items =
        job.file("ITEM")
            .prefix("X:2")
            .renameField("itdue", "DUE")
            .renameFormat("ITEMR", "NEWR")
            .key("XQTY", "ITITEM")
            .open(OpenMode.UPDATE);
    assertThat(items.fieldNames()).containsExactly("XITEM", "XQTY", "XNOTE", "DUE", "XOLD");
    items.format("NEWR").set("XQTY", 7).write();
    items.chain(7);
    items.set("XQTY", 8).set("XNOTE", "new").update("ITQTY", "XNOTE");

    assertThat(items.chain(8) ? items.getString("XNOTE") : "").isEqualTo("new");
    assertFails(Condition.NO_SUCH_FILE, () -> items.format("ITEMR"));
    assertFails(
        Condition.NO_SUCH_FIELD,
        () -> job.file("ITEM").renameField("NONE", "X").open(OpenMode.INPUT));
    assertFails(
        Condition.NO_SUCH_FILE,
        () -> job.file("ITEM").renameFormat("NONE", "X").open(OpenMode.INPUT));
    assertFails(
        Condition.NOT_ALLOWED,
        () -> job.file("ITEM").prefix("X", 5).open(OpenMode.INPUT),
        "all of field ITQTY");
    assertFails(
        Condition.NOT_ALLOWED,
        () -> job.file("ITEM").renameField("ITDUE", "itold").open(OpenMode.INPUT),
        "both be called");
  }

  @EngineTest
  void anAliasIsASecondNameThatLosesToAField() {
    try (Program program = job.program("INV100").declare("ITEM_CODE", 9)) {
      RecordFile items = program.file("ITEM").key("item_code").open(OpenMode.UPDATE);
      items.set("item_code", "A1").set("ITNOTE", "abc").write();

      assertThat(items.chain("A1")).isTrue();
      assertThat(items.fieldNames()).doesNotContain("ITEM_CODE");
      assertThat(items.getInt("ITQTY")).isZero();
      assertThat(program.isBlank("ITEM_CODE")).as("the program's own field").isTrue();
    }
  }

  @EngineTest
  void comparesInTheFilesOwnOrder() {
    RecordFile items = job.open("ITEM", OpenMode.UPDATE);
    Stream.of("a1", "A1", "Z9", "10", "99").forEach(code -> items.set("ITITEM", code).write());

    items.setll("A1");
    assertThat(readAll(items, () -> items.read() && items.compare("ITITEM", "10") <= 0, "ITITEM"))
        .containsExactly("A1", "Z9", "10");
    assertThat(items.compare("ITITEM", "99  ")).isZero();
    assertThat(items.compare("ITQTY", new BigDecimal("5.5"))).isNegative();
    assertThat(items.compare("ITNOTE", Figurative.HIVAL)).as("null").isPositive();
    assertThat(items.compare("ITDUE", "2000-01-01")).isPositive();
    assertFails(Condition.BAD_VALUE, () -> items.compare("ITQTY", "5"));
  }

  @EngineTest
  void anOpenThatRefusesNullsWritesNone() {
    RecordFile items = job.file("ITEM").nulls(Nulls.REFUSED).open(OpenMode.UPDATE);
    items.write();
    assertThat(items.read()).isTrue();
    items.set("ITNOTE", null).update();

    assertThat(items.chain("") ? items.getString("ITNOTE") : null).isEqualTo("   ");
  }

  @EngineTest
  void theAuditNamesTheProgramAndTheWritesThatDependOnInitialValues(@TempDir Path folder)
      throws SQLException {
    Path audit = folder.resolve("audit");
    try (Connection connection = db.connect("rla.audit=" + audit);
        Program program = connection.unwrap(Job.class).program("INV100")) {
      RecordFile own = program.open("ITEM", OpenMode.UPDATE);
      own.write();
      own.noLock().read();
      connection.unwrap(Job.class).open("ITEM", OpenMode.OUTPUT).set("ITITEM", "A1").write();
      connection.unwrap(Job.class).open("COUNTS", OpenMode.OUTPUT).set("CODE", 1).write();
    }
    StringWriter report = new StringWriter();

    assertThat(
            Rla.run(
                new PrintWriter(report),
                new PrintWriter(report),
                "audit",
                "--fail-on",
                "ibmi",
                audit.toString()))
        .isZero();
    assertThat(report.toString())
        .contains("ITEM in INV100", "rla.initialValues=rpg")
        .containsOnlyOnce(": WRITE at ProgramTest.java")
        .contains("ITEM: WRITE");
  }

  @EngineTest
  void messagesAreInPlainWords() {
    RecordFile counts = job.open("COUNTS", OpenMode.UPDATE);
    counts.set("ITQTY", 1).set("CODE", 1).write();

    assertThat(assertFails(Condition.DUPLICATE_KEY, counts.set("CODE", 2)::write))
        .hasMessage("COUNTS: duplicate key for the new record with key (1)");
    assertFails(
        Condition.DUPLICATE_KEY,
        counts.set("ITQTY", 2).set("CODE", 1)::write,
        "another record has the same CODE");
    assertThat(counts.feedback().toString())
        .endsWith("/COUNTS(COUNTS) format RCOUNTS: WRITE, status 01021 CPF5026, record 0");
    assertFails(Condition.BAD_VALUE, () -> counts.getBytes("ITITEM"), "neither binary");
    assertThat(job.surroundings().exists("COUNTS")).isTrue();
  }
}
