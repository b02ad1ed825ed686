package dev.rlajdbc.tools.play;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.statement.StatementReader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sets one scenario's outcomes in several modes side by side. */
final class ModeComparison {
  private static final String NOT_PLAYED = "-";
  private static final String NOT_REACHED = "(not reached)";

  private final Scenario scenario;
  private final Map<Mode, Outcomes> played = new EnumMap<>(Mode.class);

  /** The outcomes of one mode, as many as a drawing has room for. */
  static final class Outcomes {
    private final Map<Integer, String> byLine = new HashMap<>();
    private int cells;

    void add(Transcript.Turn turn) {
      // A drawing is full before it needs an outcome that is dropped here.
      if (cells < Columns.MOST_CELLS) {
        String words = Columns.words(turn.actual());
        byLine.put(turn.step().line(), words);
        cells += Math.max(1, Columns.wrap(words, 1).size());
      }
    }
  }

  ModeComparison(Scenario scenario) {
    this.scenario = scenario;
  }

  void add(Mode mode, Outcomes outcomes) {
    played.put(mode, outcomes);
  }

  boolean isEmpty() {
    return played.isEmpty();
  }

  List<String> lines() {
    List<String> heading = new ArrayList<>(List.of("", "Line", "Step"));
    played.keySet().forEach(mode -> heading.add(StatementReader.spelling(mode)));
    Columns table = new Columns(heading, 1);
    int columns = played.size() + 1;
    int differing = 0;
    for (Scenario.Entry entry : scenario.entries()) {
      if (entry instanceof Scenario.Step step) {
        if (!table.admitsStep()) {
          break;
        }
        List<String> outcomes =
            played.entrySet().stream()
                .map(it -> outcome(it.getKey(), it.getValue(), step))
                .toList();
        boolean differs =
            outcomes.stream().filter(it -> !it.equals(NOT_REACHED)).distinct().count() > 1;
        differing += differs ? 1 : 0;
        List<List<String>> cells = new ArrayList<>();
        cells.add(List.of(differs ? "*" : ""));
        cells.add(List.of(Integer.toString(step.line())));
        cells.add(Columns.wrap(step.text(), columns - 1));
        outcomes.forEach(outcome -> cells.add(Columns.wrap(outcome, columns)));
        table.add(cells, column -> "");
      }
    }
    List<String> lines = table.lines();
    lines.add(
        differing == 0
            ? "No step differs."
            : "* " + differing + (differing == 1 ? " step differs." : " steps differ."));
    return lines;
  }

  private static String outcome(Mode mode, Outcomes outcomes, Scenario.Step step) {
    return step.expected().containsKey(mode)
        ? outcomes.byLine.getOrDefault(step.line(), NOT_REACHED)
        : NOT_PLAYED;
  }
}
