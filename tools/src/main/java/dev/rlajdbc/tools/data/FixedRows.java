package dev.rlajdbc.tools.data;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows whose cells have fixed places. */
final class FixedRows implements Rows {
  private final DataFile file;
  private final Lines lines;
  private final FixedLayout layout;

  FixedRows(DataFile file, Syntax syntax, FixedLayout layout) throws IOException {
    this.file = file;
    this.lines = new Lines(file, syntax);
    this.layout = layout;
  }

  @Override
  public @Nullable CsvRow next() throws IOException {
    long number = lines.startRow();
    String line = lines.next();
    if (lines.end().isEmpty()) {
      return null;
    }
    try {
      boolean empty = line.isBlank() && line.length() != layout.width();
      return new CsvRow(number, empty ? List.of() : layout.cut(line));
    } catch (Unfit e) {
      throw file.error(
          number,
          "%s. The line is read as with %s; give the right --widths, or export again with DTAFMT(*DLM)."
              .formatted(e.getMessage(), layout.options()));
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
