package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.ViewText;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds one name in the server's catalog, and notes what it asked on the way. */
final class CatalogReader {
  private static final int LONGEST_NAME = 128;

  private final SqlServerSession session;
  private final boolean datetimeLoval;
  private final Map<CatalogSql.Question, Set<List<String>>> answers = new LinkedHashMap<>();

  /** An object, by its quoted name, as it was when it was read. */
  record Source(String database, String name, TableFacts facts) {}

  /** An entry and the objects it was read from, the table first. */
  record Known(CatalogEntry entry, List<Source> sources) {}

  /** Something of the name asked for, and the table or view that it is or belongs to. */
  private record Candidate(CatalogEntry.Kind kind, String name, String schema, String object) {}

  CatalogReader(SqlServerSession session, boolean datetimeLoval) {
    this.session = session;
    this.datetimeLoval = datetimeLoval;
  }

  /** The answers so far. A name that was not found is missing for as long as they hold. */
  Map<CatalogSql.Question, Set<List<String>>> answers() {
    return answers;
  }

  @Nullable Known lookUp(String currentDatabase, FileName name) throws SQLException {
    String library = name.library();
    if (name.name().length() > LONGEST_NAME) {
      return null;
    }
    if (library == null) {
      return read(currentDatabase, null, name.name());
    }
    List<List<String>> libraries = ask(CatalogSql.librariesNamed(library));
    String schema = Catalog.named(libraries, "schema", library);
    if (schema != null) {
      return read(currentDatabase, schema, name.name());
    }
    String database = Catalog.named(libraries, "database", library);
    return database == null ? null : read(database, null, name.name());
  }

  private @Nullable Known read(String database, @Nullable String schema, String name)
      throws SQLException {
    List<String> schemas = schema == null ? List.of() : List.of(schema);
    Candidate found = best(database, schemas, name);
    if (found == null && name.startsWith("#")) {
      // That would name a temporary table, so DataGate and this driver store it otherwise.
      found = best(database, schemas, "_" + name);
    }
    return found == null ? null : read(database, found);
  }

  private @Nullable Known read(String database, Candidate found) throws SQLException {
    ObjectDetails details = details(database, found.schema(), found.object());
    if (!details.exists()) {
      return null;
    }
    Source source =
        new Source(database, Tsql.name(database, found.schema(), found.object()), details.facts());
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

  private Known view(Source source, Candidate view, ObjectDetails details) throws SQLException {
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
            : Catalog.named(ask(CatalogSql.librariesNamed(parts.get(0))), "database", parts.get(0));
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
    List<List<String>> rows = ask(CatalogSql.candidates(database, name));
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

  private List<List<String>> ask(CatalogSql.Question question) throws SQLException {
    List<List<String>> rows = session.query(CatalogSql.ask(List.of(question)));
    answers.put(question, Set.copyOf(rows));
    return rows;
  }

  ObjectDetails details(String database, String schema, String object) throws SQLException {
    return new ObjectDetails(
        session.query(CatalogSql.details(database, Tsql.name(database, schema, object))),
        datetimeLoval);
  }

  private static RecordException refused(String name, String reason) {
    return new RecordException(Condition.NO_SUCH_FILE, name + " cannot be opened: " + reason);
  }
}
