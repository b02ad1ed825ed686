package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.UserError;
import dev.rlajdbc.tools.play.Command.Control;
import dev.rlajdbc.tools.play.Scenario.Step;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scenario's jobs in one mode, and whether by its own outcomes each can take all its steps. */
final class Cast {
  private final Path file;
  private final Mode mode;
  private final Set<String> jobs = new LinkedHashSet<>();
  private final Set<String> waiting = new HashSet<>();
  private final Set<String> ended = new HashSet<>();
  private @Nullable String firstFault;

  Cast(Path file, Mode mode) {
    this.file = file;
    this.mode = mode;
  }

  /** Follows the scenario's next step. */
  void add(Step step) {
    Expectation expected = step.expected().get(mode);
    if (expected == null || firstFault != null) {
      return;
    }
    jobs.add(step.job());
    Command command = step.command();
    boolean waited = waiting.remove(step.job());
    if (ended.contains(step.job())) {
      refuse(step, "has ended, and takes no more steps");
    } else if (waited && command != Control.RESUME && command != Control.KILL) {
      refuse(step, "is waiting, and takes only resume or kill");
    } else if (!waited && command == Control.RESUME) {
      refuse(step, "has no waiting step to resume");
    } else if (command == Control.KILL || command == Control.DISCONNECT) {
      ended.add(step.job());
    } else if (expected.waits()) {
      waiting.add(step.job());
    }
  }

  /** In the order of their first steps. */
  List<String> jobs() {
    return List.copyOf(jobs);
  }

  /** Refuses a step that its job cannot take, and a mode without steps, which would always pass. */
  void requirePlayable() {
    if (jobs.isEmpty()) {
      throw new UserError(at(1, "the scenario has no steps in this mode"));
    }
    if (firstFault != null) {
      throw new UserError(firstFault);
    }
  }

  private void refuse(Step step, String problem) {
    firstFault = at(step.line(), "job " + step.job() + " " + problem);
  }

  private String at(int line, String cause) {
    return "%s:%d: [%s] %s".formatted(file, line, StatementReader.spelling(mode), cause);
  }
}
