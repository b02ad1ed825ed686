package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.play.Scenario.Step;

/** What went wrong when a scenario was played in one mode. Steps that held are not kept. */
public final class Transcript {
  private static final int MOST_CHARACTERS = 1_000_000;

  private final Scenario scenario;
  private final Mode mode;
  private final StringBuilder wrong = new StringBuilder();
  private int untold;

  /** A step, with what should have come of it and what did. */
  record Turn(Step step, Expectation expected, Outcome actual) {
    boolean held() {
      return expected.holdsFor(actual);
    }
  }

  Transcript(Scenario scenario, Mode mode) {
    this.scenario = scenario;
    this.mode = mode;
  }

  void add(Turn turn) {
    if (turn.held()) {
      return;
    }
    if (wrong.length() >= MOST_CHARACTERS) {
      untold++;
      return;
    }
    wrong.append(
        "%s: [%s] %s%n  expected: %s%n  actual:   %s%n"
            .formatted(
                scenario.where(turn.step()),
                StatementReader.spelling(mode),
                turn.step().text(),
                turn.expected(),
                turn.actual()));
  }

  public boolean passed() {
    return wrong.isEmpty();
  }

  /** Three lines for each wrong step, and past the limit a count; empty if all held. */
  public String wrongSteps() {
    return wrong + (untold == 0 ? "" : "Further wrong steps: %d%n".formatted(untold));
  }
}
