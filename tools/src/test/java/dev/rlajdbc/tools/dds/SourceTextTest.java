package dev.rlajdbc.tools.dds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SourceTextTest {
  private static final String CLEAN =
      "     A* The year's sales\n"
          + Dds.text(
              "|||UNIQUE",
              "R|SALESR||TEXT('SALES -",
              "|||BY YEAR')",
              "|AÑO|     4S 0|COLHDG('A' +",
              "|||     'B')",
              "|NAME§|    20|DFT('IT''S')",
              "K|AÑO||DESCEND");
  private static final Charset EBCDIC = Charset.forName("IBM037");

  static Stream<Arguments> variants() {
    String sequenced = eachLine(line -> "000100240309" + line, "\r\n");
    return Stream.of(
        arguments("CRLF and Ctrl-Z", (CLEAN.replace("\n", "\r\n") + "\u001A").getBytes(UTF_8)),
        arguments("CR", CLEAN.replace("\n", "\r").getBytes(UTF_8)),
        arguments("no last line end", CLEAN.stripTrailing().getBytes(UTF_8)),
        arguments("byte-order mark", ("\uFEFF" + CLEAN).getBytes(UTF_8)),
        arguments("UTF-16", CLEAN.getBytes(UTF_16)),
        arguments("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
        arguments("Latin-1", CLEAN.getBytes(ISO_8859_1)),
        arguments("EBCDIC", CLEAN.getBytes(EBCDIC)),
        arguments("EBCDIC records", eachLine("%-80s"::formatted, "").getBytes(EBCDIC)),
        arguments("sequence and date", sequenced.getBytes(UTF_8)),
        arguments("sequence and X'25'", sequenced.replace("9     A", "9    \nA").getBytes(UTF_8)),
        arguments(
            "columns 1 to 5", eachLine(line -> "00010" + line.substring(5), "\n").getBytes(UTF_8)),
        arguments("no form type", CLEAN.replaceAll("(?m)^     A", "      ").getBytes(UTF_8)),
        arguments("past column 80", eachLine("%-80sCHANGED"::formatted, "\n").getBytes(UTF_8)),
        arguments("colour", CLEAN.replace("     A ", "    \u0082A\u001A").getBytes(UTF_8)),
        arguments(
            "colour in Latin-1",
            CLEAN.replace("     A ", "    \u0082A\u0088").getBytes(ISO_8859_1)),
        arguments("lost colour", CLEAN.replace("     A ", "     A\uFFFD").getBytes(UTF_8)),
        arguments(
            "X'25' in the margin", CLEAN.replaceAll("(?m)^     A", "  \n  A").getBytes(UTF_8)),
        arguments(
            "X'25' in a comment",
            CLEAN.replace("\n", "\r\n").replace("* The", "*\nThe").getBytes(UTF_8)),
        arguments(
            "lower case",
            eachLine(line -> line.contains("'") ? line : line.toLowerCase(Locale.ROOT), "\n")
                .getBytes(UTF_8)));
  }

  private static String eachLine(UnaryOperator<String> change, String end) {
    return CLEAN.lines().map(change).collect(Collectors.joining(end, "", end));
  }

  private static DdsFile read(byte[] bytes) {
    return Dds.resolve(Source.of(Path.of("sales-By_year.PF"), bytes));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  void readsLikeTheCleanSource(String variant, byte[] bytes) {
    assertThat(Dds.meaning(read(bytes))).isEqualTo(Dds.meaning(read(CLEAN.getBytes(UTF_8))));
  }

  @Test
  void keepsNamesAndJoinsContinuations() {
    DdsFile file = read(CLEAN.getBytes(UTF_8));

    assertThat(file.name()).isEqualTo("SALES");
    assertThat(file.format().text()).isEqualTo("SALES BY YEAR");
    assertThat(file.format().fields()).extracting(DdsField::name).containsExactly("AÑO", "NAME§");
    assertThat(file.format().fields().get(0).text()).isEqualTo("A B");
    assertThat(file.format().fields().get(1).initial().value()).isEqualTo("IT'S");
  }

  @Test
  void namesWhatHidesTheColumns() {
    assertThat(fault("     A\tR REC\n")).startsWith("F.pf:1:7: a tab hides");
    assertThat(fault(CLEAN.replace("     A", "      A"))).contains("3:18", "shifted by 1");
    assertThat(fault("-- orders\ncreate table X (A int);\n"))
        .isEqualTo("F.pf:2:1: this is SQL, not DDS");
    assertThat(fault("")).isEqualTo("F.pf:1:1: there is no record format (R in column 17)");
  }

  @Test
  void refusesWhatIsOverTheLimits() {
    assertThat(fault(" ".repeat(SourceText.MOST_BYTES + 1))).contains("at most 4 MB");
    assertThat(fault("\n".repeat(SourceText.MOST_LINES + 1))).contains("at most 100000 lines");
    assertThat(fault(Dds.text("R|REC") + Dds.text("|||TEXT('A')").repeat(5000)))
        .contains("at most 100000 characters");
  }

  private static String fault(String text) {
    return Dds.outcome(Source.of(Path.of("F.pf"), text.getBytes(UTF_8))).fault().getMessage();
  }

  @Test
  void faultyDdsIsKnownWithoutItsExtension() {
    assertThat(isDds("     A\t\tR REC\n")).isTrue();
    assertThat(isDds(CLEAN + "     A\tK NAME§\n")).isTrue();
    assertThat(isDds(CLEAN.replace("     A", "      A"))).isTrue();
    assertThat(isDds("Notes\n\tA record format starts with R\n")).isFalse();
  }

  private static boolean isDds(String text) {
    return Source.of(Path.of("F.txt"), text.getBytes(UTF_8)).isDds();
  }
}
