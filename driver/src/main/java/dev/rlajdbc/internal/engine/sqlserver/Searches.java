package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out searches that keep no lock, which all use the first session. */
final class Searches {

  /** How long a search lets a writer of large objects finish, before it reads them dirty. */
  private static final long SETTLING_MILLIS = 100;

  private final BatchSender trips;

  private interface SearchBatch {
    Batch of(BatchHeader header, FileSql file, String hints);
  }

  Searches(BatchSender trips) {
    this.trips = trips;
  }

  @Nullable Found find(Release first, Search search) throws SQLException {
    List<ResultRow> steps =
        search(first, search, (header, file, hints) -> file.searches().find(header, search, hints));
    return steps.isEmpty() ? null : new Found(steps.get(0).row(), steps.get(0).is("passed"));
  }

  List<Row> findAll(Release first, Search search, int most) throws SQLException {
    return search(
            first,
            search,
            (header, file, hints) -> new SearchSql(file, search, hints).findAll(header, most))
        .stream()
        .takeWhile(step -> step.is("passed"))
        .map(ResultRow::row)
        .toList();
  }

  /**
   * A search without locks fails if the data moves under it, and is then simply made again. If a
   * large object moves, the server ends the connection. So those are read under a brief shared
   * lock, unless a transaction keeps the row.
   */
  private List<ResultRow> search(Release first, Search search, SearchBatch render)
      throws SQLException {
    Deadline settling =
        trips.sqlOf(search.file()).hasLargeObjects() ? new Deadline(SETTLING_MILLIS) : null;
    int moves = 0;
    for (Release release = first; ; release = Release.NOTHING) {
      String hints = settling == null ? SearchSql.DIRTY : SearchSql.SETTLED;
      try {
        Reply<ResultRow> reply =
            trips.send(
                trips.first(),
                release,
                search.file(),
                BatchSender.Stake.NOTHING,
                false,
                (header, file) -> render.of(header, file, hints));
        if (settling != null && reply.ending().rowBusy()) {
          settling = paused(settling) ? settling : null;
          continue;
        }
        reply.ending().requireSuccess();
        if (reply.rows().stream().anyMatch(step -> step.is("moved"))) {
          throw new SQLException(
              "Records kept moving during a search", "HY000", StatusRow.DATA_MOVED);
        }
        return reply.rows();
      } catch (SQLException e) {
        boolean harmless =
            e.getErrorCode() == StatusRow.DATA_MOVED
                && !(e instanceof SQLTransactionRollbackException)
                && !trips.first().lost()
                && !trips.hasEnded();
        if (!harmless || ++moves == StatusRow.MOST_MOVES) {
          throw e;
        }
      }
    }
  }

  /** Returns false if there is no time left for another try. */
  private static boolean paused(Deadline deadline) {
    try {
      deadline.pause();
      return !deadline.passed();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
