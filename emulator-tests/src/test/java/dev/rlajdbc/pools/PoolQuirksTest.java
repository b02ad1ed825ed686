package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;

import com.mchange.v2.c3p0.ComboPooledDataSource;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.testing.TestEngine;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** What is particular to one pool, or to one of its settings. */
class PoolQuirksTest {
  /** No other test may work on records below Tomcat's pool, as the warning comes once in a JVM. */
  @Test
  void onlyAPoolThatShowsNoReturnIsWarnedOfAndOnlyOnce() throws SQLException {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Logger log = Logger.getLogger("dev.rlajdbc.pools");
    log.setFilter(record -> !warnings.add(new SimpleFormatter().formatMessage(record)));
    try (TestDatabase database = TestEngine.H2.newDatabase()) {
      Surface.createStock(database);
      for (RealPool pool : RealPool.values()) {
        read(pool.placed(pool == RealPool.TOMCAT ? Placement.BOTH : Placement.BELOW, database, 1));
      }
      assertThat(warnings).isEmpty();

      read(RealPool.TOMCAT.placed(Placement.BELOW, database, 1));
      read(RealPool.TOMCAT.placed(Placement.BELOW, database, 1));
    } finally {
      log.setFilter(null);
    }

    assertThat(warnings).singleElement().asString().contains("tomcat", "RlaDataSource");
  }

  @EngineTest
  void c3p0sAutoCommitOnCloseCommitsPlainSqlButNoRecordChange(TestDatabase database)
      throws SQLException {
    ComboPooledDataSource pool = c3p0(database);
    pool.setAutoCommitOnClose(true);

    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      connection.createStatement().executeUpdate("UPDATE STOCK SET QTY = 11 WHERE ITEM = 1");
    }
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      Surface.TYPED.open(connection).change(2, 21);
    }

    assertThat(seenByAnotherJob(database)).containsExactly(11, 20, 30);
  }

  @EngineTest
  void c3p0ReturnsCleanWhenItIgnoresTransactions(TestDatabase database) throws SQLException {
    ComboPooledDataSource pool = c3p0(database);
    pool.setForceIgnoreUnresolvedTransactions(true);

    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      Surface.TYPED.open(connection).change(1, 11);
    }

    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    read(pool);
  }

  private static ComboPooledDataSource c3p0(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    return (ComboPooledDataSource) RealPool.C3P0.placed(Placement.BELOW, database, 1);
  }

  private static void read(DataSource source) throws SQLException {
    try (Connection connection = source.getConnection()) {
      assertThat(Surface.ESCAPES.open(connection).chain(9)).isNull();
    }
  }
}
