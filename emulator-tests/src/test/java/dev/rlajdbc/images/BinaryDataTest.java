package dev.rlajdbc.images;

import static dev.rlajdbc.images.Sources.rla;
import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BinaryDataTest {
  private static final String NUT = "'NUT 01' 00007D 00010F '01.01.24'";
  private static final String BOLT = "'BOLT02' 00010F 00125F '09.03.99'";

  @TempDir Path sources;
  @TempDir Path folder;

  private String load(int status, TestDatabase db, String file, byte[] data, String... options)
      throws IOException {
    Path path = Files.write(folder.resolve("in.bin"), data);
    Stream<String> call = Stream.of("load", "--url", db.url(), "--binary", file, path.toString());
    return rla(status, Stream.concat(call, Stream.of(options)).toArray(String[]::new));
  }

  private String unload(int status, TestDatabase db, String file) {
    return rla(status, "unload", "--url", db.url(), file, "--binary", out().toString());
  }

  private Path out() {
    return folder.resolve("out.bin");
  }

  @EngineTest
  void recordsComeBackByteForByteInArrivalOrder(TestDatabase db) throws Exception {
    Sources.create(db, sources);

    assertThat(load(0, db, "STOCK", Bytes.of(NUT + BOLT))).contains("Loaded 2 records into STOCK");
    assertThat(unload(0, db, "STOCK")).contains("Unloaded 2 records");

    assertThat(db.column("SELECT ONHAND FROM STOCK ORDER BY ITEM"))
        .containsExactly(BigDecimal.TEN, BigDecimal.valueOf(-7));
    assertThat(out()).hasBinaryContent(Bytes.of(NUT + BOLT));
  }

  @EngineTest
  void aFlatFileTakesAnyBytes(TestDatabase db) throws Exception {
    job(db).surroundings().createFile(db.connect().getSchema() + "/FLAT", 50, 10, 5, false);
    byte[] data = new byte[50 * 300];
    new Random(50).nextBytes(data);

    load(0, db, "FLAT", data);
    unload(0, db, "FLAT");

    assertThat(out()).hasBinaryContent(data);
  }

  @EngineTest
  void aFaultLoadsNothing(TestDatabase db) throws Exception {
    Sources.create(db, sources);

    assertThat(load(2, db, "STOCK", Bytes.of(NUT + "0D25"))).contains("22 bytes", "have 20");
    assertThat(load(2, db, "STOCK", Bytes.of(NUT + BOLT.replace("00125F", "404040"))))
        .contains("record 2", "field PRICE", "X'404040'");
    assertThat(load(2, db, "STOCK", Bytes.of(NUT + BOLT + NUT))).contains("record 3: duplicate");
    assertThat(load(2, db, "STOCK", Bytes.of(NUT), "--skip", "1")).contains("--skip is for text");
    assertThat(load(2, db, "BOTH", Bytes.of(NUT))).contains("--format");

    assertThat(db.column("SELECT ITEM FROM STOCK")).isEmpty();
    assertThat(load(0, db, "BOTH", Bytes.of(NUT), "--format", "STOCKR")).contains("1 record");
  }

  @EngineTest
  void aNullIsRefusedAndTheTargetStaysAsItWas(TestDatabase db) throws Exception {
    Sources.fill(db, sources);
    Files.writeString(out(), "earlier");

    assertThat(unload(2, db, "STOCK")).contains("record 2: field PRICE is null");

    assertThat(out()).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("out.bin");
  }

  @EngineTest
  void theTargetIsARegularFileInAFolderThatExists(TestDatabase db) throws Exception {
    Sources.create(db, sources);
    Path lost = folder.resolve("none");

    assertThat(rla(2, "unload", "--url", db.url(), "STOCK", "--binary", "-"))
        .contains("regular file");
    assertThat(
            rla(2, "unload", "--url", db.url(), "STOCK", "--binary", lost.resolve("x").toString()))
        .contains(lost + ": there is no such folder");
  }

  @EngineTest
  @DisabledOnOs(OS.WINDOWS)
  void aTargetThatIsReplacedKeepsItsPermissions(TestDatabase db) throws Exception {
    Sources.create(db, sources);
    Set<PosixFilePermission> own = PosixFilePermissions.fromString("rw-------");
    Files.createFile(out(), PosixFilePermissions.asFileAttribute(own));

    unload(0, db, "STOCK");

    assertThat(Files.getPosixFilePermissions(out())).isEqualTo(own);
  }

  @EngineTest
  void aWrongSizeForAFileWithoutTypesFromDdsSaysHowToGetThem(TestDatabase db) throws Exception {
    db.execute("CREATE TABLE PLAIN (QTY NUMERIC(5) PRIMARY KEY)");

    assertThat(load(2, db, "PLAIN", Bytes.of("00007D"))).contains("have 5", "run rla dds again");
  }
}
