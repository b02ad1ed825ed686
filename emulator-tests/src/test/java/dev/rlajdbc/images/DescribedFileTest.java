package dev.rlajdbc.images;

import static dev.rlajdbc.DataType.character;
import static dev.rlajdbc.DataType.packed;
import static dev.rlajdbc.DataType.zoned;
import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.FileOverride;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.Layout;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Page;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

class DescribedFileTest {
  private static final Layout STOCK =
      Layout.named("STOCK")
          .field("PLACE", character(6))
          .field("QTY", packed(5, 0))
          .field("SHELF", 5, zoned(2, 0));
  private static final Layout COUNT = Layout.named("COUNT").fieldEndingAt("QTY", 9, packed(5, 0));

  private static final Layout HEAD =
      Layout.named("HEAD").constant(1, "H").field("NO", 2, zoned(2, 0)).field("WHO", character(4));
  private static final Layout LINE =
      Layout.named("LINE")
          .constant(1, "L")
          .unless(8, "D")
          .field("NO", 2, zoned(2, 0))
          .field("AMOUNT", packed(3, 0));

  @TempDir Path folder;

  /** A flat file of 8 bytes with these records. */
  private static Job flat(TestDatabase db, String... records) throws SQLException {
    Job job = job(db);
    job.surroundings().createFile(db.connect().getSchema() + "/FLAT", 8);
    try (RecordFile flat = job.file("FLAT").arrival().open(OpenMode.OUTPUT)) {
      Stream.of(records).forEach(record -> flat.setImage(Bytes.of(record)).write());
    }
    return job;
  }

  private static RecordFile open(Job job, OpenMode mode) {
    return job.file("FLAT").described(HEAD, LINE).open(mode);
  }

  private static List<byte[]> images(Job job, String file) {
    List<byte[]> images = new ArrayList<>();
    try (RecordFile input = job.file(file).arrival().open(OpenMode.INPUT)) {
      while (input.read()) {
        images.add(input.getImage());
      }
    }
    return images;
  }

  @EngineTest
  void keysAreBytesOrText(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile stock = job(db).file("STOCK").described(STOCK).open(OpenMode.UPDATE);

    assertThat(stock.chain(Bytes.of("'BOLT02'"))).isTrue();
    assertThat(stock.getInt("QTY")).isEqualTo(-3);
    assertThat(stock.fieldNames()).containsExactly("PLACE", "QTY", "SHELF");
    assertThat(stock.noLock().chain("NUT 01")).isTrue();
    stock.setll(Bytes.of("'BOLT' 0000"));
    assertThat(readAll(stock, () -> stock.reade("BOLT"), "PLACE"))
        .containsExactly("BOLT01", "BOLT02");
    stock.setgt(Bytes.of("'BOLT' FFFF"));
    assertThat(readAll(stock, stock::read, "PLACE")).containsExactly("NUT 01");
    stock.setll(Figurative.LOVAL);
    assertThat(stock.readRange(KeyRange.of("BOLT02").to(Bytes.of("'NUT '")))).isTrue();
    assertThat(readAll(stock, stock::read, "PLACE")).containsExactly("NUT 01");
    assertThat(stock.delete("NUT")).isTrue();

    assertFails(Condition.BAD_KEY, () -> stock.chain(new byte[5]), "4 or 6 bytes, not 5");
    assertFails(Condition.BAD_KEY, () -> stock.chain("BOLT012"), "not more than 6");
    assertFails(Condition.BAD_VALUE, () -> stock.chain("BOLT  "), "field BIN", "X'4040'");
  }

  @EngineTest
  void exceptChangesOnlyItsPositions(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile stock = job(db).file("STOCK").described(STOCK).open(OpenMode.UPDATE);

    stock.chain("BOLT02");
    stock.set("PLACE", "XXXX99").set("QTY", 50).update(COUNT.constant(3, "A"));

    assertThat(db.column("SELECT ONHAND FROM STOCK WHERE ITEM = 'BOAT' AND PRICE IS NULL"))
        .containsExactly(BigDecimal.valueOf(50));
    assertFails(Condition.NO_RECORD_HELD, () -> stock.update(COUNT));
  }

  @EngineTest
  void updateTakesTheFieldsThatChangedThoughOthersOverlapThem(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile stock =
        job(db).file("STOCK").described(STOCK).updateKeepsLock(true).open(OpenMode.UPDATE);

    stock.chain("NUT 01");
    stock.set("PLACE", "NUT 05").update();
    stock.set("QTY", 8).update(COUNT.constant(13, "02"));
    stock.set("QTY", 7).update();
    stock.set("QTY", 99).set("SHELF", 6).update("SHELF");

    assertThat(images(job(db), "STOCK").get(2))
        .isEqualTo(Bytes.of("'NUT 06' 00007F 00010F '02.01.24'"));
  }

