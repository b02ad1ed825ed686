package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class TypesOnIbmiTest {
  @TempDir Path folder;

  static List<String> types(FileDefinition file) {
    return file.fields().stream()
        .map(place -> file.column(place).type().dds())
        .map(TypesOnIbmiTest::shown)
        .toList();
  }

  private static String shown(DdsType type) {
    return type == null ? "none" : String.join(" ", type.words()) + ": " + type.bytes();
  }

  private static List<String> types(TestDatabase db, String file) throws SQLException {
    return types(Tooling.definitionOf(job(db).open(file, OpenMode.INPUT)));
  }

  @EngineTest
  void physicalAndLogicalFilesRememberThem(TestDatabase db) throws Exception {
    Dds.write(
        folder,
        "F.pf",
        "|||CCSID(1141)",
        "R|FR",
        "|S|     5S 2",
        "|P|     5P 2",
        "|B|     7B 0",
        "|F|    12F 3|FLTPCN(*DOUBLE)",
        "|A|    10A|VARLEN",
        "|H|     2H",
        "|G|     3G|CCSID(1200)",
        "|L|      L|DATFMT(*DMY) DATSEP(' ')",
        "|T|      T|TIMFMT(*HMS)");
    Dds.write(
        folder,
        "L.lf",
        "R|LR||PFILE(F)",
        "|S|      P",
        "|DAY||RENAME(L) DATFMT(*JUL)",
        "|PART|         I|SST(A 2 3)");
    assertThat(Dds.create(db, folder).status()).isZero();

    assertThat(types(db, "F"))
        .containsExactly(
            "S 5 2: 5",
            "P 5 2: 3",
            "B 7 0: 4",
            "F 12 3 DOUBLE: 8",
            "A 10 0 VARLEN CCSID=1141: 12",
            "H 2 0: 2",
            "G 3 0 CCSID=1200: 6",
            "L 0 0 FORMAT=DMY SEPARATOR=20: 8",
            "T 0 0 FORMAT=HMS: 8");
    assertThat(types(db, "L"))
        .containsExactly("P 5 2: 3", "L 0 0 FORMAT=JUL SEPARATOR=20: 6", "A 3 0 CCSID=1141: 3");
  }

  @EngineTest
  void anAlteredColumnAndDetailsOfALaterReleaseDoNoHarm(TestDatabase db) throws Exception {
    Dds.create(db, Dds.write(folder, "F.pf", "R|FR", "|S|     5S 2", "|P|     5P 2"));

    db.execute(
        "ALTER TABLE F ALTER COLUMN S DECIMAL(9,2) NOT NULL",
        "UPDATE RLA_CATALOG SET DETAILS = CONCAT(DETAILS, ' LATER=1; NEWER P')");

    assertThat(types(db, "F")).containsExactly("none", "P 5 2: 3");
  }
}
