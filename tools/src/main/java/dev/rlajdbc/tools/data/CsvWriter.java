package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Writes records as CPYTOIMPF does: text in quotes, other values bare, and null as nothing. */
final class CsvWriter {
  private static final CSVFormat TEXT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  private final boolean escapeFormulas;
  private long written;

  CsvWriter(boolean escapeFormulas) {
    this.escapeFormulas = escapeFormulas;
  }

  static String header(List<Field> fields, boolean escapeFormulas) throws IOException {
    StringJoiner names = new StringJoiner(",", "", "\n");
    for (Field field : fields) {
      names.add(quoted(field.name(), escapeFormulas));
    }
    return names.toString();
  }

  /** The next record's row, with its line end. A column without a field stays empty. */
  String row(Columns columns, List<@Nullable Object> values) throws IOException {
    written++;
    StringJoiner row = new StringJoiner(",", "", "\n");
    for (int at = 0; at < columns.width(); at++) {
      Field field = columns.fields().get(at);
      Object value = values.get(at);
      row.add(value == null || field == null ? "" : cell(value, field));
    }
    if (row.length() > DataFile.LONGEST_ROW) {
      throw new UserError("Record " + written + " is longer than a row that load takes.");
    }
    return row.toString();
  }

  private String cell(Object value, Field field) throws IOException {
    String text = Values.text(value);
    if (value instanceof String) {
      if (text.codePoints().anyMatch(next -> Character.getType(next) == Character.SURROGATE)) {
        throw unwritable(field, "half of a surrogate pair, which UTF-8 cannot hold");
      }
      boolean padded = field.type().kind() == FieldType.Kind.FIXED_TEXT;
      return quoted(padded ? Values.trimmed(text) : text, escapeFormulas);
    }
    if (field.type().kind() == FieldType.Kind.OTHER) {
      throw unwritable(field, "a value of " + field.type().description() + " that is not text");
    }
    return text.isEmpty() ? quoted(text, false) : text;
  }

  private UserError unwritable(Field field, String what) {
    return new UserError(
        "Record %d would not load back: field %s has %s.".formatted(written, field.name(), what));
  }

  private static String quoted(String text, boolean escapeFormulas) throws IOException {
    StringBuilder cell = new StringBuilder();
    TEXT.print(escapeFormulas ? Formulas.escape(text) : text, cell, true);
    return cell.toString();
  }
}
