package dev.rlajdbc.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.Job;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Ends a posting at every step in every way, in each language, blocked and not. Each time the
 * posting is whole or absent, the program has been told which, and no lock is left.
 */
class EveryEndTest {
  private static final int STEPS = 8;

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private TestDatabase db;
  private Connection rival;

  /** One run. */
  private record Case(Posting.Language language, boolean blocked, int step) {
    Posting on(Connection connection) throws SQLException {
      return new Posting(connection, language, blocked);
    }
  }

  /** Runs a case, and returns the error that the program got; null if it committed. */
  private interface Run {
    RecordException of(Case each) throws Exception;
  }

  private interface Ending {
    void end(Connection connection, Thread program) throws Exception;
  }

  @BeforeEach
  void createFiles(TestDatabase database) throws SQLException {
    db = database;
    db.execute(
        "CREATE TABLE ACCT (ID int PRIMARY KEY, BAL int NOT NULL)",
        "CREATE TABLE LINES (ID int PRIMARY KEY)",
        "INSERT INTO ACCT VALUES (1, 100), (2, 100)",
        "INSERT INTO LINES VALUES (0)");
    rival = db.connect("rla.recordWait=0");
    rival.setAutoCommit(false);
  }

  @AfterEach
  void endThread() {
    thread.shutdownNow();
  }

  @EngineTest
  void close() throws Exception {
    assertThat(
            inEveryCase(
                each -> {
                  Connection connection = db.connect();
                  Posting posting = each.on(connection);
                  assertThat(run(posting, 0, each.step())).isNull();
                  connection.close();
                  return run(posting, each.step(), STEPS);
                }))
        .containsOnly("JOB_ENDED");
  }

  @EngineTest
  void closeFromAnotherThread() throws Exception {
    assertThat(
            inEveryCase(
                each ->
                    fromAnotherThread(
                        each, db.connect(), (connection, program) -> connection.close())))
        .containsOnly("JOB_ENDED");
  }

  @EngineTest
  void abort() throws Exception {
    assertThat(
            inEveryCase(
                each ->
                    fromAnotherThread(
                        each,
                        db.connect(),
                        (connection, program) -> connection.abort(Runnable::run))))
        .containsOnly("JOB_ENDED");
  }

  /** Only a wait heeds an interrupt, so a posting that meets none goes through. */
  @EngineTest
  void interrupt() throws Exception {
    assertThat(
            inEveryCase(
                each ->
                    fromAnotherThread(
                        each, db.connect(), (connection, program) -> program.interrupt())))
        .containsOnly("JOB_ENDED", "committed");
  }

  @EngineTest
  void returnToAPool() throws Exception {
    HikariDataSource pool = db.closeLater(new HikariDataSource());
    pool.setJdbcUrl(db.url());
    pool.setMaximumPoolSize(1);

    assertThat(
            inEveryCase(
                each -> fromAnotherThread(each, pool.getConnection(), EveryEndTest::giveBack)))
        .containsOnly("JOB_ENDED");
  }

  @EngineTest
  void failedCommit() throws Exception {
    assertThat(
            inEveryCase(
                each -> {
                  Posting posting = each.on(db.connect());
                  assertThat(run(posting, 0, each.step())).isNull();
                  RecordException told =
                      catchThrowableOfType(RecordException.class, posting::writeDuplicate);
                  told = told != null ? told : run(posting, each.step(), STEPS - 1);
                  if (told != null) {
                    posting.endAbnormally();
                  } else {
                    told = run(posting, STEPS - 1, STEPS);
                    // As a framework does, which takes the transaction for finished.
                    run(posting, STEPS - 1, STEPS);
                  }
                  posting.unlockAll();
                  return told;
                }))
        .containsOnly("DUPLICATE_KEY");
  }

  @EngineTest
  void abnormalEnd() throws Exception {
    assertThat(
            inEveryCase(
                each -> {
                  Posting posting = each.on(db.connect());
                  assertThat(run(posting, 0, each.step())).isNull();
                  posting.endAbnormally();
                  RecordException told = run(posting, each.step(), STEPS);
                  posting.unlockAll();
                  return told;
                }))
        .containsOnly("NOT_OPEN", "NO_COMMITMENT_CONTROL");
  }

