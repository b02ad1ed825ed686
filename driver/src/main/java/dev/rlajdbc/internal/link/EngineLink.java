package dev.rlajdbc.internal.link;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.observe.JobObserver;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job's way to its engine. It turns the database's failures into the API's, and knows the end.
 */
public final class EngineLink {
  private final Engine engine;
  private final LockLedger ledger = new LockLedger();
  private final int maxLocks;
  private final JobObserver observer;
  private final AtomicReference<Runnable> atEnd = new AtomicReference<>(() -> {});
  private volatile boolean ended;
  private int promisedLocks;
  private volatile @Nullable Instant waitsEndBy;

  /** A request to the engine. */
  @FunctionalInterface
  public interface Call<T> {
    @Nullable T on(Engine engine) throws SQLException;
  }

  /** A request that has no result. */
  @FunctionalInterface
  public interface Action {
    void on(Engine engine) throws SQLException;
  }

  public EngineLink(Engine engine, int maxLocks, JobObserver observer) {
    this.engine = engine;
    this.maxLocks = maxLocks;
    this.observer = observer;
    ledger.tell(observer);
  }

  public Engine engine() {
    return engine;
  }

  public JobObserver observer() {
    return observer;
  }

  public LockLedger ledger() {
    return ledger;
  }

  /** Makes a request. {@code subject} names the file, or whatever else a failure is about. */
  public <T> T request(Object subject, Call<T> call) {
    return Objects.requireNonNull(requestOrNull(subject, call));
  }

  /** Makes a request whose answer may be null. */
  public <T> @Nullable T requestOrNull(Object subject, Call<T> call) {
    requireAlive(subject);
    observer.asking(subject);
    try {
      return call.on(engine);
    } catch (SQLException e) {
      throw failure(subject, e);
    } catch (RecordException e) {
      throw e;
    } catch (RuntimeException e) {
      // An abort from another thread pulls the session from under whatever the engine is doing.
      throw ended || engine.isClosed() ? failure(subject, e) : e;
    }
  }

  /** The connection's autocommit. Every operation asks, and it costs no round trip. */
  public boolean autoCommit(Object subject) {
    try {
      return engine.firstSession().autoCommit();
    } catch (SQLException e) {
      throw failure(subject, e);
    }
  }

  public void requestVoid(Object subject, Action action) {
    request(
        subject,
        target -> {
          action.on(target);
          return true;
        });
  }

  /**
   * Runs a COBOL, MultiValue or OpenInsight statement, and traces it.
   *
   * @param values its key or record; asked for afterwards, and only if values are traced
   * @param work gives a status, a clause, or whether the THEN branch runs
   */
  public <T> T traced(String verb, String file, Supplier<String> values, Supplier<T> work) {
    return observer.trace().statement(verb, file, values, work);
  }

  /** Runs and traces a statement that has no branches. */
  public void runTraced(String verb, String file, Supplier<String> values, Runnable work) {
    traced(
        verb,
        file,
        values,
        () -> {
          work.run();
          return "ok";
        });
  }

  /** Searches without a lock, and frees on the way what is no longer claimed. */
  public @Nullable Found find(Search search) {
    FileDefinition primary = search.file().traits().primary();
    return primary == null
        ? findAtOnce(search)
        : JoinSearch.find(search, primary, this::findAtOnce);
  }

  /** Reads up to {@code most} records without a lock. */
  public List<Row> findAll(Search search, int most) {
    return request(search.file(), target -> target.findAll(ledger.takeRelease(), search, most));
  }

  /** Has the engine free whatever nobody in the job claims any more. */
  public void freeUnclaimedLocks() {
    if (!ended) {
      release(ledger.takeRelease());
    }
  }

  public void limitWaitsTo(@Nullable Instant time) {
    waitsEndBy = time;
  }

  /**
   * The deadline of a wait that begins now: after so long, or at the job's limit if that is sooner.
   */
  public Deadline deadlineAfter(Duration wait) {
    Instant limit = waitsEndBy;
    Duration left = limit == null ? wait : Duration.between(Instant.now(), limit);
    return new Deadline(left.isNegative() ? Duration.ZERO : left.compareTo(wait) < 0 ? left : wait);
  }

  /** How many more locks the job may take. */
  public int roomForLocks() {
    return Math.max(0, maxLocks - ledger.size() - promisedLocks);
  }

  /** Keeps room for the locks of so many more, or fewer, writes that are held back. */
  public void promiseLocks(int change) {
    promisedLocks += change;
  }

  public void requireRoomForLock(Object subject) {
    if (roomForLocks() == 0) {
      throw new RecordException(
          Condition.TOO_MANY_LOCKS,
          "%s: the job holds %d locks, the most that rla.maxLocks allows. Commit sooner, or raise it"
              .formatted(subject, maxLocks));
    }
  }

  /** What to free with a request that may add a lock. It refuses if the job has too many. */
  public Release releaseBeforeLocking(Object subject) {
    Release release = ledger.takeRelease();
    if (roomForLocks() == 0) {
      release(release);
      requireRoomForLock(subject);
    }
    return release;
  }

  public void requireAlive(Object subject) {
    if (ended) {
      throw jobEnded(subject);
    }
  }

  public static RecordException jobEnded(Object subject) {
    return new RecordException(
        Condition.JOB_ENDED,
        subject + ": the job has ended; its connection is closed or back in its pool");
  }

  public boolean isEnded() {
    return ended;
  }

  /**
   * Sets what runs once, when the job has rolled back for its end, or on the thread of an abort.
   */
  public void atEnd(Runnable action) {
    atEnd.set(action);
  }

  public void end() {
    atEnd.getAndSet(() -> {}).run();
    ended = true;
  }

  public void abort() {
    ended = true;
    engine.abort();
    observer.aborted();
    end();
  }

  private @Nullable Found findAtOnce(Search search) {
    return requestOrNull(search.file(), target -> target.find(ledger.takeRelease(), search));
  }

  private RecordException failure(Object subject, Exception e) {
    boolean broken =
        e instanceof SQLException sql && String.valueOf(sql.getSQLState()).startsWith("08");
    if (ended || broken || engine.isClosed()) {
      abort();
      return new RecordException(
          Condition.JOB_ENDED,
          subject + ": the connection has ended, and the job's locks with it: " + e.getMessage(),
          e);
    }
    return new RecordException(Condition.DATABASE_ERROR, subject + ": " + e.getMessage(), e);
  }

  private void release(Release release) {
    if (release.isEmpty()) {
      return;
    }
    try {
      engine.release(release);
    } catch (SQLException | RuntimeException e) {
      // The ledger has forgotten these locks, so only the session's end can still free them.
      abort();
      throw new RecordException(
          Condition.JOB_ENDED,
          "Locks could not be freed, so the connection was ended: " + e.getMessage(),
          e);
    }
  }
}
