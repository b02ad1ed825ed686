package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.Job;
import dev.rlajdbc.Mode;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.tools.DatabaseUrl;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * One check's scratch table and connections. They are removed on {@link #close}, or when the JVM is
 * stopped.
 */
final class Bench implements AutoCloseable {
  /** Long enough to be a real wait. It is used only where a refusal is the right answer. */
  static final Duration BRIEFLY = Duration.ofMillis(100);

  /** For a lock that should be free, or soon will be. */
  static final Duration PATIENTLY = Duration.ofSeconds(5);

  private static final int SQL_SERVER_TIMEOUT = 1222;
  private static final int H2_TIMEOUT = 50_200;

  private final Connector connector;
  private final String columns;
  private final String name;
  private final Deque<Connection> connections = new ConcurrentLinkedDeque<>();
  private final Thread removeAtExit = new Thread(this::removeQuietly, "rla-drop-scratch");
  private @Nullable Connection outsider;
  private boolean created;
  private boolean removed;

  Bench(Connector connector, String columns) {
    this.connector = connector;
    this.columns = columns;
    name = "RLA_DOCTOR_" + UUID.randomUUID().toString().substring(0, 8).toUpperCase(Locale.ROOT);
    Runtime.getRuntime().addShutdownHook(removeAtExit);
  }

  DatabaseUrl url() {
    return connector.url();
  }

  Dialect dialect() {
    return url().kind().dialect();
  }

  String name() {
    return name;
  }

  /** Creates the table, with records 1 and 2, whose N is 0. */
  void createTable() throws SQLException {
    create(List.of(withTable("CREATE TABLE %s (") + columns + ")"));
    outside("INSERT INTO %s (ID, N, NOTE) VALUES (1, 0, 'a'), (2, 0, 'b')");
  }

  /** Runs statements, of which the first creates the table. */
  synchronized void create(List<String> statements) throws SQLException {
    Unmet.require(!removed, "The doctor was stopped");
    Connection owner = outsider();
    // Set first, since a broken connection leaves it unknown whether the table was made.
    created = true;
    try {
      Sql.execute(owner, statements.get(0));
    } catch (SQLException e) {
      created = owner.isClosed();
      throw e;
    }
    for (String sql : statements.subList(1, statements.size())) {
      Sql.execute(owner, sql);
    }
  }

  /** A job without the fence, which would hide a fault of the other defences. */
  Connection job() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty(Property.FENCE.key(), "false");
    return kept(connector.job(properties));
  }

  /** A job just as the URL makes it. */
  Connection configuredJob() throws SQLException {
    return kept(connector.job(new Properties()));
  }

  /** Opens the table for update, by IBM's rules whatever the URL's mode. */
  RecordFile open(Connection job, Duration wait) throws SQLException {
    return job.unwrap(Job.class).file(name).mode(Mode.IBMI).waitFor(wait).open(OpenMode.UPDATE);
  }

  /** Opens the table in this job, and reads record 1 for update. */
  RecordFile hold(Connection job) throws SQLException {
    RecordFile file = open(job, PATIENTLY);
    Unmet.require(file.chain(1), "CHAIN missed a record that is there");
    return file;
  }

  /** The connection that knows nothing of the driver. */
  Connection outsider() throws SQLException {
    if (outsider == null) {
      outsider = kept(connector.plain());
      limitWaits(outsider, PATIENTLY);
    }
    return outsider;
  }

  /** Runs the outsider's SQL, in which {@code %s} is the table. */
  void outside(String sql) throws SQLException {
    Sql.execute(outsider(), withTable(sql));
  }

  /** Likewise on a job's connection. */
  void inside(Connection job, String sql) throws SQLException {
    Sql.execute(job, withTable(sql));
  }

  /** As {@link #outside}, and says whether a lock stopped it. */
  boolean isHeldUp(String sql) throws SQLException {
    return isHeldUp(sql, BRIEFLY);
  }

  boolean isHeldUp(String sql, Duration wait) throws SQLException {
    limitWaits(outsider(), wait);
    try {
      outside(sql);
      return false;
    } catch (SQLException e) {
      if (e.getErrorCode() != SQL_SERVER_TIMEOUT && e.getErrorCode() != H2_TIMEOUT) {
        throw e;
      }
      return true;
    } finally {
      limitWaits(outsider(), PATIENTLY);
    }
  }

  /** A field of record 1, as the outsider sees it. */
  String stored(String field) throws SQLException {
    return Sql.value(outsider(), withTable("SELECT " + field + " FROM %s WHERE ID = 1"));
  }

  String dropStatement() {
    return withTable("DROP TABLE IF EXISTS %s");
  }

  @Override
  public void close() throws SQLException {
    try {
      remove();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(removeAtExit);
      } catch (IllegalStateException exiting) {
        // The hook has started, and remove() runs only once.
      }
    }
  }

  /** Drops the table on a new connection, as a check may have left its own broken or waiting. */
  private synchronized void remove() throws SQLException {
    if (removed) {
      return;
    }
    removed = true;
    try (Connection owner = created ? connector.plain() : null) {
      endConnections();
      if (owner != null) {
        limitWaits(owner, PATIENTLY);
        Sql.execute(owner, dropStatement());
      }
    } finally {
      endConnections();
    }
  }

  private void endConnections() throws SQLException {
    for (Connection each = connections.poll(); each != null; each = connections.poll()) {
      // H2's own abort does nothing.
      try (Connection connection = each) {
        connection.abort(Runnable::run);
      }
    }
  }

  private void removeQuietly() {
    try {
      remove();
    } catch (SQLException e) {
      System.err.println("rla: the scratch table may be left. To remove it: " + dropStatement());
    }
  }

  private Connection kept(Connection connection) {
    connections.push(connection);
    return connection;
  }

  private String withTable(String sql) {
    return sql.replace("%s", dialect().quote(name));
  }

  private static void limitWaits(Connection connection, Duration wait) throws SQLException {
    Sql.execute(connection, "SET LOCK_TIMEOUT " + wait.toMillis());
  }
}
