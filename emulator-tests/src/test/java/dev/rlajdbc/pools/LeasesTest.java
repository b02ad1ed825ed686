package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.jdbc.Leases;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** At most two leases, on a HikariCP of three connections. */
@ParameterizedClass(name = "{0} the pool")
@EnumSource
class LeasesTest {
  private static final Duration LONG = Duration.ofHours(1);
  private static final Duration SHORT = Duration.ofMillis(20);

  private final Placement placement;
  private TestDatabase database;
  private HikariDataSource pool;
  private DataSource source;
  private Leases leases;

  /** The maintenance screen of docs/web.md. */
  static final class StockScreen {
    private final RecordFile stock;

    StockScreen(Connection connection) throws SQLException {
      stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
    }

    Integer show(int item) {
      return stock.chain(item) ? stock.getInt("QTY") : null;
    }

    int save(int quantity) {
      stock.set("QTY", quantity).update();
      return quantity;
    }
  }

  LeasesTest(Placement placement) {
    this.placement = placement;
  }

  @BeforeEach
  void createPool(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    pool = placement.pool(database, 3);
    source = placement.around(pool);
    leases = database.closeLater(new Leases(source, 2, LONG));
  }

  @EngineTest
  void holdsARecordBetweenRequestsAndOthersLearnTheLabel() throws Exception {
    String id = leases.start("ANNA STOCKMNT", StockScreen::new);
    Jobs.together(1, thread -> leases.use(id, StockScreen.class, screen -> screen.show(1)));

    RecordException locked =
        assertFails(Condition.RECORD_LOCKED, () -> seenByAnotherJob(database), "ANNA STOCKMNT");
    assertThat(locked.holder().orElseThrow().name()).isEqualTo("ANNA STOCKMNT");
    assertThat(locked.getMessage() + leases.list() + Jobs.job(database).locks()).doesNotContain(id);
    assertThat(id).matches("[\\w-]{32}");

    Jobs.together(1, thread -> leases.use(id, StockScreen.class, screen -> screen.save(11)));
    leases.end(id);
    assertEnded(leases, id, "on request", 11, 20, 30);
  }

  @EngineTest
  void theLimitRefusesAtOnceAndLeavesThePoolAConnection() throws SQLException {
    String first = leases.start("A", StockScreen::new);
    assertThat(leases.start("B", StockScreen::new)).isNotEqualTo(first);

    assertFails(Condition.TOO_MANY_LEASES, () -> leases.start("C", StockScreen::new), "'C'", "2");
    try (Connection ordinary = source.getConnection()) {
      assertThat(Surface.TYPED.open(ordinary).chain(1)).isEqualTo(10);
    }

    leases.end(first);
    leases.start("C", StockScreen::new);
    assertThat(leases.list()).extracting(Leases.Lease::label).containsExactly("B", "C");
  }

