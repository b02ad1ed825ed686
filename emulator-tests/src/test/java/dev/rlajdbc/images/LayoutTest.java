package dev.rlajdbc.images;

import static dev.rlajdbc.DataType.character;
import static dev.rlajdbc.DataType.packed;
import static dev.rlajdbc.DataType.zoned;
import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.Layout;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Windows1252;
import dev.rlajdbc.internal.image.ImageField;
import dev.rlajdbc.internal.image.LayoutImage;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LayoutTest {
  private static final Layout EMPTY = Layout.named("L");

  private static ImageField fieldOf(DataType type) {
    return new LayoutImage(EMPTY.field("X", type), "F", 0).fields().get(0);
  }

  @Test
  void subfieldsArePlacedByStartByEndOrAfterTheLast() {
    Layout layout =
        EMPTY
            .field("A", character(3))
            .field("B", 2, zoned(4, 0))
            .field("C", packed(4, 0))
            .fieldEndingAt("D", 20, packed(7, 2))
            .constant(21, "XY");

    assertThat(layout.subfields().stream().map(sub -> sub.position() + "-" + sub.end()))
        .containsExactly("1-3", "2-5", "6-8", "17-20");
    assertThat(layout.length()).isEqualTo(22);
    assertThat(EMPTY.length()).isZero();
  }

  @Test
  void whatCannotBeIsRefused() {
    Layout one = EMPTY.field("A", character(1));

    assertFails(Condition.BAD_VALUE, () -> one.field("a", character(1)), "name of its own");
    assertFails(Condition.BAD_VALUE, () -> one.field("B", 0, character(1)), "B must lie", "0 to 0");
    assertFails(Condition.BAD_VALUE, () -> one.fieldEndingAt("B", 2, character(3)), "0 to 2");
    assertFails(
        Condition.BAD_VALUE, () -> one.field("B", Integer.MAX_VALUE, character(9)), "65535");
    assertFails(Condition.BAD_VALUE, () -> one.constant(1, ""), "needs a character");
    assertFails(Condition.BAD_VALUE, () -> packed(64, 0), "1 to 63, not 64");
    assertFails(Condition.BAD_VALUE, () -> zoned(3, 4), "0 to 3 decimals, not 4");
    assertFails(Condition.BAD_VALUE, () -> zoned(3, 0).varying(), "not zoned(3,0)");
    assertFails(Condition.BAD_VALUE, () -> DataType.date("*ISO/"), "not *ISO/");
    assertFails(Condition.NOT_ALLOWED, () -> fieldOf(character(1).inCcsid(4711)), "CCSID 4711");
    assertFails(Condition.NOT_ALLOWED, () -> fieldOf(DataType.graphic(1).inCcsid(37)), "two bytes");
  }

  static Stream<Arguments> beyondJtOpen() {
    LocalDateTime stamp = LocalDateTime.of(1, 2, 3, 4, 5, 6);
    return Stream.of(
        Arguments.of(DataType.unsigned(1), 255, "FF"),
        Arguments.of(DataType.unsigned(4), 4_294_967_294L, "FFFFFFFE"),
        Arguments.of(
            DataType.unsigned(8), new BigDecimal("18446744073709551615"), "FFFFFFFFFFFFFFFF"),
        Arguments.of(DataType.date("*iso"), LocalDate.of(1, 1, 1), "'0001-01-01'"),
        Arguments.of(DataType.date("*DMY&"), LocalDate.of(2039, 12, 31), "'31 12 39'"),
        Arguments.of(DataType.time("*USA"), LocalTime.MIN, "'00:00 AM'"),
        Arguments.of(DataType.time("*HMS."), LocalTime.NOON, "'12.00.00'"),
        Arguments.of(DataType.timestamp(0), stamp, "'0001-02-03-04.05.06'"),
        Arguments.of(DataType.timestamp(7), stamp.withNano(700), "'0001-02-03-04.05.06.0000007'"),
        Arguments.of(DataType.graphic(2).varying(), "Ω", "0001 03A9 0020"),
        Arguments.of(DataType.bytes(2).varying(), new byte[] {7}, "0001 07 00"));
  }

  @ParameterizedTest
  @MethodSource("beyondJtOpen")
  void aValueHasTheseBytes(DataType type, Object value, String bytes) {
    byte[] image = new byte[type.size()];
    fieldOf(type).write(value, image);

    assertThat(image).isEqualTo(Bytes.of(bytes));
    assertThat(fieldOf(type).read(image)).isEqualTo(value);
  }

  @Test
  void theEndOfTheDayIsItsLastMoment() {
    assertThat(fieldOf(DataType.time("*ISO")).read(Bytes.of("'24.00.00'")))
        .isEqualTo(LocalTime.of(23, 59, 59));
  }

  @Test
  void aControlCharacterAsSqlServerShowsItKeepsItsByte() {
    FieldType text = FieldType.text(2, false).encodedIn(Windows1252.CHARSET);
    Field ebcdic = Field.of("X", text.collated("SQL_EBCDIC037_CP1_CS_AS", null, null), false);
    ImageField place = fieldOf(character(2));
    byte[] image = new byte[2];

    place.holding(ebcdic).write("Ÿ€", image);

    assertThat(image).isEqualTo(Bytes.of("FF20"));
    assertThat(place.holding(ebcdic).read(image)).isEqualTo("Ÿ€");
    assertFails(
        Condition.BAD_VALUE, () -> place.holding(Field.of("X", text, false)).write("€", image));
  }

  static Stream<Arguments> invalid() {
    return Stream.of(
        Arguments.of(packed(3, 0), "4040", 907, "X'4040': that is not a packed number"),
        Arguments.of(packed(2, 0), "123F", 907, "of 2 digits"),
        Arguments.of(zoned(2, 0), "'  '", 907, "X'4040': that is not a zoned number"),
        Arguments.of(DataType.date("*MDY"), "'02/30/24'", 112, "MM/dd/yy"),
        Arguments.of(DataType.date("*ISO"), "'0000-01-01'", 112, "yyyy-MM-dd"),
        Arguments.of(DataType.date("*ISO"), "'2024/01/01'", 112, "yyyy-MM-dd"),
        Arguments.of(DataType.time("*ISO"), "'24.00.01'", 112, "HH.mm.ss"),
        Arguments.of(DataType.time("*USA"), "'13:00 PM'", 112, "hh:mm AM"),
        Arguments.of(character(2).varying(), "0003 'AB'", 115, "a length of 3"),
        Arguments.of(character(2).inCcsid(1208), "C320", 1299, "not text in CCSID 1208"),
        Arguments.of(DataType.floating(4), "7FC00000", 1299, "finite"));
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void invalidBytesAreNamed(DataType type, String bytes, int status, String cause) {
    assertThat(
            assertFails(
                    Condition.BAD_VALUE,
                    () -> fieldOf(type).read(Bytes.of(bytes)),
                    "F: field X, at positions 1 to " + type.size(),
                    cause)
                .status())
        .isEqualTo(status);
  }

  static Stream<Arguments> unfit() {
    return Stream.of(
        Arguments.of(character(3), "a€", "CCSID 37 lacks the character U+20AC"),
        Arguments.of(character(3).inCcsid(1208), "ää", "more than 3 bytes"),
        Arguments.of(character(3).inCcsid(939), "日", "more than 3 bytes"),
        Arguments.of(packed(3, 1), new BigDecimal("0.25"), "more than 1 decimals"),
        Arguments.of(DataType.date("*YMD"), LocalDate.of(2040, 1, 1), "1940 to 2039"));
  }

  @ParameterizedTest
  @MethodSource("unfit")
  void aValueIsNeverCutOrReplaced(DataType type, Object value, String cause) {
    assertFails(
        Condition.BAD_VALUE,
        () -> fieldOf(type).write(value, new byte[type.size()]),
        "image of field X",
        cause);
  }
}
