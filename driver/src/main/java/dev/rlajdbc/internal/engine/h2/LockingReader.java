package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine.Grant;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.h2.H2Internals.RowState;
import dev.rlajdbc.internal.engine.h2.Searcher.Hit;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.util.Objects;

/** Reads under a record lock, and takes none of H2's own, which UNLOCK could not free. */
final class LockingReader {
  private final Sessions sessions;
  private final Searcher searcher;

  LockingReader(Sessions sessions, Searcher searcher) {
    this.sessions = sessions;
    this.searcher = searcher;
  }

  ReadResult read(LockedRead read) throws SQLException {
    Hit hit = searcher.first(read.search(), true);
    if (hit == null || !hit.passed()) {
      return ReadResult.NONE;
    }
    LockName lock = LockNames.ofRecord(hit.plan().layout(), hit.row());
    boolean atOnce = sessions.locks().tryAcquire(sessions.owner(), lock.resource(), read.mode());
    if (!atOnce) {
      Grant grant = sessions.acquire(sessions.owner(), lock, read.mode(), read.waitMillis());
      if (grant != Grant.GRANTED) {
        return new ReadResult(
            grant == Grant.DEADLOCK ? ReadResult.Status.DEADLOCK : ReadResult.Status.TIMEOUT,
            hit.row(),
            lock);
      }
    }
    ReadResult result = ReadResult.MOVED;
    try {
      // A row that is still exactly as it was seen needs no second search. The latch waits out a
      // clearing of the table that began before the lock was taken.
      boolean settled =
          atOnce
              && sessions.latches().reading(hit.plan().latch(), () -> stateOf(hit))
                  == RowState.SETTLED;
      ReadResult locked =
          settled ? new ReadResult(ReadResult.Status.READ, hit.row(), lock) : again(read, lock);
      sessions.checkOpen();
      result = locked;
      return result;
    } finally {
      if (result.status() != ReadResult.Status.READ) {
        sessions.locks().release(sessions.owner(), lock.resource());
      }
    }
  }

  /** Waits until no other job's session has an uncommitted change to the row, or has locked it. */
  boolean awaitRow(FileDefinition file, Row row, long waitMillis) throws SQLException {
    Search search =
        Search.of(file.withKey(file.identity()), Bound.at(row.valuesOf(file.identity()), true));
    Sessions.Attempt isFree =
        () -> {
          Hit hit = searcher.first(search, true);
          return hit == null || stateOf(hit) != RowState.BUSY;
        };
    return isFree.succeeds() || sessions.poll(new Deadline(waitMillis), isFree);
  }

  private ReadResult again(LockedRead read, LockName lock) throws SQLException {
    Hit hit = searcher.first(read.search(), true);
    if (hit == null || !hit.passed()) {
      return ReadResult.NONE;
    }
    if (!lock.equals(LockNames.ofRecord(hit.plan().layout(), hit.row()))) {
      return ReadResult.MOVED;
    }
    return switch (stateOf(hit)) {
      case SETTLED -> new ReadResult(ReadResult.Status.READ, hit.row(), lock);
      case BUSY ->
          new ReadResult(
              lock.equals(read.ownChange()) ? ReadResult.Status.READ : ReadResult.Status.ROW_BUSY,
              hit.row(),
              lock);
      case CHANGED -> ReadResult.MOVED;
    };
  }

  private RowState stateOf(Hit hit) {
    H2Internals.Storage storage = hit.plan().storage();
    if (storage == null) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          hit.plan().file() + ": its records cannot be locked, as this JVM does not store them");
    }
    return storage.state(
        hit.rowId(), Objects.requireNonNull(hit.snapshot()), hit.plan().layout(), sessions.all());
  }
}
