package dev.rlajdbc.spring;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.jdbc.SqlErrors;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * Runs record operations as {@link JdbcTemplate} runs SQL: in the running transaction if there is
 * one, and with Spring's exceptions. Any thread may use it.
 *
 * <pre>{@code
 * boolean found = rla.execute(job -> {
 *   try (RecordFile stock = job.open("STOCK", OpenMode.UPDATE)) {
 *     if (stock.chain(item)) {
 *       stock.set("QTY", stock.getInt("QTY") - 1).update();
 *     }
 *     return stock.found();
 *   }
 * });
 * }</pre>
 *
 * <p>In a transaction, JPA's changes are flushed first, and no wait for a lock outlasts the
 * transaction's timeout. Outside one, a connection is borrowed for the call; if its autocommit is
 * off, the work is committed when it returns and rolled back when it throws.
 */
public final class RlaTemplate {
  private static final String TASK = "Record access";
  private static final boolean HAS_JPA =
      isPresent("jakarta.persistence.EntityManager")
          && isPresent("org.springframework.orm.jpa.EntityManagerHolder");

  private final ThreadConnections connections;
  private final SQLExceptionTranslator translator;

  /** Work that gives a result. */
  @FunctionalInterface
  public interface Callback<T, R extends @Nullable Object> {
    /** Does the work. What it is given, and the files that it opens, are for this call alone. */
    R doWith(T given) throws SQLException;
  }

  /** Work that gives no result. */
  @FunctionalInterface
  public interface Action {
    /** Does the work. The job, and the files that it opens, are for this call alone. */
    void doWith(Job job) throws SQLException;
  }

  /** Bound to the thread during a call that will commit, so that calls inside it do not. */
  private record CallOn(Connection connection) {}

  /**
   * Makes no connection yet.
   *
   * @param dataSource one with record access, and the same object that the transaction manager has
   */
  public RlaTemplate(DataSource dataSource) {
    this.connections = new ThreadConnections(dataSource);
    this.translator = new JdbcTemplate(dataSource).getExceptionTranslator();
  }

  /** The record error behind one of Spring's exceptions, with its condition and lock holder. */
  public static Optional<RecordException> recordErrorIn(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RecordException found) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /**
   * Runs the work on the job, and gives its result.
   *
   * @throws DataAccessException for a {@code RecordException} or {@code SQLException} that the work
   *     lets out
   */
  public <R extends @Nullable Object> R execute(Callback<Job, R> work) {
    return execute(Job.class, work);
  }

  /**
   * As {@link #execute(Callback)}, with another view of the job.
   *
   * @param view {@code Connection}, or what that unwraps to, such as {@code Cobol}
   */
  @SuppressWarnings("NullAway") // null only if the work gives it
  public <T, R extends @Nullable Object> R execute(Class<T> view, Callback<T, R> work) {
    if (HAS_JPA) {
      JpaChanges.flush();
    }
    Callback<Connection, R> onConnection = connection -> work.doWith(viewOf(connection, view));
    return connections.areKept()
        ? translating(onConnection, this::onKeptConnection)
        : connections.keepingOne(() -> translating(onConnection, this::onOwnConnection));
  }

  /** As {@link #execute(Callback)}, for work that gives no result. */
  public void executeWithoutResult(Action work) {
    execute(
        job -> {
          work.doWith(job);
          return true;
        });
  }

  private static <T> T viewOf(Connection connection, Class<T> view) throws SQLException {
    if (!connection.isWrapperFor(Job.class)) {
      throw new InvalidDataAccessApiUsageException(
          "The data source has no record access. Name its bean dataSource, or wrap it in an"
              + " RlaDataSource");
    }
    return view.isInstance(connection) ? view.cast(connection) : connection.unwrap(view);
  }

  private <T, R extends @Nullable Object> R translating(T work, Callback<T, R> runner) {
    try {
      return runner.doWith(work);
    } catch (RecordException e) {
      throw translated(SqlErrors.of(e));
    } catch (SQLException e) {
      throw translated(e);
    }
  }

  private DataAccessException translated(SQLException failure) {
    DataAccessException known = translator.translate(TASK, null, failure);
    return known != null ? known : new UncategorizedSQLException(TASK, null, failure);
  }

  /** Closes it here, as Spring would only log a held-back write that fails at the close. */
  private <R extends @Nullable Object> R onOwnConnection(Callback<Connection, R> work)
      throws SQLException {
    try (Connection connection = DataSourceUtils.getConnection(connections.source())) {
      return committing(connection, work);
    }
  }

  private <R extends @Nullable Object> R onKeptConnection(Callback<Connection, R> work)
      throws SQLException {
    ConnectionHolder holder = connections.holder();
    boolean inTransaction = connections.inLocalTransaction();
    Connection connection = DataSourceUtils.getConnection(connections.source());
    try {
      if (holder != null && holder.hasTimeout()) {
        WaitLimit.impose(viewOf(connection, Job.class), holder);
      }
      boolean nested = TransactionSynchronizationManager.hasResource(new CallOn(connection));
      return inTransaction || nested ? work.doWith(connection) : committing(connection, work);
    } finally {
      DataSourceUtils.releaseConnection(connection, connections.source());
    }
  }

  private static <R extends @Nullable Object> R committing(
      Connection connection, Callback<Connection, R> work) throws SQLException {
    R result;
    CallOn call = new CallOn(connection);
    TransactionSynchronizationManager.bindResource(call, call);
    try {
      result = work.doWith(connection);
    } catch (Throwable e) { // Kotlin's work can throw any checked exception
      try {
        end(connection, false);
      } catch (SQLException second) {
        e.addSuppressed(second);
      }
      throw e;
    } finally {
      TransactionSynchronizationManager.unbindResource(call);
    }
    end(connection, true);
    return result;
  }

  private static void end(Connection connection, boolean commit) throws SQLException {
    if (connection.getAutoCommit()) {
      return;
    }
    try {
      if (commit) {
        connection.commit();
      } else {
        connection.rollback();
      }
    } catch (SQLException e) {
      if (!isLeftToJta(e)) {
        throw e;
      }
    }
  }

  /** Spring does not say whether its transaction is JTA's. The connection does, by refusing. */
  private static boolean isLeftToJta(SQLException refusal) {
    return TransactionSynchronizationManager.isActualTransactionActive()
        && refusal.getCause() instanceof RecordException cause
        && cause.condition() == Condition.NOT_ALLOWED;
  }

  private static boolean isPresent(String className) {
    return ClassUtils.isPresent(className, RlaTemplate.class.getClassLoader());
  }
}
