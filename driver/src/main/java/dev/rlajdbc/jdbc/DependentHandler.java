package dev.rlajdbc.jdbc;

import java.lang.reflect.Method;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** Metadata and arrays, through which the vendor's connection could be reached by accident. */
final class DependentHandler extends ProxyHandler {
  private final Object delegate;
  private final ConnectionHandler connection;

  private DependentHandler(Object delegate, ConnectionHandler connection) {
    this.delegate = delegate;
    this.connection = connection;
  }

  /** The vendor's value, wrapped if it leads back to its connection. */
  static @Nullable Object wrap(
      @Nullable Object value, ConnectionHandler connection, @Nullable Statement statement) {
    if (value == null || value instanceof String || value instanceof Number) {
      // Most values; testing for a class is much quicker than for the interfaces below.
      return value;
    }
    if (value instanceof ResultSet rows) {
      return new PlainResultSet(rows, connection, statement);
    }
    if (value instanceof Array) {
      return new DependentHandler(value, connection).proxy(Array.class);
    }
    if (value instanceof DatabaseMetaData) {
      return new DependentHandler(value, connection).proxy(DatabaseMetaData.class);
    }
    return value;
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] args) throws SQLException {
    if (method.getReturnType() == Connection.class) {
      return connection.connection();
    }
    if (method.getReturnType() == ResultSet.class) {
      connection.host();
    }
    return wrap(forward(delegate, method, args), connection, null);
  }

  @Override
  @Nullable Wrapper beneath() {
    return delegate instanceof Wrapper wrapper ? wrapper : null;
  }
}
