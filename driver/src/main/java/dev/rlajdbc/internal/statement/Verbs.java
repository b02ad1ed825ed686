package dev.rlajdbc.internal.statement;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every statement of the language. The parser, its errors and the shell's help read this table. */
public final class Verbs {
  private static final List<Verb> ALL =
      Stream.of(
              OpenStatements.verbs(),
              ReadStatements.verbs(),
              ChangeStatements.verbs(),
              BookmarkStatements.verbs(),
              CommitmentStatements.verbs(),
              SurroundingsStatements.verbs(),
              DataAreaStatements.verbs(),
              CobolStatements.verbs(),
              MultiValueStatements.verbs(),
              OpenInsightStatements.verbs())
          .flatMap(List::stream)
          .toList();

  private static final Map<String, Verb> BY_NAME =
      ALL.stream().collect(Collectors.toUnmodifiableMap(Verb::name, verb -> verb));

  private static final List<String> FIRST_WORDS = wordsAfter("");

  private Verbs() {}

  public static List<Verb> all() {
    return ALL;
  }

  /** Reads a verb's name. */
  static Verb read(StatementReader cursor) {
    String first = cursor.oneOf(FIRST_WORDS);
    Verb verb = BY_NAME.get(first);
    return verb != null
        ? verb
        : Objects.requireNonNull(BY_NAME.get(first + " " + cursor.oneOf(wordsAfter(first + " "))));
  }

  private static List<String> wordsAfter(String start) {
    return ALL.stream()
        .map(Verb::name)
        .filter(name -> name.startsWith(start))
        .map(name -> name.substring(start.length()).replaceFirst(" .*", ""))
        .distinct()
        .toList();
  }
}
