package dev.rlajdbc.benchmarks;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.util.List;

/** The kinds of table that each benchmark runs on. Both are keyed by CUST and LINE. */
public enum Layout {
  /** An ordinary table with a primary key. */
  TABLE {
    @Override
    List<String> create(Dialect dialect, String name, boolean unique) {
      String table =
          "CREATE TABLE %s (CUST int NOT NULL, LINE int NOT NULL, ITEM char(10) NOT NULL, QTY numeric(9, 2) NOT NULL, PRIMARY KEY (%s))";
      return unique
          ? List.of(table.formatted(name, "CUST, LINE"))
          : List.of(
              table.formatted(name, "ITEM"),
              "CREATE INDEX %1$s ON %1$s (CUST, LINE, ITEM)".formatted(name));
    }
  },

  /** A file as the driver creates it: a record number, and an index for the key. */
  FILE {
    @Override
    List<String> create(Dialect dialect, String name, boolean unique) {
      FieldType whole = FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
      List<Field> fields =
          List.of(
              Field.of("CUST", whole, false),
              Field.of("LINE", whole, false),
              Field.of("ITEM", FieldType.text(10, false), false),
              Field.of("QTY", FieldType.decimal(9, 2), false));
      List<KeyField> key = List.of(new KeyField("CUST", false), new KeyField("LINE", false));
      return dialect.create(new PhysicalFile(name, fields, key, unique, false));
    }
  };

  abstract List<String> create(Dialect dialect, String name, boolean unique);
}
