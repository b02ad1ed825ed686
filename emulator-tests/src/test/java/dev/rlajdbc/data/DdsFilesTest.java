package dev.rlajdbc.data;

import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Loads and unloads files that {@code rla dds} made. */
class DdsFilesTest {
  private static final String ITEMS =
      """
           A                                      %s
           A          R ITEMSR
           A            CODE           2          ALWNULL
           A            SEQ            3S 0       ALIAS(SEQUENCE_NUMBER)
           A            UNIT           2          DFT('EA')
           A          K CODE
      """;
  private static final String ROWS = "CODE,SEQ\n1,1\nA,2\n,3\na,4\nA,5\n,6\nA,7\n";

  @TempDir Path folder;

  private Command create(TestDatabase db, String name, String source) throws Exception {
    return Command.dds(db, Files.writeString(folder.resolve(name + ".pf"), source));
  }

  private static List<Integer> order(TestDatabase db, String name) throws Exception {
    try (RecordFile file = job(db).open(name, OpenMode.INPUT)) {
      return readAll(file, file::read, "SEQ").stream().map(n -> ((Number) n).intValue()).toList();
    }
  }

  private void assertLoadsBack(TestDatabase db, String duplicates, Integer... order)
      throws Exception {
    create(db, "FIRST", ITEMS.formatted(duplicates));
    create(db, "SECOND", ITEMS.formatted(duplicates));
    Command.load(db, "FIRST", ROWS);

    String unloaded = Command.unload(db, "FIRST").out();
    Command.load(db, "SECOND", unloaded);

    assertThat(unloaded).contains("\"a\",4,\"EA\"\n", "\n,3,\"EA\"\n");
    assertThat(order(db, "FIRST")).containsExactly(order);
    assertThat(order(db, "SECOND")).containsExactly(order);
  }

  @EngineTest
  void aLifoFileLoadsBackInItsOrder(TestDatabase db) throws Exception {
    assertLoadsBack(db, "LIFO", 4, 7, 5, 2, 1, 6, 3);
  }

  @EngineTest
  void anFcfoFileLoadsBackInItsOrder(TestDatabase db) throws Exception {
    assertLoadsBack(db, "FCFO", 4, 2, 5, 7, 1, 3, 6);
  }

  @EngineTest
  void logicalFilesShowLoadedRecordsAndSomeAreRefused(TestDatabase db) throws Exception {
    Command.dds(db, Path.of("scenarios", "dds", "src"));
    Command.load(db, "HEADER", "1,NE01,2024,12,O,5\n2,ab02,2025,1,C,-6\n");

    assertThat(Command.unload(db, "BYMONTH").out())
        .endsWith("\n2,202501,\"ab\",\"ab02C\"\n1,202412,\"NE\",\"NE01O\"\n");
    assertRefused(Command.load(db, "BYMONTH", "3,202601,NE,NE03O\n"), "physical file, HEADER");
    assertRefused(Command.load(db, "ORDERS", "3\n"), "several record formats");
    assertThat(Command.unload(db, "ORDERS").out()).contains("\n\"HEAD\",1,\"NE01\",");
    assertRefused(Command.unload(db, "GONE"), "there is no table");
  }

  @EngineTest
  void theEndOfTheDayStillNeedsHival(TestDatabase db) throws Exception {
    create(
        db,
        "ENDS",
        """
             A          R ENDSR
             A            UNTIL           T
             A            EXPIRES         Z
        """);
    String stamp = "10.00.00,9999-12-31-24.00.00.000000\n";
    String time = "24.00.00,2024-03-09-10.00.00.000000\n";

    assertRefused(Command.load(db, "ENDS", stamp), "--hival");
    assertRefused(Command.load(db, "ENDS", time), "--hival");
    Command.load(db, "ENDS", stamp + time, "--hival");

    assertThat(Command.unload(db, "ENDS").out())
        .endsWith("\n10:00:00,9999-12-31T23:59:59.999999\n23:59:59,2024-03-09T10:00:00\n");
  }

  @EngineTest
  void aHeaderMayHaveTheLongNamesOfTheLatestSource(TestDatabase db) throws Exception {
    create(db, "ITEMS", ITEMS.formatted(""));
    Command.load(db, "ITEMS", "UNIT,sequence_number,CODE\nKG,1,A\n");

    Command again = create(db, "ITEMS", ITEMS.formatted("").replace("SEQUENCE_NUMBER", "PLACE"));
    Command.load(db, "ITEMS", "CODE,PLACE\nB,2\n");

    assertThat(again.out()).contains("ITEMS: unchanged");
    assertThat(order(db, "ITEMS")).containsExactly(1, 2);
  }

  @EngineTest
  void oneFormatOverSeveralFilesIsUnloadedButNotLoaded(TestDatabase db) throws Exception {
    create(db, "FIRST", ITEMS.formatted(""));
    create(db, "SECOND", ITEMS.formatted(""));
    Files.writeString(
        folder.resolve("MERGED.lf"),
        """
             A          R ITEMSR                    PFILE(FIRST SECOND)
             A          K SEQ
        """);
    Command.dds(db, folder);
    Command.load(db, "FIRST", "A,2,KG\n");
    Command.load(db, "SECOND", "B,1,KG\n");

    assertThat(Command.unload(db, "MERGED").out()).endsWith("\"B\",1,\"KG\"\n\"A\",2,\"KG\"\n");
    assertRefused(Command.load(db, "MERGED", "C,3,KG\n"), "merges several physical files");
  }

  private static void assertRefused(Command command, String cause) {
    assertThat(command.status()).isEqualTo(2);
    assertThat(command.out()).isEmpty();
    assertThat(command.err()).contains(cause);
  }
}
