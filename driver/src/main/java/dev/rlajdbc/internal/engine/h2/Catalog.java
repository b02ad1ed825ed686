package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.ViewText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds files by name and plans the work on them. It asks INFORMATION_SCHEMA only when H2 shows
 * that a definition may have changed, or, over a network, cannot show it.
 */
final class Catalog {
  static final String SCHEMAS = "SELECT SCHEMA_NAME AS ITEM FROM INFORMATION_SCHEMA.SCHEMATA";
  private static final String TABLES =
      "SELECT TABLE_NAME AS ITEM, TABLE_NAME, TABLE_TYPE FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ?";
  private static final String INDEXES =
      """
      SELECT INDEX_NAME AS ITEM, TABLE_NAME FROM INFORMATION_SCHEMA.INDEXES
      WHERE TABLE_SCHEMA = ?1 AND NOT IS_GENERATED AND INDEX_TYPE_NAME <> 'SPATIAL INDEX'
      UNION ALL SELECT CONSTRAINT_NAME, TABLE_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
      WHERE TABLE_SCHEMA = ?1 AND CONSTRAINT_TYPE IN ('PRIMARY KEY', 'UNIQUE')""";
  private static final String VIEW =
      "SELECT VIEW_DEFINITION FROM INFORMATION_SCHEMA.VIEWS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?";
  private static final String VIEW_COLUMNS =
      "SELECT COLUMN_NAME FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION";

  private final Sessions sessions;
  private final Map<FileName, Described> entries = new Lru<>();
  private final Map<FileName, Loaded> layouts = new Lru<>();
  private final Map<FileDefinition, Plan> plans = new Lru<>();

  /** A view has no storage, and is as it was for as long as {@code unaltered} says so. */
  private record Loaded(
      TableLayout layout, H2Internals.@Nullable Storage storage, BooleanSupplier unaltered) {
    boolean isCurrent() {
      return storage != null ? storage.isCurrent() : unaltered.getAsBoolean();
    }
  }

  private record Described(CatalogEntry entry, Loaded table, long version) {
    boolean isSameAs(Described other) {
      return entry.name().equals(other.entry.name())
          && entry.kind() == other.entry.kind()
          && Objects.equals(entry.view(), other.entry.view())
          && Objects.equals(entry.result(), other.entry.result())
          && table.layout().equals(other.table.layout());
    }
  }

  Catalog(Sessions sessions) {
    this.sessions = sessions;
  }

  @Nullable CatalogEntry describe(FileName given) throws SQLException {
    String library = given.library();
    FileName name =
        library != null
            ? given
            : new FileName(sessions.first().connection().getSchema(), given.name());
    H2Internals embedded = sessions.embedded();
    long version = embedded == null ? 0 : embedded.schemaVersion();
    Described known = entries.get(name);
    if (known != null && known.version() == version && known.table().isCurrent()) {
      return known.entry();
    }
    if (embedded != null && !embedded.mayHave(name)) {
      entries.remove(name);
      return null;
    }
    Described found = find(sessions.reader(), name, version);
    if (found == null) {
      found = find(sessions.first().statements(), name, version);
    }
    if (found == null) {
      entries.remove(name);
      return null;
    }
    CatalogEntry entry = known != null && known.isSameAs(found) ? known.entry() : found.entry();
    entries.put(name, new Described(entry, found.table(), version));
    return entry;
  }

