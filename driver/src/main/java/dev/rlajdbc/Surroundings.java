package dev.rlajdbc;

import java.math.BigDecimal;
import java.util.List;

/**
 * What CL sets up around a program: the library list, overrides, work files, members and data
 * areas. Get it with {@code connection.unwrap(Surroundings.class)}. It ends with the job.
 *
 * <p>Names are {@code NAME} or {@code LIBRARY/NAME}. Nothing here commits the job's transaction, or
 * is undone by its rollback. Only {@link #copy} and {@link #sqlName} heed overrides.
 *
 * <pre>{@code
 * Surroundings cl = connection.unwrap(Surroundings.class);
 * cl.duplicate("ORDLINE", false); // an empty copy that only this job sees
 * try (FileOverride toCopy = cl.override("ORDLINE").to("QTEMP/ORDLINE").begin();
 *     RecordFile copy = connection.unwrap(Job.class).open("ORDLINE", OpenMode.OUTPUT)) {
 *   copy.set("ORDNO", 7).write();
 * }
 * }</pre>
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface Surroundings {
  /**
   * The libraries in which unqualified names are looked for, in order.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  List<String> libraryList();

  /**
   * CHGLIBL. {@code *CURLIB} is the connection's current schema.
   *
   * @throws RecordException {@code SYNTAX} unless the list would have 1 to 250 different names;
   *     {@code NO_SUCH_FILE} if a library does not exist
   */
  void setLibraryList(String... libraries);

  /**
   * ADDLIBLE: puts the library first.
   *
   * @throws RecordException {@code SYNTAX} unless the list would have 1 to 250 different names;
   *     {@code NO_SUCH_FILE} if a library does not exist
   */
  void addLibrary(String library);

  /**
   * RMVLIBLE.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if it is not in the list; {@code SYNTAX} if it is
   *     the only one
   */
  void removeLibrary(String library);

  /** OVRDBF: starts an override of the opens that give this name. */
  OverrideBuilder override(String file);

  /**
   * DLTOVR: ends the override made with {@link OverrideBuilder#forJob}, if there is one.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void deleteOverride(String file);

  /**
   * CRTDUPOBJ into QTEMP: copies the file and its logical files, and if asked its records.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code NOT_ALLOWED} if
   *     QTEMP has the name already, the file is a join, or the records of a file with members are
   *     asked for
   */
  void duplicate(String file, boolean data);

  /**
   * CRTDUPOBJ with NEWOBJ and TOLIB. The new name is {@code LIBRARY/NAME}, or {@code NAME} for
   * QTEMP. The logical files come along only to {@code LIBRARY/} and the file's own name. Outside
   * QTEMP the members come along too, and if asked their records.
   *
   * @throws RecordException {@code BAD_VALUE} if the new name cannot be a file's; {@code
   *     NO_SUCH_FILE} if its library does not exist; {@code NOT_ALLOWED} for a logical file; and as
   *     {@link #duplicate(String, boolean)} does
   */
  void duplicate(String file, String newName, boolean data);

  /**
   * CRTPF with RCDLEN: a flat file, for {@link FileBuilder#described} opens. Its name is {@code
   * LIBRARY/NAME}, or {@code NAME} for QTEMP.
   *
   * @throws RecordException {@code BAD_VALUE} unless the length is from 1 to 7,800, or if the name
   *     cannot be a file's; {@code NO_SUCH_FILE} if the library does not exist; {@code NOT_ALLOWED}
   *     if it has the name already
   */
  void createFile(String file, int recordLength);

  /**
   * A flat file with a key, which starts at a position counted from 1 and sorts by its bytes.
   * Unless it is unique, equal keys come in arrival order.
   *
   * @throws RecordException {@code BAD_VALUE} unless the key has 1 to 800 bytes and lies within the
   *     record; and as {@link #createFile(String, int)} does
   */
  void createFile(String file, int recordLength, int keyPosition, int keyLength, boolean unique);

  /**
   * DLTF of a physical file in QTEMP, with its logical files.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code NOT_ALLOWED} if
   *     it is open, logical or not in QTEMP
   */
  void discard(String file);

  /** CPYF: starts a copy of this file's records. */
  CopyBuilder copy(String file);

  /**
   * DLTF of a physical file, with its members and logical files. A name without a library must lead
   * to a file in QTEMP, or to one that {@link #duplicate} or {@link #copy} made.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code NOT_ALLOWED} if
   *     it needs its library's name, is logical, is read by a join, or is open in this job; {@code
   *     RECORD_LOCKED} or {@code OWN_LOCK} if one of its records is locked; {@code CONSTRAINT} if a
   *     foreign key refers to it
   */
  void deleteFile(String file);

  /**
   * CHKOBJ: whether there is a file or data area of this name.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  boolean exists(String name);

  /**
   * The quoted name under which plain SQL reaches the records that an open of this name would.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file
   */
  String sqlName(String file);

  /**
   * CLRPFM of the first member. It fails at once if any job holds one of its records.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code NOT_ALLOWED} for
   *     a logical file; {@code RECORD_LOCKED} or {@code OWN_LOCK} if one of its records is locked;
   *     {@code CONSTRAINT} if a foreign key needs one
   */
  void clear(String file);

  /**
   * CLRPFM of this member.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such member; {@code NOT_ALLOWED}
   *     for {@code *ALL}; and as {@link #clear(String)} does
   */
  void clear(String file, String member);

  /**
   * The file's members, the oldest first. A file without members is its own only one.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file
   */
  List<String> members(String file);

  /**
   * ADDPFM, with a member of the same name for each logical file.
   *
   * @throws RecordException {@code NO_SUCH_FILE} if there is no such file; {@code BAD_VALUE} if the
   *     name cannot be a member's; {@code NOT_ALLOWED} if the name is taken, or the file is
   *     logical, is in QTEMP, or has no members yet and is open or has records
   */
  void addMember(String file, String member);

  /**
   * RMVM. It fails as {@link #clear} does.
   *
   * @throws RecordException {@code NOT_ALLOWED} if this job has the member open, or the file has no
   *     members; and as {@link #clear(String, String)} does
   */
  void removeMember(String file, String member);

  /**
   * One program's access to a data area, or with {@code *LDA} to the job's local one.
   *
   * @throws RecordException {@code NO_SUCH_FILE}, with status 401, if there is none; {@code
   *     NOT_ALLOWED}, with status 411, if the name is that of another kind of table
   */
  DataArea dataArea(String name);

  /**
   * CRTDTAARA TYPE(*CHAR).
   *
   * @throws RecordException {@code BAD_VALUE} for a wrong name, or unless the length is from 1 to
   *     2,000; {@code NOT_ALLOWED} if the name is taken; {@code NO_SUCH_FILE} if the library does
   *     not exist
   */
  void createDataArea(String name, int length, String value);

  /**
   * CRTDTAARA TYPE(*DEC).
   *
   * @throws RecordException {@code BAD_VALUE} for a wrong name, or unless there are 1 to 38 digits
   *     and no more decimals than digits; {@code OVERFLOW} if the value does not fit; {@code
   *     NOT_ALLOWED} if the name is taken; {@code NO_SUCH_FILE} if the library does not exist
   */
  void createDataArea(String name, int digits, int decimals, BigDecimal value);
}
