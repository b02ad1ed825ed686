package dev.rlajdbc.tools.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Data and all that has been found out about it.
 *
 * @param unloaded whether it starts as unload's output does, and so has nothing but records
 */
record Export(
    DataFile file,
    LoadOptions options,
    Syntax syntax,
    ExportLayout layout,
    boolean unloaded,
    CellReader cells) {

  /** Data in which every value has been read and fits. */
  record Checked(Export export, long records, List<String> notes) {}

  /** Detects how the data is written and reads it through, so that faults show before a write. */
  static Checked check(DataFile file, FieldNames fields, LoadOptions options, Progress progress)
      throws IOException {
    SyntaxDetector detector = new SyntaxDetector(file, fields, options);
    Syntax found = detector.detect();
    List<Quotes> styles =
        options.quotes != null
            ? List.of(options.quotes)
            : List.of(Quotes.DOUBLED, Quotes.BACKSLASH, Quotes.BARE);
    List<QuoteFault> faults = new ArrayList<>();
    for (Quotes style : styles) {
      Syntax syntax = found.quoting(style);
      try {
        ExportLayout layout =
            new LayoutDetector(file, fields, options, CsvRows.head(file, syntax)).detect();
        CellReader cells = new CellReader(options, syntax.delimiter());
        Export export = new Export(file, options, syntax, layout, detector.isUnloaded(), cells);
        Checked checked = export.readThrough(progress);
        return cells.settle() ? export.readThrough(progress) : checked;
      } catch (QuoteFault fault) {
        faults.add(fault);
      }
    }
    // The style that got furthest is the likeliest.
    QuoteFault fault = Collections.max(faults, Comparator.comparingLong(QuoteFault::line));
    throw file.error(fault.line(), String.valueOf(fault.getMessage()));
  }

  /** How the data is read, in a line. */
  String describe() {
    boolean guessedPage = options.encoding == null && file.charset().equals(Encodings.EBCDIC);
    return "%s%s, %s between columns%s, %s"
        .formatted(
            file.charset(),
            guessedPage ? " (EBCDIC; --encoding names another CCSID)" : "",
            SyntaxDetector.nameOf(syntax.delimiter()),
            syntax.quotes() == Quotes.DOUBLED
                ? ""
                : ", quotes " + syntax.quotes().name().toLowerCase(Locale.ROOT),
            layout.hasHeader() ? "header on line " + layout.lastLineAbove() : "no header");
  }

  private Checked readThrough(Progress progress) throws IOException {
    try (Records records = new Records(this)) {
      long count = 0;
      while (records.next() != null) {
        progress.show("Checked", ++count, 0);
      }
      List<String> notes = new ArrayList<>(layout.notes());
      notes.addAll(records.notes());
      return new Checked(this, count, notes);
    }
  }
}
