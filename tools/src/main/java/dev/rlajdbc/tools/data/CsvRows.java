package dev.rlajdbc.tools.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Rows with a delimiter between their cells. */
final class CsvRows implements Rows {
  private final DataFile file;
  private final Lines lines;
  private final Requoter text;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** Starts the pass. {@code guessed} tells that the user did not name the style of quotes. */
  CsvRows(DataFile file, Syntax syntax, boolean guessed) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(syntax.delimiter())
            .setQuote(syntax.quotes() == Quotes.NONE ? null : Character.valueOf(syntax.quote()))
            .setQuoteMode(QuoteMode.ALL_NON_NULL) // tells null from ""
            .setIgnoreSurroundingSpaces(syntax.trim())
            .get();
    this.file = file;
    lines = new Lines(file, syntax);
    text = new Requoter(lines, syntax, guessed);
    parser = format.parse(text);
    records = parser.iterator();
  }

  /** The first rows, from which the layout is detected. */
  static List<CsvRow> head(DataFile file, Syntax syntax) throws IOException {
    List<CsvRow> head = new ArrayList<>();
    try (CsvRows rows = new CsvRows(file, syntax, false)) {
      long size = 0;
      int filled = 0;
      CsvRow row;
      while (filled < HEAD_ROWS && size < HEAD_SIZE && (row = rows.next()) != null) {
        head.add(row);
        filled += row.isBlank() ? 0 : 1;
        size += row.width() + row.filled().stream().mapToLong(String::length).sum();
      }
    }
    return head;
  }

  /** The last line of the row just read, as the data has it. */
  String lastLine() {
    return text.original();
  }

  @Override
  public @Nullable CsvRow next() throws IOException {
    long line = lines.startRow();
    try {
      if (records.hasNext()) {
        return new CsvRow(line, Arrays.asList(records.next().values()));
      }
      if (text.lineOfDoubt() > 0) {
        throw file.error(
            text.lineOfDoubt(),
            "backslashes come only in pairs. Give --quotes backslash if a pair stands for one, as with STRESCCHR, or --quotes doubled to keep both.");
      }
      return null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new QuoteFault(line);
      }
      throw e;
    }
  }

  @Override
  public boolean wasQuoted(int column) {
    return text.wasQuoted(column);
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
