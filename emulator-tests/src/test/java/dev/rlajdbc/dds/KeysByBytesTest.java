package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** UNSIGNED, ZONE and DIGIT. Each test lists values in the order of their bytes on IBM i. */
class KeysByBytesTest {
  @TempDir Path folder;
  private int files;

  private static List<BigDecimal> numbers(String list) {
    return Stream.of(list.split(" ", -1)).map(BigDecimal::new).toList();
  }

  private void assertOrder(TestDatabase db, String type, String keyword, List<?> values)
      throws Exception {
    String name = "F" + files++;
    Dds.write(folder, name + ".pf", "R|FR", "|K|" + type, "|N|     2B 0", "K|K||" + keyword);
    assertThat(Dds.create(db, folder).out()).contains(name + ": created");
    RecordFile file = job(db).open(name, OpenMode.UPDATE);
    for (int i = values.size() - 1; i >= 0; i--) {
      file.set("K", values.get(i)).set("N", i).write();
    }

    file.setll(Figurative.LOVAL);
    assertThat(readAll(file, file::read, "N"))
        .as(type + keyword)
        .isEqualTo(IntStream.range(0, values.size()).boxed().toList());
    for (int i = 0; i < values.size(); i++) {
      assertThat(file.chain(values.get(i))).as("%s has %s", type, values.get(i)).isTrue();
      assertThat(file.getInt("N")).isEqualTo(i);
    }
    file.setgt(Figurative.HIVAL);
    assertThat(file.readp() && file.is("N", values.size() - 1)).isTrue();
  }

  @EngineTest
  void unsignedNumbers(TestDatabase db) throws Exception {
    assertOrder(db, "     3S 1", "UNSIGNED", numbers("-.1 -.9 0 .1 .9 -1 -1.1 1 -99.9 99.9"));
    assertOrder(db, "     4P 1", "UNSIGNED", numbers("0 -.1 .1 -.9 .9 -1 1 -999.9 999.9"));
    assertOrder(db, "     4B 0", "UNSIGNED", numbers("0 1 32767 -32768 -2 -1"));
    assertOrder(db, "     9B 2", "UNSIGNED", numbers("0 .01 9999999.99 -9999999.99 -.01"));
    assertOrder(db, "    18B 0", "UNSIGNED", List.of(0, Long.MAX_VALUE, Long.MIN_VALUE, -1));
  }

  @EngineTest
  void zonesAndDigits(TestDatabase db) throws Exception {
    assertOrder(db, "     2", "ZONE", List.of("", "a", "aA", "A", "J", "S", "1"));
    assertOrder(db, "     2 |VARLEN", "DIGIT", List.of("", "0J", "A", "12", "s", "9"));
    assertOrder(db, "     1 |CCSID(273)", "ZONE", List.of("Ä", "z", "ä", "ü"));
    assertOrder(db, "     2S 1", "ZONE", numbers("-9.9 .1"));
    assertOrder(db, "     2S 0", "DIGIT", numbers("0 1 -2 10 -11"));
    List<byte[]> bytes =
        Stream.of("0FFF", "1E00", "1DA0", "F000").map(HexFormat.of()::parseHex).toList();
    assertOrder(db, "     2H", "ZONE", bytes);
    assertOrder(
        db, "     2H", "DIGIT", List.of(bytes.get(3), bytes.get(2), bytes.get(1), bytes.get(0)));
  }

  @EngineTest
  void valuesWithTheSameHalvesAreOneKeyInLogicalFilesAndJoins(TestDatabase db) throws Exception {
    Dds.write(folder, "F.pf", "R|FR", "|K|     1 |ALWNULL", "|N|     2B 0");
    Dds.write(folder, "L.lf", "R|FR||PFILE(F)", "K|K||DIGIT DESCEND");
    Dds.write(folder, "J.lf", "R|R||JFILE(F F)", "J|||JFLD(N N)", "|K||JREF(1)", "K|K||DIGIT");
    Dds.create(db, folder);
    db.execute("INSERT INTO F (K, N) VALUES ('J', 1), (NULL, 2), ('B', 3), ('1', 4)");
    Job job = job(db);

    RecordFile logical = job.open("L", OpenMode.INPUT);
    assertThat(readAll(logical, logical::read, "N")).containsExactly(2, 3, 1, 4);
    for (RecordFile file : List.of(logical, job.open("J", OpenMode.INPUT))) {
      assertThat(file.setll("A")).isTrue();
      assertThat(readAll(file, () -> file.reade("A"), "K")).containsExactly("J", "1");
    }
  }
}
