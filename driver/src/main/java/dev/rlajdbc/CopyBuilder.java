package dev.rlajdbc;

/**
 * The parameters of CPYF. It needs {@link #to}, and at least one of {@link #add}, {@link #replace}
 * and {@link #create}.
 *
 * <pre>{@code
 * long copied = cl.copy("ORDERS").to("QTEMP/WORK").create().run();
 * }</pre>
 */
public interface CopyBuilder {
  /** TOFILE: a physical file. */
  CopyBuilder to(String file);

  /** FROMMBR: a name, {@code *FIRST} or {@code *ALL}. An override's member wins. */
  CopyBuilder fromMember(String member);

  /** TOMBR: a name or {@code *FIRST}. An override's member wins. */
  CopyBuilder toMember(String member);

  /** MBROPT(*ADD): the target keeps its records. It takes the place of {@link #replace}. */
  CopyBuilder add();

  /** MBROPT(*REPLACE): the target loses its records. It takes the place of {@link #add}. */
  CopyBuilder replace();

  /** CRTFILE(*YES): makes the target like the source if it is missing, and its member too. */
  CopyBuilder create();

  /**
   * FMTOPT(*MAP): converts fields of the same name as an assignment does, and gives the target's
   * other fields their defaults. A timestamp also gives its date or its time, and text its bytes.
   */
  CopyBuilder mapFields();

  /** FMTOPT(*DROP): leaves out the fields that the target lacks. */
  CopyBuilder dropFields();

  /**
   * FMTOPT(*NOCHK): copies each record's bytes as IBM i lays them out, whatever its fields are
   * called. A longer record is cut, and a shorter one is filled with the target's defaults.
   */
  CopyBuilder noCheck();

  /** FROMKEY and TOKEY. */
  CopyBuilder keys(KeyRange range);

  /**
   * FROMRCD and TORCD: copies the records with these numbers and those between, in arrival order.
   *
   * @throws RecordException {@code BAD_VALUE} unless {@code 1 <= first <= last}
   */
  CopyBuilder records(long first, long last);

  /**
   * Copies the records in the source's order, committed or not: all of them, or after a failure
   * none. The copy is permanent at once, and never waits for the job's own uncommitted changes.
   *
   * @return how many records were copied
   * @throws RecordException {@code NO_SUCH_FILE} if a file or member is missing; {@code
   *     NOT_ALLOWED} if the parameters do not suit the files, replacing would cascade to another
   *     table, or their fields differ in a way that was not allowed; {@code RECORD_LOCKED} or
   *     {@code OWN_LOCK} if a record to be replaced is held, or an uncommitted change is in the
   *     way; {@code DUPLICATE_KEY}, {@code CONSTRAINT}, {@code BAD_VALUE} or {@code OVERFLOW} if
   *     the target refuses a record; {@code BAD_KEY} for a wrong range of keys
   */
  long run();
}
