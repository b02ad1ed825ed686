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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Plays a scenario in one mode. */
public final class Player {
  private static final int DEFAULT_WAIT_SECONDS = 30;
  private static final Duration MARGIN = Duration.ofSeconds(15);
  private static final Pattern WAIT = Pattern.compile("(?i)wait\\h*=\\h*(\\d{1,5})");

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
    requireStep(scenario, mode);
    checkTurns(scenario, mode);
    Map<String, String> options = new HashMap<>();
    options.put(Property.MODE.key(), StatementReader.spelling(mode));
    options.put(Property.RECORD_WAIT.key(), String.valueOf(DEFAULT_WAIT_SECONDS));
    options.putAll(scenario.options());
    List<Transcript.Turn> turns = new ArrayList<>();
    try (Stage stage = new Stage(database, options, patience(scenario))) {
      for (Entry entry : scenario.entries()) {
        try {
          Consumer<Transcript.Turn> keep = turns::add;
          if (!play(entry, mode, stage, keep.andThen(turn -> onlooker.accept(turn, stage)))) {
            break;
          }
        } catch (UserError | SQLException e) {
          throw new UserError(scenario.where(entry) + ": " + e.getMessage(), e);
        }
      }
    }
    return new Transcript(scenario, mode, List.copyOf(turns));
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

  /** Longer than any wait in the scenario that can run out. */
  private static Duration patience(Scenario scenario) {
    int longest =
        Stream.concat(
                scenario.entries().stream().map(Entry::text),
                scenario.options().entrySet().stream().map(Object::toString))
            .flatMap(text -> WAIT.matcher(text).results())
            .mapToInt(wait -> Integer.parseInt(wait.group(1)))
            .reduce(DEFAULT_WAIT_SECONDS, Math::max);
    return MARGIN.plusSeconds(longest);
  }

  /** Where every step is for other modes, nothing would be checked, and the scenario would pass. */
  private static void requireStep(Scenario scenario, Mode mode) {
    if (scenario.entries().stream()
        .noneMatch(entry -> entry instanceof Step step && step.expected().containsKey(mode))) {
      throw new UserError(
          "%s:1: [%s] the scenario has no steps in this mode"
              .formatted(scenario.file(), StatementReader.spelling(mode)));
    }
  }

  /** Refuses a script that, by its own outcomes, gives a job a step that it cannot take. */
  private static void checkTurns(Scenario scenario, Mode mode) {
    Set<String> waiting = new HashSet<>();
    Set<String> ended = new HashSet<>();
    for (Entry entry : scenario.entries()) {
      if (!(entry instanceof Step step) || !step.expected().containsKey(mode)) {
        continue;
      }
      Command command = step.command();
      boolean waited = waiting.remove(step.job());
      String problem = null;
      if (ended.contains(step.job())) {
        problem = "has ended, and takes no more steps";
      } else if (waited && command != Control.RESUME && command != Control.KILL) {
        problem = "is waiting, and takes only resume or kill";
      } else if (!waited && command == Control.RESUME) {
        problem = "has no waiting step to resume";
      }
      if (problem != null) {
        throw new UserError(
            "%s: [%s] job %s %s"
                .formatted(
                    scenario.where(step), StatementReader.spelling(mode), step.job(), problem));
      }
      if (command == Control.KILL || command == Control.DISCONNECT) {
        ended.add(step.job());
      } else if (Objects.requireNonNull(step.expected().get(mode)).waits()) {
        waiting.add(step.job());
      }
    }
  }
}
