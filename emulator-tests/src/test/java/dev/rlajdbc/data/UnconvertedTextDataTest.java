package dev.rlajdbc.data;

import static dev.rlajdbc.testing.Jobs.job;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;

/** A text field with CCSID 65535 keeps all 256 bytes through a load and an unload. */
class UnconvertedTextDataTest {
  @TempDir Path folder;

  private void create(TestDatabase db, String name) throws Exception {
    String source =
        """
             A          R BYTESR
             A            ID             3P 0
             A            IV             3A         CCSID(65535)
             A          K ID
        """;
    Command.dds(db, Files.writeString(folder.resolve(name + ".pf"), source));
  }

  private static void assertHasEveryByte(TestDatabase db, String name) throws Exception {
    Set<String> values = new HashSet<>();
    try (RecordFile file = job(db).open(name, OpenMode.INPUT)) {
      for (int octet = 0; octet < 256; octet++) {
        assertThat(file.chain(octet)).isTrue();
        String stored = file.getString("IV");
        byte each = (byte) octet;
        assertThat(file.set("IV", new byte[] {each, each, each}).getString("IV")).isEqualTo(stored);
        values.add(stored);
      }
    }
    assertThat(values).hasSize(256);
  }

  @EngineTest
  void everyByteLoadsRawAndThenUnloadsAndLoadsBack(TestDatabase db) throws Exception {
    create(db, "FIRST");
    create(db, "SECOND");
    StringBuilder text = new StringBuilder();
    for (int octet = 0; octet < 256; octet++) {
      text.append(octet)
          .append(",\"")
          .append(Character.toString(octet).repeat(3).replace("\"", "\"\""))
          .append("\"\n");
    }
    byte[] export = text.toString().getBytes(ISO_8859_1);

    Command unsure = Command.load(db, "FIRST", export);
    Command raw = Command.load(db, "FIRST", export, "--unconverted", "raw");
    Command back = Command.load(db, "SECOND", Command.unload(db, "FIRST").out());

    assertThat(unsure.err()).contains("--unconverted raw");
    assertThat(raw.status()).as(raw.err()).isZero();
    assertThat(back.status()).as(back.err()).isZero();
    assertHasEveryByte(db, "FIRST");
    assertHasEveryByte(db, "SECOND");
  }

  @EngineTest
  void convertedTextLoadsAsText(TestDatabase db) throws Exception {
    create(db, "FIRST");

    Command.load(db, "FIRST", "1,\"Aü\"\n".getBytes(ISO_8859_1));

    assertThat(Command.unload(db, "FIRST").out()).endsWith("\n1,\"Aü\"\n");
  }
}
