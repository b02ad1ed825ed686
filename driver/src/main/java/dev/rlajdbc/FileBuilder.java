package dev.rlajdbc;

import java.time.Duration;

/**
 * The options of an open. A builder can open its file any number of times.
 *
 * <pre>{@code
 * RecordFile orders = job.file("ORDERS").waitFor(Duration.ofSeconds(5)).open(OpenMode.UPDATE);
 * }</pre>
 */
public interface FileBuilder {
  /**
   * WAITRCD: how long to wait for a locked record. Zero is *IMMED.
   *
   * @throws RecordException {@code BAD_VALUE} if the wait is negative
   */
  FileBuilder waitFor(Duration wait);

  /** WAITRCD(*NOMAX). */
  FileBuilder waitForever();

  /** EXTMBR: a member's name, {@code *FIRST}, or {@code *ALL} to read them in turn. */
  FileBuilder member(String member);

  /** PREFIX: puts this text in front of every field name. */
  FileBuilder prefix(String prefix);

  /**
   * Shares fields of equal name with every other open of the same {@code fields}.
   *
   * @throws RecordException {@code NOT_ALLOWED} unless the fields came from {@link Job#newFields}
   */
  FileBuilder sharing(Fields fields);

  /**
   * Gives a field another type in the record's image than it has from DDS, or would have in Db2 for
   * i. The open fails if there is no such field, or the type is for another kind of value.
   */
  FileBuilder imageType(String field, DataType type);

  /**
   * Makes it a program-described file, with these input specifications. The program has the
   * layouts' fields in place of the file's. A read fills those of the first layout whose constants
   * the record has; if there is none, it fails with {@code BAD_VALUE} and status 1011.
   *
   * <p>A key is one {@code byte[]} or {@link DataStructure}, which ends where a key field does; or
   * text, which is padded with blanks to there.
   */
  FileBuilder described(Layout recordType, Layout... others);

  /** Ignores the key, and reads by record number. */
  FileBuilder arrival();

  /**
   * Reads by these fields in place of the file's key. Write {@code "NAME DESC"} to reverse one.
   *
   * @throws RecordException {@code BAD_KEY} if no field is given
   */
  FileBuilder key(String... fields);

  /** Joins the current commitment definition, or stays outside any, whatever autocommit says. */
  FileBuilder commit(boolean join);

  /**
   * Reads ahead without locks, and holds back an output file's writes, up to this many records.
   *
   * @throws RecordException {@code BAD_VALUE} unless the number is from 1 to 32,767
   */
  FileBuilder block(int records);

  /**
   * Whether a locking read on SQL Server takes and heeds the row's update lock inside a transaction
   * too, as {@code rla.fence=always} has every open do. The row then stays locked against plain SQL
   * until the commit or rollback.
   */
  FileBuilder fenceAlways(boolean always);

  /**
   * PREFIX(text : count): puts the text in the place of each name's first characters.
   *
   * @throws RecordException {@code BAD_VALUE} if the count is negative
   */
  FileBuilder prefix(String text, int replaced);

  /** Gives a field another name in the program. A prefix does not apply to it. */
  FileBuilder renameField(String field, String name);

  /** RENAME: gives a record format another name in the program. */
  FileBuilder renameFormat(String format, String name);

  /** What the fields hold at first and after CLEAR, in the place of {@code rla.initialValues}. */
  FileBuilder initialValues(InitialValues values);

  /** ALWNULL: how null fields reach the program. */
  FileBuilder nulls(Nulls nulls);

  /** Replaces the connection's three mode switches. A switch set on this builder still wins. */
  FileBuilder mode(Mode mode);

  /** Whether the record stays locked after UPDATE. */
  FileBuilder updateKeepsLock(boolean keeps);

  /** Whether sequential reads fail after UNLOCK, until the file is positioned again. */
  FileBuilder unlockLosesPosition(boolean loses);

  /** What a no-lock read does on an update open. */
  FileBuilder noLockReads(NoLockReads reads);

  /**
   * Opens the file.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if the file or member cannot be found; {@code
   *     NO_SUCH_FIELD} or {@code BAD_KEY} for a wrong key; {@code NO_COMMITMENT_CONTROL} if it is
   *     to join a transaction and there is none; {@code NOT_ALLOWED} if the file or the database
   *     cannot be used in this mode or with these options
   */
  RecordFile open(OpenMode mode);
}
