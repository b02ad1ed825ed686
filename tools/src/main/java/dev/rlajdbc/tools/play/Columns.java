package dev.rlajdbc.tools.play;

import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** What the timeline and the comparison share in laying steps out. */
final class Columns {
  private static final int PAGE = 110;
  private static final int NARROWEST = 24;

  private Columns() {}

  /** The text in lines that suit one of so many columns. Words stay whole. */
  static List<String> wrap(String text, int columns) {
    int width = Math.max(NARROWEST, PAGE / columns - 4);
    Pattern line = Pattern.compile("\\S.{0," + (width - 1) + "}(?=\\s|$)(?<=\\S)|\\S+");
    return line.matcher(text).results().map(part -> part.group()).toList();
  }

  /** Adds a row whose cells have several lines. {@code filler} gives what pads each column. */
  static void add(TextTable table, List<List<String>> cells, IntFunction<String> filler) {
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    for (int row = 0; row < height; row++) {
      List<String> line = new ArrayList<>();
      for (List<String> cell : cells) {
        line.add(row < cell.size() ? cell.get(row) : filler.apply(line.size()));
      }
      table.add(line);
    }
  }

  /** An outcome as a scenario would write it. An error's message names sessions, which vary. */
  static String words(Outcome outcome) {
    return outcome instanceof Outcome.Failed failed
        ? "error " + StatementReader.spelling(failed.condition())
        : outcome.toString();
  }
}
