package dev.rlajdbc.jdbc;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** All that we know of HikariCP. It goes by names, as the pool may be absent. */
final class HikariCp {
  /** What HikariCP opens its connections with when it is given a URL. */
  static final String DRIVER_DATA_SOURCE = "com.zaxxer.hikari.util.DriverDataSource";

  private static final String DATA_SOURCE = "com.zaxxer.hikari.HikariDataSource";

  /** Without the leading packages, which shading changes. */
  private static final String PROXY = "hikari.pool.ProxyConnection";

  /** Its close is at most eight frames away, plus those of any wrappers between it and us. */
  private static final int FRAMES_SEARCHED = 64;

  /** The calls of a return that could commit, or fail and so skip the last, clearWarnings. */
  private static final Set<String> RESETS =
      Set.of(
          "rollback",
          "setReadOnly",
          "setAutoCommit",
          "setTransactionIsolation",
          "setCatalog",
          "setSchema",
          "clearWarnings");

  private HikariCp() {}

  static boolean resetsWith(Method method) {
    return RESETS.contains(method.getName());
  }

  /**
   * Whether this call is part of a connection's return to the pool. HikariCP gives no signal of
   * that, programs make the same calls, and its setAutoCommit(true) would commit unfinished work.
   */
  static boolean isTakingBack() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(FRAMES_SEARCHED)
                    .anyMatch(
                        frame ->
                            frame.getClassName().endsWith(PROXY)
                                && frame.getMethodName().equals("close")));
  }

  /** The login that the pool adds to its own data source; null if it adds none. */
  static @Nullable Login loginOf(DataSource source) throws SQLException {
    Object pool = OptionalClasses.find(source, DATA_SOURCE);
    if (pool == null) {
      return null;
    }
    String user = (String) call(pool, "getUsername");
    return user == null ? null : new Login(user, (String) call(pool, "getPassword"));
  }

  /** Keeps a dead connection from being lent again, which the pool would do for half a second. */
  static void evict(DataSource source, Connection borrowed) throws SQLException {
    Object pool = OptionalClasses.find(source, DATA_SOURCE);
    Object proxy = OptionalClasses.find(borrowed, "com.zaxxer." + PROXY);
    if (pool != null && proxy != null) {
      call(pool, "evictConnection", (Connection) proxy);
    }
  }

  private static @Nullable Object call(Object pool, String name, Connection... args)
      throws SQLException {
    Class<?>[] types = args.length == 0 ? new Class<?>[0] : new Class<?>[] {Connection.class};
    try {
      return ProxyHandler.forward(pool, pool.getClass().getMethod(name, types), args);
    } catch (NoSuchMethodException e) {
      throw new SQLException("This version of HikariCP has no " + name, e);
    }
  }
}
