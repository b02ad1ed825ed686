package dev.rlajdbc;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection seen as an IBM i job: it owns open files, locks and transactions. Get it with {@code
 * connection.unwrap(Job.class)}.
 *
 * <p>One thread uses a job at a time. The job ends, and its files and locks with it, when the
 * connection closes or goes back to its pool. Like every interface of this API, this one is not for
 * programs to implement, and may gain methods.
 *
 * <pre>{@code
 * try (Connection connection = DriverManager.getConnection("jdbc:rla:h2:./erp");
 *     RecordFile stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE)) {
 *   if (stock.chain("A100")) { // reads the record and locks it
 *     stock.set("ONHAND", stock.getInt("ONHAND") - 1).update(); // stores it and frees it
 *   }
 * }
 * }</pre>
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface Job {
  /**
   * Opens a file with the connection's settings.
   *
   * @param name a table, index or view, as {@code FILE} or {@code LIBRARY/FILE}
   * @throws RecordException {@code NO_SUCH_FILE} if the file cannot be found; {@code NOT_ALLOWED}
   *     if the file or the database cannot be used in this mode
   */
  default RecordFile open(String name, OpenMode mode) {
    return file(name).open(mode);
  }

  /** Starts an open that takes options. */
  FileBuilder file(String name);

  /** Makes an empty set of program fields, for {@link FileBuilder#sharing}. */
  Fields newFields();

  /**
   * STRCMTCTL: starts the current activation group's commitment definition, or in the default group
   * the job's, which is the connection's transaction. Only files opened afterwards with {@link
   * FileBuilder#commit} join it.
   *
   * @throws RecordException {@code NOT_ALLOWED} if it is already started, or the connection has
   *     uncommitted work that it would take over
   */
  void startCommitmentControl(LockLevel level);

  /**
   * ENDCMTCTL: rolls back and ends the definition. Its files stay open, outside it.
   *
   * @throws RecordException {@code NO_COMMITMENT_CONTROL} if {@link #startCommitmentControl} has
   *     not started it
   */
  void endCommitmentControl();

  /**
   * COMMIT, on the current group's definition, or the job's if the group has started none.
   *
   * @throws RecordException {@code NO_COMMITMENT_CONTROL} if there is no definition and autocommit
   *     is on; {@code TRANSACTION_LOST} if the server has rolled the work back
   */
  void commit();

  /**
   * ROLBK, on the same definition as {@link #commit}. Its files go back to their last positions.
   *
   * @throws RecordException {@code NO_COMMITMENT_CONTROL} if there is no definition and autocommit
   *     is on
   */
  void rollback();

  /** The activation group of this name, in any letter case, made on first use. */
  ActivationGroup group(String name);

  /** The group in which a job starts. Its commitment definition is the job's. */
  ActivationGroup defaultGroup();

  /**
   * Says who this job is, for the errors of jobs that time out on its locks.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void identify(String name, String user, String program);

  /**
   * DSPRCDLCK: the locks that any job holds or waits for, those with waiters first. On SQL Server
   * they are the whole server's, and the login needs VIEW SERVER STATE. On H2 they are those of
   * this database in this JVM. The locks of plain SQL are not among them.
   *
   * @throws RecordException {@code DATABASE_ERROR} if the database refuses to list them
   */
  List<RecordLock> locks();

  /**
   * Starts a program: files that share their fields by name, and start with RPG's initial values.
   *
   * @param name what lock holders and the audit call it
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  Program program(String name);

  /** The job's library list, overrides, QTEMP and data areas: what CL does around a program. */
  Surroundings surroundings();

  /**
   * Makes every later wait for a lock, in any language, end by this time at the latest, with {@code
   * RECORD_LOCKED}. It is for a transaction or request that has a time limit. Null lifts the limit.
   */
  void limitWaitsTo(@Nullable Instant deadline);
}
