package dev.rlajdbc.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SeveralFormatsDataTest {
  private static final String HEADER = "\"*FORMAT\",\"NO\",\"NOTE\",\"QTY\"\n";
  private static final String ORDERS =
      HEADER
          + """
          "HEAD",1,"first",
          "LINE",1,7,5
          "LINE",1,8,6
          "HEAD",2,"second",
          """;

  @TempDir Path folder;

  private void create(TestDatabase db, String duplicates) throws Exception {
    Files.writeString(
        folder.resolve("HEADS.pf"),
        """
             A          R HEADR
             A            NO             3P 0
             A            NOTE           8
        """);
    Files.writeString(
        folder.resolve("LINES.pf"),
        """
             A                                      UNIQUE
             A          R LINER
             A            NO             3P 0
             A            NOTE           2P 0
             A            QTY            3P 0
             A          K QTY
        """);
    Files.writeString(
        folder.resolve("ORDERS.lf"),
        """
             A                                      %s
             A          R HEAD                      PFILE(HEADS)
             A          K NO
             A          R LINE                      PFILE(LINES)
             A          K NO
        """
            .formatted(duplicates));
    Files.writeString(
        folder.resolve("TWICE.lf"),
        """
             A          R ONE                       PFILE(HEADS)
             A          K NO
             A          R TWO                       PFILE(HEADS)
             A          K NO
        """);
    assertThat(Command.dds(db, folder).status()).isZero();
  }

  @EngineTest
  void allFormatsLoadAndUnloadAsOneTable(TestDatabase db) throws Exception {
    create(db, "FIFO");

    Command load = Command.load(db, "ORDERS", ORDERS);

    assertThat(load.out()).as(load.err()).contains("Loaded 4 records into ORDERS");
    assertThat(Command.unload(db, "ORDERS").out()).isEqualTo(ORDERS);
    assertThat(Command.unload(db, "LINES").out()).endsWith("\"QTY\"\n1,7,5\n1,8,6\n");
  }

  @EngineTest
  void equalKeysOfALifoFileUnloadInTheOrderThatLoadsBack(TestDatabase db) throws Exception {
    create(db, "LIFO");

    Command.load(db, "ORDERS", ORDERS);

    assertThat(Command.unload(db, "ORDERS").out()).isEqualTo(ORDERS);
  }

  @EngineTest
  void oneFormatLoadsAndUnloadsByItsName(TestDatabase db) throws Exception {
    create(db, "FIFO");
    Command.load(db, "HEADS", "1,first\n");

    Command.load(db, "ORDERS", "1,7,5\n", "--format", "line");

    assertThat(Command.unload(db, "ORDERS", "--format", "LINE").out())
        .isEqualTo("\"NO\",\"NOTE\",\"QTY\"\n1,7,5\n");
    assertThat(Command.unload(db, "ORDERS", "--format", "FOOT").err()).contains("only HEAD, LINE");
  }

  @EngineTest
  void aFaultInOneFormatLoadsNoneOfAnother(TestDatabase db) throws Exception {
    create(db, "FIFO");

    assertThat(Command.load(db, "ORDERS", ORDERS + "LINE,2,9,5\n").err())
        .contains("line 6: duplicate key");
    assertThat(Command.load(db, "ORDERS", ORDERS + "FOOT,2,9,1\n").err())
        .contains("line 6: there is no record format 'FOOT'");
    assertThat(Command.load(db, "ORDERS", ORDERS + "HEAD,3,x,1\n").err())
        .contains("format HEAD has no such field");
    assertThat(Command.load(db, "TWICE", "*FORMAT,NO\nONE,1\n").err())
        .contains("one physical file in several formats");
    assertThat(Command.unload(db, "ORDERS").out()).isEqualTo(HEADER);
  }
}
