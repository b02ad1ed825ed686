package dev.rlajdbc.openinsight;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;

/**
 * A job seen as an OpenInsight station. Get it with {@code connection.unwrap(OpenInsight.class)}.
 *
 * <p>Its locks stop other stations' Locks and nothing else. They last until they are unlocked or
 * the job ends, whatever is closed, committed or rolled back.
 *
 * <pre>{@code
 * OpenInsightTable accounts = connection.unwrap(OpenInsight.class).open("ACCTS");
 * if (accounts.lock(7)) {
 *   try {
 *     edit(7);
 *   } finally {
 *     accounts.unlock(7);
 *   }
 * }
 * }</pre>
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface OpenInsight {
  /**
   * Open.
   *
   * @param name a table, index or view whose key is one unique field
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code NOT_ALLOWED} if
   *     its key is not one unique field, or the database cannot lock it
   */
  OpenInsightTable open(String name);

  /**
   * The table that a cursor reads. Rows are locked by the table's key, whatever the cursor's is.
   *
   * @throws RecordException {@code NOT_ALLOWED} if the cursor has several formats, the table's key
   *     is not one unique field, or the database cannot lock it
   */
  OpenInsightTable tableOf(RecordFile cursor);

  /**
   * UnLock All: frees every lock of the station.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void unlockAll();

  /** Status(): 1 if the last Lock failed because this station has the lock already, else 0. */
  int status();

  /** What {@code @FILE_ERROR} holds: why the last Lock or UnLock failed; empty if it did not. */
  String fileError();
}
