package dev.rlajdbc.internal.engine;

import dev.rlajdbc.internal.file.Row;
import org.jspecify.annotations.Nullable;

/**
 * What came of a {@link LockedRead}. Only {@link Status#READ} leaves a grant or a fence behind.
 *
 * @param row the record, as far as it was seen; null for NONE and MOVED, and for a TIMEOUT on the
 *     table as a whole
 * @param lock its lock's name; likewise
 */
public record ReadResult(Status status, @Nullable Row row, @Nullable LockName lock) {
  public static final ReadResult NONE = new ReadResult(Status.NONE, null, null);
  public static final ReadResult MOVED = new ReadResult(Status.MOVED, null, null);

  /** The wait ran out before any record was seen, as behind DDL. */
  public static final ReadResult TABLE_BUSY = new ReadResult(Status.TIMEOUT, null, null);

  /** The ways in which an attempt ends. */
  public enum Status {
    /** The record is read, and its lock granted once more. */
    READ,
    /** The offer to delete was taken. */
    DELETED,
    /** There is no record, or the first one fails a test. */
    NONE,
    /** Another record comes first now. */
    MOVED,
    /** Another session has an uncommitted change to the row, or a lock of the database's own. */
    ROW_BUSY,
    TIMEOUT,
    DEADLOCK
  }
}
