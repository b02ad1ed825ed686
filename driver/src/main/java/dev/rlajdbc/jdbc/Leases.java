package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Keeps jobs alive between web requests, with their open files, locks, pending work and QTEMP, for
 * programs that must hold a record while the user types. Each lease keeps one of the pool's
 * connections, and lives in this JVM. Any thread may call any method.
 *
 * <pre>{@code
 * Leases leases = new Leases(dataSource, 20, Duration.ofMinutes(10));
 *
 * String id = leases.start("ANNA CUSTMNT", CustomerScreen::new); // the constructor gets a Connection
 * String name = leases.use(id, CustomerScreen.class, screen -> screen.show(42));
 * // in a later request:
 * leases.use(id, CustomerScreen.class, screen -> screen.save(newName));
 * leases.end(id);
 * }</pre>
 *
 * <p>Whoever has the id can use the job, so keep it as secret as a session id. Lists, errors and
 * logs show only the label.
 */
public final class Leases implements AutoCloseable {
  private static final int ID_BYTES = 24;
  private static final int ENDS_REMEMBERED = 1000;

  private final RlaDataSource source;
  private final int limit;
  private final Duration idleTime;
  private final Semaphore places;
  private final SecureRandom random = new SecureRandom();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Leases::timerThread);

  /** By id, the oldest first. This and the next two are guarded by {@code this}. */
  private final Map<String, LeasedJob> live = new LinkedHashMap<>();

  /** What a request for each of the last ended leases is told. */
  private final Map<String, String> ended = new LinkedHashMap<>();

  private boolean closed;

  /** What a request does with what it is given. */
  @FunctionalInterface
  public interface Work<T, R extends @Nullable Object> {
    /** Does it, and gives the request's result. */
    R run(T given) throws SQLException;
  }

  /** A lease as an operator sees it, without its id. It is not for programs to implement. */
  public interface Lease {
    /** The label that it was started with. */
    String label();

    /** How long ago its last request ended; zero while one is running. */
    Duration idleFor();

    /** Ends it, as {@link Leases#end} does. */
    void end() throws SQLException;
  }

  /**
   * Makes no connection yet.
   *
   * @param source gives connections to SQL Server or H2, usually from a pool
   * @param limit the most leases at once
   * @param idleTime how long after its last request a lease ends
   * @throws IllegalArgumentException if either is not positive, or if the limit would leave the
   *     pool no connection for other requests
   */
  public Leases(DataSource source, int limit, Duration idleTime) throws SQLException {
    if (limit < 1 || idleTime.isNegative() || idleTime.isZero()) {
      throw new IllegalArgumentException("The limit and the idle time must be positive");
    }
    int poolSize = Pool.sizeOf(source);
    if (poolSize > 0 && limit >= poolSize) {
      throw new IllegalArgumentException(
          "%d leases could take all %d connections of the pool. Lower the limit, or enlarge the pool"
              .formatted(limit, poolSize));
    }
    // From above the pool, a job is ended before the pool sees its connection, whichever pool it
    // is.
    this.source = source instanceof RlaDataSource ours ? ours : new RlaDataSource(source);
    this.limit = limit;
    this.idleTime = idleTime;
    this.places = new Semaphore(limit);
    timer.setRemoveOnCancelPolicy(true);
  }

  /**
   * Starts a lease on a new job. If anything fails, there is no lease.
   *
   * @param label the job's name, which jobs that time out on its locks are told
   * @param program makes the object that each request is given, and that keeps the open files
   * @return the lease's id: 32 URL-safe characters that cannot be guessed
   * @throws RecordException {@code TOO_MANY_LEASES} at once, if the limit is reached; {@code
   *     NOT_ALLOWED} after {@link #close}, or in a JTA transaction
   */
  public String start(String label, Work<Connection, ?> program) throws SQLException {
    if (label.isBlank()) {
      throw new IllegalArgumentException("A lease needs a label");
    }
    requireOpen();
    String id = newId();
    LeasedJob lease = connect(id, label);
    try {
      add(id, lease);
      lease.start(program);
      return id;
    } catch (SQLException | RuntimeException | Error e) {
      lease.endUnasked("could not be started");
      throw e;
    }
  }

  /**
   * Runs one request on this thread, and then sends the job's held-back writes. If it fails, the
   * lease goes on. If another request is running, it waits as for a record: {@code rla.recordWait}.
   *
   * @param type the class of the object that the lease was started with
   * @throws RecordException {@code JOB_ENDED} if the lease has ended or is unknown, with the
   *     reason; {@code LEASE_IN_USE} if the wait runs out; {@code NOT_ALLOWED} if the type is
   *     another
   */
  public <T, R extends @Nullable Object> R use(
      @Nullable String id, Class<T> type, Work<T, R> request) throws SQLException {
    return find(id).use(type, request);
  }

  /**
   * Ends the lease, unless it has ended: rolls back, frees its locks and returns its connection. A
   * request that is running on another thread fails with {@code JOB_ENDED}.
   */
  public void end(@Nullable String id) throws SQLException {
    LeasedJob lease;
    synchronized (this) {
      lease = live.get(id);
    }
    if (lease != null) {
      lease.end();
    }
  }

  /** The leases that have not ended, the oldest first. */
  public synchronized List<Lease> list() {
    return List.copyOf(live.values());
  }

  /** Ends every lease, and refuses new ones. The data source stays open. */
  @Override
  public void close() {
    List<LeasedJob> all;
    synchronized (this) {
      closed = true;
      all = List.copyOf(live.values());
    }
    all.forEach(lease -> lease.endUnasked("was ended by a shutdown"));
    timer.shutdown();
  }

  private LeasedJob connect(String id, String label) throws SQLException {
    if (!places.tryAcquire()) {
      throw new RecordException(
          Condition.TOO_MANY_LEASES,
          "The lease '%s' cannot start, as all %d are taken. Try again later"
              .formatted(label, limit));
    }
    try {
      return new LeasedJob(label, source, timer, idleTime, why -> remove(id, why));
    } catch (SQLException | RuntimeException e) {
      places.release();
      throw e;
    }
  }

  private synchronized void requireOpen() {
    if (closed) {
      throw new RecordException(Condition.NOT_ALLOWED, "No lease can start after a shutdown");
    }
  }

  private synchronized void add(String id, LeasedJob lease) {
    requireOpen();
    live.put(id, lease);
  }

  private synchronized void remove(String id, String why) {
    live.remove(id);
    ended.put(id, why);
    if (ended.size() > ENDS_REMEMBERED) {
      ended.remove(ended.keySet().iterator().next());
    }
    places.release();
  }

  private synchronized LeasedJob find(@Nullable String id) {
    LeasedJob lease = live.get(id);
    if (lease == null) {
      throw new RecordException(
          Condition.JOB_ENDED,
          Objects.requireNonNullElse(
              ended.get(id), "There is no such lease. It has ended, or is in another JVM"));
    }
    return lease;
  }

  private String newId() {
    byte[] bytes = new byte[ID_BYTES];
    random.nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }

  private static Thread timerThread(Runnable work) {
    Thread thread = new Thread(work, "rla-leases");
    thread.setDaemon(true);
    return thread;
  }
}
