package dev.rlajdbc.tools.dds;

import static dev.rlajdbc.tools.dds.Dds.outcome;
import static dev.rlajdbc.tools.dds.Dds.resolve;
import static dev.rlajdbc.tools.dds.Dds.source;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private static final Source BASE =
      source(
          "BASE.pf",
          "R|BASER",
          "|ID|     5P 0|ALIAS(BASE_ID) TEXT('Number')",
          "|PRICE|     7S 2",
          "|NAME|    10|VARLEN ALWNULL DFT('x')",
          "|DAY|      L|DATFMT(*DMY)",
          "K|ID");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          |F|     3;                                fixed text(3)
          |F|     3  0;                             decimal(3,0)
          |F|    63S10;                             decimal(63,10)
          |F|     9B 0;                             int
          |F|    18B 0;                             long
          |F|     4B 2;                             decimal(4,2)
          |F|     9F 2;                             float
          |F|    17F 2|FLTPCN(*DOUBLE);             double
          |F|     4H;                               fixed binary
          |F|     45|VARLEN;                        varying binary
          |F|     4G|CCSID(1200) VARLEN(2);         varying text(4)
          |F|     4O;                               fixed text(4)
          |F|      T;                               time
          |F|      Z;                               timestamp
          |PRICE|R;                                 decimal(7,2)
          |F|R   +2 -1|REFFLD(PRICE);               decimal(9,1)
          |F|R     A|REFFLD(BASER/PRICE LIB/BASE);  fixed text(7)
          |F|R|REFFLD(NAME);                        varying text(10)
          |F|R|REFFLD(FIRST *SRC);                  fixed text(1)
          """)
  void readsTypes(String line, String type) {
    DdsFile file =
        resolve(source("F.pf", "|||REF(*LIBL/BASE)", "R|REC", "|FIRST|     1", line), BASE);

    assertThat(file.format().fields().get(1).source().type().description()).isEqualTo(type);
  }

  @Test
  void aReferenceBringsNamesAndFormatsButNoDefaultOrNull() {
    Source source =
        source("F.pf", "|||REF(BASE)", "R|REC", "|ID|R", "|NAME|R", "|DAY|R|DFT('31/12/39')");
    List<DdsField> fields = resolve(source, BASE).format().fields();

    assertThat(fields.get(0))
        .extracting(DdsField::alias, DdsField::text)
        .containsExactly("BASE_ID", "Number");
    assertThat(fields.get(1).initial()).isNull();
    assertThat(fields.get(1).source().nullable()).isFalse();
    assertThat(fields.get(2).initial().value()).isEqualTo(LocalDate.of(2039, 12, 31));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          R|REC,|F;                                      2:30: field F needs a length
          R|REC,|F|   10 A;                              2:32: the length must be a number that ends in column 34
          R|REC,|F|    64P 0;                            2:30: a packed field's length is 1 to 63
          R|REC,|F|     3P 4;                            2:36: 3 digits cannot have 4 decimals
          R|REC,|F|     3Y 0;                            2:35: Y is not a data type
          R|REC,|F|     3,|F|     4;                     3:19: field F is defined twice
          R|REC,|RLA_RRN|     3;                         2:19: names that start with RLA_
          R|REC,|F|     3|DFT('ABCD');                   2:49: 'ABCD' does not fit character field F
          R|REC,|F|     3S 1|DFT(1.25);                  2:49: '1.25' does not fit zoned field F
          R|REC,|F|      L|DFT('2023-02-29');            2:49: '2023-02-29' does not fit date field F
          R|REC,|F|     3|DFT(*NULL);                    2:49: DFT(*NULL) needs ALWNULL
          R|REC,|F|     3|TEXT('A);                      2:50: this text has no closing quote
          R|REC,|F|     3|COLOUR(RED);                   2:45: COLOUR is not a keyword
          R|REC,|F|R|REFFLD(ID GONE);                    2:55: file GONE is not among the sources
          R|REC,|F|R|REFFLD(GONE BASE);                  2:52: BASE has no field GONE
          R|REC,|F|     3,K|G;                           3:19: key G is no field
          R|REC,|F|     3,K|F,|G|     3;                 4:19: out of order
          R|REC,|F|     3P 0,K|F||ZONE;                  3:45: ZONE needs a zoned or hexadecimal field
          R|REC,|F|     3S 0,K|F||SIGNED DIGIT;          3:52: DIGIT cannot follow SIGNED
          R|REC,|F|   101,K|F||DIGIT;                    3:45: DIGIT takes at most 100 positions
          R|REC,|F|     3F 0,K|F||UNSIGNED;              3:45: UNSIGNED is not supported
          R|REC,|F|      T|DFT('24.00.01');              2:49: '24.00.01' does not fit time field F
          R|REC||PFILE(LIB/F);                           1:51: file F is not among the sources. This one
          |||ALTSEQ(T),R|REC,|F|     3;                  1:45: ALTSEQ is not supported
          |||UNIQUE LIFO,R|REC,|F|     3,K|F;            1:52: LIFO cannot follow UNIQUE
          |||UNIQUE,R|REC,|F|     3;                     1:45: UNIQUE needs key fields
          R|REC||PFILE(BASE),|GONE;                      2:19: there is no field GONE in BASE
          R|REC||PFILE(BASE),|F||CONCAT(ID PRICE);       2:55: CONCAT takes no decimals
          R|REC||PFILE(BASE),|F|         I|SST(NAME 9 3); 2:54: the substring is outside
          R|REC||PFILE(BASE),|F||SST(NAME 1 3);          2:38: an SST field needs the use I
          R|REC||PFILE(BASE),|ID|      T;                2:30: showing packed field ID as time is not supported
          R|REC||PFILE(BASE),K|ID,S|ID||COMP(IS 1);      3:50: COMP takes EQ
          R|REC||PFILE(BASE),K|ID,S|ID||COMP(EQ NAME);   3:53: packed field ID cannot be compared
          R|REC||PFILE(BASE),K|ID,O|||ALL,S|ID||VALUES(1); 3:17: ALL stands alone on the last
          R|A||PFILE(BASE),K|ID,R|B||PFILE(BASE),K|PRICE; 4:19: key PRICE must have the type
          R|REC||JFILE(BASE BASE),J|||JFLD(ID ID),|ID;   3:19: ID is in more than one joined file
          R|REC||JFILE(BASE BASE),|ID||JREF(1);          1:19: a join of 2 files needs 1 J lines
          R|REC||JFILE(BASE BASE),J|||JFLD(ID ID),|ID||JREF(2),K|ID; 4:19: a join's key must come from its primary
          """)
  void reportsThePlaceAndTheCause(String lines, String fault) {
    assertThat(outcome(source("F.dds", lines.split(",")), BASE).fault())
        .hasMessageStartingWith("F.dds:" + fault);
  }

  @Test
  void refusesACycleAndResolvesTheRest() {
    List<Source> sources =
        List.of(referring("A", "B"), referring("B", "A"), referring("C", "BASE"), BASE);
    List<Library.Outcome> outcomes = new Library(sources, name -> Optional.empty()).resolveAll();

    assertThat(outcomes.get(0).fault()).hasMessage("A.pf:2:55: file B is refused");
    assertThat(outcomes.get(1).fault())
        .hasMessage("B.pf:2:55: the references form a cycle: A -> B -> A");
    assertThat(outcomes.subList(2, 4))
        .extracting(o -> o.file().name())
        .containsExactly("BASE", "C");
  }

  @ParameterizedTest
  @CsvSource({"1", "-1"})
  void limitsTheDepthWhicheverEndOfAChainComesFirst(int direction) {
    List<Source> sources = new ArrayList<>(List.of(BASE));
    for (int i = 1; i <= 500; i++) {
      sources.add(
          referring(
              "F" + (2000 + i * direction), i == 1 ? "BASE" : "F" + (2000 + (i - 1) * direction)));
    }
    Library library = new Library(sources, name -> Optional.empty());

    assertThat(library.resolveAll())
        .filteredOn(o -> o.file() != null)
        .hasSize(1 + Library.DEEPEST_REFERENCE);
    assertThat(library.resolve("F" + (2000 + 33 * direction)).fault())
        .hasMessageContaining("at most 32 files deep");
  }

  @Test
  void takesACopyOfAMemberOnceButNeverChoosesBetweenTwoVersions() {
    Source first = source("old/F.pf", "R|REC", "|A|     1");

    assertThat(outcome(first, source("new/F.pf", "R|REC", "|A|     1")).file()).isNotNull();
    assertThat(outcome(first, source("new/F.pf", "R|REC", "|A|     2")).fault())
        .hasMessageContainingAll("old/F.pf", "new/F.pf", "differently");
  }

  private static Source referring(String name, String to) {
    return source(name + ".pf", "R|REC", "|ID|R|REFFLD(ID " + to + ")");
  }
}
