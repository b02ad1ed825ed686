package dev.rlajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.microsoft.sqlserver.jdbc.ISQLServerConnection;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.testing.TestEngine;
import java.sql.Array;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.h2.jdbc.JdbcArray;
import org.h2.jdbc.JdbcConnection;
import org.junit.jupiter.api.Test;

/** The wrapper, and plain SQL beside record operations. */
class ConnectionTest {
  private TestDatabase database;
  private Connection connection;
  private Statement statement;
  private RecordFile stock;

  private void start(TestDatabase database) throws SQLException {
    this.database = database;
    database.execute(
        "CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY INT NOT NULL)",
        "INSERT INTO STOCK VALUES (1, 10), (2, 20)");
    connection = database.connect();
    connection.setAutoCommit(false);
    statement = connection.createStatement();
    stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
  }

  @EngineTest
  void nothingLeadsBackToTheVendorsConnection(TestDatabase database) throws SQLException {
    start(database);
    PreparedStatement prepared = connection.prepareStatement("SELECT 1");
    ResultSet rows = prepared.executeQuery();

    assertThat(statement.getConnection()).isSameAs(connection);
    assertThat(connection.prepareCall("SELECT 1").getConnection()).isSameAs(connection);
    assertThat(rows.getStatement()).isSameAs(prepared);
    assertThat(prepared.getResultSet()).isSameAs(rows);
    assertThat(rows.unwrap(ResultSet.class)).isSameAs(rows);
    assertThat(prepared.unwrap(Statement.class)).isSameAs(prepared);
    assertThat(connection.unwrap(Connection.class)).isSameAs(connection);
    assertThat(connection.getMetaData().getConnection()).isSameAs(connection);
    assertThat(connection.getMetaData().getTypeInfo().getStatement()).isNull();
    statement.executeUpdate("INSERT INTO STOCK VALUES (3, 30)", Statement.RETURN_GENERATED_KEYS);
    assertThat(statement.getGeneratedKeys().getStatement()).isSameAs(statement);
  }

  @Test
  void arraysAndNestedRowsAreWrappedToo() throws SQLException {
    try (TestDatabase h2 = TestEngine.H2.newDatabase()) {
      PreparedStatement query =
          h2.connect().prepareStatement("SELECT CAST(? AS INT ARRAY), ROW(1)");
      query.setArray(1, query.getConnection().createArrayOf("INT", new Object[] {7}));
      ResultSet rows = query.executeQuery();
      rows.next();

      assertThat((Object[]) rows.getArray(1).getArray()).containsExactly(7);
      assertThat(((Array) rows.getObject(1)).getResultSet()).isInstanceOf(PlainResultSet.class);
      assertThat(rows.getArray(1)).isNotInstanceOf(JdbcArray.class);
      assertThat(((ResultSet) rows.getObject(2)).getStatement()).isSameAs(query);
    }
  }

  @EngineTest
  void unwrapsToTheJobAndToTheVendor(TestDatabase database) throws SQLException {
    start(database);
    Class<?> vendors = database.isSqlServer() ? ISQLServerConnection.class : JdbcConnection.class;

    assertThat(connection.isWrapperFor(Job.class)).isTrue();
    assertThat(connection.unwrap(Job.class)).isSameAs(connection.unwrap(Job.class));
    assertThat(connection.isWrapperFor(vendors)).isTrue();
    assertThat(connection.unwrap(vendors)).isInstanceOf(vendors);
    assertThat(connection.isWrapperFor(List.class)).isFalse();
    assertThatThrownBy(() -> connection.unwrap(List.class)).isInstanceOf(SQLException.class);
    assertThat(connection).isEqualTo(connection).isNotEqualTo(database.connect());
    assertThat(connection.toString()).matches("RlaConnection@\\w+");
  }

  @EngineTest
  void closeRollsBackBoth(TestDatabase database) throws SQLException {
    start(database);
    changeBoth();

    connection.close();

    assertThat(unlockedQuantities()).containsExactly(10, 20);
    assertThat(connection.isClosed()).isTrue();
    assertThat(connection.isValid(1)).isFalse();
    assertThat(statement.isClosed()).isTrue();
    assertThatThrownBy(connection::commit).hasFieldOrPropertyWithValue("SQLState", "08003");
  }

