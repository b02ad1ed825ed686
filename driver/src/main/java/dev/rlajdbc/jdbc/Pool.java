package dev.rlajdbc.jdbc;

import java.lang.StackWalker.StackFrame;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * All that we know of connection pools. It goes by names, as any of them may be absent.
 *
 * <p>Most pools do not tell a driver that a connection is coming back. They reset it with calls
 * that programs make too, and their {@code setAutoCommit(true)} would commit unfinished work. So
 * those calls look for the pool's own method on the stack.
 */
enum Pool {
  HIKARI(
      ".hikari.",
      List.of("ProxyConnection.close"),
      // Those that could commit, or fail and so skip the last, clearWarnings.
      Set.of(
          "rollback",
          "setReadOnly",
          "setAutoCommit",
          "setTransactionIsolation",
          "setCatalog",
          "setSchema",
          "clearWarnings"),
      "com.zaxxer.hikari.HikariDataSource",
      "getMaximumPoolSize"),
  C3P0(
      ".c3p0.",
      List.of("NewPooledConnection.reset", "ResourcePoolManager.refurbishResourceOnCheckin"),
      Set.of("getAutoCommit", "rollback", "getWarnings"),
      "com.mchange.v2.c3p0.AbstractComboPooledDataSource",
      "getMaxPoolSize"),
  DBCP2(
      ".dbcp2.",
      List.of("PoolableConnectionFactory.passivateObject"),
      Set.of("isReadOnly", "rollback", "clearWarnings", "setAutoCommit"),
      "org.apache.commons.dbcp2.BasicDataSource",
      "getMaxTotal"),
  AGROAL(
      ".agroal.",
      List.of("ConnectionHandler.resetConnection"),
      Set.of("setAutoCommit", "setTransactionIsolation", "setReadOnly", "getWarnings"),
      "io.agroal.api.AgroalDataSource",
      "getConfiguration.connectionPoolConfiguration.maxSize"),
  /** Its newest versions call {@code endRequest}. The others make no call at all. */
  TOMCAT(
      ".tomcat.jdbc.",
      List.of(),
      Set.of(),
      "org.apache.tomcat.jdbc.pool.DataSourceProxy",
      "getMaxActive");

  static final System.Logger LOG = System.getLogger("dev.rlajdbc.pools");

  /** What HikariCP opens its connections with when it is given a URL. */
  static final String HIKARI_DRIVER_DATA_SOURCE = "com.zaxxer.hikari.util.DriverDataSource";

  private static final String HIKARI_CONNECTION = "com.zaxxer.hikari.pool.ProxyConnection";
  private static final String TOMCAT_CONNECTION = "org.apache.tomcat.jdbc.pool.PooledConnection";
  private static final String AGROAL_CONNECTION = "io.agroal.pool.wrapper.ConnectionWrapper";

  /** A pool's method is about ten frames away, plus those of any wrappers between it and us. */
  private static final int FRAMES_SEARCHED = 64;

  /** Without the leading packages, which shading changes. */
  private final String packagePart;

  /** The methods in which it takes a connection back, each as the end of CLASS.METHOD. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> takingBack;

  /** What those methods call on the connection. */
  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<String> resets;

  private final String dataSourceClass;

  /** The getters that lead from the data source to its largest size, joined by dots. */
  private final String sizeGetters;

  Pool(
      String packagePart,
      List<String> takingBack,
      Set<String> resets,
      String dataSourceClass,
      String sizeGetters) {
    this.packagePart = packagePart;
    this.takingBack = takingBack;
    this.resets = resets;
    this.dataSourceClass = dataSourceClass;
    this.sizeGetters = sizeGetters;
  }

  /** The pool that has a class of this name. */
  static Optional<Pool> owning(String className) {
    return Stream.of(values()).filter(pool -> className.contains(pool.packagePart)).findFirst();
  }

  /** The class of the nearest caller that is part of a pool, or whose name suggests so. */
  static Optional<String> callingClass() {
    return nearest(
            frame ->
                owning(frame.getClassName()).isPresent()
                    || Stream.of(".pool.", "ConnectionPool", "PooledConnection", "PooledDataSource")
                        .anyMatch(frame.getClassName()::contains))
        .map(StackFrame::getClassName);
  }

  boolean showsReturns() {
    return !takingBack.isEmpty();
  }

  /** c3p0 calls it only when the connection is in the pool again, and perhaps lent again. */
  boolean endsRequestsLate() {
    return this == C3P0;
  }

  /** Whether it has no statement cache, so that no statement should outlive its borrowing. */
  boolean closesStatements() {
    return this == HIKARI || this == AGROAL;
  }

