package dev.rlajdbc.tools.data;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose text has its quotes bare, as STRESCCHR(*NONE) leaves them. In {@code "2", 3" BOLT"}
 * nothing but the fields can tell which quote ends the text.
 */
final class BareRows implements Rows {
  private final Export export;
  private final CsvRows rows;
  private final boolean guessed;
  private final Set<Character> beforeInnerQuotes = new HashSet<>();
  private long firstInnerQuote;
  private long firstSplitByFields;

  BareRows(Export export) throws IOException {
    this.export = export;
    this.guessed = export.options().givenQuotes() == null;
    this.rows = new CsvRows(export.file(), export.syntax(), guessed);
  }

  @Override
  public @Nullable CsvRow next() throws IOException {
    CsvRow row = rows.next();
    if (row == null) {
      refuseEscapeCharacter();
      return null;
    }
    if (row.line() <= export.layout().lastLineAbove() || row.isBlank()) {
      return row;
    }
    Columns columns = export.layout().columns();
    boolean hasQuotes = row.has(export.syntax().quote());
    if (hasQuotes || (!guessed && !row.spans(columns.width()))) {
      row = splitByFields(row, columns);
      noteInnerQuotes(row);
    }
    return row;
  }

  @Override
  public boolean wasQuoted(int column) {
    return rows.wasQuoted(column);
  }

  @Override
  public List<String> notes() {
    return firstSplitByFields == 0
        ? List.of()
        : List.of(
            "A quote before a delimiter is read as text where only that fits the fields, first on line %d."
                .formatted(firstSplitByFields));
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  private CsvRow splitByFields(CsvRow row, Columns columns) {
    List<CsvRow> splits = BareSplits.of(row.line(), rows.lastLine(), export.syntax(), columns);
    if (splits.size() > 1) {
      throw export
          .file()
          .error(
              row.line(),
              "its bare quotes let it be split in several ways that fit the fields. Export again with STRESCCHR(*STRDLM).");
    }
    if (splits.isEmpty() || columns.fits(row)) {
      return row;
    }
    firstSplitByFields = firstSplitByFields == 0 ? row.line() : firstSplitByFields;
    return splits.get(0);
  }

  private void noteInnerQuotes(CsvRow row) {
    char quote = export.syntax().quote();
    for (String cell : row.filled()) {
      for (int at = cell.indexOf(quote); at >= 0; at = cell.indexOf(quote, at + 1)) {
        beforeInnerQuotes.add(at == 0 ? ' ' : cell.charAt(at - 1));
        firstInnerQuote = firstInnerQuote == 0 ? row.line() : firstInnerQuote;
      }
    }
  }

  /** One and the same sign before every inner quote is more likely STRESCCHR's than the text's. */
  private void refuseEscapeCharacter() {
    if (guessed && beforeInnerQuotes.size() == 1) {
      char before = beforeInnerQuotes.iterator().next();
      if (!Character.isLetterOrDigit(before)
          && before != ' '
          && before != export.syntax().quote()) {
        throw export
            .file()
            .error(
                firstInnerQuote,
                "%s stands before every quote inside text. Give --escape %1$s if it is STRESCCHR, or --quotes bare to keep it."
                    .formatted(SyntaxDetector.nameOf(before)));
      }
    }
  }
}