  /**
   * The limit rises with the step, so that it is met at each lock in turn, and at last not at all.
   */
  @EngineTest
  void lockLimit() throws Exception {
    assertThat(
            inEveryCase(
                each -> {
                  Posting posting = each.on(db.connect("rla.maxLocks=" + (each.step() + 1)));
                  RecordException told = run(posting, 0, STEPS - 1);
                  if (told == null) {
                    posting.commit();
                  } else {
                    posting.endAbnormally();
                  }
                  posting.unlockAll();
                  return told;
                }))
        .containsOnly("TOO_MANY_LOCKS", "committed");
  }

  /** Only an error makes the pool drop a connection that had to be aborted. */
  private static void giveBack(Connection connection, Thread program) {
    try {
      connection.close();
    } catch (SQLException e) {
      assertThat(e.getSQLState()).isEqualTo("08003");
    }
  }

  /** Ends the job while it waits within the step or, if that cannot wait, just before it. */
  private RecordException fromAnotherThread(Case each, Connection connection, Ending ending)
      throws Exception {
    Posting posting = each.on(connection);
    Thread program = thread.submit(Thread::currentThread).get();
    assertThat(thread.submit(() -> run(posting, 0, each.step())).get()).isNull();
    Consumer<Job> obstacle = posting.steps().get(each.step()).obstacle();
    AtomicBoolean goOn = new AtomicBoolean(obstacle != null);
    CountDownLatch started = new CountDownLatch(1);
    if (obstacle != null) {
      obstacle.accept(rival.unwrap(Job.class));
    }
    Future<RecordException> told =
        thread.submit(
            () -> {
              started.countDown();
              while (!goOn.get()) {
                Thread.yield();
              }
              RecordException error = run(posting, each.step(), STEPS);
              if (error == null) {
                posting.unlockAll();
              }
              return error;
            });
    started.await();
    if (obstacle != null) {
      db.awaitWaiting(connection);
    }
    ending.end(connection, program);
    goOn.set(true);
    try {
      return told.get(1, TimeUnit.MINUTES);
    } finally {
      rival.rollback();
    }
  }

  /** Returns what the programs were told. */
  private List<String> inEveryCase(Run run) throws Exception {
    List<String> outcomes = new ArrayList<>();
    for (Posting.Language language : Posting.Language.values()) {
      for (boolean blocked : List.of(false, true)) {
        for (int step = 0; step < STEPS; step++) {
          Case each = new Case(language, blocked, step);
          RecordException told = run.of(each);
          outcomes.add(told == null ? "committed" : told.condition().name());
          check(each + ", told " + told, told == null);
        }
      }
    }
    return outcomes;
  }

  private void check(String what, boolean whole) throws SQLException {
    // A server needs a moment to end an aborted session.
    await(what)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertThat(rival.unwrap(Job.class).locks()).as(what).isEmpty());
    assertThat(db.column("SELECT BAL FROM ACCT ORDER BY ID"))
        .as(what)
        .isEqualTo(whole ? List.of(90, 110) : List.of(100, 100));
    assertThat(db.column("SELECT ID FROM LINES WHERE ID > 0")).as(what).hasSize(whole ? 3 : 0);
    // These would wait for any row lock that is left.
    db.execute(
        "UPDATE ACCT SET BAL = 100",
        "INSERT INTO LINES SELECT ID FROM ACCT WHERE ID NOT IN (SELECT ID FROM LINES)",
        "DELETE FROM LINES WHERE ID > 0");
  }

  private static RecordException run(Posting posting, int from, int to) {
    assertThat(posting.steps()).hasSize(STEPS);
    try {
      posting.steps().subList(from, to).forEach(step -> step.work().run());
      return null;
    } catch (RecordException e) {
      return e;
    }
  }
}
