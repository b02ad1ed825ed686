package dev.rlajdbc.internal.statement;

import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.cobol.Select;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code cobol} statements, which use dynamic access by the prime key. */
final class CobolStatements {
  private CobolStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.query(
            "cobol open",
            "input|i-o|output F [lock automatic|manual [multiple]] [wait=SECONDS|nomax] [commit|nocommit] [clear]",
            CobolStatements::open),
        Verb.query(
            "cobol read",
            "F next|previous|(KEY) [with lock|with no lock|ignoring lock]",
            CobolStatements::read),
        Verb.query("cobol start", "F eq|gt|ge|lt|le (KEY)", CobolStatements::start),
        Verb.query(
            "cobol write", "F (VALUE, ...) [with lock|with no lock]", CobolStatements::write),
        Verb.query(
            "cobol rewrite",
            "F [set FIELD=VALUE, ...] [with lock|with no lock]",
            CobolStatements::rewrite),
        Verb.query("cobol delete", "F [(KEY)]", CobolStatements::delete),
        Verb.query(
            "cobol unlock", "F", c -> on(c.fileName(), (call, named) -> named.file.unlock())),
        Verb.query("cobol close", "F", c -> on(c.fileName(), (call, named) -> named.file.close())));
  }

  private static Action open(StatementReader cursor) {
    OpenPhrase mode = cursor.oneOf(OpenPhrase.class);
    String name = cursor.fileName();
    Map<String, Consumer<Select>> phrases = new HashMap<>();
    while (!cursor.atEnd()) {
      String word = cursor.oneOf("lock", "wait", "commit", "nocommit", "clear");
      Consumer<Select> phrase =
          switch (word) {
            case "lock" -> lockMode(cursor);
            case "wait" -> recordWait(cursor);
            case "clear" -> Select::clearOnOutput;
            default -> select -> select.commit(word.equals("commit"));
          };
      if (phrases.put(word.equals("nocommit") ? "commit" : word, phrase) != null) {
        throw cursor.wrong(word + " repeats or contradicts an earlier option");
      }
    }
    Consumer<Select> all = select -> phrases.values().forEach(phrase -> phrase.accept(select));
    return call -> LanguageStatus.of(CobolFiles.of(call).open(name, mode, all).code());
  }

  private static Consumer<Select> lockMode(StatementReader cursor) {
    Consumer<Select> mode =
        cursor.oneOf("automatic", "manual").equals("manual") ? Select::lockManual : select -> {};
    return cursor.accept("multiple") ? mode.andThen(Select::lockMultiple) : mode;
  }

  private static Consumer<Select> recordWait(StatementReader cursor) {
    cursor.expect("=");
    Duration wait = cursor.waitTime();
    return select -> select.waitFor(wait);
  }

  private static Action read(StatementReader cursor) {
    String name = cursor.fileName();
    List<@Nullable Object> key = cursor.at("(") ? cursor.values() : null;
    boolean forward = key != null || cursor.oneOf("next", "previous").equals("next");
    LockPhrase phrase = cursor.atEnd() ? null : phrase(cursor, "with", "ignoring");
    return call -> {
      CobolFiles.Named named = CobolFiles.of(call).get(name);
      return named.afterRead(
          key == null
              ? named.file.step(forward, phrase)
              : named.file.readAt(phrase, call.values(key)));
    };
  }

  private static Action start(StatementReader cursor) {
    String name = cursor.fileName();
    Relation relation =
        switch (cursor.oneOf("eq", "gt", "ge", "lt", "le")) {
          case "eq" -> Relation.EQUAL;
          case "gt" -> Relation.GREATER;
          case "ge" -> Relation.NOT_LESS;
          case "lt" -> Relation.LESS;
          default -> Relation.NOT_GREATER;
        };
    List<@Nullable Object> key = cursor.values();
    return on(name, (call, named) -> named.file.startAt(relation, call.values(key)));
  }

  private static Action write(StatementReader cursor) {
    String name = cursor.fileName();
    List<@Nullable Object> values = cursor.values();
    LockPhrase phrase = cursor.atEnd() ? LockPhrase.WITH_NO_LOCK : phrase(cursor, "with");
    return on(name, (call, named) -> named.write(call.values(values), phrase));
  }

  private static Action rewrite(StatementReader cursor) {
    String name = cursor.fileName();
    Map<String, @Nullable Object> written = cursor.assignments();
    LockPhrase phrase = cursor.atEnd() ? LockPhrase.WITH_NO_LOCK : phrase(cursor, "with");
    return on(
        name,
        (call, named) -> {
          Map<String, @Nullable Object> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
          written.forEach((field, value) -> given.put(field, call.value(value)));
          return named.rewrite(given, phrase);
        });
  }

  private static Action delete(StatementReader cursor) {
    String name = cursor.fileName();
    List<@Nullable Object> key = cursor.atEnd() ? List.of() : cursor.values();
    return on(name, (call, named) -> named.delete(call.values(key)));
  }

  private static LockPhrase phrase(StatementReader cursor, String... firstWords) {
    LockPhrase phrase = LockPhrase.IGNORING_LOCK;
    if (cursor.oneOf(firstWords).equals("with")) {
      phrase = cursor.accept("no") ? LockPhrase.WITH_NO_LOCK : LockPhrase.WITH_LOCK;
    }
    cursor.expect("lock");
    return phrase;
  }

  private static Action on(String name, BiFunction<Call, CobolFiles.Named, FileStatus> statement) {
    return call -> LanguageStatus.of(statement.apply(call, CobolFiles.of(call).get(name)).code());
  }
}
