package dev.rlajdbc.pools;

import dev.rlajdbc.jdbc.RlaDriver;
import dev.rlajdbc.testing.TestDatabase;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;
import org.junit.platform.commons.support.ReflectionSupport;

/** A driver between a pool and ours, so that a test can act around each call that passes. */
final class Tap {
  private final String url = "jdbc:tap:" + UUID.randomUUID();
  private volatile Runnable aroundEachCall = () -> {};

  Tap(TestDatabase database) throws SQLException {
    Driver ours = new RlaDriver();
    Driver driver =
        proxy(
            Driver.class,
            (self, method, args) ->
                switch (method.getName()) {
                  case "acceptsURL" -> url.equals(args[0]);
                  case "connect" ->
                      url.equals(args[0]) ? tapped(ours.connect(database.url(), null)) : null;
                  default -> ReflectionSupport.invokeMethod(method, ours, args);
                });
    DriverManager.registerDriver(driver);
    database.<AutoCloseable>closeLater(() -> DriverManager.deregisterDriver(driver));
  }

  String url() {
    return url;
  }

  /** It runs before and after each of a connection's methods, on the caller's thread. */
  void aroundEachCall(Runnable action) {
    aroundEachCall = action;
  }

  private Connection tapped(Connection connection) {
    return proxy(
        Connection.class,
        (self, method, args) -> {
          if (method.getName().equals("equals")) {
            return self == args[0];
          }
          aroundEachCall.run();
          try {
            return ReflectionSupport.invokeMethod(method, connection, args);
          } finally {
            aroundEachCall.run();
          }
        });
  }

  static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Tap.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
