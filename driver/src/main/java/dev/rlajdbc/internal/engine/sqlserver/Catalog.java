package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.ViewText;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds files in the server's catalog, and remembers them for as long as their stamps hold. */
final class Catalog {
  private static final int MOST_ENTRIES = 1000;
  private static final int LONGEST_NAME = 128;

  private final SqlServerSession session;
  private final Map<Asked, Known> known = new Lru<>(MOST_ENTRIES);

  /** An object, by its quoted name, and its stamp when it was read. */
  record Stamped(String database, String name, String stamp) {}

  private record Asked(String currentDatabase, FileName name) {}

  /** An entry and the objects it was read from, the table first. */
  private record Known(CatalogEntry entry, List<Stamped> sources) {}

  /** Something of the name asked for, and the table or view that it is or belongs to. */
  private record Candidate(CatalogEntry.Kind kind, String name, String schema, String object) {}

  Catalog(SqlServerSession session) {
    this.session = session;
  }

  @Nullable CatalogEntry describe(FileName name) throws SQLException {
    Asked asked = new Asked(session.database(), name);
    Known found = known.get(asked);
    if (found != null && isCurrent(found)) {
      return found.entry();
    }
    known.remove(asked);
    found = lookUp(asked.currentDatabase(), name);
    if (found == null) {
      return null;
    }
    known.put(asked, found);
    return found.entry();
  }

  /** The stamp under which this very description was read; empty if that is forgotten. */
  @SuppressWarnings("ReferenceEquality") // an equal description may have another stamp
  String stampOf(Table table) {
    return known.values().stream()
        .filter(each -> each.entry().table() == table || each.entry().result() == table)
        .map(each -> each.sources().get(each.entry().table() == table ? 0 : 1).stamp())
        .findFirst()
        .orElse("");
  }

  /**
   * The table's new stamp, if records can still be read and locked by the old description, as after
   * an index is rebuilt or a column added. Otherwise null.
   */
  @Nullable String renewedStamp(Table old) throws SQLException {
    ObjectDetails details = details(old.database(), old.schema(), old.name());
    Table now = details.table(old.database(), old.schema(), old.name());
    int width = old.columns().size();
    boolean compatible =
        now.id().equals(old.id())
            && now.columns().size() >= width
            && shapes(now).subList(0, width).equals(shapes(old))
            && identityOf(now).equals(identityOf(old));
    return compatible ? details.stamp() : null;
  }

  private static List<List<Object>> shapes(Table table) {
    return table.columns().stream()
        .map(
            field ->
                List.<Object>of(
                    field.column(),
                    field.type().declared(),
                    field.type().collation(),
                    field.nullable(),
                    field.origin()))
        .toList();
  }

  private static List<KeyPart> identityOf(Table table) {
    return table.definition().identity();
  }

  private boolean isCurrent(Known entry) throws SQLException {
    return session
        .query(CatalogSql.stamps(entry.sources()))
        .equals(entry.sources().stream().map(source -> List.of(source.stamp())).toList());
  }

  private @Nullable Known lookUp(String currentDatabase, FileName name) throws SQLException {
    String library = name.library();
    if (name.name().length() > LONGEST_NAME) {
      return null;
    }
    if (library == null) {
      return read(currentDatabase, null, name.name());
    }
    List<List<String>> libraries = session.query(CatalogSql.library(library));
    String schema = named(libraries, "schema", library);
    if (schema != null) {
      return read(currentDatabase, schema, name.name());
    }
    String database = named(libraries, "database", library);
    return database == null ? null : read(database, null, name.name());
  }

  static @Nullable String named(List<List<String>> libraries, String kind, String name) {
    List<String> names =
        libraries.stream().filter(row -> row.get(0).equals(kind)).map(row -> row.get(1)).toList();
    int at = Names.indexOf(name, names);
    return at < 0 ? null : names.get(at);
  }

  private @Nullable Known read(String database, @Nullable String schema, String name)
      throws SQLException {
    Candidate found = best(database, schema == null ? List.of() : List.of(schema), name);
    return found == null ? null : read(database, found);
  }