  /**
   * HikariCP evicts on the thread that gets SQLSTATE 08xxx. If another is closing the connection
   * then, that one or a later borrower is left with null in its place.
   */
  boolean evictsUnsafelyDuringClose() {
    return this == HIKARI;
  }

  boolean resetsWith(String method) {
    return resets.contains(method);
  }

  /** Whether the current call is part of a connection's return to this pool. */
  boolean isTakingBack() {
    return isCalling(
        frame -> {
          String method = frame.getClassName() + "." + frame.getMethodName();
          return takingBack.stream().anyMatch(method::endsWith);
        });
  }

  /** Whether the current call comes from the {@code close} of one of this pool's connections. */
  boolean isClosingConnection() {
    return isCalling(
        frame ->
            frame.getMethodName().equals("close") && frame.getClassName().contains("Connection"));
  }

  /** The most connections that the pool in this data source lends; 0 if no limit is known. */
  static int sizeOf(DataSource source) throws SQLException {
    for (Pool pool : values()) {
      Object found = OptionalClasses.find(source, pool.dataSourceClass);
      if (found != null && OptionalClasses.call(found, pool.sizeGetters) instanceof Integer size) {
        return Math.max(size, 0);
      }
    }
    return 0;
  }

  /** The login that HikariCP adds to its own data source; null if it adds none. */
  static @Nullable Login loginOf(DataSource source) throws SQLException {
    Object pool = OptionalClasses.find(source, HIKARI.dataSourceClass);
    return pool != null && OptionalClasses.call(pool, "getUsername") instanceof String user
        ? new Login(user, (String) OptionalClasses.call(pool, "getPassword"))
        : null;
  }

  /** Keeps a dead connection from being lent again. The other pools notice by themselves. */
  static void evict(DataSource source, Connection borrowed) throws SQLException {
    if (isAgroals(borrowed)) {
      OptionalClasses.call(borrowed, "getHandler.setFlushOnly");
      return;
    }
    Object pool = OptionalClasses.find(source, HIKARI.dataSourceClass);
    if (pool != null
        && OptionalClasses.find(borrowed, HIKARI_CONNECTION) instanceof Connection own) {
      OptionalClasses.call(pool, "evictConnection", Connection.class, own);
    } else if (OptionalClasses.find(source, TOMCAT.dataSourceClass) != null) {
      // It unwraps to this class, though isWrapperFor denies that.
      Class<?> type = OptionalClasses.load(TOMCAT_CONNECTION, borrowed);
      if (type != null) {
        OptionalClasses.call(borrowed.unwrap(type), "setDiscarded", boolean.class, true);
      }
    }
  }

  /** Whether the pool says that the connection is in a JTA transaction. Most cannot be asked. */
  static boolean saysEnlisted(Connection borrowed) throws SQLException {
    return isAgroals(borrowed)
        && Objects.equals(OptionalClasses.call(borrowed, "getHandler.isEnlisted"), true);
  }

  /**
   * Whether the pool would refuse a statement now, as the connection is enlisted and this thread is
   * in no JTA transaction, or the other way round. Most cannot be asked.
   */
  static boolean saysOutOfStep(Connection borrowed) {
    try {
      if (isAgroals(borrowed)) {
        OptionalClasses.call(borrowed, "getHandler.verifyEnlistment");
      }
      return false;
    } catch (SQLException refused) {
      return !(refused.getCause() instanceof NoSuchMethodException);
    }
  }

  /**
   * Whether a connection whose autocommit is off is in a JTA transaction. It may roll back to find
   * out, since JDBC has every pool refuse that there.
   */
  static boolean provesEnlisted(Connection borrowed) throws SQLException {
    if (isAgroals(borrowed)) {
      // It would drop a connection on which it has refused a rollback.
      return saysEnlisted(borrowed);
    }
    try {
      borrowed.rollback();
      return false;
    } catch (SQLException refused) {
      return !borrowed.isClosed();
    }
  }

  private static boolean isAgroals(Connection borrowed) {
    return borrowed.getClass().getName().equals(AGROAL_CONNECTION);
  }

  private boolean isCalling(Predicate<StackFrame> method) {
    return nearest(frame -> frame.getClassName().contains(packagePart) && method.test(frame))
        .isPresent();
  }

  private static Optional<StackFrame> nearest(Predicate<StackFrame> test) {
    return StackWalker.getInstance()
        .walk(frames -> frames.limit(FRAMES_SEARCHED).filter(test).findFirst());
  }
}
