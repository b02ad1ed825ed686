package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names the unique key values that a change puts in doubt (CMT-6). The database does the reserving.
 * These names only tell, once it has refused, whether the job is waiting on itself, so they can be
 * generous: letter case and trailing blanks are ignored, and so is an index's filter.
 */
final class ReservedKeys {
  private ReservedKeys() {}

  /** A null row stands for no record: before an add, or after a delete. */
  static List<String> takenOrGivenUp(Table table, @Nullable Row before, @Nullable Row after) {
    List<String> keys = new ArrayList<>(2);
    for (Table.Index index : table.indexes()) {
      if (index.unique() && !(before != null && after != null && sameKey(index, before, after))) {
        Stream.of(before, after)
            .filter(Objects::nonNull)
            .forEach(row -> keys.add(name(table, index, row)));
      }
    }
    return keys;
  }

  /** Those too that an UPDATE keeps, as a database may make a clash with them wait. */
  static List<String> touched(Table table, @Nullable Row before, @Nullable Row after) {
    List<String> keys = takenOrGivenUp(table, before, after);
    if (before != null && after != null) {
      keys.addAll(takenOrGivenUp(table, null, after));
    }
    return keys;
  }

  /** Whether the change takes away a value that a foreign key could refer to. */
  static boolean givesUpAKey(Table table, Row before, @Nullable Row after) {
    for (Table.Index index : table.indexes()) {
      if (index.unique() && (after == null || !sameKey(index, before, after))) {
        return true;
      }
    }
    return false;
  }

  private static boolean sameKey(Table.Index index, Row one, Row other) {
    return index.key().stream()
        .allMatch(part -> Objects.deepEquals(one.get(part.column()), other.get(part.column())));
  }

  private static String name(Table table, Table.Index index, Row row) {
    StringJoiner name =
        new StringJoiner("\0").add(table.database()).add(table.id()).add(index.name());
    for (Object value : row.valuesOf(index.key())) {
      name.add(value == null ? "" : Values.trimmed(Values.text(value)).toUpperCase(Locale.ROOT));
    }
    return name.toString();
  }
}
