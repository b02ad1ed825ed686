package dev.rlajdbc.tools.play;

import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.TextTable;
import java.util.ArrayList;
import java.util.List;

/** Sets one scenario's outcomes in several modes side by side. */
final class ModeComparison {
  private static final String NOT_PLAYED = "-";
  private static final String NOT_REACHED = "(not reached)";

  private ModeComparison() {}

  static List<String> lines(Scenario scenario, List<Transcript> transcripts) {
    List<String> heading = new ArrayList<>(List.of("", "Line", "Step"));
    transcripts.forEach(transcript -> heading.add(StatementReader.spelling(transcript.mode())));
    TextTable table = new TextTable(heading).alignRight(1);
    int columns = transcripts.size() + 1;
    int differing = 0;
    for (Scenario.Entry entry : scenario.entries()) {
      if (entry instanceof Scenario.Step step) {
        List<String> outcomes = transcripts.stream().map(played -> outcome(played, step)).toList();
        boolean differs =
            outcomes.stream().filter(it -> !it.equals(NOT_REACHED)).distinct().count() > 1;
        differing += differs ? 1 : 0;
        List<List<String>> cells = new ArrayList<>();
        cells.add(List.of(differs ? "*" : ""));
        cells.add(List.of(Integer.toString(step.line())));
        cells.add(Columns.wrap(step.text(), columns - 1));
        outcomes.forEach(outcome -> cells.add(Columns.wrap(outcome, columns)));
        Columns.add(table, cells, column -> "");
      }
    }
    List<String> lines = new ArrayList<>(table.lines());
    lines.add(
        differing == 0
            ? "No step differs."
            : "* " + differing + (differing == 1 ? " step differs." : " steps differ."));
    return lines;
  }

  private static String outcome(Transcript transcript, Scenario.Step step) {
    if (!step.expected().containsKey(transcript.mode())) {
      return NOT_PLAYED;
    }
    return transcript.turns().stream()
        .filter(turn -> turn.step().line() == step.line())
        .map(turn -> Columns.words(turn.actual()))
        .findFirst()
        .orElse(NOT_REACHED);
  }
}
