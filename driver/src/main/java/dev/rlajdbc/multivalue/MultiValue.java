package dev.rlajdbc.multivalue;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
import java.util.Optional;

/**
 * A job seen as a Caché MultiValue process. Get it with {@code
 * connection.unwrap(MultiValue.class)}.
 *
 * <p>Locks belong to the process, and none is counted. Inside a transaction, every release waits
 * for the outermost {@link #commit} or {@link #rollback}, and leaves what was held on entry.
 *
 * <pre>{@code
 * try (MultiValueFile accounts = connection.unwrap(MultiValue.class).open("ACCTS")) {
 *   if (accounts.readu(7) == Clause.THEN) { // locks the id, then reads
 *     accounts.set("BAL", accounts.getInt("BAL") - 5).write(7); // stores the record and frees it
 *   }
 * }
 * }</pre>
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface MultiValue {
  /**
   * OPEN.
   *
   * @param name a table, index or view whose key is one unique field, which is the id
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code NOT_ALLOWED} if
   *     its key is not one unique field, or the database cannot lock it
   */
  MultiValueFile open(String name);

  /**
   * LOCK: takes a named lock, and waits as long as that takes.
   *
   * @throws RecordException {@code BAD_VALUE} for an empty name; {@code DEADLOCK} if the wait could
   *     never end; {@code NOT_ALLOWED} if the database cannot lock between jobs
   */
  void lock(String name);

  /**
   * LOCK: a numbered lock is the one named by its digits.
   *
   * @throws RecordException {@code DEADLOCK} if the wait could never end; {@code NOT_ALLOWED} if
   *     the database cannot lock between jobs
   */
  default void lock(int number) {
    lock(Integer.toString(number));
  }

  /**
   * LOCK with ELSE: returns false at once if another process has the lock.
   *
   * @throws RecordException {@code BAD_VALUE} for an empty name; {@code NOT_ALLOWED} if the
   *     database cannot lock between jobs
   */
  boolean tryLock(String name);

  /**
   * LOCK with ELSE, by number.
   *
   * @throws RecordException {@code NOT_ALLOWED} if the database cannot lock between jobs
   */
  default boolean tryLock(int number) {
    return tryLock(Integer.toString(number));
  }

  /**
   * UNLOCK: undoes any number of LOCKs of this name.
   *
   * @throws RecordException {@code BAD_VALUE} for an empty name
   */
  void unlock(String name);

  /**
   * UNLOCK, by number.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  default void unlock(int number) {
    unlock(Integer.toString(number));
  }

  /**
   * RELEASE: frees the record locks of the current execution level.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void release();

  /**
   * EXECUTE: runs a program one execution level down. The locks it leaves become the caller's.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void execute(Runnable program);

  /**
   * What STOP and ABORT do to locks: frees every record and file lock. Named locks stay.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void stop();

  /**
   * BEGIN TRANSACTION, to at most 255 levels. The outermost is the connection's transaction, which
   * must have no uncommitted work yet.
   *
   * @throws RecordException {@code NOT_ALLOWED} beyond the deepest level, or if the connection has
   *     uncommitted work
   */
  void begin();

  /**
   * COMMIT: ends the innermost transaction. Only the outermost makes the changes last.
   *
   * @throws RecordException {@code NO_COMMITMENT_CONTROL} if no transaction has begun; {@code
   *     TRANSACTION_LOST} if the server has rolled the work back
   */
  void commit();

  /**
   * ROLLBACK: undoes the innermost transaction's changes.
   *
   * @throws RecordException {@code NO_COMMITMENT_CONTROL} if no transaction has begun
   */
  void rollback();

  /**
   * How many transactions are under way.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  int transactionLevel();

  /** STATUS() after LOCKED or a failed LOCK: the process in the way, if it could be found out. */
  Optional<JobIdentity> holder();
}
