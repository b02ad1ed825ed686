package dev.rlajdbc.web;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Bookmarks as text: what browsers may send back, and what programs have stored. */
class BookmarkFormatTest {
  private static final String SECRET = "rla.bookmarkKey=0123456789abcdef";

  private Connection plain;
  private Connection encrypting;

  @BeforeEach
  void createFile() throws SQLException {
    // A bookmark names its database, so the stored ones need this very name.
    plain = DriverManager.getConnection("jdbc:rla:h2:mem:bookmarks");
    encrypting = DriverManager.getConnection("jdbc:rla:h2:mem:bookmarks;" + SECRET);
    plain
        .createStatement()
        .execute(
            """
        CREATE TABLE T (NAME char(6), AMOUNT decimal(7, 2), DUE date, SENT timestamp, ID uuid, DATA varbinary(4), RATE double precision,
            TAGS int ARRAY, NOTE clob, EXTRA json, PRIMARY KEY (NAME, AMOUNT, DUE, SENT, ID, DATA, RATE));
        INSERT INTO T SELECT 'o''b', X, DATE '2024-02-29', TIMESTAMP '2024-01-01 10:00:00.5', '00000000-0000-0000-0000-000000000001', X'00ff', 0.1,
            ARRAY[1, 2], 'text', JSON '{"a": 1}' FROM SYSTEM_RANGE(1, 3)
        """);
  }

  @AfterEach
  void close() throws SQLException {
    encrypting.close();
    plain.close();
  }

  /** These were made by version 1 of the format. Never replace them. */
  @Test
  void storedBookmarksStillWork() throws SQLException {
    for (Map.Entry<Connection, String> stored :
        Map.of(
                plain,
                "1pTh8oKwqmLy00AgcEAANvJ2IABgMABDEuMDADAAoyMDI0LTAyLTI5AwAVMjAyNC0wMS0wMVQxMDowMDowMC41AwAkMDAwMDAwMDAtMDAwMC0wMDAwLTAwMDAtMDAwMDAwMDAwMDAxAwAEMDBGRgMAAzAuMQECBAADbydiAAYDAAktOTk5OTkuOTkBAgQAA28nYgAGAwAEMi4wMA4NjZaWaZNDk1LbTlZEnlUUn86x",
                encrypting,
                "1ekSdFrsGFHnolbR-Bu24xJAP3AGt5dXsmcxTN2X11pBlrpxCejIng71Mcn6r_b0ZfYUIF2OM2oqp4bpaaNu1PKYkmQu4X7616UUOSi1qrytLcG-_1xZnpuZtmzpavRuzBXSuWU5tmDj79jGWbc-0KyGgMs4ftyCbPEulVqSpFQbWFcEilkhhBC1VWb_6_nkfhzX-k1ygdzeS_xd64v5NKuCO4_0IZGFIl4rgUT7T6co14H7kiMm40MiMdCvyWdOcqCjUBM8OY")
            .entrySet()) {
      RecordFile file = stored.getKey().unwrap(Job.class).open("T", OpenMode.UPDATE);
      assertThat(file.reclaim(stored.getValue())).isTrue();
      assertThat(readAll(file, file::read, "AMOUNT")).containsExactly(new BigDecimal("2.00"));
    }
  }

  @Test
  void anyChangeToTheTextIsRefused() throws SQLException {
    Random random = new Random(1);
    for (Connection connection : List.of(plain, encrypting)) {
      RecordFile file = onFirstRecord(connection);
      String mark = file.bookmark();
      for (int i = 0; i < 3000; i++) {
        int at = random.nextInt(mark.length());
        String other =
            mark.substring(0, at)
                + (random.nextBoolean() ? "" : (char) random.nextInt(140))
                + mark.substring(Math.min(mark.length(), at + random.nextInt(3)));
        if (!other.equals(mark)) {
          assertFails(Condition.BAD_VALUE, () -> file.resume(other), "T: the bookmark ");
        }
      }
      assertThat(file.bookmark()).hasSameSizeAs(mark);
    }
  }

  /** Without a secret, anyone can mend the checksum. The result is then refused, or a position. */
  @Test
  void aForgedOneIsRefusedOrIsSomePositionInTheFile() throws SQLException {
    RecordFile file = onFirstRecord(plain);
    byte[] sealed = Base64.getUrlDecoder().decode(file.bookmark().substring(2));
    Random random = new Random(2);
    Set<Object> outcomes = new HashSet<>();
    for (int i = 0; i < 5000; i++) {
      byte[] content =
          Arrays.copyOf(
              sealed, sealed.length - Integer.BYTES + (i % 10 == 0 ? random.nextInt(9) - 4 : 0));
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        content[Long.BYTES + random.nextInt(content.length - Long.BYTES)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt(6)
                    : "0123456789-.eE' ".charAt(random.nextInt(16)));
      }
      CRC32 crc = new CRC32();
      crc.update(content);
      String forged =
          "1p"
              + Base64.getUrlEncoder()
                  .withoutPadding()
                  .encodeToString(
                      ByteBuffer.allocate(content.length + Integer.BYTES)
                          .put(content)
                          .putInt((int) crc.getValue())
                          .array());
      try {
        file.resume(forged);
        outcomes.add(file.read());
        file.reclaim(forged);
      } catch (RecordException e) {
        outcomes.add(e.condition());
      }
    }
    assertThat(outcomes)
        .contains(true, Condition.BAD_VALUE)
        .isSubsetOf(
            true, false, Condition.BAD_VALUE, Condition.RECORD_CHANGED, Condition.NO_RECORD_HELD);
  }

  private static RecordFile onFirstRecord(Connection connection) throws SQLException {
    RecordFile file = connection.unwrap(Job.class).open("T", OpenMode.INPUT);
    assertThat(file.readRange(KeyRange.of("o'b", Figurative.LOVAL).to("o'b", 2))).isTrue();
    return file;
  }
}
