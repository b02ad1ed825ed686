package dev.rlajdbc.internal.statement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class ParserPropertiesTest {
  private static final String PIECES =
      "( ) , = / ? ' '' \" # . - * (n) (1) (?) F \"F\" 'a' x' x'0' 0 -1 1.5 1e999 1e9999 99999999999"
          + " null *loval *start rrn set as update commit key desc wait= block= mode= nomax job";

  @Property(tries = 5000, seed = "1218")
  void anyTextParsesOrIsASyntaxErrorThatPointsIntoIt(@ForAll("nearStatements") String text) {
    check(text);
  }

  /** Work that grew faster than the text, or a stack that grew with it, would not get through. */
  @Property(tries = 60, seed = "1021")
  void soDoesAnyPieceRepeatedToTheLimit(
      @ForAll("verbs") String verb, @ForAll("pieces") String piece) {
    check(verb + " F (" + piece.repeat((Tokenizer.LONGEST_STATEMENT - 40) / piece.length()));
  }

  @Property(seed = "1221")
  void anyTextSurvivesQuoting(@ForAll String text) {
    assertThat(new StatementReader("'" + text.replace("'", "''") + "'").constant()).isEqualTo(text);
  }

  @Provide
  Arbitrary<String> nearStatements() {
    Arbitrary<String> part =
        Arbitraries.frequencyOf(
            Tuple.of(9, pieces()), Tuple.of(1, Arbitraries.strings().all().ofMaxLength(4)));
    return Combinators.combine(
            verbs(), Arbitraries.of(" ", " F "), part.list().ofMaxSize(8), Arbitraries.of("", " "))
        .as((verb, file, parts, gap) -> verb + file + String.join(gap, parts));
  }

  @Provide
  Arbitrary<String> verbs() {
    return Arbitraries.of(Verbs.all()).map(Verb::name);
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.of(PIECES.split(" "));
  }

  private static void check(String text) {
    try {
      assertThat(text).startsWith(RecordStatement.parse(text).verb().name());
    } catch (RecordException e) {
      assertThat(e.condition()).isEqualTo(Condition.SYNTAX);
      int position = Integer.parseInt(e.getMessage().split("[ :]")[2]);
      assertThat(position).isBetween(1, text.length() + 1);
    }
  }
}
