package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what each name meant, or that it meant nothing, with the answers that showed it. A
 * repeated look-up only asks whether those still hold.
 *
 * <p>An open through a library list looks up one name after another, until one is found. Such a
 * path is remembered too, and confirmed as a whole when its first name is asked for again.
 */
final class Catalog {
  /** For how long the rest of a confirmed path may be followed. An open takes far less. */
  static final long PATH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private static final int MOST_ENTRIES = 1000;
  private static final int LONGEST_PATH = 100;

  private final SqlServerSession session;
  private final boolean datetimeLoval;
  private final LongSupplier clock;
  private final Map<Asked, Memory> memories = new Lru<>(MOST_ENTRIES);
  private final Map<Asked, List<Asked>> paths = new Lru<>(MOST_ENTRIES);

  /** The look-ups since a file was last found. */
  private final List<Asked> walked = new ArrayList<>();

  /** The rest of the path that was confirmed last. Each step serves once, and only in its turn. */
  private final Deque<Asked> confirmed = new ArrayDeque<>();

  private long confirmedAt;

  private record Asked(String currentDatabase, FileName name) {
    /** The core looks in it for a file of several formats, wherever it finds no other. */
    boolean isCatalogTable() {
      return name.name().equals(CatalogRow.TABLE);
    }
  }

  private record Memory(
      CatalogReader.@Nullable Known known, Map<CatalogSql.Question, Set<List<String>>> evidence) {}

  Catalog(SqlServerSession session, boolean datetimeLoval, LongSupplier clock) {
    this.session = session;
    this.datetimeLoval = datetimeLoval;
    this.clock = clock;
  }

  @Nullable CatalogEntry describe(FileName name) throws SQLException {
    Asked asked = new Asked(session.database(), name);
    Memory memory = memories.get(asked);
    if (memory == null || !isCurrent(asked)) {
      confirmed.clear();
      memories.remove(asked);
      memory = lookUp(asked);
      memories.put(asked, memory);
    }
    CatalogReader.Known known = memory.known();
    walk(asked, known != null);
    return known == null ? null : known.entry();
  }

  /** The facts with which this very description was read, unless they are forgotten. */
  @SuppressWarnings("ReferenceEquality") // an equal description may have another stamp
  TableFacts factsOf(Table table) {
    return memories.values().stream()
        .flatMap(memory -> Stream.ofNullable(memory.known()))
        .filter(each -> each.entry().table() == table || each.entry().result() == table)
        .map(each -> each.sources().get(each.entry().table() == table ? 0 : 1).facts())
        .findFirst()
        .orElse(TableFacts.UNKNOWN);
  }

  /**
   * The table's new facts, if records can still be read and locked by the old description, as after
   * an index is rebuilt or a column added. Otherwise null.
   */
  @Nullable TableFacts renewed(Table old) throws SQLException {
    ObjectDetails details =
        new CatalogReader(session, datetimeLoval).details(old.database(), old.schema(), old.name());
    Table now = details.table(old.database(), old.schema(), old.name());
    int width = old.columns().size();
    boolean compatible =
        now.id().equals(old.id())
            && now.columns().size() >= width
            && shapes(now).subList(0, width).equals(shapes(old))
            && identityOf(now).equals(identityOf(old));
    return compatible ? details.facts() : null;
  }

  static @Nullable String named(List<List<String>> libraries, String kind, String name) {
    List<String> names =
        libraries.stream().filter(row -> row.get(0).equals(kind)).map(row -> row.get(1)).toList();
    int at = Names.indexOf(name, names);
    return at < 0 ? null : names.get(at);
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

  private Memory lookUp(Asked asked) throws SQLException {
    CatalogReader reader = new CatalogReader(session, datetimeLoval);
    CatalogReader.Known known = reader.lookUp(asked.currentDatabase(), asked.name());
    if (known == null) {
      return new Memory(null, reader.answers());
    }
    Map<CatalogSql.Question, Set<List<String>>> stamps = new LinkedHashMap<>();
    for (CatalogReader.Source source : known.sources()) {
      stamps.put(
          CatalogSql.stamp(source.database(), source.name()),
          Set.of(List.of(source.facts().stamp())));
    }
    return new Memory(known, stamps);
  }

  private boolean isCurrent(Asked asked) throws SQLException {
    if (clock.getAsLong() - confirmedAt > PATH_NANOS || !asked.equals(confirmed.peek())) {
      confirm(paths.getOrDefault(asked, List.of(asked)));
    }
    return asked.equals(confirmed.poll());
  }

  /** Finds out, in one round trip, how many of the path's leading steps are as remembered. */
  private void confirm(List<Asked> path) throws SQLException {
    confirmed.clear();
    List<Memory> steps = path.stream().map(memories::get).takeWhile(Objects::nonNull).toList();
    Map<CatalogSql.Question, Set<List<String>>> answers =
        answersTo(
            steps.stream().flatMap(step -> step.evidence().keySet().stream()).distinct().toList());
    for (Memory step : steps) {
      if (!answers.entrySet().containsAll(step.evidence().entrySet())) {
        break;
      }
      confirmed.add(path.get(confirmed.size()));
    }
    confirmedAt = clock.getAsLong();
  }

  private Map<CatalogSql.Question, Set<List<String>>> answersTo(List<CatalogSql.Question> questions)
      throws SQLException {
    Map<CatalogSql.Question, Set<List<String>>> answers = new HashMap<>();
    if (questions.isEmpty()) {
      return answers;
    }
    questions.forEach(question -> answers.put(question, new HashSet<>()));
    int at = 0;
    for (List<String> row : session.query(CatalogSql.ask(questions))) {
      if (row.equals(List.of(CatalogSql.NEXT))) {
        at++;
      } else {
        Objects.requireNonNull(answers.get(questions.get(at))).add(row);
      }
    }
    return answers;
  }

  /** A path is one file's name in several libraries, and ends where that is found. */
  private void walk(Asked asked, boolean found) {
    boolean continues =
        !walked.isEmpty()
            && walked.size() < LONGEST_PATH
            && !walked.contains(asked)
            && (asked.isCatalogTable() || asked.name().name().equals(walked.get(0).name().name()));
    if (!continues) {
      walked.clear();
      if (asked.isCatalogTable()) {
        return;
      }
    }
    walked.add(asked);
    if (found && !asked.isCatalogTable()) {
      paths.put(walked.get(0), List.copyOf(walked));
      walked.clear();
    }
  }
}