  private @Nullable Known read(String database, Candidate found) throws SQLException {
    ObjectDetails details = details(database, found.schema(), found.object());
    if (!details.exists()) {
      return null;
    }
    Stamped source =
        new Stamped(database, Tsql.name(database, found.schema(), found.object()), details.stamp());
    if (found.kind() == CatalogEntry.Kind.VIEW) {
      return view(source, found, details);
    }
    Table table = details.table(database, found.schema(), found.object());
    for (Table.Index index : table.indexes()) {
      if (index.name().equalsIgnoreCase(found.name())
          && ObjectDetails.HIDDEN_FILTER.equals(index.filter())) {
        throw refused(
            found.name(), "its index's filter is hidden; grant VIEW DEFINITION on the table");
      }
    }
    return new Known(
        new CatalogEntry(found.kind(), found.name(), table, null, details.recordWait()),
        List.of(source));
  }

  private Known view(Stamped source, Candidate view, ObjectDetails details) throws SQLException {
    if (details.text().isEmpty()) {
      throw refused(
          view.name(), "the view's text is encrypted or hidden; grant VIEW DEFINITION on it");
    }
    ViewText text = ViewText.parse(view.name(), details.text());
    Known base = baseOf(source.database(), view.schema(), text.table());
    if (base == null) {
      String table = String.join(".", text.table());
      throw refused(view.name(), table + " must be a table of this server that the user may read");
    }
    Duration wait = details.recordWait() != null ? details.recordWait() : base.entry().recordWait();
    Table result =
        text.hasOwnTypes() ? details.table(source.database(), view.schema(), view.object()) : null;
    return new Known(
        new CatalogEntry(
            CatalogEntry.Kind.VIEW, view.name(), base.entry().table(), text, wait, result),
        List.of(base.sources().get(0), source));
  }

  private @Nullable Known baseOf(String viewDatabase, String viewSchema, List<String> parts)
      throws SQLException {
    int count = parts.size();
    // Locks are told apart by their database's name, so it must be spelt as the catalog has it.
    String database =
        count < 3
            ? viewDatabase
            : named(session.query(CatalogSql.library(parts.get(0))), "database", parts.get(0));
    if (count > 3 || database == null) {
      return null;
    }
    String schema = count < 2 ? "" : parts.get(count - 2);
    List<String> schemas = schema.isEmpty() ? List.of(viewSchema, "dbo") : List.of(schema);
    Candidate table = best(database, schemas, parts.get(count - 1));
    return table == null || table.kind() != CatalogEntry.Kind.TABLE ? null : read(database, table);
  }

  /** Looks in these schemas in turn; with none, in the user's default schema and then in dbo. */
  private @Nullable Candidate best(String database, List<String> schemas, String name)
      throws SQLException {
    List<List<String>> rows = session.query(CatalogSql.candidates(database, name));
    if (rows.isEmpty()) {
      return null;
    }
    List<String> path = schemas.isEmpty() ? List.of(rows.get(0).get(4), "dbo") : schemas;
    Comparator<Candidate> rank =
        Comparator.comparing((Candidate each) -> Names.indexOf(each.schema(), path))
            .thenComparing(Candidate::kind)
            .thenComparing(each -> !each.name().equals(name));
    List<Candidate> ranked =
        rows.stream()
            .map(
                row ->
                    new Candidate(
                        CatalogEntry.Kind.valueOf(row.get(0)), row.get(1), row.get(2), row.get(3)))
            .filter(each -> each.name().equalsIgnoreCase(name))
            .filter(each -> Names.indexOf(each.schema(), path) >= 0)
            .sorted(rank)
            .toList();
    if (ranked.size() > 1 && rank.compare(ranked.get(0), ranked.get(1)) == 0) {
      String objects = ranked.get(0).object() + " and " + ranked.get(1).object();
      throw refused(name, "the name fits both " + objects);
    }
    return ranked.isEmpty() ? null : ranked.get(0);
  }

  private ObjectDetails details(String database, String schema, String object) throws SQLException {
    return new ObjectDetails(
        session.query(CatalogSql.details(database, Tsql.name(database, schema, object))));
  }

  private static RecordException refused(String name, String reason) {
    return new RecordException(Condition.NO_SUCH_FILE, name + " cannot be opened: " + reason);
  }
}
