package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.file.Names;
import java.util.List;

/** One part of the key of a file to create. */
public record Sort(Expression value, boolean descending) {
  static List<Sort> of(List<KeyField> key, List<Field> fields, String file) {
    return key.stream()
        .map(part -> new Sort(column(part.name(), fields, file), part.descending()))
        .toList();
  }

  static Expression column(String field, List<Field> fields, String owner) {
    List<String> names = fields.stream().map(Field::name).toList();
    return new Expression.Column(0, fields.get(Names.indexOfField(field, names, owner)));
  }
}
