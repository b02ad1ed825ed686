package dev.rlajdbc.tools.data;

import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Decides whether data is delimited or fixed, and how its quotes are written. */
final class ExportDetector {
  private final DataFile file;
  private final Formats formats;
  private final FieldNames known;
  private final LoadOptions options;

  ExportDetector(DataFile file, Formats formats, LoadOptions options) {
    this.file = file;
    this.formats = formats;
    this.known = formats.columns();
    this.options = options;
  }

  Export.Checked check(Progress progress) throws IOException {
    if (options.saysFixed()) {
      if (formats.areSeveral()) {
        throw withoutFormats();
      }
      return fixed(new FixedDetector(file, known, options).require(), progress);
    }
    SyntaxDetector detector = new SyntaxDetector(file, known, options);
    SyntaxDetector.Found delimited = detector.detect();
    boolean unloaded = detector.isUnloaded();
    if (!unloaded && !options.saysDelimited() && !formats.areSeveral()) {
      Optional<FixedDetector.Found> fixed = fixedInsteadOf(delimited);
      if (fixed.isPresent()) {
        Optional<Character> sign = detector.unusualDelimiter();
        if (sign.isPresent()) {
          throw delimitedOrFixed(sign.get());
        }
        return fixed(fixed.get(), progress);
      }
    }
    return delimited(delimited.syntax(), unloaded, progress);
  }

  /** A comma in fixed text, or a decimal comma, can make its lines look delimited. */
  private Optional<FixedDetector.Found> fixedInsteadOf(SyntaxDetector.Found delimited)
      throws IOException {
    FixedDetector detector = new FixedDetector(file, known, options);
    Syntax syntax = delimited.syntax();
    String quote = String.valueOf(syntax.quote());
    List<String> lines = detector.head();
    boolean allSplit =
        lines.stream().allMatch(line -> line.isBlank() || line.indexOf(syntax.delimiter()) >= 0);
    if (!delimited.fits()) {
      // Any line of the right length fits text, also a delimited one with a value too long.
      boolean onlyText =
          known.fields().size() > 1
              && known.fields().stream().allMatch(field -> field.type().isText());
      return allSplit && onlyText
          ? Optional.empty()
          : detector.detect(/* onlyPadded= */ delimited.named());
    }
    if (known.fields().size() == 1) {
      boolean enclosed =
          lines.stream().allMatch(line -> line.startsWith(quote) && line.endsWith(quote));
      boolean hasSigns =
          lines.stream()
              .anyMatch(line -> line.startsWith(quote) || line.indexOf(syntax.delimiter()) >= 0);
      return hasSigns && !enclosed ? detector.detect(/* onlyPadded= */ true) : Optional.empty();
    }
    boolean quoted =
        lines.stream()
            .anyMatch(
                line ->
                    line.contains(quote + syntax.delimiter())
                        || line.contains(syntax.delimiter() + quote));
    Optional<FixedDetector.Found> fixed =
        delimited.named() || quoted ? Optional.empty() : detector.detect(/* onlyPadded= */ true);
    if (fixed.isPresent() && allSplit) {
      throw delimitedOrFixed(syntax.delimiter());
    }
    return fixed;
  }

  private UserError delimitedOrFixed(char delimiter) {
    return file.error(
        "the rows are records both with %s between the columns and with fixed ones. Give --delimiter %1$s, or --fixed."
            .formatted(SyntaxDetector.nameOf(delimiter)));
  }

  private Export.Checked fixed(FixedDetector.Found found, Progress progress) throws IOException {
    CellReader cells = new CellReader(options, ',', file.charset(), false);
    return new Export(file, formats, options, found.syntax(), found.layout(), false, cells)
        .check(progress);
  }

  private Export.Checked delimited(Syntax found, boolean unloaded, Progress progress)
      throws IOException {
    Quotes given = options.givenQuotes();
    List<QuoteFault> faults = new ArrayList<>();
    for (Quotes style :
        given != null ? List.of(given) : List.of(Quotes.DOUBLED, Quotes.BACKSLASH, Quotes.BARE)) {
      Syntax syntax = found.quoting(style);
      try {
        ExportLayout layout =
            new LayoutDetector(file, known, options, CsvRows.head(file, syntax)).detect();
        if (formats.areSeveral() && !namesFormats(layout)) {
          throw withoutFormats();
        }
        CellReader cells = new CellReader(options, syntax.delimiter(), file.charset(), unloaded);
        return new Export(file, formats, options, syntax, layout, unloaded, cells).check(progress);
      } catch (QuoteFault fault) {
        faults.add(fault);
      }
    }
    // The style that got furthest is the likeliest.
    QuoteFault fault = Collections.max(faults, Comparator.comparingLong(QuoteFault::line));
    throw file.error(fault.line(), String.valueOf(fault.getMessage()));
  }

  private boolean namesFormats(ExportLayout layout) {
    return (layout.hasHeader() || options.columns != null)
        && layout.columns().fields().contains(Formats.COLUMN);
  }

  private UserError withoutFormats() {
    return file.error(
        "the file has several record formats, and the data has no column %s. Give --format with one of %s."
            .formatted(Formats.COLUMN.name(), String.join(", ", formats.names())));
  }
}
