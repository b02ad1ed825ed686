package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.AbstractDialect;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.TableCopy;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.ViewText;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import dev.rlajdbc.internal.naming.QtempNames;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A physical file and the views over it, which are copied and dropped together. */
final class FileFamily {
  private final Engine engine;
  private final FileFinder finder;
  private final Table table;
  private final List<CatalogEntry> logicals = new ArrayList<>();

  /** The joins that read the table, as their first or any other. */
  private final List<FoundFile> joins = new ArrayList<>();

  /**
   * The statements for a copy, and what they make.
   *
   * @param names the stored name of each table, view and index that can be opened, by its own
   */
  record Copy(List<String> statements, List<Librarian.Stored> objects, Map<String, String> names) {}

  /** The family of this file, which may be a logical one. */
  FileFamily(RecordJob job, FoundFile file) throws SQLException {
    this.engine = job.engine();
    this.finder = job.opener().finder();
    this.table = file.single().table();
    for (String view : engine.librarian().viewsMentioning(table)) {
      // Views in a QTEMP come and go at any moment.
      CatalogEntry entry = QtempNames.ownerOf(view) == null ? asFile(file.beside(view)) : null;
      if (entry == null) {
        continue;
      }
      if (!Objects.requireNonNull(entry.view()).joined()) {
        if (entry.table().isSameAs(table)) {
          logicals.add(entry);
        }
      } else if (Members.textOf(engine, entry).tables().stream()
          .anyMatch(parts -> parts.get(parts.size() - 1).equalsIgnoreCase(table.name()))) {
        FileName known = new FileName(file.name().library(), view);
        joins.add(new FoundFile(known, view, file.beside(view), entry, file.beside(view)));
      }
    }
  }

  List<FoundFile> joins() {
    return joins;
  }

  /** The names of the logical files' views, joins aside. */
  List<String> views() {
    return logicals.stream().map(CatalogEntry::name).toList();
  }

  /** The family without its joins, with the suffix after each name. */
  Copy copy(Ddl target, String suffix, boolean data) throws SQLException {
    Map<String, String> indexes = new LinkedHashMap<>();
    table.indexes().stream()
        .map(Table.Index::name)
        .filter(index -> joins.stream().noneMatch(join -> join.member().equalsIgnoreCase(index)))
        .forEach(index -> indexes.put(index, index + suffix));
    String name = table.name() + suffix;
    List<String> statements = new ArrayList<>(statements(target, name, indexes, data));
    Map<String, String> names = new LinkedHashMap<>(Map.of(finder.knownName(table.name()), name));
    for (CatalogEntry logical : logicals) {
      names.put(finder.knownName(logical.name()), logical.name() + suffix);
      statements.add(view(target, logical, suffix));
    }
    indexes.forEach((index, stored) -> names.putIfAbsent(finder.knownName(index), stored));
    return new Copy(statements, objectsWith(suffix), names);
  }

  /** The physical file alone, under another name, with its key and its own unique keys. */
  Copy copyAs(Ddl target, String newName, String suffix, boolean data) throws SQLException {
    String name = engine.dialect().storedName(newName) + suffix;
    Map<String, String> indexes = new LinkedHashMap<>();
    for (Table.Index index : table.indexes()) {
      if (index.name().equalsIgnoreCase(table.name())) {
        indexes.put(index.name(), name);
      } else if (index.primary() || !belongsToLogical(index.name())) {
        indexes.put(index.name(), Field.OWN_PREFIX + indexes.size() + "_" + name);
      }
    }
    return new Copy(
        statements(target, name, indexes, data),
        List.of(new Librarian.Stored(name, false)),
        Map.of(newName, name));
  }

  private boolean belongsToLogical(String index) {
    return index.startsWith(AbstractDialect.UNIQUE_PREFIX)
        ? belongsToLogical(index.substring(AbstractDialect.UNIQUE_PREFIX.length()))
        : logicals.stream()
            .anyMatch(
                logical ->
                    finder.knownName(logical.name()).equalsIgnoreCase(finder.knownName(index)));
  }

  private List<String> statements(
      Ddl target, String name, Map<String, String> indexes, boolean data) throws SQLException {
    return engine
        .librarian()
        .statementsFor(new TableCopy(table, target.library(), name, indexes, data));
  }

  private List<Librarian.Stored> objectsWith(String suffix) {
    return Stream.concat(
            Stream.of(new Librarian.Stored(table.name() + suffix, false)),
            logicals.stream().map(view -> new Librarian.Stored(view.name() + suffix, true)))
        .toList();
  }

  /** The statement that copies a logical file's view, for the table with the same suffix. */
  static String view(Ddl target, CatalogEntry logical, String suffix) {
    Dialect dialect = target.engine().dialect();
    ViewText text = Objects.requireNonNull(logical.view());
    StringJoiner columns = new StringJoiner(", ").setEmptyValue("*");
    for (ViewText.Column column : text.columns()) {
      String value = column.computed() ? column.column() : dialect.quote(column.column());
      columns.add(value + " AS " + dialect.quote(column.name()));
    }
    return "CREATE VIEW %s AS SELECT %s FROM %s%s"
        .formatted(
            target.name(logical.name() + suffix),
            columns,
            target.name(logical.table().name() + suffix),
            text.selection() == null ? "" : " WHERE " + text.selection());
  }

  private @Nullable CatalogEntry asFile(FileName view) throws SQLException {
    try {
      return engine.describe(view);
    } catch (RecordException e) {
      if (e.condition() != Condition.NO_SUCH_FILE) {
        throw e;
      }
      return null;
    }
  }
}
