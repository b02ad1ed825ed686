package dev.rlajdbc;

import java.math.BigDecimal;
import java.time.Duration;

/**
 * One program's access to a data area, which is always outside commitment control. Two of these in
 * one job exclude each other, as two programs do.
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface DataArea extends AutoCloseable {
  /**
   * How long {@link #inLock} waits. The default is the connection's record wait.
   *
   * @throws RecordException {@code BAD_VALUE} if the wait is negative
   */
  DataArea waitFor(Duration wait);

  /**
   * IN: reads the value, whoever has the lock.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if the data area has been deleted
   */
  DataArea in();

  /**
   * IN *LOCK: reads the value, and keeps others from locking or changing it.
   *
   * @throws RecordException {@code RECORD_LOCKED} or {@code DEADLOCK}, with status 431, if another
   *     job keeps the lock; {@code OWN_LOCK}, with status 432, if another program of this job has
   *     it; {@code NO_SUCH_FILE} if the data area has been deleted
   */
  DataArea inLock();

  /** The value last read or written, as text. */
  String getString();

  /**
   * RTVDTAARA with a substring: a part of the text last read or written. The first position is 1.
   *
   * @throws RecordException {@code BAD_VALUE} unless the data area is text, and has that part
   */
  String getString(int start, int length);

  /**
   * CHGDTAARA with a substring: stores a part, padded with blanks, and leaves the rest as it is
   * stored now. It takes the lock for that time; one that it has already is kept.
   *
   * @throws RecordException {@code BAD_VALUE} unless the data area is text, has that part, and the
   *     value fits it; and as {@link #inLock} does
   */
  void change(int start, int length, String value);

  /**
   * The value last read or written, as a number.
   *
   * @throws RecordException {@code BAD_VALUE} if the value is not a number
   */
  BigDecimal getDecimal();

  /**
   * OUT: stores the value and frees the lock, which it needs. A bad value changes nothing.
   *
   * @throws RecordException {@code NO_RECORD_HELD}, with status 412, without the lock, except for
   *     the local data area; {@code BAD_VALUE} or {@code OVERFLOW} if the value does not suit the
   *     data area
   */
  void out(Object value);

  /**
   * OUT *LOCK: stores the value, and keeps the lock.
   *
   * @throws RecordException {@code NO_RECORD_HELD}, with status 412, without the lock, except for
   *     the local data area; {@code BAD_VALUE} or {@code OVERFLOW} if the value does not suit the
   *     data area
   */
  void outLock(Object value);

  /** UNLOCK: frees the lock, if this has it. */
  void unlock();

  /**
   * DLTDTAARA. It fails at once if the data area is locked.
   *
   * @throws RecordException {@code RECORD_LOCKED} if another job has the lock; {@code NOT_ALLOWED}
   *     if this job has it, and for the local data area
   */
  void delete();

  /** The same as {@link #unlock}. */
  @Override
  default void close() {
    unlock();
  }
}
