package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells titles, the header and records apart. A row that may be a record is never dropped. */
final class LayoutDetector {
  private final DataFile file;
  private final FieldNames known;
  private final LoadOptions options;
  private final List<CsvRow> head;
  private final List<CsvRow> rows;
  private final Columns byPosition;
  private final List<String> notes = new ArrayList<>();

  LayoutDetector(DataFile file, FieldNames known, LoadOptions options, List<CsvRow> head) {
    this.file = file;
    this.known = known;
    this.options = options;
    this.head = head;
    this.rows = head.stream().filter(row -> !row.isBlank()).toList();
    this.byPosition = byPosition(file, known, options, rows);
  }

  /**
   * The columns where no header names them: those given, else the fields in their order. An export
   * from IBM i lacks the fields that only this database fills, such as a row version.
   */
  static Columns byPosition(
      DataFile file, FieldNames known, LoadOptions options, List<CsvRow> rows) {
    if (options.columns != null) {
      return ColumnNames.given(file, options.columns, known);
    }
    List<Field> fields = known.fields();
    List<Field> stored = fields.stream().filter(Field::writable).toList();
    boolean storedOnly =
        !stored.isEmpty()
            && rows.stream().noneMatch(row -> row.width() >= fields.size())
            && rows.stream().anyMatch(row -> row.spans(stored.size()));
    return Columns.of(storedOnly ? stored : fields);
  }

  ExportLayout detect() {
    if (head.isEmpty()) {
      throw file.error("there is no data in it, not even a header.");
    }
    CsvRow header = options.header == LoadOptions.Answer.NO ? null : header();
    return header == null ? withoutHeader() : under(header);
  }

  private @Nullable CsvRow header() {
    CsvRow best = null;
    int most = Math.min(2, known.fields().size()) - 1;
    for (CsvRow row : rows) {
      int names = known.namedBy(row).size();
      boolean mostlyNames = names * 2 > row.filled().size() && !byPosition.hasTypedValue(row);
      if (names > most && (mostlyNames || names == known.fields().size())) {
        best = row;
        most = names;
      }
    }
    return best != null ? best : headerWithFewNames();
  }

  private @Nullable CsvRow headerWithFewNames() {
    boolean promised = options.header == LoadOptions.Answer.YES;
    for (CsvRow row : rows) {
      int filled = row.filled().size();
      List<Field> named = known.namedBy(row);
      if (named.size() == filled || hasHeadings(row)) {
        return row;
      }
      if (filled == 1 && byPosition.width() > 1 && !byPosition.hasTypedValue(row)) {
        continue;
      }
      if (promised) {
        return row;
      }
      if (named.isEmpty() || byPosition.hasTypedValue(row)) {
        return null;
      }
      if (!byPosition.fits(row)) {
        return row;
      }
      throw file.error(
          row.line(),
          row.show() + " may be a header or a record. Say which with --header yes or --header no.");
    }
    if (promised) {
      throw file.error("there is no header, though --header yes was given.");
    }
    return null;
  }

  /** Different words in every column, of which two or more should be numbers or dates. */
  private boolean hasHeadings(CsvRow row) {
    return row.spans(byPosition.width())
        && new HashSet<>(row.filled()).size() == byPosition.width()
        && byPosition.typed().count() > 1
        && byPosition.typed().allMatch(at -> Character.isLetter(row.text(at).charAt(0)))
        && !byPosition.hasTypedValue(row);
  }

  private ExportLayout under(CsvRow header) {
    Columns columns;
    if (options.columns != null) {
      columns = byPosition;
    } else if (known.namedBy(header).isEmpty()) {
      columns = byPosition;
      notes.add(
          "Line %d is taken as a header. It names no field, so the columns are in field order: %s"
              .formatted(header.line(), header.show()));
    } else {
      columns = ColumnNames.inHeader(file, header, known, notes::add);
    }
    for (CsvRow row : rows.subList(0, rows.indexOf(header))) {
      boolean full = row.filled().size() * 2 > columns.width();
      if (columns.hasTypedValue(row) ? full || columns.fits(row) : full && columns.fits(row)) {
        throw file.error(
            row.line(),
            "%s may be a record, but line %d seems to be the header. Give --skip %d or --header no."
                .formatted(row.show(), header.line(), header.line() - 1));
      }
      noteTitle(row);
    }
    return new ExportLayout(columns, header.line(), true, notes);
  }

  private ExportLayout withoutHeader() {
    int titles = 0;
    while (titles < rows.size() && isTitle(rows.get(titles))) {
      titles++;
    }
    // Titles are known only by the records that follow them.
    if (titles == rows.size() || !rows.get(titles).spans(byPosition.width())) {
      titles = 0;
    }
    rows.subList(0, titles).forEach(this::noteTitle);
    return new ExportLayout(
        byPosition, titles == 0 ? 0 : rows.get(titles - 1).line(), false, notes);
  }

  /** A title is one cell of words that is neither a record nor, as far as shows, part of one. */
  private boolean isTitle(CsvRow row) {
    String text = row.text(0);
    if (row.usedWidth() > 1
        || byPosition.width() == 1
        || text.chars().noneMatch(Character::isLetter)
        || byPosition.hasTypedValue(row)) {
      return false;
    }
    int next = head.indexOf(row) + 1;
    boolean setApart = next < head.size() && head.get(next).isBlank();
    boolean restFits =
        row.spans(byPosition.width())
            && IntStream.range(1, byPosition.width()).allMatch(at -> byPosition.fits(row, at));
    if (byPosition.fits(row, 0)) {
      if (restFits && setApart && options.header == null) {
        throw file.error(
            row.line(),
            "%s may be a title or a record. Give --skip %d, or --header no to load it."
                .formatted(row.show(), row.line()));
      }
      return setApart && !restFits;
    }
    boolean words = text.contains(" ") || text.chars().noneMatch(Character::isDigit);
    return setApart || (words && !restFits && !SyntaxDetector.hasDelimiter(text));
  }

  private void noteTitle(CsvRow row) {
    notes.add("Line %d is passed over as a title: %s".formatted(row.line(), row.show()));
  }
}
