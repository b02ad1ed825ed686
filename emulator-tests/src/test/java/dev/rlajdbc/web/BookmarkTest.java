package dev.rlajdbc.web;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Page;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

/** Each file is opened on a connection of its own, as each web request would. */
class BookmarkTest {
  private TestDatabase db;

  @BeforeEach
  void createOrders(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE TABLE ORDERS (ID int PRIMARY KEY, CUST int NOT NULL, QTY int NOT NULL)",
        "CREATE INDEX BYCUST ON ORDERS (CUST)",
        "CREATE VIEW OPENORD AS SELECT ID, CUST, QTY FROM ORDERS WHERE QTY > 0",
        "INSERT INTO ORDERS VALUES (1, 7, 10), (2, 7, 20), (3, 7, 30), (4, 8, 40), (5, 9, 50)");
  }

  @EngineTest
  void resumeIsExactAmongEqualKeysEvenIfTheRecordHasGone() throws SQLException {
    String mark = markOn("BYCUST", 2);
    db.execute("DELETE FROM ORDERS WHERE ID = 2");
    RecordFile file = open("BYCUST");

    file.resume(mark);
    assertThat(readAll(file, file::read, "ID")).containsExactly(3, 4, 5);
    file.resume(mark);
    assertThat(readAll(file, file::readp, "ID")).containsExactly(1);
    assertThat(mark).matches("[A-Za-z0-9_-]{1,64}");
  }

  @EngineTest
  void resumeFreesTheHeldRecordAndTakesNoLock() throws SQLException {
    RecordFile file = open("ORDERS");
    file.chain(5);

    file.resume(markOn("ORDERS", 1));

    assertThat(Jobs.job(db).locks()).isEmpty();
    assertFails(Condition.NO_RECORD_HELD, file::update);
  }

  @EngineTest
  void onlyTheFirstRequestCanSaveFromABookmark() throws SQLException {
    String mark = markOn("BYCUST", 2);
    RecordFile first = open("BYCUST");
    RecordFile second = open("BYCUST");

    assertThat(first.reclaim(mark)).isTrue();
    assertFails(Condition.RECORD_LOCKED, () -> second.reclaim(mark));
    first.set("QTY", 21).update();

    assertFails(Condition.RECORD_CHANGED, () -> second.reclaim(mark));
    assertFails(Condition.NO_RECORD_HELD, second::update);
    assertThat(Jobs.job(db).locks()).isEmpty();
    assertThat(second.getInt("ID")).as("the buffer is untouched").isZero();
    assertThat(second.reclaim(first.bookmark())).as("the record as it was saved").isTrue();
    assertThat(second.read() ? second.getInt("ID") : 0).isEqualTo(3);
  }

  @EngineTest
  void reclaimWaitsAndThenSeesWhatTheHolderDid() throws Exception {
    String mark = markOn("ORDERS", 2);
    RecordFile holder = open("ORDERS");
    holder.chain(2);
    Connection waiter = db.connect();
    RecordFile file = waiter.unwrap(Job.class).open("ORDERS", OpenMode.UPDATE);
    CompletableFuture<RecordException> told =
        CompletableFuture.supplyAsync(
            () -> assertFails(Condition.RECORD_CHANGED, () -> file.reclaim(mark)));
    db.awaitWaiting(waiter);

    holder.set("QTY", 1).update();

    assertThat(told.get()).hasMessageContaining("since the bookmark");
  }

  @EngineTest
  void aNewKeyOrLeavingTheSelectionIsAChangeAndADeleteIsNot() throws SQLException {
    String rekeyed = markOn("BYCUST", 1);
    String omitted = markOn("OPENORD", 2);
    String deleted = markOn("BYCUST", 3);
    db.execute(
        "UPDATE ORDERS SET CUST = 1 WHERE ID = 1",
        "UPDATE ORDERS SET QTY = 0 WHERE ID = 2",
        "DELETE FROM ORDERS WHERE ID = 3");

    assertFails(Condition.RECORD_CHANGED, () -> open("BYCUST").reclaim(rekeyed));
    assertFails(Condition.RECORD_CHANGED, () -> open("OPENORD").reclaim(omitted));
    assertThat(open("BYCUST").reclaim(deleted)).isFalse();
  }

  @EngineTest
  void aBookmarkHasARecordOnlyWhileTheFileStandsOnOneThatItRead() throws SQLException {
    RecordFile file = open("ORDERS");
    for (Runnable move :
        List.<Runnable>of(() -> file.setll(1), () -> file.chain(99), file::feod, file::read)) {
      file.chain(5);
      move.run();
      assertFails(Condition.NO_RECORD_HELD, () -> file.reclaim(file.bookmark()), "no record read");
    }
    String mark = markOn("ORDERS", 2);
    file.resume(mark);
    assertThat(file.reclaim(file.bookmark())).isTrue();
  }

  @EngineTest
  void aBadBookmarkChangesNothing() throws SQLException {
    String mark = markOn("ORDERS", 1);
    RecordFile byOtherKey = Jobs.job(db).file("ORDERS").key("QTY").open(OpenMode.INPUT);
    RecordFile file = open("ORDERS");
    file.chain(4);

    assertFails(Condition.BAD_VALUE, () -> file.resume(markOn("BYCUST", 1)), "another file");
    assertFails(Condition.BAD_VALUE, () -> file.resume(byOtherKey.bookmark()), "or key");
    assertFails(
        Condition.BAD_VALUE, () -> file.reclaim(mark.substring(0, mark.length() - 1)), "damaged");
    assertFails(Condition.BAD_VALUE, () -> file.resume(mark.repeat(1000)), "longer than 16384");
    assertFails(Condition.BAD_VALUE, () -> file.resume("2" + mark.substring(1)), "version 2");
    assertFails(Condition.BAD_VALUE, () -> file.resume(null), "empty");

    file.set("QTY", 41).update();
    assertThat(file.read() ? file.getInt("ID") : 0).isEqualTo(5);
  }

  @EngineTest
  void withASecretItCanBeNeitherReadNorMadeElsewhere() throws SQLException {
    String secret = "rla.bookmarkKey=0123456789abcdef";
    RecordFile file = Jobs.job(db, secret).open("ORDERS", OpenMode.INPUT);
    file.chain(3);
    String mark = file.bookmark();

    assertThat(file.bookmark()).isNotEqualTo(mark);
    assertThat(Jobs.job(db, secret).open("ORDERS", OpenMode.UPDATE).reclaim(mark)).isTrue();
    assertFails(Condition.BAD_VALUE, () -> open("ORDERS").resume(mark), "has no rla.bookmarkKey");
    assertFails(
        Condition.BAD_VALUE, () -> file.resume(markOn("ORDERS", 1)), "without rla.bookmarkKey");
    assertFails(
        Condition.BAD_VALUE,
        () -> Jobs.job(db, secret + "x").open("ORDERS", OpenMode.INPUT).resume(mark),
        "another rla.bookmarkKey");
    assertThatThrownBy(() -> db.connect("rla.bookmarkKey=short"))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("short");
  }

  @EngineTest
  void aDateThatCouldNotComeBackIsRefusedAtOnce() throws SQLException {
    assumeFalse(db.isSqlServer(), "SQL Server has no year 0");
    db.execute(
        "CREATE TABLE DAYS (D date PRIMARY KEY)", "INSERT INTO DAYS VALUES (DATE '0000-01-01')");
    RecordFile days = Jobs.job(db).open("DAYS", OpenMode.INPUT);
    days.read();

    assertFails(Condition.NOT_ALLOWED, days::bookmark, "0000-01-01");
  }

  @EngineTest
  void aFileThatCannotTellItsRecordsApartSaysSo() throws SQLException {
    db.execute("CREATE TABLE LOG (NOTE int)");

    assertFails(
        Condition.NOT_ALLOWED,
        Jobs.job(db).open("LOG", OpenMode.INPUT)::bookmark,
        "cannot tell its records apart");
  }

  @EngineTest
  void aBookmarkFindsItsMemberAmongAll() throws SQLException {
    db.execute("CREATE TABLE M (ID int PRIMARY KEY)");
    Surroundings cl = db.connect().unwrap(Surroundings.class);
    Job job = Jobs.job(db);
    for (String member : List.of("A", "B")) {
      cl.addMember("M", member);
      job.file("M")
          .member(member)
          .open(OpenMode.OUTPUT)
          .set("ID", member.equals("A") ? 1 : 2)
          .write();
    }
    RecordFile second = job.file("M").member("B").open(OpenMode.INPUT);
    second.read();
    RecordFile all = job.file("M").member("*ALL").open(OpenMode.UPDATE);
    all.read();

    assertThat(all.reclaim(second.bookmark())).isTrue();
    assertThat(job.locks()).hasSize(1);
    assertThat(all.readp() ? all.getInt("ID") : 0).isEqualTo(1);
    assertFails(Condition.BAD_VALUE, () -> second.resume(all.bookmark()), "member");
  }

  @EngineTest
  void aFormatsRecordAndAJoinsPositionTravelToo() throws SQLException {
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    db.execute("DROP VIEW OPENORD", "DROP TABLE ORDERS");
    Rla.run(nowhere, nowhere, "dds", "--url", db.url(), "scenarios/dds/src");
    RecordFile writer = open("ORDERS");
    open("HEADER").set("ORDNO", 1).write();
    RecordFile detail = open("DETAIL");
    IntStream.of(1, 2).forEach(line -> detail.set("ORDNO", 1).set("LINE#", line).write());
    writer.noLock().read();
    writer.noLock().read();
    RecordFile join = Jobs.job(db).open("LINES", OpenMode.INPUT);
    join.read();

    RecordFile later = open("ORDERS");
    assertThat(later.reclaim(writer.bookmark())).isTrue();
    assertThat(later.feedback().format()).isEqualTo(writer.feedback().format());
    later.delete();
    assertThat(open("ORDERS").reclaim(writer.bookmark())).isFalse();
    RecordFile laterJoin = Jobs.job(db).open("LINES", OpenMode.INPUT);
    laterJoin.resume(join.bookmark());
    assertThat(readAll(laterJoin, laterJoin::read, "LINE#")).containsExactly(new BigDecimal(2));
  }

  @EngineTest
  void cobolCarriesItsKeyOfReferenceAndReportsByStatus() throws SQLException {
    CobolFile first = cobol();
    first.set("CUST", 8).start(Relation.EQUAL, "CUST");
    String started = first.bookmark();
    first.readPrevious(LockPhrase.WITH_NO_LOCK);
    String read = first.bookmark();
    CobolFile later = cobol();

    assertThat(later.resume(started)).isEqualTo(FileStatus.SUCCESS);
    later.readPrevious();
    assertThat(later.getInt("ID")).isEqualTo(4);
    assertThat(first.reclaim(read)).isEqualTo(FileStatus.RECORD_LOCKED);
    later.set("QTY", 41).rewrite();
    assertThat(first.reclaim(read)).isEqualTo(FileStatus.PERMANENT_ERROR);
    assertThat(first.cause().orElseThrow().condition()).isEqualTo(Condition.RECORD_CHANGED);
    assertThat(Jobs.job(db).locks()).isEmpty();
    assertThat(first.reclaim(later.bookmark())).isEqualTo(FileStatus.SUCCESS);
    first.delete();
    assertThat(later.reclaim(read)).isEqualTo(FileStatus.NOT_FOUND);
  }

  @EngineTest
  void escapesTakeAndGiveBookmarks() throws SQLException {
    for (String language : List.of("", "cobol ")) {
      String open = language.isEmpty() ? "open ORDERS update" : "cobol open i-o ORDERS";
      String mark;
      try (Connection first = db.connect()) {
        escape(first, open, null, null);
        escape(
            first, language.isEmpty() ? "chain ORDERS (2)" : "cobol read ORDERS (2)", null, null);
        mark = escape(first, language + "bookmark ORDERS", null, "BOOKMARK");
      }
      try (Connection later = db.connect()) {
        escape(later, open, null, null);
        escape(later, language + "resume ORDERS ?", mark, null);
        assertThat(
                escape(
                    later,
                    language + "read ORDERS" + (language.isEmpty() ? "" : " next"),
                    null,
                    "ID"))
            .isEqualTo("3");
        assertThat(escape(later, language + "reclaim ORDERS ?", mark, "QTY")).isEqualTo("20");
      }
    }
  }

  @EngineTest
  void pagesGoThroughEqualKeysInBothDirectionsAndStayInTheirRange() throws SQLException {
    RecordFile file = open("BYCUST");
    file.setRange(KeyRange.of(7).to(8));
    Page first = file.readPage(2);
    Page second = from(first.next()).readPage(2);
    Page empty = from(second.next()).readPage(2);

    assertPage(first, false, true, 1, 2);
    assertPage(second, true, false, 3, 4);
    assertPage(empty, true, false);
    assertPage(from(empty.previous()).readpPage(3), true, false, 2, 3, 4);
    assertPage(from(second.previous()).readpPage(3), false, true, 1, 2);
    assertThat(Jobs.job(db).locks()).isEmpty();
    assertThat(file.reclaim(second.bookmarks().get(1)) ? file.getInt("ID") : 0).isEqualTo(4);
    assertFails(Condition.BAD_VALUE, () -> file.readPage(0), "1 to 32767");
  }

  @EngineTest
  void aSnapshotIsAValue() throws Exception {
    db.execute(
        "CREATE TABLE V (ID int PRIMARY KEY, NAME char(4), DATA varbinary(2), DUE date)",
        "INSERT INTO V VALUES (1, 'ab', 0x0102, NULL)"
            .replace("0x0102", db.isSqlServer() ? "0x0102" : "X'0102'"));
    RecordFile file = open("V");
    file.noLock().read();
    FieldValues values = file.snapshot();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(values);
    FieldValues copy =
        (FieldValues)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(copy)
        .isEqualTo(values)
        .isEqualTo(file.snapshot())
        .hasSameHashCodeAs(values)
        .hasToString("V[ID=1 NAME='ab' DATA=0102 DUE=null]");
    assertThat(copy.is("name", "ab")).isTrue();
    assertThat(copy.toMap().keySet()).containsExactly("ID", "NAME", "DATA", "DUE");
    assertThat(copy.toMap()).containsEntry("NAME", "ab  ").containsEntry("DUE", null);
    assertThat(file.set("ID", 2).snapshot()).isNotEqualTo(values);
  }

  private static void assertPage(Page page, boolean hasPrevious, boolean hasNext, Integer... ids) {
    assertThat(page.records()).map(record -> record.getInt("ID")).containsExactly(ids);
    assertThat(List.of(page.hasPrevious(), page.hasNext())).containsExactly(hasPrevious, hasNext);
  }

  private static String escape(Connection connection, String text, String parameter, String column)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement("{rla " + text + "}")) {
      if (parameter != null) {
        statement.setString(1, parameter);
      }
      statement.execute();
      return column != null && statement.getResultSet().next()
          ? statement.getResultSet().getString(column)
          : null;
    }
  }

  private CobolFile cobol() throws SQLException {
    CobolFile file = db.connect().unwrap(Cobol.class).select("ORDERS").alternateKey("CUST").file();
    file.open(OpenPhrase.I_O);
    return file;
  }

  private RecordFile from(String mark) throws SQLException {
    RecordFile file = open("BYCUST");
    file.resume(mark);
    return file;
  }

  private String markOn(String name, int id) throws SQLException {
    RecordFile file = Jobs.job(db).open(name, OpenMode.INPUT);
    do {
      assertThat(file.read()).isTrue();
    } while (file.getInt("ID") != id);
    return file.bookmark();
  }

  private RecordFile open(String name) throws SQLException {
    return Jobs.job(db, "rla.recordWait=0").open(name, OpenMode.UPDATE);
  }
}
