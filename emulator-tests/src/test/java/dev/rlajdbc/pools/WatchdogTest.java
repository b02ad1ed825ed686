package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * One thread closes a connection that another is using, below a pool of one connection. While the
 * pool resets the connection, it may still pass on the program's calls.
 */
@ParameterizedClass(name = "{0}")
@EnumSource(names = "TOMCAT", mode = EnumSource.Mode.EXCLUDE)
class WatchdogTest {
  private final RealPool pool;
  private final ExecutorService program = Executors.newSingleThreadExecutor();
  private TestDatabase database;
  private Tap tap;
  private DataSource source;

  private interface Step {
    void on(Connection connection) throws SQLException;
  }

  WatchdogTest(RealPool pool) {
    this.pool = pool;
  }

  @BeforeEach
  void createPool(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    tap = new Tap(database);
    source = pool.create(database, tap.url(), 1);
  }

  @AfterEach
  void endProgram() {
    program.shutdownNow();
  }

  @EngineTest
  void recordChangesAreWholeOrAbsent() throws Exception {
    atEachPointOfTheClose(
        connection -> Surface.TYPED.open(connection).change(1, 5),
        connection -> Surface.TYPED.open(connection).change(2, 25));
  }

  @EngineTest
  void plainSqlIsWholeOrAbsent() throws Exception {
    atEachPointOfTheClose(set(1, 5), set(2, 25));
  }

  @EngineTest
  void aCommitOfWorkThatIsGoneFails() throws Exception {
    atEachPointOfTheClose(
        connection -> {
          Surface.Stock stock = Surface.ESCAPES.open(connection);
          stock.change(1, 5);
          stock.change(2, 25);
        },
        connection -> {});
  }

  @EngineTest
  void aHeldBackWriteIsPendingWorkToo() throws Exception {
    Connection connection = source.getConnection();
    Engine engine = engineOf(connection);
    asProgram(
        () -> {
          connection.setAutoCommit(false);
          Surface.holdBack(connection, 4);
          return null;
        });

    catchThrowable(connection::close);

    assertThat(engine.isClosed()).isTrue();
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
  }

  @EngineTest
  void anIdleHandOverKeepsTheConnection() throws Exception {
    Connection connection = source.getConnection();
    Engine engine = engineOf(connection);
    asProgram(
        () -> {
          connection.setAutoCommit(false);
          Surface.Stock stock = Surface.TYPED.open(connection);
          stock.change(1, 11);
          connection.commit();
          return stock.chain(2);
        });

    connection.close();

    assertThat(seenByAnotherJob(database)).containsExactly(11, 20, 30);
    asProgram(
        () -> {
          try (Connection next = source.getConnection()) {
            assertThat(engineOf(next)).isSameAs(engine);
            assertThat(next.getAutoCommit()).isTrue();
            return Surface.TYPED.open(next).chain(2);
          }
        });
  }

  /** The pool has closed the connection's statements by then, and so misses this one. */
  @EngineTest
  void aStatementMadeAsTheCloseBeginsDiesWithTheJob() throws Exception {
    Connection connection = source.getConnection();
    asProgram(
        () -> {
          connection.setAutoCommit(false);
          return null;
        });
    AtomicReference<Statement> late = new AtomicReference<>();
    FutureTask<Throwable> making =
        new FutureTask<>(() -> catchThrowable(() -> late.set(connection.createStatement())));

    closeAndAt(0, connection, making);

    if (making.get(1, TimeUnit.MINUTES) == null) {
      assertThat(catchThrowable(() -> late.get().executeUpdate("UPDATE STOCK SET QTY = 0")))
          .isInstanceOf(SQLException.class);
    }
    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  /** Debits, and then credits and commits before and after each call that the close makes. */
  private void atEachPointOfTheClose(Step debit, Step credit) throws Exception {
    for (int point = 0; ; point++) {
      Connection connection = source.getConnection();
      asProgram(
          () -> {
            connection.setAutoCommit(false);
            debit.on(connection);
            return null;
          });
      FutureTask<Throwable> rest =
          new FutureTask<>(
              () ->
                  catchThrowable(
                      () -> {
                        credit.on(connection);
                        connection.commit();
                      }));

      if (!closeAndAt(point, connection, rest)) {
        assertThat(point).isGreaterThan(1);
        return;
      }

      Throwable told = rest.get(1, TimeUnit.MINUTES);
      boolean committed = told == null;
      if (pool == RealPool.HIKARI && told instanceof SQLException error) {
        // With 08003 it would evict on two threads at once, and lend null afterwards.
        assertThat(error.getSQLState()).isEqualTo("HY008");
      }
      try (Connection next = source.getConnection()) {
        next.setAutoCommit(false);
        next.commit();
      }
      assertThat(database.column("SELECT QTY FROM STOCK ORDER BY ITEM"))
          .as("at point %d, committed: %b", point, committed)
          .containsExactly(committed ? 5 : 10, committed ? 25 : 20, 30);
      Surface.awaitSeenByAnotherJob(database, committed ? 5 : 10, committed ? 25 : 20, 30);
      database.execute("UPDATE STOCK SET QTY = ITEM * 10");
    }
  }

  /** Returns whether the close had such a point. */
  private boolean closeAndAt(int point, Connection connection, FutureTask<?> rest)
      throws Exception {
    Thread closer = Thread.currentThread();
    Thread worker = asProgram(Thread::currentThread);
    AtomicInteger passed = new AtomicInteger();
    tap.aroundEachCall(
        () -> {
          if (Thread.currentThread().equals(closer) && passed.getAndIncrement() == point) {
            program.execute(rest);
            // A pool may keep the program out with a lock that the closer holds.
            await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .until(() -> rest.isDone() || waitsFor(worker, closer));
          }
        });
    // The pool may pass on that the connection is now broken.
    catchThrowable(connection::close);
    tap.aroundEachCall(() -> {});
    return passed.get() > point;
  }

  private <T> T asProgram(Callable<T> work) throws Exception {
    return program.submit(work).get(1, TimeUnit.MINUTES);
  }

  private static boolean waitsFor(Thread waiter, Thread owner) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(waiter.getId()).getLockOwnerId()
        == owner.getId();
  }

  private static Step set(int item, int quantity) {
    return connection ->
        connection
            .createStatement()
            .executeUpdate("UPDATE STOCK SET QTY = " + quantity + " WHERE ITEM = " + item);
  }

  private static Engine engineOf(Connection connection) throws SQLException {
    return connection.unwrap(RecordJob.class).engine();
  }
}
