package dev.rlajdbc.tools.play;

import dev.rlajdbc.internal.statement.StatementReader;
import dev.rlajdbc.tools.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** What the timeline and the comparison share in laying steps out. */
final class Columns {
  /** A table is kept whole until its widths are known, so it ends after so many cells. */
  static final int MOST_CELLS = 100_000;

  private static final int PAGE = 110;
  private static final int NARROWEST = 24;

  private final TextTable table;
  private int drawn;
  private boolean cut;

  /** {@code numbers} is the column of line numbers. */
  Columns(List<String> heading, int numbers) {
    table = new TextTable(heading).alignRight(numbers);
  }

  /** The text in lines that suit one of so many columns. Words stay whole, up to a page's width. */
  static List<String> wrap(String text, int columns) {
    int width = Math.max(NARROWEST, PAGE / columns - 4);
    Pattern line =
        Pattern.compile("\\S.{0," + (width - 1) + "}(?=\\s|$)(?<=\\S)|\\S{1," + PAGE + "}");
    return line.matcher(text).results().map(part -> part.group()).toList();
  }

  /** Whether there is room for another step. If not, the table will say that it is cut short. */
  boolean admitsStep() {
    cut = drawn >= MOST_CELLS;
    return !cut;
  }

  /** Adds a row whose cells have several lines. {@code filler} gives what pads each column. */
  void add(List<List<String>> cells, IntFunction<String> filler) {
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    for (int row = 0; row < height && admitsStep(); row++) {
      List<String> line = new ArrayList<>();
      for (List<String> cell : cells) {
        line.add(row < cell.size() ? cell.get(row) : filler.apply(line.size()));
      }
      table.add(line);
      drawn += line.size();
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(table.lines());
    if (cut) {
      lines.add(
          "The drawing ends here, at its limit. Later steps were played, but are not shown or compared.");
    }
    return lines;
  }

  /** An outcome as a scenario would write it. An error's message names sessions, which vary. */
  static String words(Outcome outcome) {
    return outcome instanceof Outcome.Failed failed
        ? "error " + StatementReader.spelling(failed.condition())
        : outcome.toString();
  }
}
