package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.tools.TextFiles;
import dev.rlajdbc.tools.UserError;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A scenario file, read and checked. Only its text is kept: parsed, its lines would take many times
 * the memory.
 */
public final class Scenario {
  private static final Pattern WAIT = Pattern.compile("(?i)wait\\h*=\\h*(\\d{1,5})");

  private final Path file;
  private final String text;
  private final List<Mode> modes;
  private final Map<String, String> options;
  private final Map<Mode, Cast> casts = new EnumMap<>(Mode.class);
  private int longestWait;

  private Scenario(Path file, String text) {
    this.file = file;
    this.text = text;
    for (Mode mode : Mode.values()) {
      casts.put(mode, new Cast(file, mode));
    }
    ScenarioParser parser = new ScenarioParser(file, text);
    boolean hasSteps = false;
    while (parser.hasNext()) {
      Entry entry = parser.next();
      noteWaits(entry.text());
      if (entry instanceof Step step) {
        hasSteps = true;
        casts.values().forEach(cast -> cast.add(step));
      }
    }
    if (!hasSteps) {
      throw new UserError(file + ":1: the scenario has no steps");
    }
    modes = parser.modes();
    options = parser.options();
    options.entrySet().forEach(option -> noteWaits(option.toString()));
  }

  /**
   * Reads a file.
   *
   * @throws UserError naming the file and line, if it is wrong
   */
  public static Scenario read(Path file) {
    return new Scenario(file, TextFiles.read(file));
  }

  public Path file() {
    return file;
  }

  public List<Mode> modes() {
    return modes;
  }

  /** Connection properties for every job. */
  Map<String, String> options() {
    return options;
  }

  /** Its set-up lines and steps, in order. Each pass parses them anew. */
  Iterable<Entry> entries() {
    return () -> new ScenarioParser(file, text);
  }

  Cast cast(Mode mode) {
    return Objects.requireNonNull(casts.get(mode));
  }

  /** In characters. */
  int size() {
    return text.length();
  }

  /** The longest wait that it names and that can run out, in seconds. */
  int longestWait() {
    return longestWait;
  }

  private void noteWaits(String line) {
    Matcher wait = WAIT.matcher(line);
    while (wait.find()) {
      longestWait = Math.max(longestWait, Integer.parseInt(wait.group(1)));
    }
  }

  /** A line that does something. */
  public sealed interface Entry {
    int line();

    /** The line without its outcome and comment. */
    String text();
  }

  /** A set-up line that makes or fills something. */
  public record Preparation(int line, String text, SetUp setUp) implements Entry {}

  /**
   * A job's step.
   *
   * @param job in upper case
   * @param expected an outcome for each mode in which the step is played
   */
  public record Step(
      int line, String text, String job, Command command, Map<Mode, Expectation> expected)
      implements Entry {}

  /** The place of a line, as editors and terminals read it. */
  String where(Entry entry) {
    return file + ":" + entry.line();
  }
}
