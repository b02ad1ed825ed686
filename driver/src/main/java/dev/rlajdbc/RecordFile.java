package dev.rlajdbc;

import org.jspecify.annotations.Nullable;

/**
 * An open file: a position, a record buffer and at most one held record. On an update open every
 * read locks its record.
 *
 * <p>The buffer starts at the fields' defaults, and changes only by a successful read, {@link #set}
 * and {@link #clear}. Errors are {@link RecordException}s; one that is about the arguments changes
 * nothing.
 *
 * <pre>{@code
 * try (RecordFile lines = job.open("ORDLINE", OpenMode.UPDATE)) {
 *   lines.setll(order);
 *   while (lines.reade(order)) {
 *     lines.set("STATUS", "P").update();
 *   }
 * }
 * }</pre>
 *
 * <p>Besides what it lists, an operation on the file fails with {@code NOT_OPEN} if the file is
 * closed, with {@code NOT_ALLOWED} if the {@link OpenMode} bars it, and as {@link RecordException}
 * describes. The buffer and the flags stay readable after {@link #close}.
 */
public interface RecordFile extends RecordReads, FieldValues, AutoCloseable {
  /** The same reads with RPG's (N): they fill this file's buffer and move it, but take no lock. */
  RecordReads noLock();

  /**
   * SETLL: stands before the first record at or after this key. Returns {@link #found}.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field
   */
  boolean setll(@Nullable Object... key);

  /**
   * SETGT: stands before the first record after this key. Returns {@link #found}.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field
   */
  boolean setgt(@Nullable Object... key);

  /**
   * SETLL by relative record number.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the file has record numbers and is open in
   *     arrival order
   */
  boolean setllRrn(long rrn);

  /**
   * SETGT by relative record number.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the file has record numbers and is open in
   *     arrival order
   */
  boolean setgtRrn(long rrn);

  /**
   * SETLL *START.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed
   */
  void setllStart();

  /**
   * SETLL *END.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed
   */
  void setllEnd();

  /**
   * SETRANGE: confines sequential reads to the range, until a CHAIN, a seek or another range.
   * Returns whether the range has a record.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field
   */
  boolean setRange(KeyRange range);

  /**
   * The position, and a digest of the record that the file has read and stands on, as short text
   * that is safe in a URL. It holds no lock, and works on any connection. It changes nothing.
   *
   * @throws RecordException {@code NOT_ALLOWED} if the file cannot tell its records apart
   */
  String bookmark();

  /**
   * Stands where the file stood at the bookmark, even if that record has gone. It makes no search
   * and takes no lock, and frees the held record as {@link #setll} does.
   *
   * @throws RecordException {@code BAD_VALUE} if the bookmark is damaged, too long, or of another
   *     file or key
   */
  void resume(String bookmark);

  /**
   * Reads the bookmark's record again, with the lock and the wait of {@link #chain}. Returns false
   * if it is gone.
   *
   * <pre>{@code
   * if (orders.reclaim(mark)) {
   *   orders.set("QTY", quantity).update();
   * }
   * }</pre>
   *
   * @throws RecordException {@code RECORD_CHANGED} if it has changed, and then nothing is held;
   *     {@code NO_RECORD_HELD} if the bookmark was taken with no record read; and as {@link
   *     #resume} and {@link #chain} do
   */
  boolean reclaim(String bookmark);

  /**
   * Reads up to so many records on from the position, with no lock, and stands on the last. Take
   * them from the page: the buffer is also used to look beyond it.
   *
   * @throws RecordException {@code BAD_VALUE} unless the number is from 1 to 32,767; and as {@link
   *     #bookmark} and a {@link #noLock} read do
   */
  Page readPage(int records);

  /**
   * Reads up to so many records back from the position, with no lock, and stands on the earliest.
   *
   * @throws RecordException as {@link #readPage} does
   */
  Page readpPage(int records);

  /**
   * Assigns a field in the buffer. Excess characters and decimals are cut; a number too large for
   * the field, or a value of another type, is an error. Dates and times may be ISO text.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code NOT_ALLOWED} if the field is read-only;
   *     {@code BAD_VALUE} or {@code OVERFLOW} if the value does not suit it
   */
  RecordFile set(String field, @Nullable Object value);

  /**
   * Assigns each field that has the same name in {@code values}, as EVAL-CORR does.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if a value does not suit its
   *     field
   */
  RecordFile setAll(FieldValues values);

