package dev.rlajdbc.tools.data;

import static dev.rlajdbc.tools.data.Reading.AMOUNT;
import static dev.rlajdbc.tools.data.Reading.CODE;
import static dev.rlajdbc.tools.data.Reading.ID;
import static dev.rlajdbc.tools.data.Reading.NAME;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What CPYTOIMPF's parameters do to delimited data. In the tables ~ is LF and ^ is CR. */
class ImportFileFormsTest {
  private static final List<Field> PARTS = List.of(ID, NAME, AMOUNT);
  private static final Field HASH = Field.of("HASH", FieldType.binary(4, false), true);
  private static final Field BLOB = Field.of("BLOB", FieldType.binary(8, true), true);
  private static final Field AT = Field.of("AT", FieldType.time(0), true);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1 ,'AB',1.50 ~2 ,'C,D',.25 ~       => => 1|AB|1.50 2|C,D|0.25
          ID,NAME,AMOUNT~1,'O''NEIL',~2,,3~  => => 1|O'NEIL|null 2|null|3.00
          'ID';'NAME'~1;'3" BOLT'~           => => 1|3" BOLT
          1,'O'NEIL',2~2,'B',3~              => => 1|O'NEIL|2.00 2|B|3.00
          1,'t Hart,2~2,Smith,3~             => => 1|'t Hart|2.00 2|Smith|3.00
          1,"'A'",2~                         => => 1|'A'|2.00
          1,'A',2~                           => --string-delimiter " => 1|'A'|2.00
          1,#A,B#,2~                         => --string-delimiter # => 1|A,B|2.00
          1,"3/" BOLT",2~                    => --escape / => 1|3" BOLT|2.00
          1,"3/" BOLT",2~                    => --quotes bare => 1|3/" BOLT|2.00
          1,"PIPE 3"",1~2,"2", 3" BOLT",-.25 => --quotes bare => 1|PIPE 3"|1.00 2|2", 3" BOLT|-0.25
          1,"PIPE 3"",1~2,"2", 3" BOLT",-.25 => => 1|PIPE 3"|1.00 2|2", 3" BOLT|-0.25
          1,"A",2~^2,"B",3~^                 => => 1|A|2.00 2|B|3.00
          1,"A",2^2,"B",3^                   => => 1|A|2.00 2|B|3.00
          1,"A!",2!2,"B",3!                  => --record-delimiter ! => 1|A!|2.00 2|B|3.00
          1:"A":2,5~                         => --delimiter : => 1|A|2.50
          00001;"A";-0000001,50~    2;"B";   ,50 => => 1|A|-1.50 2|B|0.50
          """)
  void loads(String data, String options, String rows) {
    assertThat(String.join(" ", read(PARTS, data, options).rows())).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1,#A#,2~2,#B#,3~           => => line 1: '#' stands around the text. If it is STRDLM
          1,'A',2~2,'B',3~3,Cee,4~   => => give --string-delimiter "'"
          1,"A",2~2,"3/" BOLT",2~    => => line 2: '/' stands before every quote inside text
          2,"2", 3" BOLT",-.25~      => => give --quotes bare
          1,A,2!2,B,3!               => => give --record-delimiter
          1:A:2~                     => => (--delimiter)
          1,"A",2,50~                => => has 4 columns, but 3 are expected
          1,"A",2~^x,"B",3~^         => => line 2: field ID
          1,A,2~                     => --delimiter ! --record-delimiter ! => must all differ
          """)
  void isRefusedByName(String data, String options, String message) {
    assertThatThrownBy(() -> read(PARTS, data, options))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(message);
  }

  @Test
  void apostrophesAreNotStoredBecauseOtherValuesHaveLetters() {
    assertThat(read(List.of(NAME, AT), "'A',02:05 PM~", null).rows()).containsExactly("A|14:05:00");
    assertThatThrownBy(() -> read(List.of(NAME, Reading.DUE), "'A',9 Mar 2024~", null))
        .hasMessageContaining("--string-delimiter");
  }

  @Test
  void quotesThatMayBeTheTextsOwnGetANote() {
    String mixed = "1,Smith,1~2,\"Q\",2~";

    assertThat(read(PARTS, mixed, null).notes())
        .singleElement()
        .asString()
        .contains("line 2", "--quotes none");
    assertThat(read(PARTS, mixed, "--quotes none").rows()).contains("2|\"Q\"|2.00");
    assertThat(read(PARTS, mixed, "--quotes doubled").notes()).isEmpty();
    assertThat(read(PARTS, "1,Smith,1~2,\"A,B\",2~3,\"A~B\",3~", null).notes()).isEmpty();
    assertThat(read(PARTS, "ID,NAME,AMOUNT~1,\"A\",1~", null).notes()).isEmpty();
  }

  @Test
  void theEndOfAnyDayIsStoredAsAProgramStoresItOnRequest() {
    List<Field> fields = List.of(ID, Field.of("ENDS", FieldType.timestamp(6), false));
    String data = "1,2024-03-09-24.00.00.000000~";

    assertThat(read(fields, data, "--hival").rows())
        .containsExactly("1|2024-03-09T23:59:59.999999");
    assertThat(read(fields, data, null).notes())
        .singleElement()
        .asString()
        .contains("line 1", "start of the next day", "--hival");
  }

  @Test
  void backslashesThatComeOnlyInPairsAreAskedAbout() {
    String pairs = "1,\"A\",1~2,\"C:\\\\tmp\",2~";

    assertThatThrownBy(() -> read(PARTS, pairs, null))
        .hasMessageContaining("line 2: backslashes come only in pairs");
    assertThat(read(PARTS, pairs, "--quotes backslash").rows()).contains("2|C:\\tmp|2.00");
    for (Reading kept :
        List.of(
            read(PARTS, pairs, "--quotes doubled"),
            read(PARTS, pairs + "3,\"D:\\x\",3~", null),
            read(PARTS, pairs + "3,\"3\"\" BOLT\",3~", null),
            read(PARTS, "\"ID\",\"NAME\",\"AMOUNT\"~" + pairs, null))) {
      assertThat(kept.rows()).contains("2|C:\\\\tmp|2.00");
    }
  }

  @Test
  void anInchMarkAtTheEndOfPaddedTextLosesNoBlanksAndNoRecord() {
    assertThat(Reading.of(List.of(NAME), "12\"  \n     \n A   \n").rows())
        .map(String::stripTrailing)
        .containsExactly("12\"", "", " A");
  }

  @Test
  void bareQuotesThatFitInTwoWaysAreRefused() {
    assertThatThrownBy(() -> read(List.of(CODE, NAME), "\"a\",\"b\",\"c\"~", "--quotes bare"))
        .hasMessageContaining("line 1: its bare quotes let it be split in several ways");
  }

  @Test
  void theBlanksThatFillADatabaseRecordAreNoText() {
    assertThat(Reading.of(List.of(ID, NAME), "1,\" A\"  \n2,      \n").rows())
        .containsExactly("1| A", "2|null");
  }

  @Test
  void everyByteLoadsUnconvertedBesideUtf8Text() {
    StringBuilder data = new StringBuilder();
    for (char octet = 0; octet < 256; octet++) {
      String raw = "\u00C3" + octet + "\u00A9" + octet;
      data.append("\"M\u00C3\u00BCller\",\"").append(raw.replace("\"", "\"\"")).append("\"\n");
    }

    assertThat(Reading.of(List.of(NAME, HASH), data.toString().getBytes(ISO_8859_1)).rows())
        .isEqualTo(IntStream.range(0, 256).mapToObj("Müller|C3%02XA9%1$02X"::formatted).toList());
  }

  @Test
  void rawBytesLoadBesideSingleByteText() {
    byte[] data =
        "Müller,\"\u0081\u00D2\u00D3\u00D4\"\nB,\"    \"\nC,\nD,\"ABCD\"\n".getBytes(ISO_8859_1);

    assertThat(Reading.of(List.of(NAME, HASH), data).rows())
        .containsExactly("Müller|81D2D3D4", "B|20202020", "C|null", "D|41424344");
  }

  @Test
  void rawBytesInEbcdicAreAskedAboutWhereTheyLookLikeHex() {
    Charset ebcdic = Charset.forName("IBM037");
    byte[] data = "1,\"AB12\"\n".getBytes(ebcdic);
    List<Field> fields = List.of(ID, HASH);

    assertThatThrownBy(() -> Reading.of(fields, data)).hasMessageContaining("give --bytes raw");
    assertThat(Reading.of(fields, data, "--bytes", "raw").rows()).containsExactly("1|C1C2F1F2");
    assertThatThrownBy(() -> Reading.of(fields, "1,\"A\nBC\"\n".getBytes(ebcdic), "--bytes", "raw"))
        .hasMessageContaining("Export again with STMFCCSID(1208)");
  }

  @Test
  void hexDigitsStayHexDigits() {
    List<Field> fields = List.of(ID, BLOB);

    assertThat(Reading.of(fields, "1,C1C2\n").notes())
        .singleElement()
        .asString()
        .contains("--bytes raw");
    assertThat(Reading.of(List.of(ID, HASH), "1,C1C2C3C4\n2,    \n").rows())
        .containsExactly("1|C1C2C3C4", "2|null");
    assertThatThrownBy(() -> Reading.of(fields, "1,C1C2\n2,C1é2\n"))
        .hasMessageContaining("line 2: field BLOB");
  }

  @Test
  void ebcdicIsReadInTheCodePageOfTheFields() {
    DdsType german = DdsType.of(DdsType.Kind.CHARACTER, 8, 0).inCcsid(273);
    Field city = Field.of("CITY", FieldType.text(8, true).describedAs(german), false);

    assertThat(
            Reading.of(List.of(ID, city), "1,\"Köln\"\n".getBytes(Charset.forName("IBM273")))
                .rows())
        .containsExactly("1|Köln");
  }

  @Test
  void aDosCodePageIsNotTakenForWindows() {
    byte[] data = "1,\"Köln\"\n".getBytes(Charset.forName("IBM850"));

    assertThatThrownBy(() -> Reading.of(List.of(ID, NAME), data)).hasMessageContaining("*STDASCII");
    assertThat(Reading.of(List.of(ID, NAME), data, "--encoding", "850").rows())
        .containsExactly("1|Köln");
  }

  @ParameterizedTest
  @CsvSource({
    "273, IBM273",
    "1141, IBM01141",
    "500, IBM500",
    "819, ISO-8859-1",
    "437, IBM437",
    "1200, UTF-16BE",
    "1208, UTF-8"
  })
  void aCcsidNamesTheEncoding(String ccsid, String charset) {
    byte[] data = "1,\"Köln@\"\r\n".getBytes(Charset.forName(charset));

    assertThat(Reading.of(List.of(ID, NAME), data, "--encoding", ccsid).rows())
        .containsExactly("1|Köln@");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2024-03-29;14.05.00",
        "03/29/2024;02:05 PM",
        "29.03.2024;14:05:00",
        "03-29-24;14,05,00",
        "29 03 24;14 05 00",
        "24/089;14.05.00",
        "24 089;14.05.00",
        "20240329;140500",
        "2024/03/29;14.05.00"
      })
  void everyDateAndTimeFormatLoads(String date, String time) {
    assertThat(
            Reading.of(
                    List.of(ID, Reading.DUE, AT),
                    "1;" + date + ";" + time,
                    date.startsWith("29 ") ? new String[] {"--date-format", "dmy"} : new String[0])
                .rows())
        .containsExactly("1|2024-03-29|14:05:00");
  }

  @Test
  void twelveAmIsTheEndOfTheDayWhereIbmWroteIt() {
    List<Field> fields = List.of(ID, AT);
    String ibm = "1,12:00 AM\n2,00:00 AM\n";

    assertThatThrownBy(() -> Reading.of(fields, ibm))
        .hasMessageContaining("line 1")
        .hasMessageContaining("--hival");
    assertThat(Reading.of(fields, ibm, "--hival").rows())
        .containsExactly("1|23:59:59", "2|00:00:00");
    assertThat(Reading.of(fields, "1,12:00 AM\n").notes())
        .singleElement()
        .asString()
        .contains("start of the day");
  }

  @Test
  void aColumnNameThatLooksLikeAFormulaLoadsBack() throws IOException {
    List<Field> fields = List.of(ID, Field.of("=SUM", FieldType.text(4, true), true));
    String data = CsvWriter.header(fields, true) + "1,\"'=A\"\n";

    assertThat(Reading.of(fields, data, "--unescape-formulas").rows()).containsExactly("1|=A");
  }

  private static Reading read(List<Field> fields, String data, String options) {
    return Reading.of(
        fields,
        data.replace('~', '\n').replace('^', '\r'),
        options == null ? new String[0] : options.split(" "));
  }
}
