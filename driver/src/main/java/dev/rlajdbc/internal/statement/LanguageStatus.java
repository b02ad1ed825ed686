package dev.rlajdbc.internal.statement;

import dev.rlajdbc.internal.buffer.RecordArea;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of a statement of another language: its status, and the fields of any record read. */
final class LanguageStatus {
  private static final Field STATUS =
      Field.of(StatementResult.STATUS_COLUMN, FieldType.text(6, true), false);

  private LanguageStatus() {}

  static StatementResult of(String status) {
    return new StatementResult.Rows(List.of(STATUS), List.of(List.of(status)), 0);
  }

  static StatementResult of(String status, RecordArea record) {
    List<Field> columns = new ArrayList<>(List.of(STATUS));
    List<@Nullable Object> row = new ArrayList<>(List.of(status));
    for (Field field : StatementRows.fieldsOf(record.definition())) {
      columns.add(field);
      row.add(record.getObject(field.name()));
    }
    return new StatementResult.Rows(columns, List.of(row), record.rrn());
  }
}
