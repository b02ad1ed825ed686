package dev.rlajdbc.images;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.api.io.TempDir;

class ImageTest {
  private static final byte[] BOLT = Bytes.of("'BOLT01' 00010F 00125F '09.03.24'");

  @TempDir Path folder;

  @EngineTest
  void aRecordIsReadAndWrittenAsBytes(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile stock = job(db).open("STOCK", OpenMode.UPDATE);

    stock.read();
    assertThat(stock.getImage()).isEqualTo(BOLT);
    assertThat(stock.getNullMap()).containsOnly(false).hasSize(5);
    stock.setImage(Bytes.of("'PIN 07' 00042D 00000C '01.01.40'")).write();

    assertThat(stock.chain("PIN", 7)).isTrue();
    assertThat(stock.getInt("ONHAND")).isEqualTo(-42);
    assertThat(stock.getDecimal("PRICE")).isEqualTo(new BigDecimal("0.00"));
    assertThat(stock.getDate("COUNTED")).isEqualTo(LocalDate.of(1940, 1, 1));
  }

  @EngineTest
  void invalidDecimalDataChangesNothing(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile stock = job(db).open("STOCK", OpenMode.UPDATE);
    stock.read();
    FieldValues before = stock.snapshot();

    RecordException e =
        assertFails(
            Condition.BAD_VALUE,
            () -> stock.setImage(Bytes.of("'PIN 07' 00042D 404040 '01.01.40'")),
            "STOCK: field PRICE, at positions 10 to 12, holds X'404040'");
    assertFails(Condition.BAD_VALUE, () -> stock.setImage(new byte[19]), "19 bytes", "has 20");
    assertFails(Condition.BAD_VALUE, () -> stock.setImage(BOLT, new boolean[4]), "4 entries");
    assertFails(
        Condition.BAD_VALUE,
        () -> stock.setImage(BOLT, new boolean[] {false, false, true, false, false}),
        "ONHAND");

    assertThat(e.status()).isEqualTo(907);
    assertThat(stock.snapshot()).isEqualTo(before);
  }

  @EngineTest
  void aNullSurvivesUnlessItsBytesOrTheMapSayOtherwise(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile stock = job(db).open("STOCK", OpenMode.UPDATE);

    assertThat(stock.setImage(Bytes.of("'PIN 07' 00042D 00000F '01.01.40'")).isNull("PRICE"))
        .as("in a buffer that has had no record")
        .isFalse();
    stock.chain("BOLT", 2);
    byte[] image = stock.getImage();
    assertThat(image).isEqualTo(Bytes.of("'BOLT02' 00003D 00000F '31.12.99'"));
    boolean[] nulls = stock.getNullMap();
    assertThat(nulls).containsExactly(false, false, false, true, false);
    assertThat(stock.setImage(image).isNull("PRICE")).isTrue();
    assertThat(stock.setImage(image, new boolean[5]).isNull("PRICE")).isFalse();
    assertThat(stock.setImage(Bytes.of("'BOLT02' 00003D '   31.12.99'"), nulls).isNull("PRICE"))
        .isTrue();
    assertThat(stock.setImage(BOLT).isNull("PRICE")).isFalse();

    RecordFile plain = job(db).file("STOCK").nulls(Nulls.INPUT_ONLY).open(OpenMode.INPUT);
    plain.chain("BOLT", 2);
    assertThat(plain.getNullMap()).containsOnly(false);
  }

  @EngineTest
  void anotherTableIsLaidOutAsDb2WouldAndLosesNothingOnTheWay(TestDatabase db) throws Exception {
    db.execute(
        "CREATE TABLE T (ID int NOT NULL PRIMARY KEY, S smallint, D decimal(4,1), N numeric(3,0),"
            + " V varchar(3), B bit, T time(3), G bigint)",
        "INSERT INTO T VALUES (258, -1, 12.5, -7, 'a', 1, '14:05:06.789', 1)");
    RecordFile file = job(db).open("T", OpenMode.UPDATE);
    file.read();

    byte[] image = file.getImage();
    assertThat(image)
        .isEqualTo(Bytes.of("00000102 FFFF 00125F F0F0D7 0001 'a  114.05.06' 0000000000000001"));
    image[image.length - 1] = 2;
    file.setImage(image).update();

    file.chain(258);
    assertThat(file.getLong("G")).isEqualTo(2);
    assertThat(file.getTime("T")).isEqualTo(LocalTime.parse("14:05:06.789"));
  }

  @EngineTest
  void anOpenChoosesOtherTypes(TestDatabase db) throws Exception {
    db.execute(
        "CREATE TABLE T (ID int NOT NULL PRIMARY KEY, TXT varchar(max), DUE date)"
            .replace("varchar(max)", db.isSqlServer() ? "nvarchar(max)" : "clob"),
        "INSERT INTO T VALUES (5, N'Ä', '2024-03-09')");
    FileBuilder builder = job(db).file("T").prefix("T_");

    assertFails(
        Condition.NOT_ALLOWED, builder.open(OpenMode.INPUT)::getImage, "field TXT", "imageType");
    RecordFile file =
        builder
            .imageType("id", DataType.zoned(2, 0))
            .imageType("T_TXT", DataType.character(2).inCcsid(273))
            .imageType("DUE", DataType.date("*JUL"))
            .open(OpenMode.INPUT);
    file.read();

    assertThat(file.getImage()).isEqualTo(Bytes.of("'05' 4A40 '24/069'"));
    assertFails(Condition.OVERFLOW, file.set("T_ID", 100)::getImage, "100", "field ID");
    builder.imageType("DUE", DataType.zoned(8, 0));
    assertFails(
        Condition.NOT_ALLOWED, () -> builder.open(OpenMode.INPUT), "zoned(8,0) cannot hold");
    builder.imageType("NONE", DataType.zoned(8, 0));
    assertFails(Condition.NO_SUCH_FIELD, () -> builder.open(OpenMode.INPUT), "NONE");
  }

  @EngineTest
  void eachFormatHasItsOwnImage(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    RecordFile both =
        job(db).file("BOTH").imageType("GRADE", DataType.packed(1, 0)).open(OpenMode.UPDATE);

    both.format("NOTER").setImage(Bytes.of("'AXLEH' 3F")).write();

    both.read();
    assertThat(both.getImage()).isEqualTo(Bytes.of("'AXLEH' 3F"));
    both.read();
    assertThat(both.getImage()).isEqualTo(BOLT);
  }

  @EngineTest
  void aCobolRecordAreaIsBytesToo(TestDatabase db) throws Exception {
    Sources.fill(db, folder);
    CobolFile stock =
        db.connect()
            .unwrap(Cobol.class)
            .select("STOCK")
            .imageType("BIN", DataType.binary(2, 0))
            .file();
    assertFails(Condition.NOT_OPEN, stock::getImage);
    stock.open(OpenPhrase.I_O);

    assertThat(stock.setImage(Bytes.of("'BOLT' 0002 00000F 00000F '01.01.40'")).read())
        .isEqualTo(FileStatus.SUCCESS);
    assertThat(stock.getImage()).isEqualTo(Bytes.of("'BOLT' 0002 00003D 00000F '31.12.99'"));
    stock.setImage(Bytes.of("'BOLT' 0002 00009F 00000F '31.12.99'"), stock.getNullMap()).rewrite();

    assertThat(db.column("SELECT ONHAND FROM STOCK WHERE PRICE IS NULL"))
        .containsExactly(BigDecimal.valueOf(9));
  }
}
