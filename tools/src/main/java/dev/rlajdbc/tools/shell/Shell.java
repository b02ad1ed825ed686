package dev.rlajdbc.tools.shell;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.tools.UserError;
import dev.rlajdbc.tools.locks.LockReport;
import dev.rlajdbc.tools.play.Command;
import dev.rlajdbc.tools.play.Lines;
import dev.rlajdbc.tools.play.Outcome;
import dev.rlajdbc.tools.play.SetUpLines;
import dev.rlajdbc.tools.play.Stage;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Carries out typed lines, and prints what came of them. */
final class Shell {
  private static final Pattern JOB = Pattern.compile("\\h*+([\\p{L}\\p{N}_#$@]++)\\h*+:");
  private static final Pattern OWN_WORD =
      Pattern.compile("(?i)\\h*+(exit|quit|help|\\?)(?:\\h++(.*))?");

  private final Stage stage;
  private final PrintWriter out;
  private final SetUpLines setUpLines = new SetUpLines(Path.of(""));
  private String job = "A";
  private boolean failed;

  Shell(Stage stage, PrintWriter out) {
    this.stage = stage;
    this.out = out;
  }

  /** The job that takes a line with no {@code JOB:} in front. */
  String job() {
    return job;
  }

  boolean anyLineFailed() {
    return failed;
  }

  /** The open files, each with its fields, of the job that would take this line. */
  Map<String, List<String>> openFiles(String line) {
    Matcher named = JOB.matcher(line);
    return stage
        .idleJob(named.lookingAt() ? named.group(1) : job)
        .map(idle -> idle.interpreter().openFiles())
        .orElse(Map.of());
  }

  /** Returns false if the line asks to leave. */
  boolean accept(String typed) {
    String line = Lines.withoutComment(typed.replaceFirst("^\uFEFF", ""));
    Matcher own = OWN_WORD.matcher(line);
    try {
      if (!own.matches()) {
        perform(line);
      } else if (own.group(1).matches("(?i)exit|quit")) {
        return false;
      } else {
        Help.on(Objects.requireNonNullElse(own.group(2), "")).forEach(out::println);
      }
    } catch (UserError | RecordException | SQLException e) {
      failed = true;
      out.println("error: " + e.getMessage());
    } catch (InterruptedException e) {
      out.println(
          "Job " + job + " is still at its step: resume waits for it, and kill ends the job.");
    }
    out.flush();
    return true;
  }

  private void perform(String line) throws SQLException, InterruptedException {
    String statement = line;
    Matcher named = JOB.matcher(line);
    if (named.lookingAt()) {
      job = named.group(1).toUpperCase(Locale.ROOT);
      // Blanks keep the columns that errors name.
      statement = " ".repeat(named.end()) + line.substring(named.end());
    }
    if (statement.isBlank()) {
      return;
    }
    if (statement.strip().equalsIgnoreCase("locks")) {
      LockReport.lines(stage.locks()).forEach(out::println);
      return;
    }
    if (SetUpLines.starts(statement)) {
      stage.setUp(setUpLines.parse(statement));
      out.println("ok");
      return;
    }
    Command command = Command.parse(statement);
    print(
        stage.perform(
            job,
            command,
            command == Command.Control.RESUME ? Stage.Watch.TO_THE_END : Stage.Watch.SECOND_SIGHT));
    for (String woken : stage.woken()) {
      out.println(
          "Job " + woken + " has stopped waiting. '" + woken + ": resume' shows its outcome.");
    }
  }

  private void print(Outcome outcome) {
    failed |= outcome instanceof Outcome.Failed;
    Display.of(outcome, job).forEach(out::println);
  }
}
