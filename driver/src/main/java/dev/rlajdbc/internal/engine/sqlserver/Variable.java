package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * A T-SQL variable that starts with a parameter's value. Searches use the variable, since a
 * parameter of another type than the column's could turn a seek into a scan.
 */
record Variable(String name, String type, Batch.Parameter value) {
  static Variable of(String name, FieldType type, @Nullable Object value) {
    return new Variable(name, ColumnSql.variableType(type), JdbcValues.parameter(type, value));
  }

  static Variable text(String name, String type, @Nullable String value) {
    return new Variable(name, type, new Batch.Parameter(FieldType.Kind.VARYING_TEXT, value));
  }

  static Variable integer(String name, long value) {
    int bounded = (int) Math.min(value, Integer.MAX_VALUE);
    return new Variable(name, "int", new Batch.Parameter(FieldType.Kind.INT, bounded));
  }

  static Variable bigint(String name, long value) {
    return new Variable(name, "bigint", new Batch.Parameter(FieldType.Kind.LONG, value));
  }
}