  /**
   * The buffer as a Java record, such as {@code rla dds --java} writes. Each component takes the
   * field of its name, or of its {@link FieldName}.
   *
   * @throws RecordException {@code NO_SUCH_FIELD} if a component has no field; {@code BAD_VALUE} or
   *     {@code OVERFLOW} if a value does not suit its component
   */
  <R extends Record> R getRecord(Class<R> type);

  /**
   * Assigns the field of each component, all or none. Read-only fields are passed over.
   *
   * @throws RecordException {@code NO_SUCH_FIELD} if a component has no field; {@code BAD_VALUE} or
   *     {@code OVERFLOW} if a value does not suit its field
   */
  RecordFile setRecord(Record record);

  /**
   * The buffer as IBM i lays the record out. A null field has blanks or zero.
   *
   * @throws RecordException {@code BAD_VALUE} or {@code OVERFLOW} if a value has no bytes of its
   *     type, such as a character that its code page lacks; {@code NOT_ALLOWED} if a field needs a
   *     type from {@link FileBuilder#imageType}
   */
  byte[] getImage();

  /**
   * Whether each field is null, in record order.
   *
   * @throws RecordException {@code NOT_ALLOWED} on a program-described file
   */
  boolean[] getNullMap();

  /**
   * Assigns the fields from a record's bytes, all or none. Read-only fields are passed over. A
   * field whose bytes are unchanged keeps its value, even a null that was read or assigned.
   *
   * @throws RecordException {@code BAD_VALUE} if the length is not the record's, or bytes are not
   *     of their field's type, with status 907 for invalid decimal data; {@code OVERFLOW} if a
   *     number is too large for its field; {@code NOT_ALLOWED} as for {@link #getImage}
   */
  RecordFile setImage(byte[] image);

  /**
   * As {@link #setImage(byte[])}, and exactly the fields that the map marks become null.
   *
   * @throws RecordException {@code BAD_VALUE} if the map has not one entry for each field, or marks
   *     one that allows no nulls; {@code NOT_ALLOWED} on a program-described file; and as {@link
   *     #setImage(byte[])} does
   */
  RecordFile setImage(byte[] image, boolean[] nullMap);

  /**
   * EXTNAME: where the file's fields lie in its image, under the program's names for them.
   *
   * @throws RecordException {@code NOT_ALLOWED} as for {@link #getImage}
   */
  Layout layout();

  /**
   * The name of the layout that a program-described file's record has; empty if there are several,
   * and no record has been read.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the open is {@link FileBuilder#described}
   */
  String recordType();

  /**
   * This file by the name of one of its record formats. Reads through it pass over the other
   * formats, and WRITE adds a record of this one. Position, flags and the held record are the
   * file's.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if the file has no such format
   */
  RecordFile format(String name);

  /** CLEAR: returns the fields to their {@link InitialValues}. */
  RecordFile clear();

  /** CLEAR *NOKEY: clears all but the key fields. */
  RecordFile clearExceptKey();

  /**
   * Compares a field with a value in the order that the file keeps, which for a file from IBM i has
   * letters before digits. Padding does not count, and null is highest.
   *
   * <pre>{@code
   * items.setll("A1");
   * while (items.read() && items.compare("ITEM", "99") <= 0) {
   *   count++;
   * }
   * }</pre>
   *
   * @return less than, equal to or more than zero, as the field comes before, with or after the
   *     value
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the two cannot be compared;
   *     {@code NOT_ALLOWED} if only the database knows the order, as of a GUID or under a
   *     linguistic collation. {@link #setRange} works there too
   */
  int compare(String field, @Nullable Object value);

  /**
   * WRITE: adds the buffer as a record. The position and the held record stay.
   *
   * @throws RecordException {@code DUPLICATE_KEY} if a unique key is taken; {@code NOT_ALLOWED} if
   *     the file has several formats and none is named; {@code CONSTRAINT} or {@code BAD_VALUE} if
   *     the database refuses the record; {@code RECORD_LOCKED}, {@code DEADLOCK} or {@code
   *     OWN_LOCK} if an uncommitted change is in the way
   */
  void write();

  /**
   * EXCEPT with ADD: adds a record of blanks with the layout's fields and constants.
   *
   * @throws RecordException as {@link #update(Layout)} does for the layout, and as {@link #write()}
   *     does for the record
   */
  void write(Layout output);

  /**
   * As {@link #write()}, but a duplicate key returns false instead of throwing.
   *
   * @throws RecordException as {@link #write()} does, except for this record's duplicate key
   */
  boolean tryWrite();

