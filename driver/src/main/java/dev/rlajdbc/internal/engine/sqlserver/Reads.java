package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Carries out searches and locked reads, which all use the first session. */
final class Reads {
  private static final int MOST_SEARCHES = 10;

  private final BatchSender trips;
  private final boolean fences;

  Reads(BatchSender trips, boolean fences) {
    this.trips = trips;
    this.fences = fences;
  }

  @Nullable Found find(Release first, Search search) throws SQLException {
    List<ResultRow> steps =
        search(first, search, (preface, file) -> SearchSql.find(preface, file, search));
    return steps.isEmpty() ? null : new Found(steps.get(0).row(), steps.get(0).is("passed"));
  }

  List<Row> findAll(Release first, Search search, int most) throws SQLException {
    return search(first, search, (preface, file) -> SearchSql.findAll(preface, file, search, most))
        .stream()
        .takeWhile(step -> step.is("passed"))
        .map(ResultRow::row)
        .toList();
  }

  ReadResult read(Release first, LockedRead read) throws SQLException {
    Release release = withFenceOf(read, first);
    LockedRead sent = onServer(read, release, read.thenDelete());
    Reply<ResultRow> reply =
        trips.send(
            trips.first(),
            release,
            read.search().file(),
            BatchSender.Stake.ofWait(sent.waitMillis()),
            (preface, file) -> ReadSql.read(preface, file, sent));
    return result(read, sent, reply, 0);
  }

  boolean awaitRow(FileDefinition file, Row row, long waitMillis) throws SQLException {
    long wait = trips.first().oneWait(waitMillis);
    StatusRow ending =
        trips
            .send(
                trips.first(),
                Release.NOTHING,
                file,
                BatchSender.Stake.ofWait(wait),
                (preface, sql) -> ReadSql.awaitRow(preface, sql, row, wait))
            .ending();
    if (ending.rowBusy()) {
      return false;
    }
    ending.requireSuccess();
    return true;
  }

  /**
   * The release, and with it any fence that still stands under the number that the read will use.
   */
  Release withFenceOf(LockedRead read, Release release) {
    if (!trips.holdings().isFenced(read.fence())) {
      return release;
    }
    List<Integer> fenceNumbers = new ArrayList<>(release.fences());
    fenceNumbers.add(read.fence());
    return new Release(fenceNumbers, release.locks());
  }

  /** The read as a batch needs it, once {@code release} is given up. */
  LockedRead onServer(LockedRead read, Release release, boolean thenDelete) throws SQLException {
    SessionLocks holdings = trips.holdings();
    SqlServerSession session = trips.first();
    boolean fenced = fences && read.fence() != LockedRead.NO_FENCE;
    return new LockedRead(
        read.search(),
        read.mode(),
        fenced ? holdings.freeCursor(holdings.onServer(release).fences()) : LockedRead.NO_FENCE,
        read.fenceAlways(),
        session.oneWait(read.waitMillis()),
        read.ownChange(),
        // APPLOCK_MODE sees only the locks of the session's own database.
        thenDelete && read.search().file().table().database().equals(session.database()));
  }

  /** Interprets the step at this place in the reply, and notes what it kept. */
  ReadResult result(LockedRead read, LockedRead sent, Reply<ResultRow> reply, int at)
      throws SQLException {
    ReadResult result = Outcomes.ofRead(reply.rows().get(at), reply.ending());
    if (result.status() == ReadResult.Status.DELETED) {
      trips.first().changed(reply.ending());
    } else if (result.status() == ReadResult.Status.READ) {
      LockName lock = Objects.requireNonNull(result.lock());
      trips.holdings().granted(lock);
      trips.holdings().fenced(read.fence(), sent.fence());
      if (reply.cursorConverted() && sent.fence() != LockedRead.NO_FENCE) {
        trips.release(new Release(List.of(read.fence()), List.of(lock)));
        throw new SQLNonTransientException(
            "SQL Server cannot keep a keyset cursor on "
                + read.search().file().table().name()
                + ", so a held record would be open to plain SQL. rla.fence=false accepts that.",
            "HY000");
      }
    }
    return result;
  }

  /** A search without locks fails if the data moves under it, and is then simply made again. */
  private List<ResultRow> search(
      Release first, Search search, BiFunction<BatchHeader, FileSql, Batch> render)
      throws SQLException {
    for (int attempt = 1; ; attempt++) {
      Release release = attempt == 1 ? first : Release.NOTHING;
      Reply<ResultRow> reply =
          trips.send(trips.first(), release, search.file(), BatchSender.Stake.NOTHING, render);
      StatusRow ending = reply.ending();
      if (ending.error() != StatusRow.DATA_MOVED
          || ending.rolledBack()
          || attempt == MOST_SEARCHES) {
        ending.requireSuccess();
        return reply.rows();
      }
    }
  }
}
