package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.play.Scenario.Step;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What happened when a scenario was played in one mode.
 *
 * @param turns the steps played. They stop at one that waits where it should not.
 */
public record Transcript(Scenario scenario, Mode mode, List<Turn> turns) {
  /** A step, with what should have come of it and what did. */
  public record Turn(Step step, Expectation expected, Outcome actual) {
    public boolean held() {
      return expected.holdsFor(actual);
    }
  }

  public boolean passed() {
    return turns.stream().allMatch(Turn::held);
  }

  /** Three lines for each wrong step; empty if all held. */
  public String wrongSteps() {
    return turns.stream()
        .filter(turn -> !turn.held())
        .map(
            turn ->
                "%s: [%s] %s%n  expected: %s%n  actual:   %s%n"
                    .formatted(
                        scenario.where(turn.step()),
                        StatementReader.spelling(mode),
                        turn.step().text(),
                        turn.expected(),
                        turn.actual()))
        .collect(Collectors.joining());
  }
}
