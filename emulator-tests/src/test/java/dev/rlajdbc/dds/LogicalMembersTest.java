package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Condition;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Logical files and joins over files that have members. */
class LogicalMembersTest {
  @TempDir Path folder;

  private Surroundings create(TestDatabase db, String... sources) throws Exception {
    Dds.copy(folder, "FLDREF.pf", "HEADER.pf", "DETAIL.pf", "ITEM.pf");
    assertThat(Dds.create(db, Dds.copy(folder, sources)).out()).contains(" 0 failed");
    return db.connect().unwrap(Surroundings.class);
  }

  private static List<Integer> read(TestDatabase db, String name, String member, String field)
      throws SQLException {
    try (RecordFile file = job(db).file(name).member(member).open(OpenMode.INPUT)) {
      return readAll(file, file::read, field).stream().map(n -> ((Number) n).intValue()).toList();
    }
  }

  private static String headers(String table, String rows) {
    return "INSERT INTO \"" + table + "\" (ORDNO, CUST) VALUES " + rows;
  }

  private static String details(String table, String rows) {
    return "INSERT INTO \"" + table + "\" (ORDNO, QTY) VALUES " + rows;
  }

  @EngineTest
  void aJoinReadsTheMembersOfItsSecondaryFile(TestDatabase db) throws Exception {
    Surroundings cl = create(db, "LINES.lf");
    cl.addMember("DETAIL", "JAN");
    cl.addMember("DETAIL", "FEB");
    db.execute(
        headers("HEADER", "(1, '1'), (2, 'a')"),
        details("DETAIL#JAN", "(1, 10), (2, 20)"),
        details("DETAIL#FEB", "(1, 30), (2, 40)"));

    assertThat(cl.members("LINES")).containsExactly("JAN", "FEB");
    assertThat(read(db, "LINES", "*FIRST", "QTY")).containsExactly(20, 10);
    assertThat(read(db, "LINES", "*ALL", "QTY")).containsExactly(20, 10, 40, 30);
    assertThat(db.column("SELECT COUNT(*) FROM " + cl.sqlName("LINES") + " WHERE QTY = 10").get(0))
        .hasToString("1");

    Dds.edit(folder.resolve("LINES.lf"), "K CUST", "K ORDNO");
    assertThat(Dds.create(db, folder).out()).contains("LINES: replaced");
    assertThat(Dds.create(db, folder).out()).contains("LINES: unchanged");
    cl.removeMember("DETAIL", "JAN");
    assertThat(read(db, "LINES", "*ALL", "QTY")).containsExactly(30, 40);
  }

  @EngineTest
  void aJoinHasTheMembersThatItsFilesShare(TestDatabase db) throws Exception {
    Surroundings cl = create(db, "LINES.lf");
    cl.addMember("HEADER", "JAN");
    cl.addMember("HEADER", "FEB");
    db.execute(headers("HEADER#JAN", "(1, 'a')"), headers("HEADER#FEB", "(2, 'a')"));
    assertThat(read(db, "LINES", "*ALL", "ORDNO")).containsExactly(1, 2);

    cl.addMember("DETAIL", "MAR");
    assertFails(Condition.NO_SUCH_FILE, () -> read(db, "LINES", "JAN", "QTY"), "no members");

    cl.addMember("DETAIL", "FEB");
    db.execute(details("DETAIL#FEB", "(2, 40)"));
    assertThat(read(db, "LINES", "*ALL", "QTY")).containsExactly(40);
  }

  @EngineTest
  void aJoinWrittenByHandGetsMembersToo(TestDatabase db) throws Exception {
    Surroundings cl = create(db);
    db.execute(
        "CREATE VIEW BOTHOF AS SELECT HEADER.ORDNO, DETAIL.QTY FROM HEADER, DETAIL WHERE DETAIL.ORDNO = HEADER.ORDNO");
    cl.addMember("DETAIL", "JAN");
    db.execute(headers("HEADER", "(1, 'a')"), details("DETAIL#JAN", "(1, 10)"));

    assertThat(read(db, "BOTHOF", "JAN", "QTY")).containsExactly(10);
  }

