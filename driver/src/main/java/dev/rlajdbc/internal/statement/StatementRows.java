package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.rpg.RpgFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Moves values between a statement and a file's buffer. */
public final class StatementRows {
  private StatementRows() {}

  /**
   * Fills the buffer from a value for every field, or for every writable one. The values of fields
   * that the database sets are passed over.
   */
  public static void fill(RecordFile file, @Nullable Object[] values) {
    fill(pair(((RpgFile) file).definition(), values), file::set);
  }

  /** Assigns the writable fields. */
  static void fill(
      Map<Field, @Nullable Object> record, BiConsumer<String, @Nullable Object> setter) {
    record.forEach(
        (field, value) -> {
          if (field.writable()) {
            setter.accept(field.name(), value);
          }
        });
  }

  /** Pairs the values with every field, or with every writable one. */
  static Map<Field, @Nullable Object> pair(FileDefinition file, @Nullable Object[] values) {
    List<Field> fields = fieldsOf(file);
    List<Field> writable = fields.stream().filter(Field::writable).toList();
    List<Field> given = values.length == fields.size() ? fields : writable;
    if (values.length != given.size()) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: a record takes %d %s (%s), not %d"
              .formatted(
                  file,
                  writable.size(),
                  writable.size() == 1 ? "value" : "values",
                  writable.stream().map(Field::name).collect(Collectors.joining(", ")),
                  values.length));
    }
    Map<Field, @Nullable Object> record = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      record.put(given.get(i), values[i]);
    }
    return record;
  }

  /** The buffer as one row if a record was read into it, and otherwise no row. */
  static StatementResult.Rows read(RecordFile file, boolean gotRecord) {
    List<Field> fields = fieldsOf(file);
    if (!gotRecord) {
      return new StatementResult.Rows(fields, List.of(), 0);
    }
    List<@Nullable Object> row = new ArrayList<>(fields.size());
    fields.forEach(field -> row.add(file.getObject(field.name())));
    return new StatementResult.Rows(fields, List.of(row), file.feedback().rrn());
  }

  static List<Field> fieldsOf(RecordFile file) {
    return fieldsOf(((RpgFile) file).definition());
  }

  static List<Field> fieldsOf(FileDefinition definition) {
    return definition.fields().stream().map(definition::column).toList();
  }
}
