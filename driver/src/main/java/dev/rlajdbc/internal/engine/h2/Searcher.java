package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Runs searches as dirty reads. */
final class Searcher {
  /** How long plain SQL or DDL may keep a search from getting a whole view of a table. */
  private static final long PATIENCE_MILLIS = 10_000;

  /** How many files a job can read in turn, and keep a {@link SortedRun} of each. */
  private static final int RUNS = 8;

  private final Sessions sessions;
  private final Catalog catalog;
  private final Map<FileDefinition, SortedRun> runs = new Lru<>(RUNS);

  /**
   * A record found.
   *
   * @param snapshot with {@code rowId}, what tells later whether the row is still so; null unless
   *     the search was for a lock
   */
  record Hit(
      Plan plan, Row row, boolean passed, long rowId, H2Internals.@Nullable Snapshot snapshot) {}

  Searcher(Sessions sessions, Catalog catalog) {
    this.sessions = sessions;
    this.catalog = catalog;
  }

  @Nullable Hit first(Search search, boolean locking) throws SQLException {
    List<Hit> hits = search(search, locking, 1);
    return hits.isEmpty() ? null : hits.get(0);
  }

  /** Up to {@code most} records, as far as they pass the tests. */
  List<Row> all(Search search, int most) throws SQLException {
    Plan plan =
        search.tests().isEmpty() && sessions.embedded() != null
            ? catalog.plan(search.file())
            : null;
    ScanInternals scan = plan == null ? null : plan.seeks().scan();
    if (plan != null && scan != null && !plan.isLockedWhole()) {
      List<Row> rows =
          sessions
              .latches()
              .reading(plan.latch(), () -> Optional.ofNullable(scan.read(search.start(), most)))
              .orElse(null);
      if (rows != null && !plan.isOutdated()) {
        return rows;
      }
    }
    List<Hit> hits = search(search, false, most);
    List<Row> rows = new ArrayList<>(hits.size());
    for (Hit hit : hits) {
      if (hit.passed()) {
        rows.add(hit.row());
      }
    }
    return rows;
  }

  /** Up to {@code most} records, ending with the first that fails a test. */
  private List<Hit> search(Search search, boolean locking, int most) throws SQLException {
    Deadline deadline = null;
    while (true) {
      Plan plan = catalog.plan(search.file());
      StatementCache statements = sessions.readerOf(plan.layout());
      try {
        if (plan.isLockedWhole()) {
          throw new SQLTimeoutException(
              "Another session keeps the whole table locked", "HYT00", ErrorCode.LOCK_TIMEOUT_1);
        }
        SortedRun.Sort sort =
            size ->
                sessions
                    .latches()
                    .reading(plan.latch(), () -> run(statements, plan, search, locking, size));
        // A local table is read on the application's session, which does not read dirty.
        List<Hit> hits =
            plan.seeks().sortsEachTime() && !locking && !plan.layout().local()
                ? runOf(plan, statements).take(search, most, sort)
                : sort.first(most);
        if (!plan.isOutdated()) {
          return hits;
        }
      } catch (SQLException e) {
        deadline = deadline != null ? deadline : new Deadline(PATIENCE_MILLIS);
        if (deadline.passed() || !(plan.isOutdated() || isPassing(e))) {
          throw e;
        }
        sessions.pause(deadline);
      }
    }
  }

  private SortedRun runOf(Plan plan, StatementCache statements) {
    SortedRun run = runs.get(plan.file());
    if (run == null || !run.isFor(plan, statements)) {
      run = new SortedRun(plan, statements);
      runs.put(plan.file(), run);
    }
    return run;
  }

  private static boolean isPassing(SQLException e) {
    return e.getErrorCode() == ErrorCode.LOCK_TIMEOUT_1
        || e.getErrorCode() == ErrorCode.ROW_NOT_FOUND_IN_PRIMARY_INDEX;
  }

  private static List<Hit> run(
      StatementCache statements, Plan plan, Search search, boolean locking, int most)
      throws SQLException {
    Seeks seeks = plan.seeks();
    SeekSql.Ask ask = new SeekSql.Ask(seeks.tests(search.tests()), search.forward(), locking);
    List<Hit> hits = new ArrayList<>(Math.min(most, 128));
    for (Seeks.Seek seek : seeks.of(unpadded(statements, plan, search.start()))) {
      PreparedStatement query = seeks.sql().prepare(statements, seek, ask, most - hits.size());
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          Hit hit = hit(plan, ask, rows);
          hits.add(hit);
          if (!hit.passed() || hits.size() == most) {
            return hits;
          }
        }
      }
    }
    return hits;
  }

  private static Hit hit(Plan plan, SeekSql.Ask ask, ResultSet rows) throws SQLException {
    Row row = plan.layout().read(rows);
    int place = row.size();
    boolean passed = ask.tests().isEmpty() || rows.getBoolean(++place);
    return ask.locking()
        ? new Hit(plan, row, passed, rows.getLong(++place), H2Internals.snapshot(rows))
        : new Hit(plan, row, passed, 0, null);
  }

  /**
   * Lets a padded value find a VARCHAR key stored without the blanks (VAL-1). They are dropped only
   * where no record has them and the search can only gain records by it.
   */
  private static Bound unpadded(StatementCache statements, Plan plan, Bound start)
      throws SQLException {
    Bound bound = start;
    for (int level = 0; start.inclusive() && level < start.values().size(); level++) {
      boolean gains =
          level < start.fixed() || start.forward() != plan.file().order().get(level).descending();
      if (gains
          && plan.seeks().isPadded(bound, level)
          && !exists(statements, plan, bound, level + 1)) {
        bound = Seeks.trimmed(bound, level);
      }
    }
    return bound;
  }

  private static boolean exists(StatementCache statements, Plan plan, Bound bound, int levels)
      throws SQLException {
    SeekSql.Ask ask = new SeekSql.Ask(List.of(), true, false);
    for (Seeks.Seek seek : plan.seeks().of(Bound.at(bound.values().subList(0, levels), true))) {
      try (ResultSet rows = plan.seeks().sql().prepare(statements, seek, ask, 1).executeQuery()) {
        if (rows.next()) {
          return true;
        }
      }
    }
    return false;
  }
}