  /**
   * The plan for a file, on its table as it is now.
   *
   * @throws RecordException if the file would misread the table
   */
  Plan plan(FileDefinition file) throws SQLException {
    Plan plan = plans.get(file);
    if (plan != null && plan.isCurrent()) {
      return plan;
    }
    Table table = file.table();
    Loaded loaded = load(table.schema(), table.name());
    if (plan != null
        && loaded != null
        && loaded.storage() == null
        && plan.layout().facts().equals(loaded.layout().facts())) {
      return plan;
    }
    TableLayout layout = loaded == null ? null : loaded.layout().withFormulasOf(file);
    if (loaded == null || layout == null || !layout.suits(file)) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: table %s was %s after the file was opened. Close the file and open it again"
              .formatted(file, table.name(), loaded == null ? "dropped" : "changed"));
    }
    plan = new Plan(file, layout, loaded.storage());
    plans.put(file, plan);
    return plan;
  }

  private @Nullable Described find(StatementCache statements, FileName name, long version)
      throws SQLException {
    SchemaRow library =
        named(Objects.requireNonNull(name.library()), SchemaRow.query(statements, SCHEMAS));
    if (library == null) {
      return null;
    }
    String schema = library.text("ITEM");
    // Listing a large schema is slow, and an exact name needs no list.
    List<SchemaRow> objects =
        SchemaRow.query(statements, TABLES + " AND TABLE_NAME = ?", schema, name.name());
    if (objects.isEmpty()) {
      objects = SchemaRow.query(statements, TABLES + " ORDER BY TABLE_TYPE, TABLE_NAME", schema);
    }
    SchemaRow object = named(name.name(), objects);
    if (object == null || !object.text("ITEM").equals(name.name())) {
      objects.addAll(SchemaRow.query(statements, INDEXES, schema));
      object = named(name.name(), objects);
    }
    if (object == null) {
      return null;
    }
    String item = object.text("ITEM");
    CatalogEntry.Kind kind =
        object.get("TABLE_TYPE") == null ? CatalogEntry.Kind.INDEX : CatalogEntry.Kind.TABLE;
    ViewText view = object.is("TABLE_TYPE", "VIEW") ? view(statements, schema, item) : null;
    List<String> path = view == null ? List.of(object.text("TABLE_NAME")) : view.table();
    int last = path.size() - 1;
    String baseSchema = last > 0 ? path.get(last - 1) : schema;
    if (view != null && !SchemaRow.query(statements, VIEW, baseSchema, path.get(last)).isEmpty()) {
      throw notAFile(item, "it selects from another view, " + path.get(last));
    }
    Loaded table = load(baseSchema, path.get(last));
    if (table == null) {
      return null;
    }
    Loaded result = view != null && view.hasOwnTypes() ? load(schema, item) : null;
    CatalogEntry entry =
        new CatalogEntry(
            view == null ? kind : CatalogEntry.Kind.VIEW,
            item,
            table.layout().table(),
            view,
            null,
            result == null ? null : result.layout().table());
    return new Described(entry, table, version);
  }

  /** H2 keeps a view's own column names apart from its text. */
  private static ViewText view(StatementCache statements, String schema, String name)
      throws SQLException {
    List<SchemaRow> definition = SchemaRow.query(statements, VIEW, schema, name);
    List<SchemaRow> names = SchemaRow.query(statements, VIEW_COLUMNS, schema, name);
    if (definition.isEmpty() || names.isEmpty()) {
      throw notAFile(name, "it is not valid");
    }
    ViewText text = ViewText.parse(name, Sql.unescaped(definition.get(0).text("VIEW_DEFINITION")));
    List<ViewText.Column> columns = new ArrayList<>();
    for (int i = 0; i < Math.min(text.columns().size(), names.size()); i++) {
      columns.add(text.columns().get(i).named(names.get(i).text("COLUMN_NAME")));
    }
    return new ViewText(text.table(), columns, text.selection(), text.joined());
  }

  private @Nullable Loaded load(String schema, String name) throws SQLException {
    FileName key = new FileName(schema, name);
    Loaded known = layouts.get(key);
    if (known != null && known.isCurrent()) {
      return known;
    }
    H2Internals embedded = sessions.embedded();
    // Taken first, so that a change while the catalog is being read is noticed afterwards.
    H2Internals.Storage storage = embedded == null ? null : embedded.storage(schema, name);
    long version = embedded == null ? 0 : embedded.schemaVersion();
    LayoutReader reader = new LayoutReader(sessions.reader(), schema, name);
    String owner = null;
    if (!reader.found()) {
      reader = new LayoutReader(sessions.first().statements(), schema, name);
      owner = sessions.first().id();
    }
    if (!reader.found()) {
      layouts.remove(key);
      return null;
    }
    boolean same = known != null && known.layout().facts().equals(reader.facts());
    boolean view = reader.isView();
    Loaded loaded =
        new Loaded(
            known != null && same ? known.layout() : reader.layout(owner),
            storage,
            () -> view && embedded != null && embedded.schemaVersion() == version);
    layouts.put(key, loaded);
    return loaded;
  }

  private static @Nullable SchemaRow named(String name, List<SchemaRow> objects) {
    int place = Names.indexOf(name, objects.stream().map(o -> o.text("ITEM")).toList());
    return place < 0 ? null : objects.get(place);
  }

  private static RecordException notAFile(String view, String reason) {
    return new RecordException(
        Condition.NO_SUCH_FILE, "View " + view + " cannot be opened as a file: " + reason);
  }
}
