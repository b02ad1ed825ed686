package dev.rlajdbc.jdbc;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of plain SQL. The job hears of their changes, and of errors that come with late rows.
 */
final class PlainResultSet extends ForwardingResultSet {
  private final ConnectionHandler connection;
  private final @Nullable Statement statement;

  PlainResultSet(ResultSet delegate, ConnectionHandler connection, @Nullable Statement statement) {
    super(delegate);
    this.connection = connection;
    this.statement = statement;
  }

  @Override
  SQLException failed(SQLException failure) {
    return connection.plainSqlFailed(failure);
  }

  @Override
  public @Nullable Statement getStatement() {
    return statement;
  }

  @Override
  public void insertRow() throws SQLException {
    change(delegate::insertRow);
  }

  @Override
  public void updateRow() throws SQLException {
    change(delegate::updateRow);
  }

  @Override
  public void deleteRow() throws SQLException {
    change(delegate::deleteRow);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return wrapped(delegate.getObject(column), Object.class);
  }

  @Override
  public @Nullable Object getObject(String label) throws SQLException {
    return wrapped(delegate.getObject(label), Object.class);
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
    return wrapped(delegate.getObject(column, types), Object.class);
  }

  @Override
  public @Nullable Object getObject(String label, Map<String, Class<?>> types) throws SQLException {
    return wrapped(delegate.getObject(label, types), Object.class);
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    return wrapped(delegate.getObject(column, type), type);
  }

  @Override
  public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
    return wrapped(delegate.getObject(label, type), type);
  }

  @Override
  public @Nullable Array getArray(int column) throws SQLException {
    return wrapped(delegate.getArray(column), Array.class);
  }

  @Override
  public @Nullable Array getArray(String label) throws SQLException {
    return wrapped(delegate.getArray(label), Array.class);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type.isInstance(this)) {
      return type.cast(this);
    }
    return type.isInstance(delegate) ? type.cast(delegate) : delegate.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(this) || type.isInstance(delegate) || delegate.isWrapperFor(type);
  }

  /** A caller who asks for the vendor's own class gets the vendor's object. */
  private <T> @Nullable T wrapped(@Nullable T value, Class<T> type) {
    Object wrapped = DependentHandler.wrap(value, connection, statement);
    return type.isInstance(wrapped) ? type.cast(wrapped) : value;
  }

  private void change(RowChange change) throws SQLException {
    try {
      RecordJob job = connection.job();
      job.runPlainSql(
          () -> {
            try {
              change.make();
            } catch (SQLException e) {
              throw failed(e);
            }
            job.plainSqlChangedData();
            return true;
          });
    } catch (RecordException e) {
      throw SqlErrors.of(e);
    }
  }

  private interface RowChange {
    void make() throws SQLException;
  }
}
