package dev.rlajdbc.images;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files from DDS that these tests share. */
final class Sources {
  /** 20 bytes: ITEM at 1, BIN at 5, ONHAND at 7, PRICE at 10, COUNTED at 13. */
  private static final String STOCK =
      """
           A                                      UNIQUE
           A          R STOCKR
           A            ITEM           4A
           A            BIN            2S 0
           A            ONHAND         5P 0
           A            PRICE          5P 2       ALWNULL
           A            COUNTED         L         DATFMT(*DMY) DATSEP('.')
           A          K ITEM
           A          K BIN
      """;

  /** 6 bytes: ITEM at 1, KIND at 5, GRADE at 6. */
  private static final String NOTE =
      """
           A          R NOTER
           A            ITEM           4A
           A            KIND           1A
           A            GRADE          1S 0
           A          K ITEM
      """;

  private static final String BOTH =
      """
           A          R STOCKR                    PFILE(STOCK)
           A          K ITEM
           A          R NOTER                     PFILE(NOTE)
           A          K ITEM
      """;

  private Sources() {}

  static void create(TestDatabase db, Path folder) throws IOException {
    Files.writeString(folder.resolve("STOCK.pf"), STOCK);
    Files.writeString(folder.resolve("NOTE.pf"), NOTE);
    Files.writeString(folder.resolve("BOTH.lf"), BOTH);
    assertThat(rla(0, "dds", "--url", db.url(), folder.toString())).contains("STOCK");
  }

  /** With three records in STOCK, of which the second has no price. */
  static void fill(TestDatabase db, Path folder) throws Exception {
    create(db, folder);
    db.execute(
        "INSERT INTO STOCK (ITEM, BIN, ONHAND, PRICE, COUNTED) VALUES"
            + " ('BOLT', 1, 10, 1.25, '2024-03-09'), ('BOLT', 2, -3, NULL, '1999-12-31'),"
            + " ('NUT', 1, 7, 0.10, '2024-01-01')");
  }

  /** Runs the command, which must end with this status, and returns all that it printed. */
  static String rla(int status, String... arguments) {
    StringWriter printed = new StringWriter();
    PrintWriter out = new PrintWriter(printed, true);
    assertThat(Rla.run(out, out, arguments)).as("%s", printed).isEqualTo(status);
    return printed.toString();
  }
}
