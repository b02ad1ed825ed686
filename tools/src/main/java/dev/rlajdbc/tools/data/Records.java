package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.tools.UserError;
import dev.rlajdbc.tools.data.LoadOptions.Treatment;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over the data's records. */
final class Records implements Closeable {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(?:grand |overall |final )?(?:totals?|sum|summe|gesamt):?");

  private final Export export;
  private final Columns columns;
  private final Rows rows;
  private final QuoteCensus quotes;
  private final Map<String, Columns> byFormat = new HashMap<>();
  private final Deque<CsvRow> ahead = new ArrayDeque<>();
  private @Nullable CsvRow first;
  private @Nullable String firstIndented;
  private long emptyRows;

  Records(Export export) throws IOException {
    this.export = export;
    this.columns = export.layout().columns();
    this.rows = Rows.of(export);
    this.quotes = new QuoteCensus(export);
  }

  /** The next record; null after the last. */
  @Nullable DataRecord next() throws IOException {
    CsvRow row;
    while ((row = ahead.isEmpty() ? nextRow() : ahead.remove()) != null) {
      if (row.line() <= export.layout().lastLineAbove()) {
        continue;
      }
      if (row.isBlank() && !isBlankRecord(row)) {
        emptyRows++;
      } else if (!isTotal(row)) {
        return record(row);
      }
    }
    return null;
  }

  /** What the user should know of the rows read so far. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(rows.notes());
    notes.addAll(quotes.notes());
    if (emptyRows > 0) {
      notes.add("Passed over " + Progress.count(emptyRows, "empty row") + ".");
    }
    if (firstIndented != null
        && !export.unloaded()
        && !export.syntax().trim()
        && export.syntax().fixed() == null) {
      notes.add(
          "Leading blanks are kept, as in " + firstIndented + ". --trim drops unquoted ones.");
    }
    return notes;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  private @Nullable CsvRow nextRow() throws IOException {
    CsvRow row = rows.next();
    if (row != null && row.line() > export.layout().lastLineAbove()) {
      quotes.count(row, rows);
    }
    return row;
  }

  /** Bare delimiters are a spreadsheet's empty row, and also how a record of nulls is written. */
  private boolean isBlankRecord(CsvRow row) {
    Treatment given = export.options().emptyRows;
    if (given != null || !row.spans(columns.width())) {
      return given == Treatment.LOAD && row.spans(columns.width());
    }
    if (row.cells().stream().anyMatch(Objects::nonNull)) {
      return columns.fits(row);
    }
    if (!columns.loaded().stream().allMatch(Field::nullable)) {
      return false;
    }
    if (export.unloaded()) {
      return true;
    }
    throw error(
        row,
        "this may be an empty row or a record of nulls. Say which with --empty-rows skip or"
            + " --empty-rows load.");
  }

  private boolean isTotal(CsvRow row) throws IOException {
    Treatment given = export.options().totalRow;
    if (given == Treatment.LOAD || (given == null && export.unloaded()) || !startsAsTotal(row)) {
      return false;
    }
    if (!isLast()) {
      return false;
    }
    if (given == null) {
      throw error(
          row,
          row.show()
              + " looks like a total. Say so with --total-row skip, or give --total-row load.");
    }
    return true;
  }

  private boolean startsAsTotal(CsvRow row) {
    for (int at = 0; at < row.width(); at++) {
      String text = row.text(at);
      if (!text.isEmpty()) {
        return TOTAL.matcher(text).matches() && columns.typed().findAny().isPresent();
      }
    }
    return false;
  }

  /** Whether only empty rows follow. One that a long run of them follows counts as the last. */
  private boolean isLast() throws IOException {
    CsvRow next;
    while (ahead.size() < 100 && (next = nextRow()) != null) {
      ahead.add(next);
      if (!next.isBlank()) {
        return false;
      }
    }
    return true;
  }

  private DataRecord record(CsvRow row) {
    if (first == null) {
      first = row;
    }
    checkWidth(row, first);
    String format = formatOf(row);
    Columns own =
        byFormat.computeIfAbsent(format, name -> export.formats().columnsOf(name, columns));
    List<@Nullable Object> values = new ArrayList<>(columns.width());
    for (int at = 0; at < columns.width(); at++) {
      Field field = own.fields().get(at);
      Field column = columns.fields().get(at);
      if (field != null && Columns.isLoadable(field)) {
        values.add(value(row, row.cells().get(at), field));
      } else if (field == null
          && column != null
          && !column.equals(Formats.COLUMN)
          && !row.text(at).isEmpty()) {
        throw error(
            row,
            "column %s has a value, but format %s has no such field."
                .formatted(column.name(), format));
      }
    }
    return new DataRecord(row.line(), format, values);
  }

  private String formatOf(CsvRow row) {
    try {
      return export.formats().of(row, columns);
    } catch (Unfit e) {
      throw error(row, e.getMessage() + ".");
    }
  }

  /** Rows must agree even in blank columns at the end, which a stray delimiter also makes. */
  private void checkWidth(CsvRow row, CsvRow model) {
    if (row.spans(columns.width()) && row.width() == model.width()) {
      return;
    }
    String expected =
        row.spans(columns.width())
            ? "line " + model.line() + " has " + model.width()
            : columns.width() + " are expected";
    throw error(
        row,
        "%s has %d %s, but %s%s.%s"
            .formatted(
                row.show(),
                row.width(),
                row.width() == 1 ? "column" : "columns",
                expected,
                adviceOnWidth(row, row.line() == model.line()),
                adviceOnFirst(row)));
  }

  private String adviceOnWidth(CsvRow row, boolean isFirst) {
    boolean spaced = row.width() < columns.width() && row.text(0).contains("  ");
    if (isFirst && (row.width() == 1 || spaced)) {
      return ". Is the delimiter another (--delimiter), or have the columns fixed widths (--fixed)? Say which";
    }
    if (isFirst && row.width() >= 2 * columns.width() - 1) {
      return ". If a character ends each record, give --record-delimiter";
    }
    boolean strayQuote = row.width() > columns.width() && row.has(export.syntax().quote());
    return strayQuote && export.options().quotes != Quotes.BARE
        ? ". If quotes inside text are not escaped, give --quotes bare"
        : "";
  }

  private @Nullable Object value(CsvRow row, @Nullable String cell, Field field) {
    try {
      Object value = export.cells().read(cell, field, row.line());
      if (firstIndented == null && value instanceof String text && isIndented(text)) {
        firstIndented = "line " + row.line() + ", field " + field.name();
      }
      return value;
    } catch (Unfit e) {
      throw error(
          row,
          "field %s, %s, cannot take %s: %s.%s"
              .formatted(
                  field.name(),
                  field.type().description(),
                  Values.show(cell == null ? "" : cell),
                  e.getMessage(),
                  columns.fits(row) ? "" : adviceOnFirst(row)));
    }
  }

  private static boolean isIndented(String text) {
    return text.startsWith(" ") && !text.isBlank();
  }

  private String adviceOnFirst(CsvRow row) {
    if (!row.equals(first) || export.layout().hasHeader() || columns.hasTypedValue(row)) {
      return "";
    }
    return " If this row is a header, give --header yes; if a title, --skip " + row.line() + ".";
  }

  private UserError error(CsvRow row, String cause) {
    return export.file().error(row.line(), cause);
  }
}
