package dev.rlajdbc.tools.play;

import dev.rlajdbc.Condition;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.internal.statement.StatementResult;
import dev.rlajdbc.tools.play.Outcome.Done;
import dev.rlajdbc.tools.play.Outcome.Failed;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The outcome that a scenario states for a step. */
public final class Expectation {
  /** What a step without {@code =>} expects. */
  static final Expectation OK = parse("ok");

  private static final int STATUS_DIGITS = 5;

  private final String text;
  private final Predicate<Outcome> test;

  private Expectation(String text, Predicate<Outcome> test) {
    this.text = text.strip();
    this.test = test;
  }

  /** Reads what follows {@code =>}. */
  static Expectation parse(String text) {
    StatementReader cursor = new StatementReader(text);
    if (cursor.atEnd()) {
      throw cursor.expected("an outcome");
    }
    List<Predicate<Outcome>> parts = new ArrayList<>();
    do {
      parts.add(part(cursor));
    } while (cursor.accept(",") || !cursor.atEnd());
    return new Expectation(text, outcome -> parts.stream().allMatch(part -> part.test(outcome)));
  }

  public boolean holdsFor(Outcome outcome) {
    return test.test(outcome);
  }

  boolean waits() {
    return holdsFor(new Outcome.Waiting());
  }

  /** Whether only a deadlock will do. A server finds one some seconds after the wait begins. */
  boolean needsDeadlock() {
    return holdsFor(failure(Condition.DEADLOCK)) && !holdsFor(failure(Condition.RECORD_LOCKED));
  }

  @Override
  public String toString() {
    return text;
  }

  private static Failed failure(Condition condition) {
    return new Failed(condition, condition.status(), "");
  }

  /** A word before {@code =} is a field's name, even one that is also a keyword. */
  private static Predicate<Outcome> part(StatementReader cursor) {
    if (cursor.accept("*rrn")) {
      cursor.expect("=");
      Object rrn = cursor.constant();
      return done(done -> done.rrn() > 0 && Values.equalPadded(done.rrn(), rrn));
    }
    String word = cursor.name("an outcome");
    if (cursor.accept("=")) {
      return done(equalTo(word, cursor.constant()));
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "ok" -> done(done -> done.status().map(Set.of("00", "then")::contains).orElse(true));
      case "none" -> done(done -> !done.found().orElse(true));
      case "found" -> done(done -> done.found().orElse(false) && !done.equal());
      case "equal" -> done(Done::bothFlags);
      case "waits" -> alone(cursor, "waits", outcome -> outcome instanceof Outcome.Waiting);
      case "error" -> alone(cursor, "an error", error(cursor));
      case "status" -> status(cursor.digits("a file status"));
      case "then" -> status("then");
      case "locked" -> status("locked");
      case "else" -> status(cursor.atNumber() ? "else " + cursor.digits("0 or 1") : "else( .*)?");
      default ->
          throw cursor.wrong(
              word
                  + " is not an outcome. Outcomes are ok, FIELD=VALUE, *rrn=N, none, found, equal,"
                  + " count=N, waits, error NAME, status NN, then, else and locked");
    };
  }

  private static Predicate<Outcome> alone(
      StatementReader cursor, String what, Predicate<Outcome> test) {
    if (!cursor.atEnd()) {
      throw cursor.wrong(what + " stands alone");
    }
    return test;
  }

  private static Predicate<Done> equalTo(String name, @Nullable Object value) {
    return done ->
        done.result() instanceof StatementResult.Count count
            ? name.equalsIgnoreCase("count") && Values.equalPadded(count.count(), value)
            : done.cell(name).filter(cell -> cell.is(value)).isPresent();
  }

  private static Predicate<Outcome> error(StatementReader cursor) {
    if (cursor.atNumber()) {
      String digits = cursor.digits("a status");
      if (digits.length() > STATUS_DIGITS) {
        throw cursor.wrong("an RPG status has five digits");
      }
      int status = Integer.parseInt(digits);
      return outcome -> outcome instanceof Failed failed && failed.status() == status;
    }
    Condition named = cursor.oneOf(Condition.class);
    Set<Condition> covered =
        named == Condition.BAD_VALUE ? Set.of(named, Condition.OVERFLOW) : Set.of(named);
    return outcome -> outcome instanceof Failed failed && covered.contains(failed.condition());
  }

  private static Predicate<Outcome> status(String pattern) {
    return done(done -> done.status().filter(status -> status.matches(pattern)).isPresent());
  }

  private static Predicate<Outcome> done(Predicate<Done> test) {
    return outcome -> outcome instanceof Done done && test.test(done);
  }
}