  /**
   * WRITE into the slot of a deleted record.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the file has record numbers and is open in
   *     arrival order; {@code DUPLICATE_KEY} if the slot is taken; {@code BAD_KEY} if it was never
   *     used; and as {@link #write()} does
   */
  void writeRrn(long rrn);

  /**
   * UPDATE: rewrites the held record from the buffer, and frees it.
   *
   * @throws RecordException {@code NO_RECORD_HELD}; {@code RECORD_CHANGED} if plain SQL has changed
   *     or deleted the record; {@code DUPLICATE_KEY} if a unique key is taken; {@code CONSTRAINT}
   *     or {@code BAD_VALUE} if the database refuses the record; {@code RECORD_LOCKED}, {@code
   *     DEADLOCK} or {@code OWN_LOCK} if an uncommitted change is in the way
   */
  void update();

  /**
   * UPDATE with %FIELDS: changes only these fields of the held record, if any.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code NOT_ALLOWED} if a field is read-only; and
   *     as {@link #update()} does
   */
  void update(String... fields);

  /**
   * EXCEPT: changes only the positions of the held record that the layout names, to its constants
   * and to the program's fields of its subfields' names.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the open is {@link FileBuilder#described}
   *     and the layout fits the record; {@code NO_SUCH_FIELD}; {@code BAD_VALUE} or {@code
   *     OVERFLOW} if a value does not fit its positions, or the bytes do not suit the file's own
   *     fields; and as {@link #update()} does
   */
  void update(Layout output);

  /**
   * {@link #update()} then {@link #read}, in one round trip.
   *
   * @throws RecordException as either operation does
   */
  boolean updateAndRead();

  /**
   * {@link #update()} then {@link #reade(Object...)}, in one round trip.
   *
   * @throws RecordException as either operation does
   */
  boolean updateAndReade(@Nullable Object... key);

  /**
   * DELETE: removes the held record.
   *
   * @throws RecordException {@code NO_RECORD_HELD}; {@code RECORD_CHANGED} if plain SQL has changed
   *     or deleted the record; {@code CONSTRAINT} if a foreign key needs it
   */
  void delete();

  /**
   * DELETE by key: removes the first record with this key. Returns {@link #found}.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field; {@code RECORD_LOCKED}, {@code
   *     DEADLOCK} or {@code OWN_LOCK} if a record cannot be locked; {@code CONSTRAINT} if a foreign
   *     key needs it
   */
  boolean delete(@Nullable Object... key);

  /**
   * DELETE by relative record number.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the file has record numbers and is open in
   *     arrival order; {@code RECORD_LOCKED}, {@code DEADLOCK} or {@code OWN_LOCK} if a record
   *     cannot be locked; {@code CONSTRAINT} if a foreign key needs it
   */
  boolean deleteRrn(long rrn);

  /**
   * DELETERANGE: removes the range's records in order, and returns how many. If a wait runs out,
   * those before it stay deleted.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field or too many; {@code BAD_VALUE}
   *     or {@code OVERFLOW} if a value does not suit its field; {@code RECORD_LOCKED}, {@code
   *     DEADLOCK} or {@code OWN_LOCK} if a record cannot be locked; {@code CONSTRAINT} if a foreign
   *     key needs it
   */
  long deleteRange(KeyRange range);

  /**
   * UNLOCK: frees the held record, if any.
   *
   * @throws RecordException {@code NOT_OPEN} if the file is closed
   */
  void unlock();

  /**
   * FEOD: frees the held record, sends any blocked writes, and stands at the end.
   *
   * @throws RecordException as {@link #write()} does, for a blocked write that it sends
   */
  void feod();

  /** %FOUND: set by CHAIN, SETLL, SETGT, DELETE by key and the range operations. */
  boolean found();

  /** %EQUAL: set by SETLL. */
  boolean equal();

  /** %EOF: set by sequential reads, and cleared by a CHAIN or seek that finds a record. */
  boolean eof();

  /** What RPG keeps in the INFDS, as it stands now. */
  Feedback feedback();

  /** %OPEN. */
  boolean isOpen();

  /**
   * OPEN: opens this file again after {@link #close}, with the same options and buffer.
   *
   * @throws RecordException {@code ALREADY_OPEN}; and as {@link FileBuilder#open} does
   */
  void open();

  /**
   * CLOSE: frees the held record. It neither commits nor rolls back. Closing twice is harmless.
   *
   * @throws RecordException as {@link #write()} does, for a blocked write that it sends
   */
  @Override
  void close();
}
