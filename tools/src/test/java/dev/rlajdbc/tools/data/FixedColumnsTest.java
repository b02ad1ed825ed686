package dev.rlajdbc.tools.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.UserError;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data without delimiters. In the tables _ is a blank and ~ ends a line. */
class FixedColumnsTest {
  private static final Field ID = Field.of("ID", FieldType.decimal(3, 0), false);
  private static final Field TEXT = Field.of("TEXT", FieldType.text(4, true), true);
  private static final Field AMOUNT = Field.of("AMOUNT", FieldType.decimal(3, 2), true);
  private static final List<Field> FIELDS = List.of(ID, TEXT, AMOUNT);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1____A,"B1.50_~-22___C__-.25_~           => => 1|A,"B|1.50 -22| C|-0.25
          1____AB__1.50~2____CD__.25~              => => 1|AB|1.50 2|CD|0.25
          00001AB__-1,50~____2CD_______~           => => 1|AB|-1.50 2|CD|null
          ID___TEXTAMOUN~1____AB__1.50_~           => => 1|AB|1.50
          IDTEXTAMOUNT~~1____AB__1.50_~~           => => 1|AB|1.50
          1____N____Y1.50_N~2____NAB__N.00__Y~     => => 1|null|1.50 2|AB|null
          1________Y1.50_N~2____AB__N.00__Y~       => => 1|null|1.50 2|AB|null
          ___1AB___1.50~_-22CD___-.25~             => => 1|AB|1.50 -22|CD|-0.25
          1____A:B_1.50_~2____C:D_.25__~           => => 1|A:B|1.50 2|C:D|0.25
          1AB1.5~                                  => --widths 1,2,3 => 1|AB|1.50
          xxAB1~                                   => --widths 2,2,1 --columns=-,TEXT,ID => AB|1
          """)
  void loads(String data, String options, String rows) {
    assertThat(String.join(" ", read(FIELDS, data, options).rows())).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          001AB__150~                => => (--fixed)
          _-41!A!__1.50~__46!B!___.25~ => => Give --delimiter '!', or --fixed
          1____:A:_1.50_~            => => Give --delimiter ':', or --fixed
          001AB__150~                => --widths 3,4,3 => '150' has no decimal mark
          1____AB__1.50_x~           => --fixed => line 1: it has 15 characters, but the columns take 14
          1____AB__1.50_~2____A_~    => --fixed => line 2: it has 7 characters
          1____Ä__-1.50~             => --fixed => counted in bytes
          1____NAB__X1.50_N~         => --fixed => the null flag at position 11 is neither Y nor N
          1____AB__1.50_~            => --widths 5,4 => for each of the 3 columns
          1____AB__1.50_~            => --fixed --delimiter ; => have no delimiter
          """)
  void isRefusedByName(String data, String options, String message) {
    assertThatThrownBy(() -> read(FIELDS, data, options))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLastLineThatIsCutShortIsRefused() {
    assertThatThrownBy(() -> read(FIELDS, "1____AB__1.50_~".repeat(200) + "2____AB__1.", null))
        .hasMessageContaining("line 201: it has 11 characters");
  }

  @Test
  void blanksPastTheLastColumnNeedSomethingToVouchForTheWidths() {
    assertThatThrownBy(() -> read(List.of(ID, TEXT), "1______AB__~", "--fixed"))
        .hasMessageContaining("it has 11 characters");
    assertThat(read(List.of(ID, TEXT), "1____AB____~", "--widths 5,4").rows())
        .containsExactly("1|AB");
    assertThat(read(List.of(ID, TEXT, Reading.DUE), "1____AB__2024-03-29___~", null).rows())
        .containsExactly("1|AB|2024-03-29");
  }

  @Test
  void delimitedTextThatIsTooLongIsNotTakenAsFixed() {
    List<Field> fields = List.of(TEXT, Field.of("MORE", FieldType.text(4, true), true));

    assertThatThrownBy(() -> read(fields, "ABCDE,FG~", null))
        .hasMessageContaining("it has 5 characters");
    assertThat(read(fields, "ABCDEFG_~", null).rows()).containsExactly("ABCD|EFG");
  }

  @Test
  void aDecimalCommaIsNotTakenForADelimiter() {
    List<Field> fields = List.of(Field.of("CODE", FieldType.text(2, true), false), AMOUNT);

    assertThatThrownBy(() -> read(fields, "A_,05__~", null)).hasMessageContaining("or --fixed");
    assertThat(read(fields, "A_,05__~", "--fixed").rows()).containsExactly("A|0.05");
  }

  @Test
  void aFileOfOneTextFieldKeepsItsQuotesAndBlankRecords() {
    assertThat(read(List.of(TEXT), "\"A\"_~____~a,b_~", null).rows())
        .containsExactly("\"A\"", "", "a,b");
  }

  @Test
  void widthsThatLeaveADoubtAreAskedFor() {
    assertThatThrownBy(() -> read(List.of(ID, TEXT), "___1234~", "--fixed"))
        .hasMessageContaining("Give --widths 5,4, or --widths 4,4");
  }

  @Test
  void datesTimesAndEbcdicLoad() {
    List<Field> fields =
        List.of(
            Reading.DUE,
            Field.of("AT", FieldType.time(0), true),
            Field.of("TS", FieldType.timestamp(6), true),
            TEXT);
    String rest = "14.05.002024-03-29-14.05.00.000001AB  \r\n";

    for (String date : List.of("2024-03-29", "03/29/24", "24/089")) {
      assertThat(Reading.of(fields, (date + rest).getBytes(Charset.forName("IBM037"))).rows())
          .containsExactly("2024-03-29|14:05:00|2024-03-29T14:05:00.000001|AB");
    }
  }

  private static Reading read(List<Field> fields, String data, String options) {
    return Reading.of(
        fields,
        data.replace('~', '\n').replace('_', ' '),
        options == null ? new String[0] : options.split(" "));
  }
}
