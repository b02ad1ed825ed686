package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The last defence against a lost update: a change finds its row only if it is as it was read. */
final class GuardSql {
  private GuardSql() {}

  /** The columns of which {@link #where} needs the earlier values. */
  static List<Integer> columns(FileDefinition file) {
    return Stream.concat(FileSql.columnsOf(file.identity()).stream(), watched(file).stream())
        .distinct()
        .toList();
  }

  static String where(FileSql sql, IntFunction<String> earlier) {
    FileDefinition file = sql.definition();
    List<Integer> watched = watched(file);
    String where = sql.whereIdentity(earlier);
    if (watched.isEmpty()) {
      return where;
    }
    Field first = file.column(watched.get(0));
    if (first.origin() == Field.Origin.ROW_VERSION) {
      return where
          + " AND "
          + ColumnSql.compare(first, Comparison.EQ, earlier.apply(watched.get(0)));
    }
    return where + " AND " + unchanged(file, watched, earlier);
  }

  /** The masked columns that the guard compares, which it can only if the user may unmask them. */
  static List<Integer> masked(FileSql sql) {
    return sql.masked(watched(sql.definition()));
  }

  /**
   * Turns the outcome {@code stale} into {@code masked} if the row fails the guard even as it is
   * read now. Trying that is surer than asking which of several grants allows UNMASK.
   */
  static void explainStale(Script script, FileSql sql, IntFunction<String> earlier) {
    List<Integer> masked = masked(sql);
    if (masked.isEmpty()) {
      return;
    }
    String row = sql.from("READCOMMITTEDLOCK") + " " + sql.whereIdentity(earlier);
    script.block(
        "IF @outcome = 'stale'",
        () -> {
          script.add("SELECT " + sql.fetch(masked), row);
          script.add(
              "IF EXISTS (SELECT 1 " + row,
              "AND NOT " + unchanged(sql.definition(), masked, FileSql::held) + ")",
              "SET @outcome = 'masked'");
        });
  }

  /** INTERSECT takes two nulls as equal. */
  private static String unchanged(
      FileDefinition file, List<Integer> columns, IntFunction<String> earlier) {
    return "EXISTS (SELECT "
        + images(file, columns, i -> ColumnSql.fetched(file.column(i)))
        + " INTERSECT SELECT "
        + images(file, columns, earlier)
        + ")";
  }

  private static String images(
      FileDefinition file, List<Integer> columns, IntFunction<String> value) {
    return FileSql.list(columns, i -> ColumnSql.image(file.column(i).type(), value.apply(i)));
  }

  /**
   * The rowversion, else every stored column. A sql_variant is left out, as it does not come back
   * from Java in its own base type.
   */
  private static List<Integer> watched(FileDefinition file) {
    List<Integer> stored = new ArrayList<>();
    for (int i = 0; i < file.table().columns().size(); i++) {
      Field field = file.table().columns().get(i);
      if (field.origin() == Field.Origin.ROW_VERSION) {
        return List.of(i);
      }
      if (field.origin() == Field.Origin.STORED && field.type().kind() != FieldType.Kind.OTHER) {
        stored.add(i);
      }
    }
    return stored;
  }
}
