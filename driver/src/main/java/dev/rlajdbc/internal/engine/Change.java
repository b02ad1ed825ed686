package dev.rlajdbc.internal.engine;

import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to add, rewrite or delete a record. UPDATE and DELETE are guarded: they touch the row
 * only if it still is as {@code before}. A failure changes nothing and frees nothing.
 *
 * @param session where the change is made. Locks and fences are always the first session's.
 * @param before the record as it was read; null to add one
 * @param values the columns to set; null to delete. An UPDATE may set none. An added record's other
 *     columns take their defaults. A value for the record number asks for that slot, which must
 *     have been used before.
 * @param lockResult whether to take an exclusive grant on the record as it will be, if the lock is
 *     free. It is asked only for a new record or a new identity.
 * @param fence the fence that stands on {@code before}, which another session must drop first
 * @param onSuccess what to give up if the change is made
 * @param waitMillis how long to wait for a row or a unique key that another session has in doubt.
 *     An engine may give up sooner, and is asked again.
 * @param recordWaitMillis the operation's whole wait, of which this attempt may have been given
 *     none. A trigger may wait so long; if it is 0, as long as the file's or the job's wait.
 */
public record Change(
    Session session,
    FileDefinition file,
    @Nullable Row before,
    @Nullable List<Assignment> values,
    boolean lockResult,
    int fence,
    Release onSuccess,
    long waitMillis,
    long recordWaitMillis) {
  /** A value, already converted, for one of {@link FileDefinition#columns}. */
  public record Assignment(int column, @Nullable Object value) {}

  public Change(
      Session session,
      FileDefinition file,
      @Nullable Row before,
      @Nullable List<Assignment> values,
      boolean lockResult,
      int fence,
      Release onSuccess,
      long waitMillis) {
    this(session, file, before, values, lockResult, fence, onSuccess, waitMillis, 0);
  }

  public static Change add(
      Session session, FileDefinition file, List<Assignment> values, boolean lockResult) {
    return new Change(
        session, file, null, values, lockResult, LockedRead.NO_FENCE, Release.NOTHING, 0);
  }

  public static Change update(
      Session session,
      FileDefinition file,
      Row before,
      List<Assignment> values,
      boolean lockResult,
      int fence,
      Release onSuccess) {
    return new Change(session, file, before, values, lockResult, fence, onSuccess, 0);
  }

  public static Change delete(
      Session session, FileDefinition file, Row before, int fence, Release onSuccess) {
    return new Change(session, file, before, null, false, fence, onSuccess, 0);
  }

  public Change waiting(long millis) {
    return new Change(
        session, file, before, values, lockResult, fence, onSuccess, millis, recordWaitMillis);
  }

  /** The same attempt, as part of an operation that may wait so long in all. */
  public Change within(long millis) {
    return new Change(
        session, file, before, values, lockResult, fence, onSuccess, waitMillis, millis);
  }
}
