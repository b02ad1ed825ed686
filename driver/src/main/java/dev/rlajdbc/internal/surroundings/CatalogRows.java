package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.ddl.Literals;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.TableCopy;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.CatalogTable;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one library's catalog table in step with the files that commands make and delete there. */
final class CatalogRows {
  private final RecordJob job;
  private final Engine engine;
  private final Dialect dialect;
  private final Ddl ddl;
  private final FileName catalog;

  /** {@code library} is the name under which the engine finds the place. */
  CatalogRows(RecordJob job, Ddl ddl, @Nullable String library) {
    this.job = job;
    this.engine = job.engine();
    this.dialect = engine.dialect();
    this.ddl = ddl;
    this.catalog = new FileName(library, CatalogRow.TABLE);
  }

  /**
   * The statements that give a new file the whole row of its original, whichever columns that has.
   * The catalog table is made or widened at once, since other files may come to need it.
   *
   * @param table the name of the new file's physical file
   */
  List<String> copying(FileName original, String file, String table) throws SQLException {
    CatalogRow row = CatalogTable.find(job.link(), original);
    CatalogEntry theirs = engine.describe(new FileName(original.library(), CatalogRow.TABLE));
    if (row == null || theirs == null) {
      return forgetting(List.of(file));
    }
    Table source = theirs.table();
    provideLike(source);
    StringJoiner columns = new StringJoiner(", ");
    StringJoiner values = new StringJoiner(", ");
    for (Field field : source.columns().stream().filter(Field::writable).toList()) {
      String column = dialect.quote(field.column());
      columns.add(column);
      values.add(
          field.column().equalsIgnoreCase("NAME")
              ? text(CatalogRow.keyOf(file))
              : field.column().equalsIgnoreCase("LAYOUT") ? text(over(table, row).text()) : column);
    }
    List<String> statements = new ArrayList<>(forgetting(List.of(file)));
    statements.add(
        "INSERT INTO %s (%s) SELECT %s FROM %s.%s.%s WHERE %s = %s"
            .formatted(
                ddl.name(CatalogRow.TABLE),
                columns,
                values,
                dialect.quote(source.database()),
                dialect.quote(source.schema()),
                dialect.quote(source.name()),
                dialect.quote("NAME"),
                text(CatalogRow.keyOf(original.name()))));
    return statements;
  }

  /** The statements that remove those of the files' rows that there are. */
  List<String> forgetting(Collection<String> files) {
    return files.stream()
        .filter(
            file -> CatalogTable.find(job.link(), new FileName(catalog.library(), file)) != null)
        .map(
            file ->
                "DELETE FROM %s WHERE %s = %s"
                    .formatted(
                        ddl.name(CatalogRow.TABLE),
                        dialect.quote("NAME"),
                        text(CatalogRow.keyOf(file))))
        .toList();
  }

  /**
   * If the file holds one format of another, as {@code FILE_FORMAT} does: that file, with the names
   * of all that hold its formats.
   */
  Map<String, List<String>> formatsBeside(String part) {
    for (int end = part.indexOf('_', 1); end > 0; end = part.indexOf('_', end + 1)) {
      String whole = part.substring(0, end);
      CatalogRow row = CatalogTable.find(job.link(), new FileName(catalog.library(), whole));
      List<String> parts =
          row == null
              ? List.of()
              : row.all(CatalogRow.Word.PART).stream().map(it -> it.operands().get(1)).toList();
      if (Names.indexOf(part, parts) >= 0) {
        return Map.of(whole, parts);
      }
    }
    return Map.of();
  }

  private void provideLike(Table source) throws SQLException {
    Librarian librarian = engine.librarian();
    Library library = ddl.library();
    CatalogEntry ours = engine.describe(catalog);
    if (ours != null) {
      TableCopy wider = new TableCopy(source, library, ours.name(), Map.of(), false);
      ddl.run(
          ours.table().isSameAs(source)
              ? List.of()
              : librarian.statementsToExtend(wider, ours.table()));
      return;
    }
    Map<String, String> indexes =
        source.indexes().stream().collect(Collectors.toMap(Table.Index::name, Table.Index::name));
    try {
      ddl.create(
          librarian.statementsFor(new TableCopy(source, library, CatalogRow.TABLE, indexes, false)),
          List.of(new Librarian.Stored(CatalogRow.TABLE, false)));
    } catch (SQLException e) {
      // Another job may have made it meanwhile.
      if (engine.describe(catalog) == null) {
        throw e;
      }
    }
  }

  /** By this clause {@code rla dds} tells a physical file from a logical one. */
  private static CatalogRow over(String table, CatalogRow row) {
    return new CatalogRow(
        row.clauses().stream()
            .map(
                clause ->
                    clause.word() == CatalogRow.Word.SOURCE
                        ? clause.word().with(table, clause.operands().get(1))
                        : clause)
            .toList());
  }

  private static String text(String text) {
    return "N" + Literals.of(text);
  }
}
