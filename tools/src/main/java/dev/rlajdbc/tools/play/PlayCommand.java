package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.Passwords;
import dev.rlajdbc.tools.ScratchDatabase;
import dev.rlajdbc.tools.TextFiles;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rla play}. */
@CommandLine.Command(
    name = "play",
    description = "Play scenario files, each in a scratch database, and check every outcome.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:All held.", "1:An outcome differed.", "2:A file or the call was wrong."})
public final class PlayCommand implements Callable<Integer> {
  /** The records of a longer scenario can take more than a small heap. */
  private static final int MOST_CHARACTERS_IN_MEMORY = 1 << 20;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = DatabaseUrl.HELP + " Default: an in-memory H2.")
  private @Nullable DatabaseUrl url;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "Play in ibmi, dgl or dss only. A folder's files that lack it are left out.")
  private @Nullable Mode onlyMode;

  @Option(
      names = "--timeline",
      description = "Draw a column for each job: | holds a lock, : waits, ! is a wrong step.")
  private boolean timeline;

  @Option(
      names = "--compare",
      description = "Play in all three modes, and set the outcomes side by side.")
  private boolean compare;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE_OR_FOLDER",
      description = "A scenario, or a folder to search for .rla files.")
  private List<Path> paths = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // picocli sets it
  @Spec
  private CommandSpec spec;

  private int passed;
  private int failed;
  private int leftOut;
  private boolean anyWrongFile;

  /** The {@code .rla} files in a folder and below it, in order of their paths. */
  public static List<Path> scenariosIn(Path folder) {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      // A name that starts with a dot is an editor's or an archiver's companion file.
      return all.filter(path -> String.valueOf(path.getFileName()).matches("(?is)[^.].*\\.rla"))
          .filter(path -> !Files.isDirectory(path))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new UserError(TextFiles.describe(e), e);
    }
  }

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    for (Path path : paths) {
      boolean folder = Files.isDirectory(path);
      List<Path> files = folder ? scenariosIn(path) : List.of(path);
      if (files.isEmpty()) {
        wrongFile(path + ": the folder has no .rla file");
      }
      for (Path file : files) {
        try {
          play(file, folder);
        } catch (OutOfMemoryError e) {
          wrongFile(
              file
                  + ": there is not enough memory to play it. Give Java more, as with JAVA_OPTS=-Xmx2g.");
        }
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    if (leftOut > 0) {
      String mode = StatementReader.spelling(Objects.requireNonNull(onlyMode));
      out.println(leftOut + " left out, whose modes do not include " + mode);
    }
    out.println(passed + " passed, " + failed + " failed");
    if (anyWrongFile || passed + failed == 0) {
      return UserError.EXIT_STATUS;
    }
    return failed == 0 ? 0 : 1;
  }

  private void play(Path file, boolean fromFolder)
      throws IOException, SQLException, InterruptedException {
    Scenario scenario;
    try {
      scenario = Scenario.read(file);
    } catch (UserError e) {
      wrongFile(e.getMessage());
      return;
    }
    if (onlyMode != null && fromFolder && !scenario.modes().contains(onlyMode)) {
      leftOut++;
      return;
    }
    List<Mode> checked = onlyMode == null ? scenario.modes() : List.of(onlyMode);
    ModeComparison comparison = new ModeComparison(scenario);
    for (Mode mode : compare ? List.of(Mode.values()) : checked) {
      if (url == null && scenario.size() > MOST_CHARACTERS_IN_MEMORY) {
        try (DiskDatabase database = new DiskDatabase()) {
          play(scenario, mode, checked.contains(mode), database::connect, comparison);
        }
      } else {
        ScratchDatabase database = ScratchDatabase.create(url);
        try {
          play(scenario, mode, checked.contains(mode), database::connect, comparison);
        } finally {
          drop(database);
        }
      }
    }
    if (compare && !comparison.isEmpty()) {
      draw(file.toString(), comparison.lines());
    }
  }

  /** A database that is left behind is no reason to leave the other scenarios unplayed. */
  private void drop(ScratchDatabase database) {
    try {
      database.close();
    } catch (SQLException e) {
      spec.commandLine().getErr().println("rla: " + withoutPassword(e.getMessage()));
    }
  }

  /** Only a mode that is {@code checked} passes or fails. */
  private void play(
      Scenario scenario,
      Mode mode,
      boolean checked,
      Stage.Connector database,
      ModeComparison comparison)
      throws SQLException, InterruptedException {
    Timeline drawing = new Timeline(scenario, mode);
    ModeComparison.Outcomes outcomes = new ModeComparison.Outcomes();
    try {
      Transcript transcript =
          Player.play(
              scenario,
              mode,
              database,
              (turn, stage) -> {
                if (timeline) {
                  drawing.add(turn, stage);
                }
                if (compare) {
                  outcomes.add(turn);
                }
              });
      comparison.add(mode, outcomes);
      if (timeline) {
        draw(scenario.file() + " [" + StatementReader.spelling(mode) + "]", drawing.lines());
      }
      if (checked) {
        report(transcript);
      }
    } catch (UserError e) {
      if (checked) {
        wrongFile(e.getMessage());
      } else {
        spec.commandLine().getErr().println("Not compared: " + withoutPassword(e.getMessage()));
      }
    }
  }

  private void draw(String title, List<String> lines) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(title);
    lines.forEach(out::println);
    out.println();
  }

  private void report(Transcript transcript) {
    if (transcript.passed()) {
      passed++;
      return;
    }
    failed++;
    PrintWriter out = spec.commandLine().getOut();
    out.print(withoutPassword(transcript.wrongSteps()));
    out.flush();
  }

  private void wrongFile(@Nullable String message) {
    anyWrongFile = true;
    failed++;
    spec.commandLine().getErr().println(withoutPassword(message));
  }

  private String withoutPassword(@Nullable String message) {
    return Passwords.in(spec.commandLine().getParseResult().originalArgs().toArray(String[]::new))
        .hide(message);
  }
}
