package dev.rlajdbc.pools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** With a wrapper between us and the vendor's driver, as a pool or a statement logger is. */
class AbortTest {
  /** mssql-jdbc's own abort would wait for the statement, if the connection is encrypted. */
  @EngineTest
  void plainSqlIsCancelledBeforeTheConnectionEnds(TestDatabase database) throws SQLException {
    List<String> calls = new CopyOnWriteArrayList<>();
    Connection job = connect(database, calls::add);
    job.createStatement().execute("SELECT 1");
    calls.clear();

    job.abort(Runnable::run);

    assertThat(calls).startsWith("cancel").contains("close");
  }

  @EngineTest
  void aCancelThatThrowsAnUncheckedErrorLeavesNoLock(TestDatabase database) throws SQLException {
    Surface.createStock(database);
    Connection job =
        connect(
            database,
            call -> {
              if (call.equals("cancel")) {
                throw new IllegalStateException("The wrapper cannot cancel");
              }
            });
    job.setAutoCommit(false);
    job.createStatement().execute("SELECT 1");
    Surface.TYPED.open(job).change(1, 11);

    job.abort(Runnable::run);

    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
  }

  /** A job whose wrapper first gives the name of each method that is called to {@code onCall}. */
  private static Connection connect(TestDatabase database, Consumer<String> onCall)
      throws SQLException {
    DataSource source =
        new AbstractDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            Connection vendors = DriverManager.getConnection(database.vendorUrl());
            return wrapped(Connection.class, database.closeLater(vendors), onCall);
          }

          @Override
          public Connection getConnection(String user, String password) throws SQLException {
            return getConnection();
          }
        };
    RlaDataSource jobs = database.closeLater(new RlaDataSource(source));
    jobs.setSessionDataSource(new DriverManagerDataSource(database.vendorUrl()));
    return jobs.getConnection();
  }

  private static <T> T wrapped(Class<T> type, Object target, Consumer<String> onCall) {
    return Tap.proxy(
        type,
        (self, method, arguments) -> {
          onCall.accept(method.getName());
          Object result = Tap.forward(target, method, arguments);
          return method.getName().equals("createStatement")
              ? wrapped(Statement.class, result, onCall)
              : result;
        });
  }
}
