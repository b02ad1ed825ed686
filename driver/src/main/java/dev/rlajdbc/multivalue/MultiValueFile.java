package dev.rlajdbc.multivalue;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import org.jspecify.annotations.Nullable;

/**
 * A file variable, with one record to read into and write from. A read that finds nothing clears
 * that record. Its locking statements have no LOCKED clause, and so wait without limit.
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface MultiValueFile extends LockingStatements, FieldValues, AutoCloseable {
  /** The same statements with a LOCKED clause: they give {@link Clause#LOCKED} and never wait. */
  LockingStatements orLocked();

  /**
   * READ: takes no lock, and passes every other.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed; {@code BAD_VALUE} or {@code
   *     OVERFLOW} if the id does not fit its field
   */
  Clause read(Object id);

  /**
   * Assigns a field of the record, converting as {@link RecordFile#set} does.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} or {@code OVERFLOW} if the
   *     value does not suit the field
   */
  MultiValueFile set(String field, @Nullable Object value);

  /** Returns the record to the fields' defaults. */
  MultiValueFile clear();

  /**
   * RELEASE of one record.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed; {@code BAD_VALUE} or {@code
   *     OVERFLOW} if the id does not fit its field
   */
  void release(Object id);

  /**
   * RELEASE of the file, which is FILEUNLOCK: frees its file lock and all its record locks.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed
   */
  void release();

  /** CLOSE: does as {@link #release()} does. Closing twice is harmless. */
  @Override
  void close();
}
