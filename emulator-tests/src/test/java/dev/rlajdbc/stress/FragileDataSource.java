package dev.rlajdbc.stress;

import dev.rlajdbc.testing.TestDatabase;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.h2.jdbc.JdbcConnection;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Gives a real connection that breaks, beneath the driver, at the chosen one of many moments:
 * before and after each statement and commit that it is sent, and whenever {@link #moment} is
 * called.
 */
final class FragileDataSource extends DriverManagerDataSource {
  private final TestDatabase database;
  private int momentsLeft;
  private Connection vendor;
  private boolean commitSent;
  private boolean brokeBeforeCommit;

  FragileDataSource(TestDatabase database, int breakAt) {
    super(database.vendorUrl());
    this.database = database;
    this.momentsLeft = breakAt;
  }

  boolean broke() {
    return momentsLeft < 0;
  }

  boolean brokeBeforeCommit() {
    return brokeBeforeCommit;
  }

  void moment() {
    if (momentsLeft-- == 0) {
      brokeBeforeCommit = !commitSent;
      try {
        cut();
      } catch (SQLException e) {
        throw new AssertionError("The connection could not be broken", e);
      }
    }
  }

  @Override
  public Connection getConnection() throws SQLException {
    if (vendor != null) {
      return super.getConnection();
    }
    if (database.isSqlServer()) {
      vendor = super.getConnection();
      return watched(Connection.class, vendor);
    }
    // The H2 engine goes past a proxy, to H2's own class.
    vendor =
        new JdbcConnection(database.vendorUrl(), new Properties(), null, null, false) {
          @Override
          public Statement createStatement() throws SQLException {
            return watched(Statement.class, super.createStatement());
          }

          @Override
          public PreparedStatement prepareStatement(String sql) throws SQLException {
            return watched(PreparedStatement.class, super.prepareStatement(sql));
          }

          @Override
          public void commit() throws SQLException {
            moment();
            commitSent = true;
            super.commit();
            moment();
          }
        };
    return vendor;
  }

  private void cut() throws SQLException {
    if (vendor instanceof JdbcConnection h2) {
      h2.getSession().close();
    } else {
      vendor.abort(Runnable::run);
    }
  }

  private <T> T watched(Class<T> type, Object target) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> call(target, method, arguments)));
  }

  private Object call(Object target, Method method, Object[] arguments) throws Throwable {
    if (target instanceof Connection && method.getName().equals("isWrapperFor")) {
      return false;
    }
    boolean commits = method.getName().equals("commit");
    boolean sends = commits || method.getName().startsWith("execute");
    if (sends) {
      moment();
    }
    commitSent |= commits;
    Object result = ReflectionSupport.invokeMethod(method, target, arguments);
    if (sends) {
      moment();
    }
    return result instanceof Statement ? watched(method.getReturnType(), result) : result;
  }
}