  @EngineTest
  void aTextThatIsJustCommitOrRollbackIsABoundary(TestDatabase database) throws SQLException {
    start(database);
    changeBoth();
    assertThat(statement.execute("rollback;")).isFalse();
    assertThat(unlockedQuantities()).containsExactly(10, 20);

    changeBoth();
    assertThat(connection.prepareStatement("COMMIT").executeUpdate()).isZero();
    assertThat(unlockedQuantities()).containsExactly(11, 21);

    stock.chain(1);
    statement.addBatch("UPDATE STOCK SET QTY = 22 WHERE ITEM = 2");
    statement.addBatch("COMMIT WORK");
    assertThat(statement.executeBatch()).containsExactly(1, 0);
    assertThat(unlockedQuantities()).containsExactly(11, 22);
  }

  @EngineTest
  void theDatabaseCannotChangeWhileFilesAreOpen(TestDatabase database) throws SQLException {
    start(database);
    String use = "USE " + (database.isSqlServer() ? connection.getCatalog() : "PUBLIC");

    assertThatThrownBy(() -> connection.setCatalog("master"))
        .hasMessageContaining("files are open");
    assertThatThrownBy(() -> statement.execute(use)).hasMessageContaining("files are open");
    connection.setCatalog(connection.getCatalog());

    stock.close();
    statement.execute(use);
  }

  @EngineTest
  void settingTheIsolationLevelNeverCommits(TestDatabase database) throws SQLException {
    start(database);
    changeBoth();

    connection.setTransactionIsolation(connection.getTransactionIsolation());
    List<Throwable> refusals =
        Arrays.asList(
            catchThrowable(
                () -> connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ)),
            catchThrowable(
                () -> statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")));
    connection.rollback();

    assertThat(unlockedQuantities()).containsExactly(10, 20);
    assertThat(refusals).allMatch(refusal -> (refusal == null) == database.isSqlServer());
  }

  @EngineTest
  void theJobHearsOfEachWayToChangeRows(TestDatabase database) throws SQLException {
    start(database);
    RecordJob job = connection.unwrap(RecordJob.class);
    Statement updating =
        connection.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_UPDATABLE);

    PreparedStatement insert = connection.prepareStatement("INSERT INTO STOCK VALUES (?, 0)");
    for (int item : new int[] {3, 1}) {
      insert.setInt(1, item);
      insert.addBatch();
    }
    assertThatThrownBy(insert::executeBatch).isInstanceOf(BatchUpdateException.class);
    assertThat(job.hasPendingWork()).isTrue();
    connection.rollback();

    statement.addBatch("DELETE FROM STOCK");
    statement.executeBatch();
    assertThat(job.hasPendingWork()).isTrue();
    connection.rollback();

    ResultSet rows = updating.executeQuery("SELECT ITEM, QTY FROM STOCK");
    rows.next();
    assertThat(job.hasPendingWork()).isFalse();
    rows.updateInt("QTY", 0);
    rows.updateRow();
    assertThat(job.hasPendingWork()).isTrue();
  }

  @EngineTest
  void halfATransactionIsNeverCommittedAfterADeadlockOfPlainSql(TestDatabase database)
      throws Exception {
    start(database);
    Connection other = database.connect();
    other.setAutoCommit(false);
    other.createStatement().execute("SET LOCK_TIMEOUT 60000");
    assertThat(setQuantity(other, 2, 22)).isNull();
    assertThat(setQuantity(connection, 1, 11)).isNull();
    FutureTask<Throwable> wait = new FutureTask<>(() -> setQuantity(other, 1, 12));
    new Thread(wait).start();
    database.awaitWaiting(other);

    Throwable mine = setQuantity(connection, 2, 21);
    Throwable others = wait.get(30, TimeUnit.SECONDS);

    assertThat(mine == null ? others : mine).hasFieldOrPropertyWithValue("SQLState", "40001");
    Connection victim = mine == null ? other : connection;
    assertThat(setQuantity(victim, 3, 0)).hasMessageContaining("Roll back");
    assertThatThrownBy(victim::commit).hasMessageContaining("Roll back");
    (victim == other ? connection : other).commit();
    victim.rollback();
    assertThat(setQuantity(victim, 1, 0)).isNull();
  }

  private static Throwable setQuantity(Connection connection, int item, int quantity) {
    String sql = "UPDATE STOCK SET QTY = " + quantity + " WHERE ITEM = " + item;
    return catchThrowable(() -> connection.createStatement().executeUpdate(sql));
  }

  private void changeBoth() throws SQLException {
    stock.chain(1);
    stock.set("QTY", 11).update();
    statement.executeUpdate("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2");
  }

  private List<Integer> unlockedQuantities() throws SQLException {
    Job other = database.connect("rla.recordWait=0").unwrap(Job.class);
    try (RecordFile file = other.open("STOCK", OpenMode.UPDATE)) {
      return Stream.of(1, 2).filter(file::chain).map(item -> file.getInt("QTY")).toList();
    }
  }
}
