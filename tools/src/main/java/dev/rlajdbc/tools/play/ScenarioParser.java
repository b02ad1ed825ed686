package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.UserError;
import dev.rlajdbc.tools.play.Scenario.Entry;
import dev.rlajdbc.tools.play.Scenario.Step;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over a scenario's text, which holds no more than two entries at a time. */
final class ScenarioParser implements Iterator<Entry> {
  private static final int MOST_JOBS = 100;

  private static final Pattern STEP =
      Pattern.compile("\\h*+([\\p{L}\\p{N}_#$@-]++)\\h*+(?:\\[([^\\]]*+)\\]\\h*+)?:");
  private static final Pattern OPTION =
      Pattern.compile("(?i)\\h*+option\\h++([^\\h=]++)\\h*+=(.*)");

  /** These would lead a job out of the scratch database. */
  private static final Pattern PLACE =
      Pattern.compile("(?i)database(Name)?|schema|server(Name)?|instanceName|port(Number)?");

  private final Path file;
  private final SetUpLines setUpLines;
  private final List<Mode> modes = new ArrayList<>();
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Iterator<String> lines;
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final Set<String> jobs = new HashSet<>();

  /** The modes for which the last step has an outcome on a line of its own; null after no step. */
  private @Nullable Set<Mode> replaced;

  private int lastLine;

  ScenarioParser(Path file, String text) {
    this.file = file;
    this.lines = text.lines().iterator();
    this.setUpLines = new SetUpLines(file.resolveSibling(""));
  }

  /** Reads one entry ahead, since the lines under a step may yet replace its outcomes. */
  @Override
  public boolean hasNext() {
    while (entries.size() < 2 && lines.hasNext()) {
      try {
        parseLine(++lastLine, Lines.withoutComment(lines.next()));
      } catch (RecordException | UserError e) {
        throw new UserError(file + ":" + lastLine + ": " + e.getMessage(), e);
      }
    }
    return !entries.isEmpty();
  }

  @Override
  public Entry next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return entries.remove();
  }

  /** Known once the pass has ended, as are the {@link #options}. */
  List<Mode> modes() {
    return modes.isEmpty() ? List.of(Mode.IBMI) : List.copyOf(modes);
  }

  Map<String, String> options() {
    return Map.copyOf(options);
  }

  private void parseLine(int number, String line) {
    if (line.isEmpty()) {
      return;
    }
    Matcher step = STEP.matcher(line);
    if (step.lookingAt()) {
      step(number, line, step);
    } else if (Lines.arrow(line) >= 0) {
      replaceOutcome(line);
    } else {
      replaced = null;
      setUp(number, line);
    }
  }

  private void step(int number, String line, Matcher start) {
    int arrow = Lines.arrow(line);
    if (arrow >= 0 && arrow < start.end()) {
      throw new UserError("the brackets after a job's name take modes");
    }
    String text = arrow < 0 ? line : line.substring(0, arrow);
    Command command = Command.parse(Lines.from(text, start.end()).stripTrailing());
    Expectation expectation = arrow < 0 ? Expectation.OK : outcomeOf(line);
    List<Mode> playedIn =
        start.group(2) == null
            ? List.of(Mode.values())
            : modesIn(
                new StatementReader(Lines.from(line.substring(0, start.end(2)), start.start(2))));
    Map<Mode, Expectation> expected = new EnumMap<>(Mode.class);
    playedIn.forEach(mode -> expected.put(mode, expectation));
    String job = start.group(1).toUpperCase(Locale.ROOT);
    if (jobs.add(job) && jobs.size() > MOST_JOBS) {
      throw new UserError("a scenario has at most " + MOST_JOBS + " jobs");
    }
    entries.add(new Step(number, text.strip(), job, command, expected));
    replaced = EnumSet.noneOf(Mode.class);
  }

  private void replaceOutcome(String line) {
    StatementReader before = new StatementReader(line.substring(0, Lines.arrow(line)));
    if (Arrays.stream(Mode.values()).noneMatch(mode -> before.at(mode.name()))) {
      throw before.expected(
          "'JOB:' to start a step, or modes (ibmi, dgl, dss) to replace an outcome");
    }
    if (replaced == null) {
      throw new UserError("an outcome for modes must come straight under its step");
    }
    Step step = (Step) entries.getLast();
    Expectation expectation = outcomeOf(line);
    for (Mode mode : modesIn(before)) {
      if (!replaced.add(mode)) {
        throw new UserError(
            "the step already has an outcome for " + StatementReader.spelling(mode));
      }
      step.expected().replace(mode, expectation);
    }
  }

  private static Expectation outcomeOf(String line) {
    return Expectation.parse(Lines.from(line, Lines.arrow(line) + "=>".length()));
  }

  private void setUp(int number, String line) {
    Matcher option = OPTION.matcher(line);
    if (option.matches()) {
      option(option.group(1), option.group(2).strip());
      return;
    }
    if (!SetUpLines.starts(line)) {
      StatementReader cursor = new StatementReader(line);
      if (cursor.accept("option")) {
        throw cursor.expected("NAME=VALUE");
      }
      if (!cursor.accept("modes")) {
        throw cursor.expected(
            "'JOB:' to start a step, or a set-up line (modes, option, %s)"
                .formatted(String.join(", ", SetUpLines.syntax().keySet())));
      }
      if (!modes.isEmpty()) {
        throw new UserError("the scenario already has a modes line");
      }
      modes.addAll(modesIn(cursor));
      return;
    }
    entries.add(new Scenario.Preparation(number, line.strip(), setUpLines.parse(line)));
  }

  private void option(String name, String written) {
    if (PLACE.matcher(name).matches()) {
      throw new UserError(name + " cannot be an option: a scenario plays in a scratch database");
    }
    boolean quoted = written.startsWith("'");
    String value = quoted ? String.valueOf(new StatementReader(written).constant()) : written;
    if (name.toLowerCase(Locale.ROOT).startsWith(Property.PREFIX)) {
      Property property = Property.named(name);
      options.put(property.key(), new Settings(Map.of(name, value)).text(property));
    } else {
      options.put(name, value);
    }
  }

  private static List<Mode> modesIn(StatementReader cursor) {
    Set<Mode> named = new LinkedHashSet<>();
    do {
      named.add(cursor.oneOf(Mode.class));
    } while (cursor.accept(",") || !cursor.atEnd());
    return List.copyOf(named);
  }
}
