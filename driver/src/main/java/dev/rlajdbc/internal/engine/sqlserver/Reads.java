package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.WantedLock;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out locked reads, which all use the first session. */
final class Reads {
  private static final int MOST_MOVES = 10;

  private final BatchSender trips;
  private final boolean fences;

  /** The lock of the record that the last attempts failed to read, and how many they were. */
  private @Nullable LockName missed;

  private int misses;
  private boolean missedWithFenceAlways;

  Reads(BatchSender trips, boolean fences) {
    this.trips = trips;
    this.fences = fences;
  }

  ReadResult read(Release first, LockedRead read) throws SQLException {
    Release release = withFenceOf(read, first);
    LockedRead sent = onServer(read, release, read.thenDelete());
    if (lacksRowLocks(sent)) {
      trips.release(release);
      throw Refusals.noRowLocks(read.search().file());
    }
    Reply<ResultRow> reply =
        trips.send(
            trips.first(),
            release,
            read.search().file(),
            BatchSender.Stake.ofWait(sent.waitMillis()),
            sent.thenDelete(),
            (preface, file) -> ReadSql.read(preface, file, sent));
    return result(read, sent, reply, 0);
  }

  Engine.LocksAndRead lockAll(Release first, List<WantedLock> wanted, @Nullable LockedRead read)
      throws SQLException {
    LockedRead sent = read == null ? null : onServer(read, withFenceOf(read, first), false);
    if (read == null || sent == null || lacksRowLocks(sent)) {
      StatusRow ending =
          trips.send(
              first,
              BatchSender.Stake.STATE,
              free -> FrameSql.around(free, script -> LockSql.takeAll(script, wanted)));
      boolean granted = ending.refusal().isEmpty();
      keep(granted ? wanted : List.of());
      return new Engine.LocksAndRead(granted, null);
    }
    Reply<ResultRow> reply =
        trips.send(
            trips.first(),
            withFenceOf(read, first),
            read.search().file(),
            BatchSender.Stake.ofWait(sent.waitMillis()),
            false,
            (header, file) -> ReadSql.lockAllAndRead(header, file, wanted, sent));
    if (reply.rows().isEmpty()) {
      return new Engine.LocksAndRead(false, null);
    }
    keep(wanted);
    return new Engine.LocksAndRead(true, resultUnlessFailed(read, sent, reply, 0));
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
                false,
                (preface, sql) ->
                    ReadSql.awaitRow(preface, sql, row, wait, missedWithFenceAlways, misses > 1))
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
        // APPLOCK_MODE sees only the session's own database, and triggers need time to wait.
        thenDelete
            && read.waitMillis() > 0
            && read.search().file().table().database().equals(session.database()));
  }

  /**
   * For a read that travelled with other work, which must be reported whatever became of the read.
   * After a failure the core reads by itself, and meets it again.
   */
  @Nullable ReadResult resultUnlessFailed(
      LockedRead read, LockedRead sent, Reply<ResultRow> reply, int at) {
    try {
      return result(read, sent, reply, at);
    } catch (SQLException readFailure) {
      return null;
    }
  }

  private boolean lacksRowLocks(LockedRead sent) {
    return sent.fence() != LockedRead.NO_FENCE
        && !trips.sqlOf(sent.search().file()).facts().rowLocks();
  }

  private void keep(List<WantedLock> granted) {
    granted.stream()
        .filter(WantedLock::keep)
        .forEach(lock -> trips.holdings().granted(lock.name()));
  }

  /** Interprets the step at this place in the reply, and notes what it kept. */
  private ReadResult result(LockedRead read, LockedRead sent, Reply<ResultRow> reply, int at)
      throws SQLException {
    ResultRow step = Outcomes.stepOf(reply, at);
    ReadResult result = Outcomes.ofRead(step, reply.ending());
    noteMiss(read, result, step.lock());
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

  private void noteMiss(LockedRead read, ReadResult result, @Nullable LockName lock)
      throws SQLException {
    boolean moved = result.status() == ReadResult.Status.MOVED;
    if (!moved && result.status() != ReadResult.Status.ROW_BUSY) {
      misses = 0;
      return;
    }
    misses = Objects.equals(lock, missed) ? misses + 1 : 1;
    missed = lock;
    missedWithFenceAlways = read.fenceAlways();
    if (moved && misses >= MOST_MOVES) {
      // A masked key never finds its own row, and the core would ask for ever.
      FileSql file = trips.sqlOf(read.search().file());
      List<Integer> masked = file.masked(FileSql.columnsOf(file.definition().order()));
      if (!masked.isEmpty()) {
        throw Refusals.masked(file, masked, "Grant UNMASK");
      }
    }
  }
}
