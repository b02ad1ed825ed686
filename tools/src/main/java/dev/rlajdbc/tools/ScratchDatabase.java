package dev.rlajdbc.tools;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * An empty database that is dropped on {@link #close}, or when the JVM is stopped. On SQL Server it
 * is a new database. In an H2 database that a URL names, it is a new schema.
 */
public final class ScratchDatabase implements AutoCloseable {
  private static final int MOST_TRIES = 25;
  private static final Duration PAUSE = Duration.ofMillis(200);
  private static final int MODEL_IS_LOCKED = 1807;

  private final DatabaseUrl url;
  private final Connection owner;
  private final List<String> drop;
  private final Thread dropAtExit = new Thread(this::dropQuietly, "rla-drop-scratch");

  private ScratchDatabase(DatabaseUrl url, Connection owner, List<String> drop) {
    this.url = url;
    this.owner = owner;
    this.drop = drop;
  }

  /** Makes one on the server of this URL, or without one in an in-memory H2. */
  public static ScratchDatabase create(@Nullable DatabaseUrl server) throws SQLException {
    String id = UUID.randomUUID().toString().replace("-", "").substring(0, 16);
    String name = "RLA_SCRATCH_" + id.toUpperCase(Locale.ROOT);
    if (server == null) {
      DatabaseUrl memory = DatabaseUrl.of("jdbc:h2:mem:" + name);
      Connection owner = DriverManager.getConnection(memory.vendorText());
      return new ScratchDatabase(memory, owner, List.of("SHUTDOWN"));
    }
    if (server.kind() != DatabaseKind.SQL_SERVER) {
      return create(
          server,
          server.with("SCHEMA", name),
          "CREATE SCHEMA " + name,
          List.of("DROP SCHEMA " + name + " CASCADE"));
    }
    String drop = "DROP DATABASE " + name;
    String evict = "ALTER DATABASE " + name + " SET SINGLE_USER WITH ROLLBACK IMMEDIATE";
    return create(
        server,
        server.without("database").with("databaseName", name),
        "CREATE DATABASE " + name,
        List.of(drop, evict + "; " + drop));
  }

  private static ScratchDatabase create(
      DatabaseUrl server, DatabaseUrl scratch, String create, List<String> drop)
      throws SQLException {
    Connection owner = DriverManager.getConnection(server.vendorText());
    try (Statement statement = owner.createStatement()) {
      executeWhenModelIsFree(statement, create, PAUSE);
    } catch (SQLException e) {
      owner.close();
      String message = "A scratch database could not be made: " + e.getMessage();
      throw new SQLException(message, e.getSQLState(), e.getErrorCode(), e);
    }
    ScratchDatabase database = new ScratchDatabase(scratch, owner, drop);
    Runtime.getRuntime().addShutdownHook(database.dropAtExit);
    return database;
  }

  /**
   * SQL Server copies {@code model} for a new database, and refuses while another session uses it.
   */
  static void executeWhenModelIsFree(Statement statement, String create, Duration pause)
      throws SQLException {
    for (int tries = 1; ; tries++) {
      try {
        statement.execute(create);
        return;
      } catch (SQLException e) {
        if (e.getErrorCode() != MODEL_IS_LOCKED
            || tries == MOST_TRIES
            || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        LockSupport.parkNanos(pause.toNanos());
      }
    }
  }

  /** The {@code jdbc:rla:} URL of the scratch database, password included. */
  public String url() {
    return url.text();
  }

  /** Connects through the driver. The properties win over the URL's own. */
  public Connection connect(Properties properties) throws SQLException {
    return url.connect(properties);
  }

  /** Drops the database. Close its connections first. */
  @Override
  public void close() throws SQLException {
    try {
      Runtime.getRuntime().removeShutdownHook(dropAtExit);
    } catch (IllegalStateException exiting) {
      // The hook has started, and drop() runs only once.
    }
    drop();
  }

  private synchronized void drop() throws SQLException {
    if (owner.isClosed()) {
      return;
    }
    try (owner) {
      // A server ends a session a moment after its client has, and refuses the drop until then.
      SQLException failure = tryToDrop();
      for (int tries = 1; failure != null && tries < MOST_TRIES && !owner.isClosed(); tries++) {
        LockSupport.parkNanos(PAUSE.toNanos());
        failure = tryToDrop();
      }
      if (failure != null) {
        throw new SQLException(drop.get(0) + " failed: " + failure.getMessage(), failure);
      }
    }
  }

  /** Tries each way, the gentlest first. Returns the first failure if none works. */
  private @Nullable SQLException tryToDrop() {
    SQLException failure = null;
    for (String sql : drop) {
      try (Statement statement = owner.createStatement()) {
        statement.execute(sql);
        return null;
      } catch (SQLException e) {
        failure = failure == null ? e : failure;
      }
    }
    return failure;
  }

  private void dropQuietly() {
    try {
      drop();
    } catch (SQLException e) {
      System.err.println("rla: " + e.getMessage());
    }
  }
}
