package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodePagesTest {
  private static final List<String> PRINTABLE =
      IntStream.range(0, 256)
          .filter(code -> !Character.isISOControl(code))
          .mapToObj(Character::toString)
          .toList();

  @TempDir Path folder;

  private static List<Object> keys(Job job, String name) {
    try (RecordFile file = job.open(name, OpenMode.INPUT)) {
      return readAll(file, file::read, "K");
    }
  }

  private static void fill(Job job, String name, List<String> keys) {
    try (RecordFile file = job.open(name, OpenMode.OUTPUT)) {
      keys.forEach(key -> file.set("K", key).write());
    }
  }

  @EngineTest
  void formatsAreMergedOnlyInOneOrder(TestDatabase db) throws Exception {
    Dds.write(folder, "BASE.pf", "R|BASER", "|K|     1 |CCSID(273)");
    Dds.write(folder, "TWIN.pf", "R|TWINR", "|K|     1 |CCSID(1141)");
    Dds.write(folder, "BOTH.lf", "R|BASER||PFILE(BASE)", "K|K", "R|TWINR||PFILE(TWIN)", "K|K");

    Dds result = Dds.create(db, folder);

    assertThat(result.out() + result.err())
        .contains("K sorts as CCSID 1141, but K in format BASER as CCSID 273", "1 failed");
  }

  @EngineTest
  void everyPageAndItsTwinSortByTheirBytes(TestDatabase db) throws Exception {
    List<Integer> pages = List.of(37, 273, 277, 278, 280, 284, 285, 297);
    for (int i = 0; i < pages.size(); i++) {
      for (int ccsid : List.of(pages.get(i), 1140 + i)) {
        Dds.write(folder, "F" + ccsid + ".pf", "R|FR", "|K|     1|CCSID(" + ccsid + ")", "K|K");
      }
    }
    assertThat(Dds.create(db, folder).out()).doesNotContain("note").contains("16 passed");
    Job job = job(db);

    for (int i = 0; i < pages.size(); i++) {
      Charset page = Charset.forName("Cp%03d".formatted(pages.get(i)));
      List<String> sorted =
          PRINTABLE.stream().sorted(Comparator.comparing(k -> k.getBytes(page)[0] & 0xFF)).toList();
      for (int ccsid : List.of(pages.get(i), 1140 + i)) {
        fill(job, "F" + ccsid, PRINTABLE);
        assertThat(keys(job, "F" + ccsid)).as("CCSID " + ccsid).isEqualTo(sorted);
      }
    }
  }

  @EngineTest
  void theEuroSignSortsBeforeTheBlank(TestDatabase db) throws Exception {
    Dds.create(db, Dds.write(folder, "F.pf", "R|FR", "|K|     1|CCSID(1141)", "K|K"));
    Job job = job(db);

    fill(job, "F", List.of("a", "€", " "));

    assertThat(keys(job, "F")).containsExactly("€", " ", "a");
    assertThat(job.open("F", OpenMode.INPUT).chain("€")).isTrue();
    assertFails(Condition.BAD_VALUE, () -> fill(job, "F", List.of("Ω")), "lacks");
  }

  @EngineTest
  void theLibrarysPageOrdersDerivedKeysSelectionsJoinsAndMembers(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|K|     1", "|US|     1|CCSID(37)", "|D|     1|DFT(X'4A')");
    Dds.write(folder, "G.pf", "R|GR", "|K|     1|CCSID(37)", "K|K");
    Dds.write(folder, "BOTH.lf", "R|R||PFILE(F)", "|K", "|C||CONCAT(K US)", "K|C");
    Dds.write(folder, "LOW.lf", "R|FR||PFILE(F)", "K|K", "S|K||COMP(LT 'z')");
    Dds.write(folder, "J.lf", "R|R||JFILE(F G)", "J|||JFLD(K K)", "|K||JREF(1)", "K|K");
    assertThat(Dds.run("dds", "--ccsid", "273", "--url", db.url(), folder.toString()).status())
        .isZero();
    Connection connection = db.connect();
    connection.unwrap(Surroundings.class).addMember("F", "FIRST");
    Job job = connection.unwrap(Job.class);

    fill(job, "F", List.of("A", "ä", "z", "Ä"));
    fill(job, "G", List.of("A", "ä", "z"));

    assertThat(keys(job, "G")).containsExactly("ä", "z", "A");
    assertThat(keys(job, "BOTH")).containsExactly("Ä", "z", "ä", "A");
    assertThat(keys(job, "LOW")).containsExactly("Ä");
    assertThat(keys(job, "J")).containsExactly("z", "ä", "A");
    assertThat(job.open("F", OpenMode.OUTPUT).getString("D")).isEqualTo("Ä");
  }

  @EngineTest
  void aLaterRunNeedNotNameTheLibrarysPage(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|K|     1|DFT(X'4A')");
    Dds.run("dds", "--ccsid", "1141", "--url", db.url(), folder.toString());
    List<Object> details = db.column("SELECT CAST(DETAILS AS VARCHAR(99)) FROM RLA_CATALOG");

    Dds later = Dds.create(db, Dds.write(folder, "L.lf", "R|FR||PFILE(F)", "K|K"));

    assertThat(later.out().lines())
        .containsExactly("F: unchanged", "L: created", "2 passed, 0 failed");
    assertThat(details).containsExactly("TYPE K A 1 0 CCSID=1141; ORDER K 1141");
    assertThat(db.column("SELECT CAST(DETAILS AS VARCHAR(99)) FROM RLA_CATALOG WHERE NAME = 'F'"))
        .isEqualTo(details);
    Job job = job(db);
    fill(job, "F", List.of("A", "ä", "z"));
    assertThat(keys(job, "L")).containsExactly("z", "ä", "A");
  }

  /** The first release read the constant in CCSID 37, and its tables must not look changed. */
  @Test
  void aHexadecimalDefaultKeepsItsDigest() throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|K|     2|CCSID(273) DFT(X'4A15')");

    assertThat(Dds.run("dds", folder.toString()).out())
        .contains("DEFAULT 'Ä' + CHAR(133)", "SOURCE F ea7b15061ceaa3f0");
  }

  @Test
  void aKeyWhosePageHasNoCollationGetsANote() throws Exception {
    Dds.write(
        folder,
        "F.pf",
        "R|FR",
        "|A|     1|CCSID(500)",
        "|B|     1|CCSID(870)",
        "|C|     1|CCSID(1208)",
        "|D|     1|CCSID(871)",
        "K|A",
        "K|B",
        "K|C");

    assertThat(Dds.run("dds", "--check", folder.toString()).out().lines())
        .containsExactly(
            "F: note: key A has CCSID 500, but sorts as CCSID 37, because SQL Server has no collation for it",
            "F: note: key B has CCSID 870, but sorts by code point, because SQL Server has no collation for it",
            "1 passed, 0 failed");
  }

  /** SQL Server shows most of the bytes X'20' to X'3F' as printable characters, and X'FF' as Ÿ. */
  @EngineTest
  void textWithCcsid65535TakesEveryByteAndSortsByIt(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|K|     1|CCSID(65535)", "|N|     3S 0", "K|K");
    Dds.run("dds", "--ccsid", "273", "--url", db.url(), folder.toString());
    RecordFile file = job(db).open("F", OpenMode.UPDATE);

    for (int code = 255; code >= 0; code--) {
      file.set("K", new byte[] {(byte) code}).set("N", code).write();
    }

    for (int code = 0; code <= 255; code++) {
      assertThat(file.read()).isTrue();
      assertThat(file.getInt("N")).isEqualTo(code);
      assertThat(file.getBytes("K")).containsExactly(code);
      assertThat(file.is("K", new byte[] {(byte) code})).as("byte %d", code).isTrue();
    }
    assertThat(file.is("K", Figurative.HIVAL) && file.is("K", "\u009f")).isTrue();
    assertThat(file.chain("A")).isTrue();
    assertThat(file.getInt("N")).isEqualTo(0xC1);
  }
}
