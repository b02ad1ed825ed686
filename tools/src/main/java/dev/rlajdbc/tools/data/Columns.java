package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The field of each column of the data, and how well a row suits them.
 *
 * @param fields null for a column that is passed over
 */
record Columns(List<@Nullable Field> fields) {
  static Columns of(List<Field> fields) {
    return new Columns(new ArrayList<>(fields));
  }

  /** Whether data can give the field its value, which the database does not always make itself. */
  static boolean isLoadable(@Nullable Field field) {
    return field != null && (field.writable() || field.origin() == Field.Origin.IDENTITY);
  }

  int width() {
    return fields.size();
  }

  /** The fields that get values, in the data's order. */
  List<Field> loaded() {
    return fields.stream().filter(Columns::isLoadable).map(Objects::requireNonNull).toList();
  }

  boolean fits(CsvRow row) {
    return row.spans(width()) && IntStream.range(0, width()).allMatch(at -> fits(row, at));
  }

  boolean fits(CsvRow row, int column) {
    return fits(row.cells().get(column), column);
  }

  /** A look at one cell, which leaves no evidence behind. Any text may be raw bytes. */
  boolean fits(@Nullable String cell, int column) {
    Field field = fields.get(column);
    if (field == null || !isLoadable(field)) {
      return true;
    }
    boolean takesBytes = Bytes.mayBeIn(field.type());
    return (takesBytes && cell != null && cell.length() <= field.type().size())
        || CellReader.spells(cell, field);
  }

  /** The columns of numbers, dates and the like, where a heading shows because it does not fit. */
  IntStream typed() {
    return IntStream.range(0, width())
        .filter(
            at -> {
              Field field = fields.get(at);
              return field != null
                  && isLoadable(field)
                  && !field.type().isText()
                  && field.type().kind() != FieldType.Kind.OTHER;
            });
  }

  /** Whether the row has a number, a date or the like where one belongs. */
  boolean hasTypedValue(CsvRow row) {
    return typed()
        .anyMatch(
            at ->
                !row.text(at).isEmpty()
                    && CellReader.spells(
                        row.cells().get(at), Objects.requireNonNull(fields.get(at))));
  }
}