  @EngineTest
  void aLimitThatCouldEmptyAKnownPoolIsRefused() throws SQLException {
    for (RealPool kind : RealPool.values()) {
      DataSource ofThree = kind.placed(placement, database, 3);
      new Leases(ofThree, 2, LONG).close();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new Leases(ofThree, 3, LONG))
          .withMessageContaining("all 3 connections");
    }
  }

  @EngineTest
  void anIdleLeaseIsRolledBackAndLoggedByItsLabel() throws SQLException {
    List<String> logged = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger("dev.rlajdbc.leases");
    log.setFilter(record -> !logged.add(record.getMessage()));
    try (Leases brief = new Leases(source, 2, SHORT)) {
      String id = brief.start("ANNA", LeasesTest::halfAPosting);

      await().until(() -> brief.list().isEmpty());

      assertEnded(brief, id, "idle time", 10, 20, 30);
      assertThat(logged).singleElement().asString().contains("ANNA").doesNotContain(id);
    } finally {
      log.setFilter(null);
    }
  }

  @EngineTest
  void aLogThatFailsKeepsNoLeaseFromEnding() throws SQLException {
    leases.start("A", LeasesTest::halfAPosting);
    leases.start("B", connection -> new StockScreen(connection).show(3));
    Logger log = Logger.getLogger("dev.rlajdbc.leases");
    log.setFilter(
        record -> {
          throw new IllegalStateException("The log's disk is full");
        });
    try {
      leases.close();
    } finally {
      log.setFilter(null);
    }

    assertThat(leases.list()).isEmpty();
    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  @EngineTest
  void aRunningRequestIsNotIdle() throws SQLException {
    Leases brief = database.closeLater(new Leases(source, 2, SHORT));
    brief.start(
        "SLOW",
        connection -> {
          StockScreen screen = new StockScreen(connection);
          screen.show(1);
          brief.start("LATER", StockScreen::new);
          await().until(() -> brief.list().size() < 2);
          assertThat(brief.list()).extracting(Leases.Lease::idleFor).containsExactly(Duration.ZERO);
          return screen.save(11);
        });

    assertThat(seenByAnotherJob(database)).containsExactly(11, 20, 30);
  }

  @EngineTest
  void aShutdownEndsThemAll() throws SQLException {
    String id = leases.start("A", LeasesTest::halfAPosting);
    leases.start("B", connection -> new StockScreen(connection).show(2));

    leases.close();

    assertEnded(leases, id, "shutdown", 10, 20, 30);
    assertFails(Condition.NOT_ALLOWED, () -> leases.start("C", StockScreen::new), "shutdown");
  }

  @EngineTest
  void anOperatorEndsOneFromTheList() throws SQLException {
    String id = leases.start("ANNA", LeasesTest::halfAPosting);
    Leases.Lease listed = leases.list().get(0);
    await().until(() -> !listed.idleFor().isZero());

    listed.end();
    listed.end();

    assertEnded(leases, id, "ANNA", 10, 20, 30);
  }

  @EngineTest
  void requestsFromManyThreadsTakeTurns() throws Exception {
    String id = leases.start("A", StockScreen::new);

    Jobs.together(
        4,
        thread -> {
          for (int i = 0; i < 50; i++) {
            leases.use(id, StockScreen.class, screen -> screen.save(screen.show(1) + 1));
          }
        });

    assertThat(seenByAnotherJob(database)).containsExactly(210, 20, 30);
  }

  @EngineTest
  void aSecondRequestWaitsNoLongerThanForARecord() throws SQLException {
    HikariDataSource impatient = Placement.BELOW.pool(database, 2);
    impatient.addDataSourceProperty("rla.recordWait", "0");
    Leases own = database.closeLater(new Leases(impatient, 1, LONG));
    String id = own.start("ANNA", StockScreen::new);
    Runnable second =
        () ->
            assertFails(Condition.LEASE_IN_USE, () -> own.use(id, Object.class, any -> 0), "ANNA");

    own.use(id, StockScreen.class, screen -> CompletableFuture.runAsync(second).join());

    assertThat(own.<StockScreen, Integer>use(id, StockScreen.class, screen -> screen.show(1)))
        .isEqualTo(10);
  }

  @EngineTest
  void anEndDuringARequestEndsItsWait() throws Exception {
    Connection holder = database.connect();
    Surface.TYPED.open(holder).chain(2);
    String id = leases.start("A", LeasesTest::halfAPosting);
    Connection leased = leases.use(id, Connection.class, connection -> connection);
    Waiter request =
        new Waiter(
            database,
            leased,
            () ->
                leases.use(
                    id, Connection.class, connection -> new StockScreen(connection).show(2)));

    leases.end(id);

    assertThat(Surface.conditionOf(request.failure())).isEqualTo(Condition.JOB_ENDED);
    holder.close();
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    assertEnded(leases, id, "on request", 10, 20, 30);
  }

  @EngineTest
  void aRequestMayEndItsOwnLeaseOrCloseItsConnection() throws SQLException {
    String ending = leases.start("A", LeasesTest::halfAPosting);
    String closing = leases.start("B", connection -> connection);

    leases.use(
        ending,
        Connection.class,
        connection -> {
          connection.commit();
          leases.end(ending);
          return null;
        });
    leases.use(
        closing,
        Connection.class,
        connection -> {
          connection.close();
          return null;
        });

    assertEnded(leases, ending, "on request", 11, 20, 30);
    assertEnded(leases, closing, "closed", 11, 20, 30);
  }

  @EngineTest
  void aRequestSendsItsHeldBackWritesAndItsFailureKeepsTheLease() throws SQLException {
    String id = leases.start("A", connection -> connection);

    assertFails(
        Condition.DUPLICATE_KEY,
        () ->
            leases.use(
                id,
                Connection.class,
                connection -> {
                  Surface.holdBack(connection, 4, 1);
                  return null;
                }));

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30, 40);
    assertThat(leases.list()).hasSize(1);
  }

  @EngineTest
  void qtempLastsAsLongAsTheLease() throws SQLException {
    String id =
        leases.start(
            "A",
            connection -> {
              connection.unwrap(Surroundings.class).duplicate("STOCK", "WORK", false);
              Job job = connection.unwrap(Job.class);
              job.open("QTEMP/WORK", OpenMode.OUTPUT).set("ITEM", 7).set("QTY", 70).write();
              return job;
            });

    assertThat(
            leases.<Job, Boolean>use(
                id, Job.class, job -> job.open("QTEMP/WORK", OpenMode.INPUT).chain(7)))
        .isTrue();

    leases.end(id);
    assertFails(
        Condition.NO_SUCH_FILE,
        () ->
            leases.start(
                "B",
                connection -> connection.unwrap(Job.class).open("QTEMP/WORK", OpenMode.INPUT)));
  }

  @EngineTest
  void aFailedStartLeavesNothing() throws SQLException {
    for (int i = 0; i < 3; i++) {
      assertThatThrownBy(
              () ->
                  leases.start(
                      "A",
                      connection -> halfAPosting(connection).prepareStatement("{rla nonsense}")))
          .isInstanceOf(SQLException.class);
    }

    assertEnded(leases, null, "no such lease", 10, 20, 30);
  }

  @EngineTest
  void badInputIsRefusedWithoutBeingShown() throws SQLException {
    String id = leases.start("A", StockScreen::new);

    assertThat(assertFails(Condition.JOB_ENDED, () -> leases.use(id + "x", Object.class, any -> 0)))
        .hasMessageNotContaining(id);
    assertFails(Condition.NOT_ALLOWED, () -> leases.use(id, String.class, any -> 0), "String");
    assertThatIllegalArgumentException().isThrownBy(() -> leases.start(" ", StockScreen::new));
    assertThatIllegalArgumentException().isThrownBy(() -> new Leases(source, 0, LONG));
    assertThatIllegalArgumentException().isThrownBy(() -> new Leases(source, 1, Duration.ZERO));
    assertThat(leases.list()).hasSize(1);
  }

  private static Connection halfAPosting(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    Surface.TYPED.open(connection).change(1, 11);
    return connection;
  }

  private void assertEnded(Leases from, String id, String reason, Integer... quantities)
      throws SQLException {
    assertFails(Condition.JOB_ENDED, () -> from.use(id, Object.class, any -> 0), reason);
    assertThat(from.list()).isEmpty();
    assertThat(seenByAnotherJob(database)).containsExactly(quantities);
    await().until(() -> pool.getHikariPoolMXBean().getActiveConnections() == 0);
  }
}
