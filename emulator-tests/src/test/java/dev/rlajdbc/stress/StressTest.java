package dev.rlajdbc.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.stress.Tally.Event;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.Timeout;

/** 64 jobs work on a hundred records at once. {@link Worker} checks what each of them sees. */
class StressTest {
  private static final int JOBS = 64;
  private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("rla.stress.seconds", 4));

  /** How much longer a slow machine gets, to do everything at least once. */
  private static final Duration OVERTIME = Duration.ofSeconds(90);

  private final Tally tally = new Tally();
  private final AtomicReferenceArray<Worker> workers = new AtomicReferenceArray<>(JOBS);
  private long start;

  @EngineTest
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void nothingIsLostSkippedOrLeftBehind(TestDatabase database, TestReporter reporter)
      throws Exception {
    Stock.create(database, tally);
    List<Object> sessions = sessions(database);
    Set<Thread> threads = Thread.getAllStackTraces().keySet();

    try (Connection holder = database.connect()) {
      RecordFile held = holder.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
      assertThat(held.chain(Stock.NEVER_FREE)).isTrue();
      runJobs(database);
    }
    reporter.publishEntry(tally.toString());

    assertThat(tally.happened()).containsExactlyInAnyOrder(Event.values());
    // The jobs are still connected, so any lock that they forgot is in the way here.
    await("aborted jobs' sessions to end")
        .pollInSameThread()
        .untilAsserted(() -> checkNoLockIsLeft(database));
    assertThat(quantities(database)).isEqualTo(tally.expected());
    assertThat(Set.copyOf(database.column("SELECT ENTRY FROM JOURNAL"))).isEqualTo(tally.journal());
    assertThat(database.column("SELECT ID FROM STOCK WHERE DOOMED <> 0")).isEmpty();
    for (int i = 0; i < JOBS; i++) {
      workers.get(i).close();
    }
    await()
        .pollInSameThread()
        .untilAsserted(
            () -> {
              assertThat(sessions(database)).as("sessions").isSubsetOf(sessions);
              assertThat(threadsSince(threads)).as("threads left").isEmpty();
            });
  }

  private void runJobs(TestDatabase database) throws Exception {
    for (int i = 0; i < JOBS; i++) {
      workers.set(i, new Worker(i, new Random(i), database, tally));
    }
    start = System.nanoTime();
    ExecutorService runner = Executors.newSingleThreadExecutor();
    try {
      Callable<Void> run =
          () -> {
            Jobs.together(JOBS + 2, n -> takePart(n, database));
            return null;
          };
      runner.submit(run).get(LENGTH.plus(OVERTIME.multipliedBy(2)).toSeconds(), TimeUnit.SECONDS);
    } finally {
      runner.shutdownNow();
    }
  }

  private void takePart(int number, TestDatabase database) throws SQLException {
    if (number < JOBS) {
      work(number, database);
    } else {
      updateByPlainSql(number, database);
    }
  }

  private void work(int number, TestDatabase database) throws SQLException {
    Random random = new Random(JOBS + number);
    while (goesOn()) {
      Worker worker = workers.get(number);
      if (!worker.round()) {
        worker.close();
        workers.set(number, new Worker(number, new Random(random.nextLong()), database, tally));
      }
      if (random.nextInt(40) == 0) {
        workers.get(random.nextInt(JOBS)).end(random.nextBoolean() ? Event.ABORT : Event.CLOSE);
      }
    }
  }

  /** Knows nothing of record locks, so only the fence and the guard keep its updates. */
  private void updateByPlainSql(int number, TestDatabase database) throws SQLException {
    Random random = new Random(number);
    try (Connection plain = DriverManager.getConnection(database.vendorUrl());
        PreparedStatement update =
            plain.prepareStatement("UPDATE STOCK SET QTY = QTY + 1 WHERE ID = ?")) {
      while (goesOn()) {
        int id = random.nextInt(Stock.PLAIN_SQL_GROUPS * Stock.STABLE_IN_GROUP);
        try {
          update.setInt(1, id);
          tally.commit(new Tally.Change(id, 0, update.executeUpdate()));
          tally.note(Event.PLAIN_UPDATE);
        } catch (SQLException e) {
          assertThat(e.getSQLState()).as("a timeout or deadlock: %s", e).isIn("HYT00", "40001");
        }
        Thread.yield();
      }
    }
  }

  private boolean goesOn() {
    boolean complete = tally.happened().size() == Event.values().length;
    return !Thread.currentThread().isInterrupted()
        && System.nanoTime() - start < (complete ? LENGTH : LENGTH.plus(OVERTIME)).toNanos();
  }

  /** Locks each record, and takes each key that has none, without a wait. */
  private static void checkNoLockIsLeft(TestDatabase database) throws SQLException {
    try (Connection connection = database.connect("rla.recordWait=0")) {
      connection.setAutoCommit(false);
      RecordFile stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
      for (int id = 0; id < Stock.STABLE + Stock.UNSTABLE; id++) {
        if (!stock.chain(id)) {
          stock.set("ID", id).write();
        }
      }
    } catch (RecordException e) {
      throw new AssertionError("A lock is left: " + e.getMessage(), e);
    }
  }

  private static Map<Object, Object> quantities(TestDatabase database) throws SQLException {
    Iterator<Object> quantities = database.column("SELECT QTY FROM STOCK ORDER BY ID").iterator();
    Map<Object, Object> byId = new TreeMap<>();
    database
        .column("SELECT ID FROM STOCK ORDER BY ID")
        .forEach(id -> byId.put(id, quantities.next()));
    return byId;
  }

  private static List<Object> sessions(TestDatabase database) throws SQLException {
    return database.column(
        database.isSqlServer()
            ? "SELECT session_id FROM sys.dm_exec_sessions"
                + " WHERE database_id = DB_ID() AND is_user_process = 1"
            : "SELECT SESSION_ID FROM INFORMATION_SCHEMA.SESSIONS");
  }

  /** The JVM and mssql-jdbc keep some threads of their own for the next use. */
  private static List<String> threadsSince(Set<Thread> before) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread))
        .map(Thread::getName)
        .filter(name -> !name.matches("(mssql-jdbc|ForkJoinPool|Attach Listener).*"))
        .toList();
  }
}
