package dev.rlajdbc;

import org.jspecify.annotations.Nullable;

/**
 * The operations that read a record into a file's buffer. Each returns whether it got one, and
 * first frees the record that the open held. Keys are the leading key fields, one or more.
 *
 * <p>Every read can also throw a {@link RecordException} with {@code RECORD_LOCKED}, {@code
 * DEADLOCK} or {@code OWN_LOCK} if it cannot lock its record; {@code NOT_OPEN}; {@code NOT_ALLOWED}
 * on an output open; {@code NO_LOCK_UNSUPPORTED} under {@link NoLockReads#REFUSED}; {@code
 * BAD_VALUE} for a null field under {@link Nulls#REFUSED}; and the conditions that any use of the
 * database can meet.
 */
public interface RecordReads {
  /**
   * CHAIN: the first record with this key. A miss leaves the position alone.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field
   */
  boolean chain(@Nullable Object... key);

  /**
   * CHAIN by relative record number, on an open in arrival order.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the file has record numbers and is open in
   *     arrival order
   */
  boolean chainRrn(long rrn);

  /**
   * READ: the next record.
   *
   * @throws RecordException {@code POSITION_LOST} or {@code LOCK_SWITCH} where the {@link Mode}
   *     forbids the read
   */
  boolean read();

  /**
   * READP: the previous record.
   *
   * @throws RecordException {@code POSITION_LOST} or {@code LOCK_SWITCH} where the {@link Mode}
   *     forbids the read
   */
  boolean readp();

  /**
   * READE: the next record, if it has this key. It never searches onward.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field; {@code POSITION_LOST} or {@code
   *     LOCK_SWITCH} where the {@link Mode} forbids the read
   */
  boolean reade(@Nullable Object... key);

  /**
   * READE *KEY: the next record, if it has the current record's whole key.
   *
   * @throws RecordException {@code BAD_KEY} in arrival order; {@code POSITION_LOST} if there is no
   *     current record; {@code LOCK_SWITCH} where the {@link Mode} forbids the read
   */
  boolean reade();

  /**
   * READPE: the previous record, if it has this key.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field; {@code POSITION_LOST} or {@code
   *     LOCK_SWITCH} where the {@link Mode} forbids the read
   */
  boolean readpe(@Nullable Object... key);

  /**
   * READPE *KEY: the previous record, if it has the current record's whole key.
   *
   * @throws RecordException {@code BAD_KEY} in arrival order; {@code POSITION_LOST} if there is no
   *     current record; {@code LOCK_SWITCH} where the {@link Mode} forbids the read
   */
  boolean readpe();

  /**
   * READRANGE: as {@link RecordFile#setRange}, and reads the record at which the range starts.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field
   */
  boolean readRange(KeyRange range);
}
