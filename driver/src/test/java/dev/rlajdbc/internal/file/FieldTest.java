package dev.rlajdbc.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Figurative;
import dev.rlajdbc.RecordException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldTest {
  @Test
  void textIsCutAndPaddedInTheColumnsOwnUnits() {
    assertThat(convert("abcdef", FieldType.text(3, false))).isEqualTo("abc");
    assertThat(convert('a', FieldType.text(3, false))).isEqualTo("a  ");
    assertThat(convert("a ", FieldType.text(3, true))).isEqualTo("a ");
    assertThat(convert("ab😀", FieldType.text(3, false))).isEqualTo("ab ");
    assertThat(convert("äöü", FieldType.text(5, false).encodedIn(StandardCharsets.UTF_8)))
        .isEqualTo("äö ");
    assertRefused("€", FieldType.text(5, false).encodedIn(StandardCharsets.ISO_8859_1), "lacks");
  }

  @Test
  void decimalsAreCutAndWholeDigitsNeverAre() {
    FieldType packed = FieldType.decimal(5, 2);
    assertThat(convert(-999.999, packed)).isEqualTo(new BigDecimal("-999.99"));
    assertThat(convert(0.1f, packed)).isEqualTo(new BigDecimal("0.10"));
    assertThat(convert(new BigDecimal("1E-999999999"), packed)).isEqualTo(new BigDecimal("0.00"));
    assertThat(convert(new BigDecimal("255.9"), FieldType.integer(0, 255))).isEqualTo(255);
    assertRefused(1000, packed, "-999.99 to 999.99");
    assertRefused(new BigDecimal("1E+999999999"), packed, "range");
    assertRefused(-1, FieldType.integer(0, 255), "0 to 255");
    assertRefused(Double.NaN, packed, "finite");
    assertRefused(1e300, FieldType.floating(false), "too large");
    assertRefused("12", packed, "a number is needed");
  }

  @Test
  void momentsComeFromJavaTimeJavaSqlAndIsoText() {
    LocalDateTime stamp = LocalDateTime.of(2024, 3, 9, 14, 5, 0, 123_000_000);
    for (Object value :
        List.of(
            "2024-03-09T14:05:00.1239",
            "2024-03-09 14:05:00.123",
            "2024-03-09-14.05.00.123000",
            java.sql.Timestamp.valueOf(stamp))) {
      assertThat(convert(value, FieldType.timestamp(3))).isEqualTo(stamp);
    }
    assertThat(convert("14.05.00", FieldType.time(0))).isEqualTo(LocalTime.of(14, 5));
    assertRefused("2023-02-29", FieldType.date(), "a valid date");
    assertRefused(stamp, FieldType.date(), "a valid date");
    assertRefused(LocalDate.of(0, 1, 1), FieldType.date(), "0001-01-01 to 9999-12-31");
  }

  @Test
  void aCollationWithNoLastCharacterCanBeSearchedByHivalButCannotStoreIt() {
    FieldType linguistic = FieldType.text(2, false).collated("Latin1_General_CI_AS", null, null);
    assertThat(Field.of("F", linguistic, false).searchValue(Figurative.HIVAL, "T"))
        .isEqualTo(Extreme.HIGHEST);
    assertRefused(Figurative.HIVAL, linguistic, "*HIVAL");
  }

  @Test
  void aDeclaredConstantIsTheInitialValue() {
    assertThat(initial("((-1.5))", FieldType.decimal(3, 2))).isEqualTo(new BigDecimal("-1.50"));
    assertThat(initial("(N'it''s')", FieldType.text(5, false))).isEqualTo("it's ");
    assertThat(initial("DATE '2024-03-09'", FieldType.date())).isEqualTo(LocalDate.of(2024, 3, 9));
    assertThat(initial("((1))", FieldType.bool())).isEqualTo(true);
    assertThat(initial("(0x0A)", FieldType.binary(2, false))).isEqualTo(new byte[] {10, 0});
    assertThat(initial("('a'+user_name())", FieldType.text(2, false))).isEqualTo("  ");
  }

  private static Object initial(String defaultSql, FieldType type) {
    return Field.of("F", type, false, Field.Origin.STORED, defaultSql).initialValue();
  }

  private static Object convert(Object value, FieldType type) {
    return Field.of("F", type, false).convert(value, "T");
  }

  private static void assertRefused(Object value, FieldType type, String cause) {
    assertThatThrownBy(() -> convert(value, type))
        .isInstanceOf(RecordException.class)
        .hasMessageContainingAll("T: ", "field F", cause);
  }
}
