package dev.rlajdbc.internal.file;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides a file's fields, key and identity from what the catalog says. */
public final class Definitions {
  private Definitions() {}

  public static FileDefinition of(CatalogEntry entry) {
    Table table = entry.table();
    Table.Index index = indexOf(entry);
    List<KeyPart> key = new ArrayList<>(index == null ? List.of() : index.key());
    List<KeyPart> tieBreak = new ArrayList<>();
    // Our indexes end in the record number, whose direction gives FIFO or LIFO.
    while (!key.isEmpty() && breaksTies(table.columns().get(key.get(key.size() - 1).column()))) {
      tieBreak.add(0, key.remove(key.size() - 1));
    }
    ViewText view = entry.view();
    if (view != null && view.joined()) {
      return join(entry, view, key);
    }
    String selection = view != null ? view.selection() : null;
    if (view == null && index != null) {
      selection = index.filter();
    }
    List<Field> columns = new ArrayList<>(table.columns());
    List<Integer> fields =
        view == null || view.columns().isEmpty() ? visible(columns) : project(entry, view, columns);
    return new FileDefinition(
        entry.name(),
        table,
        columns,
        fields,
        key,
        tieBreak,
        identityOf(table),
        selection,
        entry.recordWait(),
        Traits.NONE);
  }

  /**
   * What orders the records of equal keys by when they got that key: the column that an FCFO index
   * of the key has after it. Empty if the table has no such index.
   */
  public static List<KeyPart> keyChangeOrder(Table table, List<KeyPart> key) {
    return table.indexes().stream()
        .filter(index -> index.filter() == null && index.key().size() > key.size())
        .filter(index -> index.key().subList(0, key.size()).equals(key))
        .map(index -> index.key().get(key.size()))
        .filter(part -> stampsKeyChanges(table.columns().get(part.column())))
        .limit(1)
        .toList();
  }

  private static boolean breaksTies(Field column) {
    return column.column().equalsIgnoreCase(Field.RRN_COLUMN) || stampsKeyChanges(column);
  }

  private static boolean stampsKeyChanges(Field column) {
    return column.column().toUpperCase(Locale.ROOT).startsWith(Field.FCFO_PREFIX);
  }

  /** A join is read from its view, by as much of its first table's key as the view shows. */
  private static FileDefinition join(CatalogEntry entry, ViewText view, List<KeyPart> tableKey) {
    Table result = Objects.requireNonNull(entry.result());
    List<String> shown =
        view.columns().isEmpty()
            ? result.columns().stream().map(Field::column).toList()
            : view.columns().stream()
                .map(column -> column.computed() ? "" : column.column())
                .toList();
    List<KeyPart> key =
        tableKey.stream()
            .map(
                part ->
                    new KeyPart(
                        Names.indexOf(entry.table().columns().get(part.column()).column(), shown),
                        part.descending()))
            .takeWhile(part -> part.column() >= 0)
            .toList();
    return new FileDefinition(
        entry.name(),
        result,
        result.columns(),
        visible(result.columns()),
        key,
        List.of(),
        List.of(),
        null,
        entry.recordWait(),
        Traits.READ_ONLY);
  }

  /**
   * The index of the file's own name, else the primary key. Over a table of ours, a view with no
   * index is a logical file with no key.
   */
  private static Table.@Nullable Index indexOf(CatalogEntry entry) {
    List<Table.Index> indexes = entry.table().indexes();
    boolean unkeyedLogical =
        entry.kind() == CatalogEntry.Kind.VIEW
            && entry.table().columns().stream()
                .anyMatch(column -> column.column().equalsIgnoreCase(Field.RRN_COLUMN));
    return Stream.<Predicate<Table.Index>>of(
            index -> index.name().equals(entry.name()),
            index -> index.name().equalsIgnoreCase(entry.name()),
            index -> index.primary() && !unkeyedLogical)
        .flatMap(test -> indexes.stream().filter(test))
        .findFirst()
        .orElse(null);
  }

  /**
   * A uniquely indexed identity column, else the primary key, else the first unique key without
   * nulls, by name. Lock names are built from it, so no release may choose differently.
   */
  private static List<KeyPart> identityOf(Table table) {
    Predicate<Table.Index> isRecordNumber =
        index ->
            index.key().size() == 1
                && table.columns().get(index.key().get(0).column()).origin()
                    == Field.Origin.IDENTITY;
    return table.indexes().stream()
        .filter(index -> index.unique() && index.filter() == null)
        .filter(
            index ->
                index.key().stream()
                    .noneMatch(part -> table.columns().get(part.column()).nullable()))
        .min(
            Comparator.comparing((Table.Index index) -> !isRecordNumber.test(index))
                .thenComparing(index -> !index.primary())
                .thenComparing(Table.Index::name))
        .map(
            index ->
                isRecordNumber.test(index)
                    ? List.of(new KeyPart(index.key().get(0).column(), false))
                    : index.key())
        .orElse(List.of());
  }

  private static List<Integer> visible(List<Field> columns) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).visible())
        .boxed()
        .toList();
  }

  /**
   * Hides the columns that the view leaves out, renames the others, adds what the view computes or
   * repeats, and lists the fields.
   */
  private static List<Integer> project(CatalogEntry entry, ViewText view, List<Field> columns) {
    columns.replaceAll(Field::hidden);
    List<Integer> fields = new ArrayList<>();
    for (ViewText.Column shown : view.columns()) {
      if (Field.isOwn(shown.name())) {
        continue;
      }
      Table source = shown.computed() ? Objects.requireNonNull(entry.result()) : entry.table();
      String name = shown.computed() ? shown.name() : shown.column();
      int column = Names.indexOf(name, source.columns().stream().map(Field::column).toList());
      if (column < 0) {
        throw new RecordException(
            Condition.NO_SUCH_FILE,
            "View %s cannot be opened as a file: %s must be a column of %s"
                .formatted(entry.name(), name, source.name()));
      }
      if (shown.computed() || fields.contains(column)) {
        String sql = shown.computed() ? shown.column() : '"' + name.replace("\"", "\"\"") + '"';
        fields.add(columns.size());
        columns.add(source.columns().get(column).computedAs(shown.name(), sql));
      } else {
        columns.set(column, columns.get(column).shownAs(shown.name()));
        fields.add(column);
      }
    }
    return fields;
  }
}
