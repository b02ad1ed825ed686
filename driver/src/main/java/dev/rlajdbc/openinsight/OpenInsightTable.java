package dev.rlajdbc.openinsight;

import dev.rlajdbc.RecordException;
import org.jspecify.annotations.Nullable;

/**
 * A table to lock in. Each method returns whether the Then branch runs, and never waits for a lock.
 * A null or empty key stands for All, which is the table's own lock.
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface OpenInsightTable {
  /**
   * Lock, exclusively.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the key does not fit its field
   */
  default boolean lock(@Nullable Object key) {
    return lock(key, LockType.X);
  }

  /**
   * Lock. Asking again for a lock that the station has fails, whatever the type.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the key does not fit its
   *     field; {@code BAD_VALUE} if the type is not one for a row, or for the table, as the key
   *     demands
   */
  boolean lock(@Nullable Object key, LockType type);

  /**
   * Lock with a numeric type. The first digit is 0 for X, 1 for S, 2 for XC or 3 for SC; the second
   * is 1 for the table or 2 for a row, and must suit the key.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the key does not fit its
   *     field; {@code BAD_VALUE} if the type is not one for a row, or for the table, as the key
   *     demands
   */
  boolean lock(@Nullable Object key, int type);

  /**
   * UnLock. It fails if the station does not have the lock.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the key does not fit its field
   */
  boolean unlock(@Nullable Object key);
}
