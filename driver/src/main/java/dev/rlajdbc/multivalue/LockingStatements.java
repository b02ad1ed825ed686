package dev.rlajdbc.multivalue;

import dev.rlajdbc.RecordException;

/**
 * The statements that can meet another job's lock. An id is never cut to fit its field.
 *
 * <p>Besides what it lists, each fails with {@code NOT_OPEN} if the file is closed, with {@code
 * DEADLOCK} if its wait could never end, with {@code OWN_LOCK} if an RPG or COBOL file of this job
 * has the record, and as {@link RecordException} describes.
 */
public interface LockingStatements {
  /**
   * READU: locks the id exclusively, then reads. A shared lock on it is promoted.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field
   */
  Clause readu(Object id);

  /**
   * READL: takes a shared lock on the id, then reads. An exclusive lock on it stays.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field
   */
  Clause readl(Object id);

  /**
   * RECORDLOCKU: as {@link #readu}, without reading.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field
   */
  Clause recordlocku(Object id);

  /**
   * RECORDLOCKL: as {@link #readl}, without reading.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field
   */
  Clause recordlockl(Object id);

  /**
   * FILELOCK, exclusive.
   *
   * @throws RecordException {@code DEADLOCK} if the wait could never end
   */
  Clause filelock();

  /**
   * FILELOCK, shared.
   *
   * @throws RecordException {@code DEADLOCK} if the wait could never end
   */
  Clause filelockShared();

  /**
   * WRITE: stores the record under this id, new or not, and frees its lock.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field;
   *     {@code DUPLICATE_KEY}, {@code CONSTRAINT} or {@code BAD_VALUE} if the database refuses the
   *     record; {@code RECORD_CHANGED} if plain SQL has changed it since it was locked; {@code
   *     NOT_ALLOWED} if the id is new and the database generates ids
   */
  Clause write(Object id);

  /**
   * WRITEU: as {@link #write}, but the id is locked afterwards.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field;
   *     {@code DUPLICATE_KEY}, {@code CONSTRAINT} or {@code BAD_VALUE} if the database refuses the
   *     record; {@code RECORD_CHANGED} if plain SQL has changed it since it was locked; {@code
   *     NOT_ALLOWED} if the id is new and the database generates ids
   */
  Clause writeu(Object id);

  /**
   * DELETE: removes the record, if there is one, and frees its lock.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field;
   *     {@code CONSTRAINT} if a foreign key needs the record; {@code RECORD_CHANGED} if plain SQL
   *     has changed it since it was locked
   */
  Clause delete(Object id);

  /**
   * DELETEU: as {@link #delete}, but the id is locked afterwards.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if the id does not fit its field;
   *     {@code CONSTRAINT} if a foreign key needs the record; {@code RECORD_CHANGED} if plain SQL
   *     has changed it since it was locked
   */
  Clause deleteu(Object id);
}
