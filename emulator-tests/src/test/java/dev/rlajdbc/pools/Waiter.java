package dev.rlajdbc.pools;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** An operation that waits for a lock on a thread of its own. */
final class Waiter {
  private final FutureTask<Throwable> outcome;

  /** Returns once the connection's job is waiting. */
  Waiter(TestDatabase database, Connection connection, ThrowingCallable operation)
      throws SQLException {
    outcome = new FutureTask<>(() -> catchThrowable(operation));
    Thread thread = new Thread(outcome);
    thread.setDaemon(true);
    thread.start();
    database.awaitWaiting(connection);
  }

  /** What the operation threw; null if nothing. */
  Throwable failure() throws Exception {
    return outcome.get(30, TimeUnit.SECONDS);
  }
}
