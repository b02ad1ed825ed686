package dev.rlajdbc.pools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** With a wrapper between us and the vendor's driver, as a pool or a statement logger is. */
class AbortTest {
  private TestDatabase database;
  private Connection vendors;

  @BeforeEach
  void connectToVendor(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    vendors = database.closeLater(DriverManager.getConnection(database.vendorUrl()));
  }

  /** mssql-jdbc's own abort would wait for the statement, if the connection is encrypted. */
  @EngineTest
  void plainSqlIsCancelledBeforeTheConnectionEnds() throws SQLException {
    List<Boolean> closedAtCancel = new CopyOnWriteArrayList<>();
    Connection job =
        connect(
            call -> {
              if (call.equals("cancel")) {
                closedAtCancel.add(vendors.isClosed());
              }
            });
    job.createStatement().execute("SELECT 1");

    job.abort(Runnable::run);

    assertThat(closedAtCancel).startsWith(false);
    assertThat(vendors.isClosed()).isTrue();
  }

  @EngineTest
  void aCancelThatThrowsAnUncheckedErrorLeavesNoLock() throws SQLException {
    Connection job =
        connect(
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

  @EngineTest
  void aCloseOnAWrapperThatFailsLeavesNoLock() throws SQLException {
    AtomicBoolean failing = new AtomicBoolean();
    Connection job =
        connect(
            call -> {
              if (failing.get()) {
                throw new IllegalStateException("The wrapper has failed");
              }
            });
    Surface.TYPED.open(job).chain(1);
    failing.set(true);

    assertThatThrownBy(job::close).hasMessage("The wrapper has failed");

    assertThat(Surface.seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  /** A job whose wrapper first gives the name of each method that is called to {@code onCall}. */
  private Connection connect(OnCall onCall) throws SQLException {
    DataSource source =
        new AbstractDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            return wrapped(Connection.class, vendors, onCall);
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

  private static <T> T wrapped(Class<T> type, Object target, OnCall onCall) {
    return Tap.proxy(
        type,
        (self, method, arguments) -> {
          onCall.accept(method.getName());
          Object result = ReflectionSupport.invokeMethod(method, target, arguments);
          return method.getName().equals("createStatement")
              ? wrapped(Statement.class, result, onCall)
              : result;
        });
  }

  private interface OnCall {
    void accept(String method) throws SQLException;
  }
}
