package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.tools.UserError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The table that a load adds to.
 *
 * @param table its name in SQL
 * @param columns those that the load sets: the data's, then those of {@code blanks}
 * @param blanks for the columns that the data lacks, and that have neither default nor nulls
 */
record Target(
    Dialect dialect, Table base, String table, List<Field> columns, List<@Nullable Object> blanks) {
  static Target of(
      FileDefinition file, Dialect dialect, List<Field> loaded, String currentDatabase) {
    Table table = file.table();
    List<Field> columns = new ArrayList<>(loaded);
    List<@Nullable Object> blanks = new ArrayList<>();
    Set<String> given = loaded.stream().map(Field::column).collect(Collectors.toSet());
    if (given.isEmpty() || given.size() < loaded.size()) {
      throw new UserError("The data must fill at least one of the table's columns, each once.");
    }
    for (Field column : table.columns()) {
      boolean needsValue = column.writable() && !column.nullable() && column.defaultSql() == null;
      if (needsValue && !given.contains(column.column())) {
        columns.add(column);
        blanks.add(column.initialValue());
      }
    }
    String name = dialect.quote(table.schema()) + "." + dialect.quote(table.name());
    String qualified =
        table.database().equals(currentDatabase)
            ? name
            : dialect.quote(table.database()) + "." + name;
    return new Target(dialect, table, qualified, columns, blanks);
  }

  /** The record's value for one of {@link #columns}. */
  @Nullable Object value(DataRecord record, int column) {
    int given = record.values().size();
    return column < given ? record.values().get(column) : blanks.get(column - given);
  }

  /** The identity column, if the data gives its values. */
  Optional<Field> givenIdentity() {
    return columns.stream().filter(column -> column.origin() == Field.Origin.IDENTITY).findAny();
  }

  String insertInto() {
    return columns.stream()
        .map(column -> dialect.quote(column.column()))
        .collect(Collectors.joining(", ", "INSERT INTO " + table + " (", ")"));
  }
}
