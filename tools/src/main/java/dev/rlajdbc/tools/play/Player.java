package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.UserError;
import dev.rlajdbc.tools.play.Command.Control;
import dev.rlajdbc.tools.play.Scenario.Entry;
import dev.rlajdbc.tools.play.Scenario.Step;
import dev.rlajdbc.tools.play.Stage.Watch;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Plays a scenario in one mode. */
public final class Player {
  private static final int DEFAULT_WAIT_SECONDS = 30;
  private static final Duration MARGIN = Duration.ofSeconds(15);

  private Player() {}

  /**
   * Plays it on an empty database, which the caller drops afterwards.
   *
   * @throws UserError naming the file and line, if the scenario cannot be played as written
   */
  public static Transcript play(Scenario scenario, Mode mode, Stage.Connector database)
      throws SQLException, InterruptedException {
    return play(scenario, mode, database, (turn, stage) -> {});
  }

  /** Likewise, and shows each step to an onlooker before the next is taken. */
  static Transcript play(
      Scenario scenario,
      Mode mode,
      Stage.Connector database,
      BiConsumer<Transcript.Turn, Stage> onlooker)
      throws SQLException, InterruptedException {
    scenario.cast(mode).requirePlayable();
    Map<String, String> options = new HashMap<>();
    options.put(Property.MODE.key(), StatementReader.spelling(mode));
    options.put(Property.RECORD_WAIT.key(), String.valueOf(DEFAULT_WAIT_SECONDS));
    options.putAll(scenario.options());
    Transcript transcript = new Transcript(scenario, mode);
    Duration patience = MARGIN.plusSeconds(Math.max(DEFAULT_WAIT_SECONDS, scenario.longestWait()));
    try (Stage stage = new Stage(database, options, patience)) {
      for (Entry entry : scenario.entries()) {
        try {
          Consumer<Transcript.Turn> keep = transcript::add;
          if (!play(entry, mode, stage, keep.andThen(turn -> onlooker.accept(turn, stage)))) {
            break;
          }
        } catch (UserError | SQLException e) {
          throw new UserError(scenario.where(entry) + ": " + e.getMessage(), e);
        }
      }
    }
    return transcript;
  }

  /** Returns whether the scenario can go on. */
  private static boolean play(Entry entry, Mode mode, Stage stage, Consumer<Transcript.Turn> taken)
      throws SQLException, InterruptedException {
    if (entry instanceof Scenario.Preparation preparation) {
      stage.setUp(preparation.setUp());
      return true;
    }
    Step step = (Step) entry;
    Expectation expected = step.expected().get(mode);
    if (expected == null) {
      return true;
    }
    Outcome actual = stage.perform(step.job(), step.command(), watch(step, expected));
    taken.accept(new Transcript.Turn(step, expected, actual));
    return expected.waits() || !(actual instanceof Outcome.Waiting);
  }

  private static Watch watch(Step step, Expectation expected) {
    if (step.command() == Control.RESUME) {
      // Just after a wake-up the engine may still show the old wait, so one sight is not enough.
      return expected.waits() ? Watch.SECOND_SIGHT : Watch.TO_THE_END;
    }
    if (expected.waits()) {
      return Watch.FIRST_SIGHT;
    }
    return expected.needsDeadlock() ? Watch.TO_THE_END : Watch.SECOND_SIGHT;
  }
}
