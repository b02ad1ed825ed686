package dev.rlajdbc.cobol;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file connector and its record area. As in COBOL, statements take their keys from the area, and
 * report through a status. Only what no COBOL program could meet is a {@link RecordException}: a
 * wrong name, phrase or value, a lost transaction, or the end of the job.
 *
 * <p>Where a method takes a {@code key}, that is the KEY IS phrase: the names of the fields of the
 * prime key or an alternate key, or of its leading fields. With none, the prime key is meant.
 *
 * <p>Every statement can throw {@code JOB_ENDED}, and all but OPEN, CLOSE and UNLOCK can throw
 * {@code TRANSACTION_LOST}. The getters throw {@code NOT_OPEN} before the first OPEN.
 */
public interface CobolFile extends FieldValues {
  /**
   * OPEN. The record area has its fields from the first OPEN on.
   *
   * @throws RecordException {@code NO_SUCH_FIELD} or {@code BAD_KEY} for a wrong alternate key;
   *     {@code NO_COMMITMENT_CONTROL} if it is to join a transaction and there is none; {@code
   *     NOT_ALLOWED} if the file or the database cannot be used in this mode
   */
  FileStatus open(OpenPhrase mode);

  /**
   * CLOSE: frees the connector's locks.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  FileStatus close();

  /**
   * MOVE to a field, converting as {@link RecordFile#set} does.
   *
   * @throws RecordException {@code NOT_OPEN} before the first OPEN; {@code NO_SUCH_FIELD}; {@code
   *     BAD_VALUE} or {@code OVERFLOW} if the value does not suit the field
   */
  CobolFile set(String field, @Nullable Object value);

  /**
   * The record area as bytes.
   *
   * @throws RecordException {@code NOT_OPEN} before the first OPEN; and as {@link
   *     RecordFile#getImage} does
   */
  byte[] getImage();

  /**
   * Whether each field is null, in record order.
   *
   * @throws RecordException {@code NOT_OPEN} before the first OPEN
   */
  boolean[] getNullMap();

  /**
   * MOVE to the whole record area, read-only fields included.
   *
   * @throws RecordException {@code NOT_OPEN} before the first OPEN; and as {@link
   *     RecordFile#setImage(byte[])} does
   */
  CobolFile setImage(byte[] image);

  /**
   * As {@link #setImage(byte[])}, and exactly the fields that the map marks become null.
   *
   * @throws RecordException {@code NOT_OPEN} before the first OPEN; and as {@link
   *     RecordFile#setImage(byte[], boolean[])} does
   */
  CobolFile setImage(byte[] image, boolean[] nullMap);

  /**
   * INITIALIZE: returns the record area to the fields' defaults.
   *
   * @throws RecordException {@code NOT_OPEN} before the first OPEN
   */
  CobolFile initialize();

  /**
   * READ by key, which becomes the key of reference.
   *
   * @throws RecordException {@code NOT_ALLOWED} under sequential access; {@code NO_SUCH_FIELD} or
   *     {@code BAD_KEY} if the fields are not those of a key
   */
  FileStatus read(String... key);

  /**
   * READ by key, with a lock phrase.
   *
   * @throws RecordException {@code NOT_ALLOWED} under sequential access; {@code NO_SUCH_FIELD} or
   *     {@code BAD_KEY} if the fields are not those of a key
   */
  FileStatus read(LockPhrase phrase, String... key);

  /**
   * READ NEXT, by the key of reference.
   *
   * @throws RecordException {@code JOB_ENDED} or {@code TRANSACTION_LOST}
   */
  FileStatus readNext();

  /**
   * READ NEXT, with a lock phrase.
   *
   * @throws RecordException {@code JOB_ENDED} or {@code TRANSACTION_LOST}
   */
  FileStatus readNext(LockPhrase phrase);

  /**
   * READ PREVIOUS, by the key of reference.
   *
   * @throws RecordException {@code JOB_ENDED} or {@code TRANSACTION_LOST}
   */
  FileStatus readPrevious();

  /**
   * READ PREVIOUS, with a lock phrase.
   *
   * @throws RecordException {@code JOB_ENDED} or {@code TRANSACTION_LOST}
   */
  FileStatus readPrevious(LockPhrase phrase);

  /**
   * START: finds the record that READ NEXT or READ PREVIOUS will give. It changes no lock.
   *
   * @throws RecordException {@code NO_SUCH_FIELD} or {@code BAD_KEY} if the fields are not those of
   *     a key
   */
  FileStatus start(Relation relation, String... key);

  /**
   * The position in the key of reference, and a digest of the record last read, as {@link
   * RecordFile#bookmark} gives them. The file status stays.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed; {@code NOT_ALLOWED} if it
   *     cannot tell its records apart
   */
  String bookmark();

  /**
   * Stands where the file stood at the bookmark, under the key of reference that it had, and frees
   * a single lock.
   *
   * @throws RecordException {@code BAD_VALUE} if the bookmark is damaged, too long, or of another
   *     file or key; {@code NOT_ALLOWED} if it has an RPG range
   */
  FileStatus resume(String bookmark);

  /**
   * READ WITH LOCK of the bookmark's record. The status is 23 if it is gone, and 30 if it has
   * changed, with {@code RECORD_CHANGED} as the {@link #cause}.
   *
   * @throws RecordException {@code NO_RECORD_HELD} if the bookmark was taken with no record read;
   *     and as {@link #resume} does
   */
  FileStatus reclaim(String bookmark);

  /**
   * WRITE: adds the record area as a record.
   *
   * @throws RecordException {@code BAD_VALUE} if the database refuses a value
   */
  FileStatus write();

  /**
   * WRITE, with a lock phrase.
   *
   * @throws RecordException {@code BAD_VALUE} for {@link LockPhrase#IGNORING_LOCK}, or if the
   *     database refuses a value
   */
  FileStatus write(LockPhrase phrase);

  /**
   * REWRITE: replaces the record that has the area's prime key.
   *
   * @throws RecordException {@code BAD_VALUE} if the database refuses a value
   */
  FileStatus rewrite();

  /**
   * REWRITE, with a lock phrase.
   *
   * @throws RecordException {@code BAD_VALUE} for {@link LockPhrase#IGNORING_LOCK}, or if the
   *     database refuses a value
   */
  FileStatus rewrite(LockPhrase phrase);

  /**
   * DELETE: removes the record that has the area's prime key.
   *
   * @throws RecordException {@code JOB_ENDED} or {@code TRANSACTION_LOST}
   */
  FileStatus delete();

  /**
   * UNLOCK: frees the connector's locks.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  FileStatus unlock();

  /** The FILE STATUS item: how the last statement ended. */
  FileStatus status();

  /** The error behind the last status, if it was 22, 30, 35 or 51. It names the lock's holder. */
  Optional<RecordException> cause();
}
