package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources as shops have them, and what SQL Server would refuse of a plain translation. */
class SourcesTest {
  @TempDir Path folder;

  @EngineTest
  void aLogicalFieldWithALengthIsFixedUnlessItSaysVarlen(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|V|    10 |VARLEN");
    Dds.write(
        folder,
        "L.lf",
        "R|LR||PFILE(F)",
        "|V|     6",
        "|SAME|    10   I|RENAME(V)",
        "|SAYS|     6   I|RENAME(V) VARLEN",
        "|PLAIN|         I|RENAME(V)");
    Dds.create(db, folder);
    db.execute("INSERT INTO F (V) VALUES ('ab')");

    RecordFile file = job(db).open("L", OpenMode.INPUT);

    assertThat(file.read()).isTrue();
    assertThat(file.fieldNames().stream().map(file::getString))
        .containsExactly("ab    ", "ab        ", "ab", "ab");
  }

  @EngineTest
  void theEndOfADayIsATimesLastSecond(TestDatabase db) throws Exception {
    Dds.create(db, Dds.write(folder, "F.pf", "R|FR", "|T|      T|DFT('24.00.00')", "K|T"));
    RecordFile file = job(db).open("F", OpenMode.UPDATE);

    file.write();
    file.set("T", "24:00:00").write();

    assertThat(file.setll("24.00.00")).isTrue();
    assertThat(readAll(file, file::read, "T"))
        .containsExactly(LocalTime.of(23, 59, 59), LocalTime.of(23, 59, 59));
  }

  @EngineTest
  void aNameIsCutAtADotWithANoteUnlessItIsKept(TestDatabase db) throws Exception {
    Dds.write(folder, "G.SINPRO.pf", "R|FR", "|N|     3B 0");
    Dds.write(folder, "PLAIN.PF.txt", "R|FR", "|N|     3B 0");
    assertThat(Dds.run("dds", "--check", folder.toString()).out().lines())
        .containsExactly(
            folder.resolve("G.SINPRO.pf")
                + ": note: the file is named G. --dotted-names would name it G.SINPRO",
            "2 passed, 0 failed");
    Dds.write(folder, "G.SINL1-By number.lf", "R|FR||PFILE(LIB/G.SINPRO)", "K|N");

    Dds kept = Dds.run("dds", "--dotted-names", "--url", db.url(), folder.toString());

    assertThat(kept.out()).contains("PLAIN: created", "G.SINL1: created").doesNotContain("note");
    job(db).open("G.SINPRO", OpenMode.OUTPUT).set("N", 7).write();
    assertThat(job(db).open("G.SINL1", OpenMode.INPUT).chain(7)).isTrue();
  }

  @EngineTest
  void textThatLooksLikeAVariableOfSqlcmdStaysText(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR||TEXT('$(T)')", "|A|     6|DFT('a$(X)b') ALIAS('$(A)')");
    Dds.write(folder, "L.lf", "R|FR||PFILE(F)", "K|A", "S|A||COMP(EQ 'a$(X)b')");

    assertThat(Dds.run("dds", folder.toString()).out())
        .doesNotContain("$(")
        .contains("DEFAULT 'a$' + '(X)b'");
    Dds.create(db, folder);
    RecordFile file = job(db).open("L", OpenMode.UPDATE);
    assertThat(file.getString("A")).isEqualTo("a$(X)b");
    file.write();
    assertThat(file.chain("a$(X)b")).isTrue();
  }

  private void writeJoinOfEveryOrder() throws IOException {
    Dds.write(folder, "A.pf", "R|AR", "|E|     2", "|N|     1S 0", "|U|     2|CCSID(1208)");
    Dds.write(folder, "B.pf", "R|BR", "|G|     2|CCSID(273)", "|W|     3|CCSID(1208)");
    Dds.write(
        folder,
        "J.lf",
        "|||JDFTVAL DYNSLT",
        "R|R||JFILE(A B)",
        "J|||JFLD(EN W) JFLD(E G)",
        "|EN||CONCAT(E N)",
        "|PART|         I|SST(EN 1 2)",
        "|MIXED||CONCAT(E U G)",
        "|U",
        "|G",
        "S|U||COMP(EQ G)",
        "|PART||COMP(LE U)",
        "|G||COMP(GE PART)");
  }

  @Test
  void noCollateHoldsAnother() throws IOException {
    writeJoinOfEveryOrder();

    String script = Dds.run("dds", folder.toString()).out();

    assertThat(script).contains("CREATE VIEW [J]").doesNotContainPattern("COLLATE \\w+ COLLATE");
    for (int at = script.indexOf(") COLLATE"); at >= 0; at = script.indexOf(") COLLATE", at + 1)) {
      int start = at;
      for (int depth = 1; depth > 0; ) {
        char before = script.charAt(--start);
        depth += before == ')' ? 1 : before == '(' ? -1 : 0;
      }
      assertThat(script.substring(start, at)).doesNotContain("COLLATE");
    }
  }

  @EngineTest
  void aJoinComparesDerivedAndDefaultedTextOfSeveralOrders(TestDatabase db) throws Exception {
    writeJoinOfEveryOrder();
    assertThat(Dds.create(db, folder).status()).isZero();
    db.execute(
        "INSERT INTO A (E, N, U) VALUES ('ab', 1, 'ab'), ('ab', 2, 'ab')",
        "INSERT INTO B (G, W) VALUES ('ab', 'ab1')");

    RecordFile join = job(db).open("J", OpenMode.INPUT);

    assertThat(readAll(join, join::read, "MIXED")).containsExactly("ababab");
  }

  @EngineTest
  void aFilterComparesBigAndFloatingNumbersInTheirOwnTypes(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|B|    18B 0", "|R|     9F 0");
    Dds.write(
        folder,
        "L.lf",
        "R|FR||PFILE(F)",
        "K|B",
        "S|B||COMP(GT 3000000000)",
        "|R||COMP(GT 12345678)");
    assertThat(Dds.run("dds", folder.toString()).out())
        .contains("[B] > CONVERT(bigint, 3000000000) AND [R] > CONVERT(real, 1.2345678E7)");
    assertThat(Dds.create(db, folder).status()).isZero();
    db.execute("INSERT INTO F (B, R) VALUES (3000000000, 2E7), (3000000001, 2E7), (4000000000, 1)");

    RecordFile file = job(db).open("L", OpenMode.INPUT);

    assertThat(readAll(file, file::read, "B")).containsExactly(3_000_000_001L);
  }

  @Test
  void aRecordFarBeyondWhatIbmiAllowsIsRefusedWhereItPassesTheLimit() throws IOException {
    Dds.write(
        folder,
        "F.pf",
        IntStream.rangeClosed(0, 8000)
            .mapToObj(i -> i == 0 ? "R|FR" : "|F" + i + "| 32766")
            .toArray(String[]::new));

    assertThat(Dds.run("dds", "--check", folder.toString()).out())
        .contains("F.pf:34:19: the record passes 1048576 bytes here. IBM i allows 32766");
  }
}
