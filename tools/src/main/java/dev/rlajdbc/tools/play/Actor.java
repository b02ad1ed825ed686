package dev.rlajdbc.tools.play;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.statement.RecordStatement;
import dev.rlajdbc.internal.statement.StatementResult;
import dev.rlajdbc.internal.tooling.Tooling;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A job with its connection, and the thread on which its steps run and wait. */
final class Actor {
  private static final Duration TIME_TO_END = Duration.ofSeconds(30);

  private final Connection connection;
  private final Tooling job;
  private final ExecutorService thread;
  private @Nullable Future<Outcome> step;

  Actor(String name, Connection connection) throws SQLException {
    this.connection = connection;
    this.job = Tooling.of(connection);
    // An engine may need the connection to learn its id, which it cannot have during a wait.
    job.sessionIds();
    this.thread =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread made = new Thread(work, "rla-job-" + name);
              made.setDaemon(true);
              return made;
            });
  }

  Tooling tooling() {
    return job;
  }

  /** Starts a statement or plain SQL, or closes the connection. */
  void start(Command command) {
    start(
        () -> {
          if (command instanceof Command.Statement typed) {
            RecordStatement statement = typed.statement();
            StatementResult result = job.interpreter().execute(statement, List.of());
            return new Outcome.Done(statement.verb().name(), result);
          }
          if (command instanceof Command.Sql sql) {
            return new Outcome.Done("sql", PlainSql.run(connection, sql.text()));
          }
          connection.close();
          return Outcome.Done.ok("disconnect");
        });
  }

  void start(SetUp setUp) {
    start(
        () -> {
          setUp.apply(connection, job);
          return Outcome.Done.ok("set-up");
        });
  }

  private void start(Callable<Outcome> work) {
    step =
        thread.submit(
            () -> {
              try {
                return work.call();
              } catch (RecordException e) {
                return Outcome.Failed.of(e);
              } catch (SQLException e) {
                return PlainSql.failure(e);
              }
            });
  }

  /** The outcome of the last step started; null if it does not end within this time. */
  @Nullable Outcome outcomeWithin(Duration time) throws InterruptedException {
    try {
      return Objects.requireNonNull(step).get(time.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException stillRunning) {
      return null;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw new IllegalStateException("A step failed unexpectedly", e.getCause());
    }
  }

  boolean hasStep() {
    return step != null;
  }

  boolean isBusy() {
    return step != null && !step.isDone();
  }

  /** Whether the server still has one of these sessions. H2 ends them as they are closed. */
  boolean seesAnyOf(List<String> sessionIds) throws SQLException {
    if (!job.isOnSqlServer()) {
      return false;
    }
    try (PreparedStatement query =
        connection.prepareStatement("SELECT 1 FROM sys.dm_exec_sessions WHERE session_id = ?")) {
      for (String id : sessionIds) {
        query.setInt(1, Integer.parseInt(id));
        try (ResultSet session = query.executeQuery()) {
          if (session.next()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  void resetAutoCommit() throws SQLException {
    connection.setAutoCommit(true);
  }

  void kill() throws SQLException {
    connection.abort(Runnable::run);
  }

  /** Ends the connection and the thread. A step that is still under way is cut short. */
  void end() throws SQLException, InterruptedException {
    try {
      if (isBusy()) {
        kill();
      } else {
        connection.close();
      }
    } finally {
      thread.shutdown();
      if (!thread.awaitTermination(TIME_TO_END.toSeconds(), TimeUnit.SECONDS)) {
        thread.shutdownNow();
      }
    }
  }
}
