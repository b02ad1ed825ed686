package dev.rlajdbc.tools.data;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the data's rows, empty ones included. */
interface Rows extends Closeable {
  /** How much of the start is looked at to detect a layout. */
  int HEAD_ROWS = 100;

  int HEAD_SIZE = 500_000;

  static Rows of(Export export) throws IOException {
    FixedLayout fixed = export.syntax().fixed();
    if (fixed != null) {
      return new FixedRows(export.file(), export.syntax(), fixed);
    }
    boolean guessed = export.options().givenQuotes() == null && !export.unloaded();
    return export.syntax().quotes() == Quotes.BARE
        ? new BareRows(export)
        : new CsvRows(export.file(), export.syntax(), guessed);
  }

  /** The next row; null after the last. */
  @Nullable CsvRow next() throws IOException;

  /** Whether quotes stood around this cell of the row just read. */
  default boolean wasQuoted(int column) {
    return false;
  }

  /** What the user should know of the rows read so far. */
  default List<String> notes() {
    return List.of();
  }
}
