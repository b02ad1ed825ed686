package dev.rlajdbc.internal.link;

import dev.rlajdbc.Condition;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.FileDefinition;
import org.jspecify.annotations.Nullable;

/** The errors of a job that does not get a lock. Each names the file, the record and the holder. */
public final class LockErrors {
  private LockErrors() {}

  /** {@code lock} is null if the wait was for a transaction. */
  public static RecordException timedOut(
      Engine engine, Object file, String what, @Nullable LockName lock, Deadline deadline) {
    JobIdentity holder = lock == null ? null : engine.holderOf(lock);
    String who = lock == null ? "another transaction" : name(holder);
    return error(
        Condition.RECORD_LOCKED,
        "%s: %s is locked by %s; waited %s".formatted(file, what, who, deadline),
        holder);
  }

  /** {@code file} is the file, or whatever else the lock belongs to. */
  public static RecordException deadlocked(
      Engine engine, Object file, String what, @Nullable LockName lock) {
    JobIdentity holder = lock == null ? null : engine.holderOf(lock);
    return error(
        Condition.DEADLOCK,
        "%s: deadlock: %s is locked by %s, which is waiting for this job. Nothing was rolled back"
            .formatted(file, what, name(holder)),
        holder);
  }

  public static RecordException ownLock(FileDefinition file, String what) {
    return new RecordException(
        Condition.OWN_LOCK,
        "%s: %s is locked by this job, through another open or another commitment definition"
            .formatted(file, what));
  }

  private static String name(@Nullable JobIdentity holder) {
    return holder == null ? "another job (holder unknown)" : holder.toString();
  }

  private static RecordException error(
      Condition condition, String message, @Nullable JobIdentity holder) {
    return new RecordException(condition, condition.status(), message, null, holder);
  }
}
