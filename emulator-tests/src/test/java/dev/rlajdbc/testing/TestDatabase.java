package dev.rlajdbc.testing;

import static org.awaitility.Awaitility.await;

import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.ScratchDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ConcurrentLinkedDeque;

/** One test's own database. Closing it closes the connections that it gave, and drops it. */
public final class TestDatabase implements AutoCloseable {
  private final TestEngine engine;
  private final ScratchDatabase scratch;
  private final Deque<AutoCloseable> resources = new ConcurrentLinkedDeque<>();
  private Connection observer;

  TestDatabase(TestEngine engine, ScratchDatabase scratch) {
    this.engine = engine;
    this.scratch = scratch;
    resources.push(scratch);
  }

  public boolean isSqlServer() {
    return engine == TestEngine.SQL_SERVER;
  }

  /** The {@code jdbc:rla:} URL, with the login. */
  public String url() {
    return scratch.url();
  }

  /** The same database's URL for the vendor's own driver. */
  public String vendorUrl() {
    return DatabaseUrl.of(url()).vendorText();
  }

  /** A new job. Each property is written {@code rla.mode=dgl}. */
  public Connection connect(String... rlaProperties) throws SQLException {
    Properties properties = new Properties();
    for (String property : rlaProperties) {
      String[] nameAndValue = property.split("=", 2);
      properties.setProperty(nameAndValue[0], nameAndValue[1]);
    }
    Connection connection = scratch.connect(properties);
    // Unlike close, abort also ends a job that a failed test left waiting on another thread.
    resources.push(() -> connection.abort(Runnable::run));
    return connection;
  }

  /** Has a pool, or anything else, closed before the database is dropped. */
  public <T extends AutoCloseable> T closeLater(T resource) {
    resources.push(resource);
    return resource;
  }

  /** Runs and commits each statement, on a connection of this class's own. */
  public synchronized void execute(String... sql) throws SQLException {
    try (Statement statement = observer().createStatement()) {
      for (String text : sql) {
        statement.execute(text);
      }
    }
  }

  /** The first column of a query's rows, read on a connection of this class's own. */
  public synchronized List<Object> column(String query) throws SQLException {
    List<Object> values = new ArrayList<>();
    try (Statement statement = observer().createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getObject(1));
      }
    }
    return values;
  }

  /** Returns once the engine shows this connection's job waiting for a lock. */
  public void awaitWaiting(Connection connection) throws SQLException {
    Engine waiter = engineOf(connection);
    await("a job to wait for a lock")
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(30))
        .until(() -> isWaiting(waiter));
  }

  @Override
  public void close() {
    IllegalStateException failure = new IllegalStateException("The test's clean-up failed");
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (Exception e) {
        failure.addSuppressed(e);
      }
    }
    if (failure.getSuppressed().length > 0) {
      throw failure;
    }
  }

  private synchronized boolean isWaiting(Engine waiter) throws SQLException {
    return engineOf(observer()).anyWaiting(waiter.sessionIds());
  }

  private Connection observer() throws SQLException {
    if (observer == null) {
      observer = connect();
    }
    return observer;
  }

  private static Engine engineOf(Connection connection) throws SQLException {
    return connection.unwrap(RecordJob.class).engine();
  }
}
