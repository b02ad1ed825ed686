package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.conditionOf;
import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.ProxyConnection;
import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.pools.Surface.Stock;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** On a pool of one connection, so that each borrower gets what the last one left. */
@ParameterizedClass(name = "{0} the pool, {1}")
@MethodSource("dev.rlajdbc.pools.Surface#inEachPlacement")
class HikariTest {
  private final Placement placement;
  private final Surface surface;
  private TestDatabase database;
  private HikariDataSource pool;
  private DataSource source;

  HikariTest(Placement placement, Surface surface) {
    this.placement = placement;
    this.surface = surface;
  }

  @BeforeEach
  void createPool(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    pool = placement.pool(database, 1);
    source = placement.around(pool);
  }

  @EngineTest
  void aReturnFreesTheHeldRecordAndKillsTheHandles() throws SQLException {
    Stock old;
    Job oldJob;
    Engine oldEngine;
    try (Connection first = source.getConnection()) {
      old = surface.open(first);
      old.chain(1);
      oldJob = first.unwrap(Job.class);
      oldEngine = engineOf(first);
    }

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
    try (Connection second = source.getConnection()) {
      assertThat(engineOf(second)).isSameAs(oldEngine);
      assertThat(surface.open(second).chain(1)).isEqualTo(10);
      assertThatThrownBy(() -> old.update(11)).hasMessageMatching("(?s).*(closed|ended).*");
      assertThat(conditionOf(catchThrowable(() -> oldJob.open("STOCK", OpenMode.INPUT))))
          .isEqualTo(Condition.JOB_ENDED);
    }
    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  @EngineTest
  void aReturnRollsBackWhatThePoolsSetAutoCommitWouldCommit() throws SQLException {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      surface.open(connection).change(1, 11);
    }

    assertNothingLeft(true);
  }

  @EngineTest
  void aReturnRollsBackInAPoolWithAutoCommitOff() throws SQLException {
    pool.setAutoCommit(false);
    try (Connection connection = source.getConnection()) {
      connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      surface.open(connection).change(1, 11);
    }

    assertNothingLeft(false);
  }

  @EngineTest
  void aReturnEndsCommitmentControl() throws SQLException {
    try (Connection connection = source.getConnection()) {
      surface.startCommitmentControl(connection);
      connection.createStatement().executeUpdate("UPDATE STOCK SET QTY = 0");
    }

    assertNothingLeft(true);
  }

  @EngineTest
  void aReturnUndoesAnAutoCommitThatThePoolDidNotSee() throws SQLException {
    try (Connection connection = source.getConnection()) {
      connection.createStatement().execute("{rla autocommit off}");
      surface.open(connection).change(1, 11);
    }

    assertNothingLeft(true);
  }

  @EngineTest
  void theProgramsOwnCallsAreNoReturn() throws SQLException {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      Stock stock = surface.open(connection);
      stock.change(1, 11);
      connection.clearWarnings();
      connection.setAutoCommit(true);
      stock.change(2, 21);
    }

    assertThat(seenByAnotherJob(database)).containsExactly(11, 21, 30);
  }

  @EngineTest
  void ordinaryErrorsDoNotEvict() throws SQLException {
    Surface.TYPED.open(database.connect()).chain(1);
    Engine engine;
    try (Connection connection = source.getConnection()) {
      engine = engineOf(connection);
      Stock stock = surface.open(connection);

      assertThat(conditionOf(catchThrowable(() -> stock.chain(1))))
          .isEqualTo(Condition.RECORD_LOCKED);
      assertThat(conditionOf(catchThrowable(() -> stock.write(2, 0))))
          .isEqualTo(Condition.DUPLICATE_KEY);
      assertThat(conditionOf(catchThrowable(() -> stock.update(0))))
          .isEqualTo(Condition.NO_RECORD_HELD);
      assertThat(conditionOf(catchThrowable(() -> connection.setCatalog("OTHER"))))
          .isEqualTo(Condition.NOT_ALLOWED);
      assertThat(stock.chain(2)).isEqualTo(20);
    }

    try (Connection next = source.getConnection()) {
      assertThat(engineOf(next)).isSameAs(engine);
    }
  }

  @EngineTest
  void evictionFreesEveryLock() throws SQLException {
    Connection connection = source.getConnection();
    connection.setAutoCommit(false);
    surface.open(connection).change(1, 11);

    pool.evictConnection(
        placement == Placement.BELOW ? connection : connection.unwrap(ProxyConnection.class));

    assertEventuallyNothingLeft();
  }

  @EngineTest
  void abortFromAnotherThreadEndsAWaitAndFreesEveryLock() throws Exception {
    endAWait((connection, waiter) -> connection.abort(Runnable::run));
  }

  @EngineTest
  void anInterruptEndsAWaitAndFreesEveryLock() throws Exception {
    endAWait((connection, waiter) -> waiter.interrupt());
  }

  @EngineTest
  void aFurtherSessionDoesNotComeFromTheFullPool() throws SQLException {
    try (Connection connection = source.getConnection()) {
      surface.startCommitmentControl(connection);
      surface.open(connection).write(4, 40);
    }

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30, 40);
  }

  private void endAWait(Ending ending) throws Exception {
    Connection holder = database.connect();
    Surface.TYPED.open(holder).chain(2);
    Connection connection = source.getConnection();
    connection.setAutoCommit(false);
    Stock stock = surface.open(connection, 600);
    stock.change(1, 11);
    FutureTask<Throwable> wait = new FutureTask<>(() -> catchThrowable(() -> stock.chain(2)));
    Thread waiter = new Thread(wait);
    waiter.start();
    database.awaitWaiting(connection);

    ending.end(connection, waiter);

    assertThat(conditionOf(wait.get(30, TimeUnit.SECONDS))).isEqualTo(Condition.JOB_ENDED);
    holder.close();
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    Throwable complaint = catchThrowable(connection::close);
    if (complaint != null) {
      assertThat(((SQLException) complaint).getSQLState()).isEqualTo("08003");
    }
    assertNothingLeft(true);
  }

  private void assertEventuallyNothingLeft() throws SQLException {
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    assertNothingLeft(true);
  }

  private void assertNothingLeft(boolean autoCommit) throws SQLException {
    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
    try (Connection next = source.getConnection()) {
      assertThat(next.getAutoCommit()).isEqualTo(autoCommit);
      assertThat(next.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
      assertThat(surface.open(next).chain(1)).isEqualTo(10);
    }
  }

  private static Engine engineOf(Connection connection) throws SQLException {
    return connection.unwrap(RecordJob.class).engine();
  }

  private interface Ending {
    void end(Connection connection, Thread waiter) throws SQLException;
  }
}
