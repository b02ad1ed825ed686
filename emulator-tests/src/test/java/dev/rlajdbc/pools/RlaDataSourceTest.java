package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.microsoft.sqlserver.jdbc.SQLServerDataSource;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.ProxyConnection;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.testing.TestEngine;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.Statement;
import java.util.Properties;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

class RlaDataSourceTest {
  @EngineTest
  void worksOnTheVendorsOwnDataSource(TestDatabase database) throws SQLException {
    Surface.createStock(database);

    writeOnAFurtherSession(new RlaDataSource(vendors(database)));

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30, 40);
  }

  @EngineTest
  void worksBeneathAPoolAndAboveOneThatHasADataSource(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    HikariDataSource above = database.closeLater(new HikariDataSource());
    above.setDataSource(new RlaDataSource(vendors(database)));
    above.setMaximumPoolSize(1);
    HikariDataSource beneath = database.closeLater(new HikariDataSource());
    beneath.setDataSource(vendors(database));
    beneath.setMaximumPoolSize(1);

    writeOnAFurtherSession(above);
    database.execute("UPDATE STOCK SET ITEM = 5 WHERE ITEM = 4");
    writeOnAFurtherSession(new RlaDataSource(beneath));

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30, 40, 40);
  }

  @EngineTest
  void anUnknownPoolNeedsASourceOfFurtherSessions(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    DataSource unknown = disguised(Placement.ABOVE.pool(database, 1));

    assertThatThrownBy(() -> writeOnAFurtherSession(new RlaDataSource(unknown)))
        .hasMessageContaining("setSessionDataSource");

    RlaDataSource source = new RlaDataSource(unknown);
    source.setSessionDataSource(vendors(database));
    writeOnAFurtherSession(source);
    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30, 40);
  }

  @EngineTest
  void aConnectionIsNeverTwoJobsAtOnce(TestDatabase database) throws SQLException {
    DataSource source =
        new RlaDataSource(
            database.closeLater(new SingleConnectionDataSource(database.vendorUrl(), true)));

    try (Connection first = source.getConnection()) {
      assertThatThrownBy(source::getConnection).hasMessageContaining("still in use");
      assertThat(first.isValid(5)).isTrue();
    }
    source.getConnection().close();
  }

  @EngineTest
  void aClosedConnectionCannotTouchTheNextBorrowersJob(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    DataSource source = new RlaDataSource(Placement.ABOVE.pool(database, 1));
    Connection old = source.getConnection();
    Statement statement = old.createStatement();
    old.close();

    try (Connection next = source.getConnection()) {
      next.setAutoCommit(false);
      Surface.TYPED.open(next).change(1, 11);
      old.close();
      old.abort(Runnable::run);
      assertThatThrownBy(old::rollback).hasMessageContaining("closed");
      assertThatThrownBy(() -> old.unwrap(Job.class)).hasMessageContaining("closed");
      assertThatThrownBy(() -> statement.execute("{rla rolbk}")).hasMessageContaining("closed");
      next.commit();
    }

    assertThat(seenByAnotherJob(database)).containsExactly(11, 20, 30);
  }

  @EngineTest
  void endRequestEndsTheJobAndKeepsTheConnection(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    Connection connection = database.connect();
    connection.beginRequest();
    connection.setAutoCommit(false);
    Surface.Stock stock = Surface.TYPED.open(connection);
    stock.change(1, 11);

    connection.endRequest();

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
    assertThatThrownBy(() -> stock.chain(1)).hasMessageContaining("ended");
    assertThat(Surface.TYPED.open(connection).chain(1)).isEqualTo(10);
  }

  @EngineTest
  void aFailedCleanUpEvicts(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    DataSource pool = Placement.BELOW.pool(database, 1);
    Connection connection = pool.getConnection();
    RecordJob job = connection.unwrap(RecordJob.class);
    connection
        .unwrap(Job.class)
        .file("STOCK")
        .block(10)
        .open(OpenMode.OUTPUT)
        .set("ITEM", 1)
        .write();

    assertThatThrownBy(connection::close)
        .isInstanceOf(SQLNonTransientConnectionException.class)
        .hasFieldOrPropertyWithValue("SQLState", "08003");

    try (Connection next = pool.getConnection()) {
      assertThat((next.unwrap(RecordJob.class)).engine()).isNotSameAs(job.engine());
    }
  }

  @EngineTest
  void takesSettingsButNeverDropsThemForThoseBeneath(TestDatabase database) throws SQLException {
    Properties dgl = new Properties();
    dgl.setProperty("rla.mode", "dgl");

    try (Connection connection = new RlaDataSource(vendors(database), dgl).getConnection()) {
      assertThat((connection.unwrap(RecordJob.class)).settings().text(Property.MODE))
          .isEqualTo("dgl");
    }
    assertThatThrownBy(new RlaDataSource(Placement.BOTH.pool(database, 1), dgl)::getConnection)
        .hasMessageContaining("rla.mode differs");
    dgl.setProperty("rla.mdoe", "dgl");
    assertThatThrownBy(() -> new RlaDataSource(vendors(database), dgl))
        .hasMessageContaining("Did you mean rla.mode");
  }

  @Test
  void furtherSessionsUseThePoolsLoginAndEndWithItsConnection() throws SQLException {
    try (TestDatabase database = TestEngine.H2.newDatabase()) {
      Surface.createStock(database);
      database.execute("CREATE USER APP PASSWORD 'secret' ADMIN");
      String sessions = "SELECT 1 FROM INFORMATION_SCHEMA.SESSIONS WHERE USER_NAME = 'APP'";
      HikariDataSource pool = Placement.ABOVE.pool(database, 1);
      pool.setUsername("APP");
      pool.setPassword("secret");
      pool.setMinimumIdle(0);

      Connection neverClosed = new RlaDataSource(pool).getConnection();
      Surface.TYPED.startCommitmentControl(neverClosed);
      Surface.TYPED.open(neverClosed).write(4, 40);
      assertThat(database.column(sessions)).hasSize(2);

      pool.evictConnection(neverClosed.unwrap(ProxyConnection.class));
      await().until(() -> database.column(sessions).isEmpty());
    }
  }

  private static void writeOnAFurtherSession(DataSource source) throws SQLException {
    try (Connection connection = source.getConnection()) {
      Surface.TYPED.startCommitmentControl(connection);
      Surface.Stock stock = Surface.TYPED.open(connection);
      stock.write(4, 40);
      stock.chain(1);
    }
  }

  private static DataSource vendors(TestDatabase database) {
    if (database.isSqlServer()) {
      SQLServerDataSource source = new SQLServerDataSource();
      source.setURL(database.vendorUrl());
      return source;
    }
    JdbcDataSource source = new JdbcDataSource();
    source.setURL(database.vendorUrl());
    return source;
  }

  /** A pool that cannot be unwrapped. */
  private static DataSource disguised(DataSource pool) {
    return new AbstractDataSource() {
      @Override
      public Connection getConnection() throws SQLException {
        return pool.getConnection();
      }

      @Override
      public Connection getConnection(String user, String password) throws SQLException {
        return pool.getConnection(user, password);
      }
    };
  }
}