  @EngineTest
  void aMistakeInTheOutputChangesNothing(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    Job job = job(db);
    List<byte[]> before = images(job, "STOCK");
    RecordFile stock = job.file("STOCK").described(STOCK).open(OpenMode.UPDATE);
    stock.chain("BOLT01");
    stock.set("QTY", 1234);

    assertFails(Condition.BAD_VALUE, () -> stock.write(STOCK), "field PRICE", "X'404040'");
    assertFails(Condition.BAD_VALUE, () -> stock.update(COUNT.constant(5, "??")), "field BIN");
    assertFails(Condition.NOT_ALLOWED, () -> stock.update(COUNT.constant(21, "X")), "21", "20");
    assertFails(
        Condition.NO_SUCH_FIELD, () -> stock.update(COUNT.field("NONE", 1, character(1))), "NONE");
    assertFails(
        Condition.OVERFLOW, () -> stock.update(Layout.named("X").field("QTY", 5, zoned(2, 0))));
    assertFails(
        Condition.NOT_ALLOWED,
        () -> job.file("STOCK").described(HEAD.constant(30, "X")).open(OpenMode.INPUT),
        "HEAD");
    assertFails(
        Condition.NOT_ALLOWED, () -> job.open("STOCK", OpenMode.OUTPUT).write(COUNT), "described");

    assertThat(images(job, "STOCK")).containsExactlyElementsOf(before);
    stock.update(COUNT);
    assertThat(db.column("SELECT BIN FROM STOCK WHERE ONHAND = 1234")).hasSize(1);
  }

  @EngineTest
  void recordTypesAreToldByTheirCharacters(TestDatabase db) throws Exception {
    Job job = flat(db, "'H01ANNE '", "'L01' 012F '   '", "'L01' 013F '  D'", "'L01     '");
    RecordFile flat = open(job, OpenMode.UPDATE);
    assertThat(flat.recordType()).isEmpty();

    flat.read();
    assertThat(flat.recordType()).isEqualTo("HEAD");
    flat.read();
    assertThat(flat.recordType()).isEqualTo("LINE");
    assertThat(flat.getString("WHO")).isEqualTo("ANNE");
    assertFails(Condition.BAD_VALUE, flat::read, "record 3", "HEAD, LINE");
    assertThat(flat.feedback().status()).isEqualTo(1011);
    assertFails(Condition.NO_RECORD_HELD, flat::update);
    assertFails(Condition.BAD_VALUE, flat::read, "field AMOUNT");
    assertFails(Condition.NO_RECORD_HELD, () -> flat.update(LINE));

    assertThat(flat.getImage()).isEqualTo(Bytes.of("'L01' 012F '   '"));
    assertThat(flat.read()).isFalse();
    assertThat(job.locks()).isEmpty();
  }

  @EngineTest
  void recordsAreAddedByLayoutByFieldsAndAsBytes(TestDatabase db) throws Exception {
    Job job = flat(db);
    try (RecordFile flat = job.file("FLAT").described(HEAD, LINE).block(9).open(OpenMode.OUTPUT)) {
      flat.set("NO", 7).set("WHO", "BOB").set("AMOUNT", -5);
      assertFails(Condition.NOT_ALLOWED, flat::write, "several record types");
      flat.write(HEAD);
      flat.write(LINE);
      flat.setImage(Bytes.of("'L08' 001F 'xyz'")).set("AMOUNT", 2).write();
    }
    try (RecordFile heads = job.file("FLAT").described(HEAD).open(OpenMode.OUTPUT)) {
      heads.setImage(Bytes.of("'H01ANNE!'")).clear().set("WHO", "CY").write();
    }

    assertThat(images(job, "FLAT"))
        .containsExactly(
            Bytes.of("'H07BOB  '"),
            Bytes.of("'L07' 005D '   '"),
            Bytes.of("'L08' 002F 'xyz'"),
            Bytes.of("'H00CY   '"));
  }

  @EngineTest
  void locksAndCommitmentControlAreThoseOfAnyFile(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    Job job = job(db);
    job.startCommitmentControl(LockLevel.CHG);
    RecordFile stock = job.file("STOCK").described(STOCK).commit(true).open(OpenMode.UPDATE);
    RecordFile other = job(db).file("STOCK").waitFor(Duration.ZERO).open(OpenMode.UPDATE);

    stock.read();
    stock.set("QTY", 11).update(COUNT);
    assertFails(Condition.RECORD_LOCKED, () -> other.chain("BOLT", 1));
    job.rollback();
    stock.read();
    assertThat(stock.getInt("QTY")).isEqualTo(10);
    assertThat(stock.set("QTY", 12).updateAndReade("BOLT")).isTrue();
    job.commit();

    other.chain("BOLT", 1);
    assertThat(other.getInt("ONHAND")).isEqualTo(12);
  }

