package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.conditionOf;
import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.pools.Surface.Stock;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What a return leaves, in each real pool. There is one connection, which each borrower gets. */
@ParameterizedClass(name = "{1} {0}")
@MethodSource("poolsThatShowAReturn")
class ReturnTest {
  private final RealPool pool;
  private final Placement placement;
  private TestDatabase database;
  private DataSource source;

  ReturnTest(RealPool pool, Placement placement) {
    this.pool = pool;
    this.placement = placement;
  }

  static Stream<Object[]> poolsThatShowAReturn() {
    return Stream.of(RealPool.values())
        .flatMap(pool -> Stream.of(Placement.values()).map(place -> new Object[] {pool, place}))
        .filter(pair -> pair[0] != RealPool.TOMCAT || pair[1] != Placement.BELOW);
  }

  @BeforeEach
  void createPool(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    source = pool.placed(placement, database, 1);
  }

  @EngineTest
  void freesTheHeldRecordAndKeepsThePhysicalConnection() throws SQLException {
    Stock old;
    Engine engine;
    try (Connection first = source.getConnection()) {
      old = Surface.TYPED.open(first);
      old.chain(1);
      engine = first.unwrap(RecordJob.class).engine();
    }

    assertNothingLeft();
    assertThat(conditionOf(catchThrowable(() -> old.update(11)))).isEqualTo(Condition.JOB_ENDED);
    try (Connection next = source.getConnection()) {
      assertThat(next.unwrap(RecordJob.class).engine()).isSameAs(engine);
    }
  }

  @EngineTest
  void rollsBackRecordChanges() throws SQLException {
    for (Surface surface : Surface.values()) {
      try (Connection connection = source.getConnection()) {
        connection.setAutoCommit(false);
        surface.open(connection).change(1, 11);
      }

      assertNothingLeft();
    }
  }

  @EngineTest
  void rollsBackPlainSql() throws SQLException {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      connection.createStatement().executeUpdate("UPDATE STOCK SET QTY = 0");
    }

    assertNothingLeft();
  }

  @EngineTest
  void endsCommitmentControl() throws SQLException {
    try (Connection connection = source.getConnection()) {
      Surface.TYPED.startCommitmentControl(connection);
      var stock = connection.unwrap(Job.class).file("STOCK").commit(true).open(OpenMode.UPDATE);
      stock.chain(1);
      stock.set("QTY", 11).update();
    }

    assertNothingLeft();
  }

  @EngineTest
  void sendsHeldBackWritesFromAnyThread() throws Exception {
    Connection connection = source.getConnection();
    Surface.holdBack(connection, 4);

    Jobs.together(2, thread -> connection.close());

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30, 40);
  }

  @EngineTest
  void theProgramsOwnCallsAreNoReturn() throws SQLException {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      Stock stock = Surface.TYPED.open(connection);
      stock.change(1, 11);
      assertThat(connection.getAutoCommit()).isFalse();
      connection.getWarnings();
      connection.isReadOnly();
      connection.clearWarnings();
      connection.createStatement().close();
      connection.setAutoCommit(true);
      stock.change(2, 21);
    }

    assertThat(seenByAnotherJob(database)).containsExactly(11, 21, 30);
  }

  @EngineTest
  void neverEndsTheNextBorrowersJob() throws Exception {
    Jobs.together(
        3,
        thread -> {
          for (int i = 0; i < 30; i++) {
            try (Connection connection = source.getConnection()) {
              Stock stock = Surface.TYPED.open(connection);
              stock.update(stock.chain(1) + 1);
              stock.chain(2);
            }
          }
        });

    assertThat(seenByAnotherJob(database)).containsExactly(100, 20, 30);
  }

  @EngineTest
  void aCloseEndsAWaitingRead() throws Exception {
    Connection holder = database.connect();
    Surface.TYPED.open(holder).chain(2);

    closeWhileWaiting(holder, stock -> stock.chain(2));
  }

  @EngineTest
  void aCloseEndsAWaitingWrite() throws Exception {
    Connection holder = database.connect();
    holder.setAutoCommit(false);
    Surface.TYPED.open(holder).write(4, 44);

    closeWhileWaiting(holder, stock -> stock.write(4, 40));
  }

  /** H2 wakes the statement only when the holder lets go, but the job must end before that. */
  @EngineTest
  void aCloseCutsOffWaitingPlainSql() throws Exception {
    Connection holder = database.connect();
    holder.setAutoCommit(false);
    holder.createStatement().executeUpdate("UPDATE STOCK SET QTY = 22 WHERE ITEM = 2");
    Connection connection = source.getConnection();
    connection.setAutoCommit(false);
    Surface.TYPED.open(connection).change(1, 11);
    Statement statement = connection.createStatement();
    statement.execute("SET LOCK_TIMEOUT 20000");
    Waiter waiter =
        new Waiter(
            database,
            connection,
            () -> statement.executeUpdate("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2"));

    var closing = CompletableFuture.runAsync(() -> catchThrowable(connection::close));

    assertThat(Surface.TYPED.open(database.connect(), 10).chain(1)).isEqualTo(10);
    holder.close();
    assertThat(conditionOf(waiter.failure())).isEqualTo(Condition.JOB_ENDED);
    closing.get(30, TimeUnit.SECONDS);
    assertThat(database.column("SELECT QTY FROM STOCK ORDER BY ITEM")).containsExactly(10, 20, 30);
    try (Connection next = source.getConnection()) {
      assertThat(Surface.TYPED.open(next).chain(2)).isEqualTo(20);
    }
  }

  private void closeWhileWaiting(Connection holder, Wait wait) throws Exception {
    Connection connection = source.getConnection();
    connection.setAutoCommit(false);
    Stock stock = Surface.TYPED.open(connection, 600);
    stock.change(1, 11);
    Waiter waiter = new Waiter(database, connection, () -> wait.run(stock));

    // A pool may pass on that the connection is now broken.
    Throwable complaint = catchThrowable(connection::close);

    assertThat(conditionOf(waiter.failure())).isEqualTo(Condition.JOB_ENDED);
    if (complaint != null) {
      assertThat(conditionOf(complaint)).isEqualTo(Condition.JOB_ENDED);
    }
    holder.close();
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    assertNothingLeft();
  }

  private void assertNothingLeft() throws SQLException {
    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
    try (Connection next = source.getConnection()) {
      assertThat(next.getAutoCommit()).isTrue();
      assertThat(Surface.TYPED.open(next).chain(1)).isEqualTo(10);
    }
  }

  private interface Wait {
    void run(Stock stock) throws SQLException;
  }
}
