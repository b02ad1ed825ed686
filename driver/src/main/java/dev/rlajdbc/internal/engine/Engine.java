package dev.rlajdbc.internal.engine;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One physical connection's access to records and locks. It outlives the jobs that a pool runs on
 * that connection. One thread uses it at a time, but for the methods that say otherwise.
 *
 * <p>Locks between jobs work as SQL Server's session applocks do. Waiters are served in order of
 * arrival, and a job never conflicts with itself. Grants are counted, and every mode granted stays
 * until the last grant is given back. Commit and rollback free none.
 *
 * <p>Each request is one round trip, as long as it stays on the first session. A {@link Release}
 * called {@code first} is given up before anything else, whatever follows. An {@link SQLException}
 * means a failure that has no status, and that the request took nothing. If the engine can no
 * longer tell which locks it has, or the thread is interrupted in a wait, it aborts before it
 * throws.
 */
public interface Engine {
  Dialect dialect();

  Librarian librarian();

  /**
   * Finds a table, view or index, by its exact name or else in any letter case.
   *
   * @return null if there is none. An engine that caches returns the same object while it holds.
   */
  @Nullable CatalogEntry describe(FileName name) throws SQLException;

  /** Why jobs cannot lock records in this database; null if they can. */
  @Nullable String whyNoLocks() throws SQLException;

  /** Searches without taking or heeding any lock. */
  @Nullable Found find(Release first, Search search) throws SQLException;

  /**
   * As {@link #find}, going on through the file until {@code most} records are read or one fails a
   * test. Fewer than {@code most} therefore means that no more follow.
   */
  List<Row> findAll(Release first, Search search, int most) throws SQLException;

  ReadResult read(Release first, LockedRead read) throws SQLException;

  /**
   * Waits until no other session has the row, and keeps nothing. It may return sooner.
   *
   * @return false if the row is still busy
   */
  boolean awaitRow(FileDefinition file, Row row, long waitMillis) throws SQLException;

  ChangeResult change(Change change) throws SQLException;

  /**
   * Makes as many of the changes as suit one round trip, in order, at least one, and stops after
   * the first that is not done. They all add records to one file in one session.
   */
  default List<ChangeResult> changeSome(List<Change> changes) throws SQLException {
    return List.of(change(changes.get(0)));
  }

  /** Makes the change and, if it is done and a round trip can be saved, attempts the read. */
  default ChangeAndRead changeAndRead(Change change, LockedRead read) throws SQLException {
    return new ChangeAndRead(change(change), null);
  }

  /** The name of a lock that is not a record's. It costs no round trip. */
  LockName nameOf(LockSubject subject) throws SQLException;

  /** Which values of this text type the database takes for equal; null if that cannot be told. */
  @Nullable Folding foldingOf(FieldType text);

  /** Asks for one grant of a lock by name. An engine may give up the wait sooner. */
  Grant lock(Release first, LockName name, LockMode mode, long waitMillis) throws SQLException;

  /**
   * Takes all these locks in order, without waiting, or none. If it takes them and a round trip can
   * be saved, it also attempts the read. The job has none of these locks yet.
   */
  default LocksAndRead lockAll(Release first, List<WantedLock> wanted, @Nullable LockedRead read)
      throws SQLException {
    List<WantedLock> taken = new ArrayList<>();
    try {
      for (WantedLock lock : wanted) {
        if (lock(taken.isEmpty() ? first : Release.NOTHING, lock.name(), lock.mode(), 0)
            != Grant.GRANTED) {
          return new LocksAndRead(false, null);
        }
        taken.add(lock);
      }
      return new LocksAndRead(true, null);
    } finally {
      boolean all = taken.size() == wanted.size();
      List<LockName> unwanted =
          taken.stream().filter(lock -> !all || !lock.keep()).map(WantedLock::name).toList();
      if (!unwanted.isEmpty()) {
        release(new Release(List.of(), unwanted));
      }
    }
  }

  /** Gives up any number of fences and grants in one round trip. */
  void release(Release release) throws SQLException;

  /** The application's own connection. */
  Session firstSession();

  /** Opens a further session, with autocommit on. It ends with the engine at the latest. */
  Session openSession() throws SQLException;

  /** Makes this job known by these names to {@link #holderOf} in other jobs. */
  void identify(String name, String user, String program) throws SQLException;

  /** Another job that holds the lock; null if there is none, or it cannot be found out. */
  @Nullable JobIdentity holderOf(LockName name);

  /** Every lock between jobs that is held or waited for, this job's included, in no order. */
  List<ListedLock> locks() throws SQLException;

  /** The database's ids of this engine's sessions, the first one first. Any thread may ask. */
  List<String> sessionIds();

  /** Whether any of another engine's sessions is waiting for a lock, ours or the database's. */
  boolean anyWaiting(List<String> sessionIds) throws SQLException;

  /** Whether the connection is closed, aborted or known to be broken. Any thread may ask. */
  boolean isClosed();

  /** Rolls back, frees every lock, and closes all but the application's own connection. */
  void close() throws SQLException;

  /**
   * Ends every session at once, the application's too, which rolls back and frees every lock. Any
   * thread may call it; a request under way then fails.
   */
  void abort();

  /** What came of asking for a lock. */
  enum Grant {
    GRANTED,
    TIMEOUT,
    DEADLOCK
  }

  /** The results of {@link #changeAndRead}; {@code read} is null if it was not attempted. */
  record ChangeAndRead(ChangeResult change, @Nullable ReadResult read) {}

  /** The results of {@link #lockAll}; {@code read} is null if it was not attempted. */
  record LocksAndRead(boolean granted, @Nullable ReadResult read) {}
}
