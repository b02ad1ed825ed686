package dev.rlajdbc.tools.data;

import static dev.rlajdbc.tools.data.Reading.AMOUNT;
import static dev.rlajdbc.tools.data.Reading.CODE;
import static dev.rlajdbc.tools.data.Reading.ID;
import static dev.rlajdbc.tools.data.Reading.INVOICE;
import static dev.rlajdbc.tools.data.Reading.NAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.UserError;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportLayoutTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          12x,A,1,~2,B,2,                  => line 1: field ID, decimal(5,0), cannot take '12x'
          12x,,,~2,B,2,                    => line 1: field ID
          17~2,B,2,                        => line 1: '17' has 1 column, but 4 are expected
          1;A;1;~2,B,2,~3,C,3,             => line 1: '1;A;1;' has 1 column
          n/a,A,n/a,n/a~2,B,2,             => give --header yes; if a title, --skip 1
          1,A,1,~ID,NAME,AMOUNT,DUE~2,B,2, => line 1: '1, A, 1' may be a record, but line 2 seems
          ID,NAME,AMOUNT,DUE~,,EUR,~1,A,1, => line 2: field ID
          ID,NMAE,AMOUNT~1,A,1             => 'NMAE' is not a field. Did you mean NAME?
          ID,NAME,id~1,A,1                 => the header names ID twice
          1,A,1,~2,B,2,~3,C                => line 3: '3, C' has 2 columns, but 4 are expected
          1,A,1,~2,B,2,,                   => line 2: '2, B, 2' has 5 columns, but line 1 has 4
          1,"A~B",1,~x,C,2,                => line 3: field ID
          1,"A",1,~2,"B,2,~3,C,3,          => line 2: a quote is not closed
          1,"A ""x"" y",1,~2,"B"x",2,      => line 2: a quote is not closed
          00001A         0000100           => have the columns fixed widths (--fixed)?
          ``                               => there is no data in it
          """)
  void stopsWithTheCause(String lines, String message) {
    assertStops(INVOICE, lines.replace('~', '\n'), message);
  }

  @Test
  void headerMayReorderAndLeaveOutFields() {
    assertThat(Reading.of(INVOICE, "amount;Id\n2,5;7\n").rows()).containsExactly("2.50|7");
    assertThat(Reading.of(INVOICE, "ID\n7\n").rows()).containsExactly("7");
    assertThat(Reading.of(INVOICE, "ID,NAME\n").rows()).isEmpty();
  }

  @Test
  void columnsNameTheFields() {
    String data = "Sum,Remark,No\n2.5,x,7\n";
    assertThat(Reading.of(INVOICE, data, "--columns", "AMOUNT,-,ID").rows())
        .containsExactly("2.50|7");
  }

  @Test
  void whatIsPassedOverIsTold() {
    assertThat(Reading.of(List.of(ID, NAME), "Report\nID,NAME,X\n1, A,b\n\n").notes())
        .containsExactly(
            "Passed over, as there is no such field: 'X'",
            "Line 1 is passed over as a title: 'Report'",
            "Passed over 1 empty row.",
            "Leading blanks are kept, as in line 3, field NAME. --trim drops unquoted ones.");
  }

  @Test
  void oneBadNumberIsNotEnoughForAHeader() {
    List<Field> fields = List.of(ID, NAME);
    assertStops(fields, "No,Customer\n1,A\n", "--header yes");
    assertThat(Reading.of(fields, "No,Customer\n1,A\n", "--header", "yes").rows())
        .containsExactly("1|A");
  }

  @Test
  void textThatMayBeAHeaderOrATitleIsAskedAbout() {
    List<Field> fields = List.of(CODE, NAME);
    assertStops(fields, "CODE,Customer\nA,B\n", "may be a header or a record");
    assertThat(Reading.of(fields, "CODE,Customer\nA,B\n", "--header", "no").rows()).hasSize(2);
    assertStops(fields, "Report,\n,\nA,B\n", "may be a title or a record");
    assertThat(Reading.of(fields, "Report,\n,\nA,B\n", "--skip", "1").rows())
        .containsExactly("A|B");
    assertThat(Reading.of(fields, "Smith,\nA,B\n").rows()).containsExactly("Smith|null", "A|B");
  }

  @Test
  void twoDelimitersThatBothFitAreAskedAbout() {
    List<Field> fields = List.of(CODE, NAME);
    assertStops(fields, "a,b;c\n", "both ',' and ';'");
    assertThat(Reading.of(fields, "a,b;c\n", "--delimiter", ";").rows()).containsExactly("a,b|c");
    assertThat(Reading.of(List.of(ID, NAME), "1;b,c\n").rows()).containsExactly("1|b,c");
    assertThat(Reading.of(List.of(AMOUNT), "1,5\n").rows()).containsExactly("1.50");
  }

  @Test
  void bareDelimitersMayBeARecordOfNulls() {
    List<Field> fields = List.of(NAME, AMOUNT);
    assertStops(fields, "A,1\n,\n", "line 2: this may be an empty row or a record of nulls");
    assertThat(Reading.of(fields, "A,1\n,\n", "--empty-rows", "skip").rows()).hasSize(1);
    assertThat(Reading.of(fields, "A,1\n,\n\n", "--empty-rows", "load").rows())
        .containsExactly("A|1.00", "null|null");
  }

  @Test
  void aTotalBelowTheRecordsIsAskedAbout() {
    List<Field> fields = List.of(CODE, AMOUNT);
    String data = "Total,1\nTotal,2\nB,2\nTotal,5\n\n";
    assertStops(fields, data, "line 4: 'Total, 5' looks like a total");
    assertThat(Reading.of(fields, data, "--total-row", "skip").rows()).hasSize(3);
    assertThat(Reading.of(fields, data, "--total-row", "load").rows()).hasSize(4);
  }

  @Test
  void leadingBlanksAndBackslashesAreData() {
    String data = "1,   17\n2,\"C:\\new\\\"\n";
    assertThat(Reading.of(List.of(ID, NAME), data).rows())
        .containsExactly("1|   17", "2|C:\\new\\");
    assertThat(Reading.of(List.of(ID, NAME), data, "--trim").rows()).startsWith("1|17");
  }

  @Test
  void aBlankAfterEveryDelimiterIsLayout() {
    assertThat(Reading.of(INVOICE, "1, Anna, 2.5, \n").rows()).containsExactly("1|Anna|2.50|null");
    assertThat(Reading.of(List.of(CODE, NAME), "CODE, NAME\nA, B\n").rows()).containsExactly("A|B");
  }

  @Test
  void quotesAreSettledOnTheWholeFile() {
    String data = "1,\"A\"\n".repeat(500) + "2,\"a \"b\"\"\n";
    assertThat(Reading.of(List.of(ID, NAME), data).rows()).hasSize(501).endsWith("2|a \"b\"");
    assertThat(Reading.of(List.of(ID, NAME), "1\t\"a\" b\n", "--quotes", "none").rows())
        .containsExactly("1|\"a\" b");
  }

  @Test
  void bytesThatAreNoTextNameTheirLine() {
    assertThatThrownBy(() -> Reading.of(List.of(NAME), HexFormat.of().parseHex("C3A40A410AE40A")))
        .hasMessageContaining("line 3: this line is not UTF-8, though line 1 seems to be");
    assertThatThrownBy(() -> Reading.of(List.of(NAME), HexFormat.of().parseHex("410A41810A")))
        .hasMessageContaining("line 2: some bytes are not windows-1252");
    assertStops(INVOICE, "PK\003\004", "Save it as CSV");
  }

  @Test
  void aRowPastTheLimitIsRefused() {
    List<Field> memo = List.of(Field.of("MEMO", FieldType.text(FieldType.UNLIMITED, true), true));
    String longest = "x".repeat(DataFile.LONGEST_ROW);
    assertThat(Reading.of(memo, longest + "\r\n").values()).hasSize(1);
    assertStops(memo, "a\n" + longest + "xx\n", "line 2: the row is longer than the limit");
    assertStops(memo, "a\n\"" + ("x".repeat(999) + "\n").repeat(4001), "line 2: the row is longer");
  }

  @Test
  void anEndlessLineIsRefused() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    assertThatThrownBy(() -> DataFile.of("pipe", endless, new LoadOptions()))
        .hasMessageContaining("limit of 4,000,000 characters");
  }

  private static void assertStops(List<Field> fields, String data, String message) {
    assertThatThrownBy(() -> Reading.of(fields, data))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(message);
  }
}
