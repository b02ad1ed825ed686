package dev.rlajdbc.tools.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the ways to split a line with bare quotes into cells that fit their fields. */
final class BareSplits {
  /** A line with more possible cells than this is left to the plain reading. */
  private static final int MOST_TRIES = 20_000;

  /** A cell and those before it. */
  private record Split(@Nullable Split before, @Nullable String cell) {}

  private final String line;
  private final Syntax syntax;
  private final Columns columns;
  private int tries;

  private BareSplits(String line, Syntax syntax, Columns columns) {
    this.line = line;
    this.syntax = syntax;
    this.columns = columns;
  }

  /** None, the only one, or two of several. */
  static List<CsvRow> of(long number, String line, Syntax syntax, Columns columns) {
    return new BareSplits(line, syntax, columns)
        .splits().stream().map(split -> new CsvRow(number, cellsOf(split))).toList();
  }

  private List<Split> splits() {
    // The splits so far, by the place where their next cell starts.
    Map<Integer, List<Split>> reached = Map.of(0, List.of(new Split(null, null)));
    for (int column = 0; column < columns.width(); column++) {
      Map<Integer, List<Split>> next = new TreeMap<>();
      for (Map.Entry<Integer, List<Split>> start : reached.entrySet()) {
        if (start.getKey() <= line.length()) {
          extend(start.getValue(), start.getKey(), column, next);
        }
      }
      reached = next;
    }
    return tries > MOST_TRIES ? List.of() : reached.getOrDefault(line.length() + 1, List.of());
  }

  private void extend(List<Split> splits, int from, int column, Map<Integer, List<Split>> next) {
    char quote = syntax.quote();
    String plain = line.substring(from, cellEnd(from));
    int opening = plain.indexOf(quote);
    if (opening < 0) {
      String cell = syntax.trim() ? plain.strip() : plain;
      add(splits, cell.isEmpty() ? null : cell, column, cellEnd(from), next);
    } else if (opening == 0 || (syntax.trim() && plain.substring(0, opening).isBlank())) {
      int start = from + opening + 1;
      int at = line.indexOf(quote, start);
      for (; at >= 0 && tries <= MOST_TRIES; at = line.indexOf(quote, at + 1)) {
        if (Requoter.endsCell(line, at + 1, syntax.delimiter())
            && !add(splits, line.substring(start, at), column, cellEnd(at), next)) {
          return; // A longer cell would fit no better.
        }
      }
    }
  }

  private boolean add(
      List<Split> splits,
      @Nullable String cell,
      int column,
      int end,
      Map<Integer, List<Split>> next) {
    tries++;
    if (!columns.fits(cell, column)) {
      return false;
    }
    List<Split> there = next.computeIfAbsent(end + 1, start -> new ArrayList<>());
    splits.stream().limit(2L - there.size()).forEach(split -> there.add(new Split(split, cell)));
    return true;
  }

  private int cellEnd(int from) {
    int end = line.indexOf(syntax.delimiter(), from);
    return end < 0 ? line.length() : end;
  }

  private static List<@Nullable String> cellsOf(Split last) {
    List<@Nullable String> cells = new ArrayList<>();
    for (Split split = last; split.before() != null; split = split.before()) {
      cells.add(0, split.cell());
    }
    return cells;
  }
}