  @EngineTest
  void bookmarksAndPagesWork(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile list = job(db).file("STOCK").described(STOCK).block(8).open(OpenMode.INPUT);
    Page page = list.readPage(2);
    RecordFile edit = job(db).file("STOCK").described(STOCK).open(OpenMode.UPDATE);

    assertThat(page.records().get(1).getString("PLACE")).isEqualTo("BOLT02");
    assertThat(edit.reclaim(page.bookmarks().get(1))).isTrue();
    edit.set("QTY", edit.getInt("QTY") + 1).update(COUNT);

    assertFails(Condition.RECORD_CHANGED, () -> edit.reclaim(page.bookmarks().get(1)));
    assertThat(db.column("SELECT BIN FROM STOCK WHERE ONHAND = -2")).hasSize(1);
  }

  @EngineTest
  void membersShareOneRecordAreaAndItOutlastsAClose(TestDatabase db) throws Exception {
    Job job = flat(db);
    for (String member : List.of("A", "B", "C")) {
      job.surroundings().addMember("FLAT", member);
      try (RecordFile flat =
          job.file("FLAT").member(member).described(HEAD).open(OpenMode.OUTPUT)) {
        if (!member.equals("C")) {
          flat.set("WHO", member).write();
        }
      }
    }
    RecordFile all = job.file("FLAT").member("*ALL").described(HEAD, LINE).open(OpenMode.INPUT);

    assertThat(readAll(all, all::read, "WHO")).containsExactly("A   ", "B   ");
    all.close();
    all.open();

    assertThat(all.getImage()).isEqualTo(Bytes.of("'H00B    '"));
  }

  @EngineTest
  void aFileOfSeveralFormatsHasRecordsOfSeveralLengths(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    Layout note = Layout.named("NOTE").field("WHAT", character(4)).constant(5, "N");
    RecordFile both = job(db).file("BOTH").described(STOCK, note).open(OpenMode.UPDATE);

    both.set("WHAT", "BOLT").format("NOTER").write(note.constant(6, "1"));
    both.setll("BOLT");
    List<String> types = new ArrayList<>();
    while (both.reade("BOLT")) {
      types.add(both.recordType());
      both.update(Layout.named("X").constant(6, String.valueOf(4 + types.size())));
    }

    assertThat(types).containsExactly("STOCK", "STOCK", "NOTE");
    assertThat(images(job(db), "NOTE")).containsExactly(Bytes.of("'BOLTN7'"));
  }

  @EngineTest
  void anOpenThatSharesThePathCannotWriteItsOwnOldBytesOverTheHeldRecord(TestDatabase db)
      throws Exception {
    Job job = flat(db, "'H01ANNE1'", "'H02BOB 2'");
    Program program = job.program("P");
    FileOverride shared = job.surroundings().override("FLAT").share().begin();
    try (shared) {
      RecordFile one = program.file("FLAT").described(HEAD).open(OpenMode.UPDATE);
      RecordFile two = program.file("FLAT").described(HEAD).open(OpenMode.UPDATE);
      one.read();
      two.read();

      assertFails(Condition.NO_RECORD_HELD, one::update);
      one.set("WHO", "CY").update(HEAD);
    }

    assertThat(images(job, "FLAT")).containsExactly(Bytes.of("'H01ANNE1'"), Bytes.of("'H02CY  2'"));
  }

  @EngineTest
  void inputFieldsAreThoseOfTheProgram(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    Program program = job(db).program("P");
    program.structure(
        Layout.named("DS").field("PLACE", character(6)).field("INITIAL", 1, character(1)));
    RecordFile stock = program.file("STOCK").described(STOCK).open(OpenMode.UPDATE);
    program.open("NOTE", OpenMode.INPUT).set("GRADE", 9);

    stock.chain("NUT 01");
    assertThat(program.getString("INITIAL")).isEqualTo("N");
    stock.update(Layout.named("X").field("GRADE", 7, packed(5, 0)));

    assertThat(db.column("SELECT ONHAND FROM STOCK WHERE ITEM = 'NUT'"))
        .containsExactly(BigDecimal.valueOf(9));
  }

  @EngineTest
  void blanksThatAreAddedToVaryingTextAreAChange(TestDatabase db) throws Exception {
    Job job = flat(db, "0002 'AB    '");
    Layout note = Layout.named("NOTE").field("TEXT", character(6).varying());
    RecordFile flat = job.file("FLAT").described(note).open(OpenMode.UPDATE);

    flat.read();
    flat.set("TEXT", "AB ").update();

    assertThat(images(job, "FLAT")).containsExactly(Bytes.of("0003 'AB    '"));
  }

  @EngineTest
  void hivalInAFieldOfTheProgramIsOutputAsAllBitsSet(TestDatabase db) throws Exception {
    Job job = flat(db);
    try (Program program = job.program("P").declare("END", 3).set("END", Figurative.HIVAL)) {
      program
          .file("FLAT")
          .described(HEAD)
          .open(OpenMode.OUTPUT)
          .write(Layout.named("LAST").field("END", character(3)));
    }

    assertThat(images(job, "FLAT")).containsExactly(Bytes.of("FFFFFF '     '"));
  }
}