  @EngineTest
  void aJoinThatLacksItsMembersIsRefusedUntilRlaDdsMakesThem(TestDatabase db) throws Exception {
    create(db, "LINES.lf").addMember("DETAIL", "JAN");
    db.execute(
        "DROP VIEW \"LINES#JAN\"", headers("HEADER", "(1, 'a')"), details("DETAIL#JAN", "(1, 10)"));

    assertFails(Condition.NO_SUCH_FILE, () -> read(db, "LINES", "*FIRST", "QTY"), "rla dds");
    assertThat(Dds.create(db, folder).out()).contains("LINES: replaced");
    assertThat(read(db, "LINES", "*FIRST", "QTY")).containsExactly(10);
  }

  @EngineTest
  void aNewOrChangedLogicalFileReachesEveryMember(TestDatabase db) throws Exception {
    Surroundings cl = create(db, "OPEN.lf");
    cl.addMember("HEADER", "JAN");
    cl.addMember("HEADER", "FEB");
    db.execute(
        headers("HEADER#JAN", "(1, 'b'), (2, 'a')"),
        headers("HEADER#FEB", "(3, 'a'), (4, 'b')"),
        "UPDATE \"HEADER#FEB\" SET STATUS = 'H' WHERE ORDNO = 4");

    Dds.edit(folder.resolve("OPEN.lf"), "'O' 'H'", "'C' 'H'");
    assertThat(Dds.create(db, Dds.copy(folder, "BYCHANGE.lf", "NOTE.pf", "ORDERS.lf")).out())
        .contains("OPEN: replaced", "BYCHANGE: created", " 0 failed");
    assertThat(Dds.create(db, folder).out()).contains("OPEN: unchanged", "BYCHANGE: unchanged");
    assertThat(read(db, "OPEN", "*ALL", "ORDNO")).containsExactly(4);
    assertThat(read(db, "ORDERS", "*FIRST", "ORDNO")).containsExactly(1, 2);
    db.execute("UPDATE \"HEADER#JAN\" SET CUST = 'a' WHERE ORDNO = 1");
    assertThat(read(db, "BYCHANGE", "*ALL", "ORDNO")).containsExactly(2, 1, 3, 4);

    Dds.edit(folder.resolve("BYCHANGE.lf"), "FCFO", "FIFO");
    assertThat(Dds.create(db, folder).out()).contains("BYCHANGE: replaced");
    assertThat(read(db, "BYCHANGE", "*ALL", "ORDNO")).containsExactly(1, 2, 3, 4);
  }

  @EngineTest
  void aMemberWithAnOldSelectionIsMadeAgain(TestDatabase db) throws Exception {
    create(db, "BYCUST.lf").addMember("HEADER", "JAN");
    db.execute(
        headers("HEADER#JAN", "(1, 'a'), (2, 'b')"),
        "DROP VIEW \"BYCUST#JAN\"",
        "CREATE VIEW \"BYCUST#JAN\" AS SELECT ORDNO, CUST, YY, MM, STATUS, TOTAL FROM \"HEADER#JAN\" WHERE ORDNO = 1");

    assertThat(Dds.create(db, folder).out()).contains("BYCUST: replaced");
    assertThat(read(db, "BYCUST", "JAN", "ORDNO")).containsExactly(1, 2);
  }

  @EngineTest
  void aUniqueKeyThatOneMemberBreaksLeavesNothingBehind(TestDatabase db) throws Exception {
    Surroundings cl = create(db);
    cl.addMember("HEADER", "JAN");
    cl.addMember("HEADER", "FEB");
    db.execute(headers("HEADER#FEB", "(1, 'a'), (2, 'a')"));

    assertThat(Dds.create(db, Dds.copy(folder, "OPEN.lf")).out())
        .contains("the database refuses OPEN");
    assertThat(cl.exists("OPEN") || cl.exists("OPEN#JAN")).isFalse();

    db.execute(headers("HEADER#JAN", "(1, 'a'), (2, 'a')"));
    assertThat(read(db, "HEADER", "*ALL", "ORDNO")).containsExactly(1, 2, 1, 2);
  }

  @EngineTest
  void aFailedFirstMemberLeavesTheFileAsItWas(TestDatabase db) throws Exception {
    // The member's own name is too long for either database.
    String name = "T".repeat(db.isSqlServer() ? 128 : 256);
    db.execute("CREATE TABLE " + name + " (K INT PRIMARY KEY)");
    Surroundings cl = db.connect().unwrap(Surroundings.class);

    assertThatThrownBy(() -> cl.addMember(name, "JAN")).isInstanceOf(RecordException.class);

    db.execute("INSERT INTO " + name + " (K) VALUES (7)");
    assertThat(read(db, name, "*FIRST", "K")).containsExactly(7);
  }
}
