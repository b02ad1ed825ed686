package dev.rlajdbc.tools.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter: the one under which the first rows best suit the file's fields. */
final class SyntaxDetector {
  private static final String DELIMITERS = ",;\t|";
  private static final String NO_DELIMITERS = " \"+-.";
  private static final Pattern EXCEL_HINT =
      Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t]*[\r\n]");
  private static final Comparator<Trial> BY_EVIDENCE =
      Comparator.comparingLong(Trial::names)
          .thenComparingLong(Trial::rowsOfRightWidth)
          .thenComparingLong(Trial::rowsThatFit)
          .thenComparingLong(Trial::splitRows);

  private final DataFile file;
  private final FieldNames known;
  private final LoadOptions options;

  private record Trial(
      Syntax syntax,
      List<CsvRow> head,
      long names,
      long rowsOfRightWidth,
      long rowsThatFit,
      long splitRows,
      @Nullable StringDelimiter doubtful) {}

  SyntaxDetector(DataFile file, FieldNames known, LoadOptions options) {
    this.file = file;
    this.known = known;
    this.options = options;
  }

  /** Whether the data starts with the very header that unload writes for these fields. */
  boolean isUnloaded() throws IOException {
    String header = CsvWriter.header(known.fields(), options.unescapeFormulas);
    return file.start(header.length()).equals(header);
  }

  /**
   * The best of the delimiters.
   *
   * @param syntax with the quotes that were given, or else doubled ones
   * @param named whether a row of several cells names fields
   * @param fits whether any row is a record
   */
  record Found(Syntax syntax, boolean named, boolean fits) {}

  Found detect() throws IOException {
    Matcher hint = EXCEL_HINT.matcher(file.start(1000));
    String candidates = hint.lookingAt() ? hint.group(1) : isUnloaded() ? "," : DELIMITERS;
    int skip = Math.max(options.skip, hint.lookingAt() ? 1 : 0);
    if (options.delimiter != null) {
      candidates = options.delimiter.toString();
    }
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < candidates.length(); i++) {
      Syntax syntax = Syntax.of(options, candidates.charAt(i), skip);
      if (syntax.delimiter() != syntax.quote() && syntax.delimiter() != syntax.recordEnd()) {
        trials.add(trial(syntax));
      }
    }
    if (trials.isEmpty()) {
      throw file.error("its delimiter is also given for strings or records. Give --delimiter.");
    }
    Trial best = Collections.max(trials, BY_EVIDENCE);
    for (Trial other : trials) {
      if (BY_EVIDENCE.compare(best, other) == 0
          && best.rowsThatFit() > 0
          && !best.head().equals(other.head())) {
        throw file.error(
            "both %s and %s split the rows into records. Say which with --delimiter."
                .formatted(nameOf(best.syntax().delimiter()), nameOf(other.syntax().delimiter())));
      }
    }
    StringDelimiter doubtful = best.doubtful();
    if (doubtful != null) {
      throw file.error(
          skip + doubtful.line(),
          "%s stands around the text. If it is STRDLM, give --string-delimiter %1$s; to keep it, --string-delimiter '\"'."
              .formatted(nameOf(doubtful.sign())));
    }
    return new Found(best.syntax(), best.names() > 1, best.rowsThatFit() > 0);
  }

  /**
   * A sign that is not looked for as a delimiter, but stands in every line and splits one into a
   * record. FLDDLM can be any, and the lines of such an export may also fit fixed columns.
   */
  Optional<Character> unusualDelimiter() throws IOException {
    List<String> lines =
        Lines.head(file, Syntax.of(options, ',', options.skip)).stream()
            .filter(line -> !line.isBlank())
            .toList();
    if (lines.isEmpty() || known.fields().size() == 1) {
      return Optional.empty();
    }
    for (int sign : lines.get(0).chars().filter(SyntaxDetector::isUnusual).distinct().toArray()) {
      Syntax syntax = Syntax.of(options, (char) sign, options.skip);
      if (sign != syntax.quote()
          && lines.stream().allMatch(line -> line.indexOf(sign) >= 0)
          && trial(syntax).rowsThatFit() > 0) {
        return Optional.of((char) sign);
      }
    }
    return Optional.empty();
  }

  private static boolean isUnusual(int sign) {
    return sign <= 0xFF
        && !Character.isLetterOrDigit(sign)
        && (DELIMITERS + NO_DELIMITERS).indexOf(sign) < 0;
  }

  static String nameOf(char delimiter) {
    return delimiter == '\t' ? "tab" : delimiter == '\'' ? "\"'\"" : "'" + delimiter + "'";
  }

  static boolean hasDelimiter(String text) {
    return text.chars().anyMatch(next -> DELIMITERS.indexOf(next) >= 0);
  }

  private Trial trial(Syntax given) throws IOException {
    List<String> lines = Lines.head(file, given);
    StringDelimiter around =
        options.stringDelimiter != null || given.quotes() == Quotes.NONE || isUnloaded()
            ? null
            : StringDelimiter.in(lines, given.delimiter(), known).orElse(null);
    boolean apostrophes = around != null && around.sign() == '\'' && around.everywhere();
    Syntax syntax = around == null ? given : given.quotedBy(around.sign());
    List<CsvRow> head = head(syntax);
    if (hasBlanksAfterDelimiters(head, syntax) || arePaddedToOneLength(lines, syntax)) {
      syntax = syntax.trimming();
      head = head(syntax);
    }
    List<CsvRow> rows = head.stream().filter(row -> !row.isBlank()).toList();
    Columns columns = LayoutDetector.byPosition(file, known, options, rows);
    long names = rows.stream().mapToLong(row -> known.namedBy(row).size()).max().orElse(0);
    return new Trial(
        syntax,
        head,
        names,
        rows.stream().filter(row -> row.spans(columns.width())).count(),
        rows.stream().filter(columns::fits).count(),
        rows.stream().filter(row -> row.width() > 1).count(),
        apostrophes ? null : around);
  }

  /** An export to a database file fills each record with blanks, also after a last null. */
  private static boolean arePaddedToOneLength(List<String> lines, Syntax syntax) {
    return lines.stream()
            .allMatch(line -> line.endsWith(" ") && line.length() == lines.get(0).length())
        && lines.stream().anyMatch(line -> endsWithQuotedText(line.stripTrailing(), syntax));
  }

  /** A quote that closes nothing is an inch mark. */
  private static boolean endsWithQuotedText(String line, Syntax syntax) {
    String quote = String.valueOf(syntax.quote());
    return line.endsWith(quote)
        && (line.startsWith(quote) || line.contains(syntax.delimiter() + quote));
  }

  /** Leading blanks are data, as in a right-aligned key, unless other cells have them too. */
  private boolean hasBlanksAfterDelimiters(List<CsvRow> head, Syntax syntax) throws IOException {
    for (CsvRow row : head) {
      if (row.width() > 1
          && row.cells().stream().skip(1).allMatch(cell -> cell != null && cell.startsWith(" "))
          && known.namedBy(row).size() == row.width()) {
        return true;
      }
    }
    List<CsvRow> rows = head.stream().filter(row -> row.usedWidth() > 1).toList();
    Columns columns = LayoutDetector.byPosition(file, known, options, rows);
    if (!rows.isEmpty()
        && columns.typed().anyMatch(at -> at > 0)
        && rows.stream().allMatch(SyntaxDetector::hasOneBlankAfterEachDelimiter)) {
      return true;
    }
    long blanksBeforeQuotes = blanksBeforeQuotes(head, syntax);
    if (blanksBeforeQuotes == 0) {
      return false;
    }
    List<CsvRow> trimmed = head(syntax.trimming());
    return !trimmed.isEmpty() && blanksBeforeQuotes(trimmed, syntax) < blanksBeforeQuotes;
  }

  private static boolean hasOneBlankAfterEachDelimiter(CsvRow row) {
    return row.cells().stream()
        .skip(1)
        .allMatch(cell -> cell != null && cell.startsWith(" ") && !cell.startsWith("  "));
  }

  private static long blanksBeforeQuotes(List<CsvRow> rows, Syntax syntax) {
    return rows.stream()
        .flatMap(row -> row.cells().stream())
        .filter(
            cell ->
                cell != null && cell.startsWith(" ") && cell.strip().indexOf(syntax.quote()) == 0)
        .count();
  }

  /** The first rows, however their quotes are written: that is settled later, on the whole file. */
  private List<CsvRow> head(Syntax syntax) throws IOException {
    QuoteFault fault;
    Iterator<Quotes> styles = List.of(syntax.quotes(), Quotes.BARE, Quotes.NONE).iterator();
    do {
      try {
        return CsvRows.head(file, syntax.quoting(styles.next()));
      } catch (QuoteFault e) {
        fault = e;
      }
    } while (styles.hasNext());
    throw fault;
  }
}
