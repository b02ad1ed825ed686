package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.ddl.Literals;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One name to create: its statements, and its row in the catalog table.
 *
 * @param tables those that a logical file is based on; none for a physical file, or for the entry
 *     of a file with several formats, which has no statements either
 */
record Blueprint(
    String name,
    Function<Dialect, List<String>> statements,
    CatalogRow layout,
    List<String> tables) {

  private static final Field DETAILS =
      Field.of(CatalogRow.DETAILS, FieldType.text(FieldType.UNLIMITED, true), true);

  /** The catalog table. */
  static final PhysicalFile CATALOG =
      new PhysicalFile(
          CatalogRow.TABLE,
          List.of(
              Field.of("NAME", FieldType.text(128, true), false),
              Field.of("VERSION", FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE), false),
              Field.of("LAYOUT", FieldType.text(FieldType.UNLIMITED, true), false),
              DETAILS),
          List.of(new KeyField("NAME", false)),
          true,
          false);

  /** The statement that gives a catalog table of the first release the column that it lacks. */
  static String completeCatalog(Dialect dialect) {
    return dialect.addColumn(CATALOG, DETAILS);
  }

  /** The statements, and last the one that enters the file in the catalog table. */
  List<String> create(Dialect dialect) {
    List<String> all = new ArrayList<>(statements.apply(dialect));
    all.add(
        "INSERT INTO %s (%s)\nVALUES (%s, %d, %s,\n  %s)"
            .formatted(
                dialect.quote(CatalogRow.TABLE),
                CATALOG.fields().stream()
                    .map(field -> dialect.quote(field.column()))
                    .collect(Collectors.joining(", ")),
                text(CatalogRow.keyOf(name)),
                CatalogRow.VERSION,
                text(layout.text()),
                text(layout.details())));
    return all;
  }

  /** The statement that brings the file's row up to date. */
  String describe(Dialect dialect) {
    return "UPDATE %s SET %s = %s, %s = %s WHERE %s"
        .formatted(
            dialect.quote(CatalogRow.TABLE),
            dialect.quote("LAYOUT"),
            text(layout.text()),
            dialect.quote(DETAILS.column()),
            text(layout.details()),
            rowOf(name, dialect));
  }

  static String forget(String name, Dialect dialect) {
    return "DELETE FROM %s WHERE %s"
        .formatted(dialect.quote(CatalogRow.TABLE), rowOf(name, dialect));
  }

  private static String rowOf(String name, Dialect dialect) {
    return dialect.quote("NAME") + " = " + text(CatalogRow.keyOf(name));
  }

  private static String text(String text) {
    return "N" + Literals.of(text);
  }
}
