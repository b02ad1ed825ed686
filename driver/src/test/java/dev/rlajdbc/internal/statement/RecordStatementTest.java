package dev.rlajdbc.internal.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Extreme;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordStatementTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          chain ORDERS (?, ?)                              | chain       | 2 | true
          CHAIN(N) sales/ORD# rrn ?                        | chain       | 1 | true
          reade "Order Lines"                              | reade       | 0 | true
          setll dbo.ORDERS *START # (?)                    | setll       | 0 | true
          readrange(n) F (?) ('?', ?)                      | readrange   | 2 | true
          update F set A=?, "B c"=null, ORD#=-.5           | update      | 1 | false
          write F rrn ? (?, x'00ff', *hival)               | write       | 2 | false
          deleterange F (1)(2)                             | deleterange | 0 | false
          open F as G update wait=nomax key (A desc, B)    | open        | 0 | false
          open input input noLockReads=After-Reposition    | open        | 0 | false
          endgroup SALES abnormal                          | endgroup    | 0 | false
          """)
  void knowsItsVerbParametersAndResult(String text, String verb, int parameters, boolean rows) {
    RecordStatement statement = RecordStatement.parse(text);

    assertThat(statement.verb().name()).isEqualTo(verb);
    assertThat(statement.parameterCount()).isEqualTo(parameters);
    assertThat(statement.returnsRows()).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                               | 1  | but found the end
          chian F (1)                      | 1  | expected one of open, close, chain,
          chain F (1 2)                    | 12 | expected ',' or ')', but found '2'. The form is: chain[(n)] F
          chain F ()                       | 10 | expected a value
          chain F (A)                      | 10 | expected a value
          chain F ('it''s)                 | 10 | this ' is never closed
          chain F (‘a’)                    | 10 | (U+2018) has no meaning here
          chain F (1.2.3)                  | 10 | expected a value
          chain F (x'ABC')                 | 10 | pairs of hexadecimal digits
          chain(x) F (1)                   | 7  | expected 'n'
          read F; delete F                 | 7  | has no meaning here
          read F G                         | 8  | expected the end
          read ""                          | 6  | expected a file's name
          setgt F *end                     | 9  | expected '('
          update F set A=1, a=2            | 19 | a is set twice
          open F append                    | 8  | one of input, update, output, input-add
          open F input commit nocommit     | 21 | contradicts an earlier option
          open F input arrival key (A)     | 22 | contradicts an earlier option
          open F input wait=-1             | 19 | a whole number from 0 to 32767
          open F input wait=4294967296     | 19 | a whole number from 0 to 32767
          open F input mode=as400          | 19 | one of ibmi, dgl, dss
          begin                            | 6  | one of chg, cs, all
          """)
  void namesThePositionAndCauseOfAMistake(String text, int position, String cause) {
    assertThatThrownBy(() -> RecordStatement.parse(text))
        .isInstanceOfSatisfying(
            RecordException.class, e -> assertThat(e.condition()).isEqualTo(Condition.SYNTAX))
        .hasMessageStartingWith("At position " + position + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void readsEachKindOfConstant() {
    StatementReader cursor =
        new StatementReader("(+1.50,\u00a0'it''s # =>', NULL, *LoVal, X'c1', 1e3) # no more");

    assertThat(cursor.values())
        .containsExactly(
            new BigDecimal("1.50"),
            "it's # =>",
            null,
            Extreme.LOWEST,
            new byte[] {(byte) 0xC1},
            new BigDecimal("1e3"));
    assertThat(cursor.atEnd()).isTrue();
  }

  @Test
  void takesAStatementUpToTheLimitAndRefusesALongerOne() {
    String longest = "write F (" + "?,".repeat(499_994) + "?) ";

    assertThat(longest).hasSize(Tokenizer.LONGEST_STATEMENT);
    assertThat(RecordStatement.parse(longest).parameterCount()).isEqualTo(499_995);
    assertThatThrownBy(() -> RecordStatement.parse(longest + " "))
        .hasMessageContaining("at most 1,000,000 characters");
    assertThatThrownBy(() -> RecordStatement.parse("chain F (" + "9".repeat(257) + ")"))
        .hasMessageContaining("at most 256 characters");
  }
}
