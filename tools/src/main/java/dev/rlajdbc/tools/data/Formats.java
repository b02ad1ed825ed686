package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The record formats that one table of text holds. With several, a column names each row's format,
 * and the others are the fields of all formats, one column for each name.
 */
final class Formats {
  static final Field COLUMN = Field.of("*FORMAT", FieldType.text(FieldType.UNLIMITED, true), false);

  private final Map<String, FieldNames> formats;
  private final List<String> names;

  /** {@code formats} has the fields of each by its name, in the file's order. */
  Formats(Map<String, FieldNames> formats) {
    this.formats = formats;
    this.names = List.copyOf(formats.keySet());
  }

  List<String> names() {
    return names;
  }

  boolean areSeveral() {
    return names.size() > 1;
  }

  FieldNames fieldsOf(String format) {
    return Objects.requireNonNull(formats.get(format));
  }

  /** A field for each column of the text. */
  FieldNames columns() {
    if (!areSeveral()) {
      return fieldsOf(names.get(0));
    }
    Map<String, Field> all = new LinkedHashMap<>(Map.of(COLUMN.name(), COLUMN));
    Map<String, String> aliases = new HashMap<>();
    for (FieldNames format : formats.values()) {
      aliases.putAll(format.aliases());
      format
          .fields()
          .forEach(
              field -> all.putIfAbsent(field.name(), Field.of(field.name(), field.type(), true)));
    }
    return new FieldNames(List.copyOf(all.values()), aliases);
  }

  /** The data's columns as the fields of one format; null where it has no such field. */
  Columns columnsOf(String format, Columns data) {
    if (!areSeveral()) {
      return data;
    }
    List<@Nullable Field> own = new ArrayList<>();
    data.fields()
        .forEach(
            column -> own.add(column == null ? null : fieldsOf(format).exactly(column.name())));
    return new Columns(own);
  }

  /**
   * The format of a row that has all the columns.
   *
   * @throws Unfit if it names none
   */
  String of(CsvRow row, Columns data) {
    if (!areSeveral()) {
      return names.get(0);
    }
    String name = row.text(data.fields().indexOf(COLUMN));
    int at = Names.indexOf(name, names);
    if (at < 0) {
      throw new Unfit(
          "there is no record format %s, only %s"
              .formatted(Values.show(name), String.join(", ", names)));
    }
    return names.get(at);
  }
}
