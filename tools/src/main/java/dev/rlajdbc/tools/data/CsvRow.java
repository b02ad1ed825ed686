package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Values;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the data.
 *
 * @param line where it starts, from 1
 * @param cells null where there is nothing between the delimiters, not even quotes
 */
record CsvRow(long line, List<@Nullable String> cells) {
  int width() {
    return cells.size();
  }

  /** The cell without surrounding white space; empty if it is null or past the end. */
  String text(int column) {
    String cell = column < width() ? cells.get(column) : null;
    return cell == null ? "" : cell.strip();
  }

  /** The cells that are not blank, stripped. */
  List<String> filled() {
    return IntStream.range(0, width()).mapToObj(this::text).filter(t -> !t.isEmpty()).toList();
  }

  /** The width without blank cells at the end. */
  int usedWidth() {
    int used = width();
    while (used > 0 && text(used - 1).isEmpty()) {
      used--;
    }
    return used;
  }

  boolean has(char sign) {
    return cells.stream().anyMatch(cell -> cell != null && cell.indexOf(sign) >= 0);
  }

  boolean isBlank() {
    return usedWidth() == 0;
  }

  /** Whether it has so many columns, and at most blank ones after them. */
  boolean spans(int columns) {
    return width() >= columns && usedWidth() <= columns;
  }

  /** The start of the row, for a message. */
  String show() {
    return Values.show(String.join(", ", filled()));
  }
}
