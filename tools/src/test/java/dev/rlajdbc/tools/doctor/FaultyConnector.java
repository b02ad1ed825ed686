package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.tools.DatabaseUrl;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;

/** Real connections, on which one method of JDBC or of the record API misbehaves. */
record FaultyConnector(Connector real, String method, Fault fault) implements Connector {
  private static final List<Class<?>> WRAPPED =
      List.of(
          Connection.class,
          Statement.class,
          PreparedStatement.class,
          Job.class,
          FileBuilder.class,
          RecordFile.class);

  /** What happens in the method's place. */
  interface Fault {
    Object instead(Object target, Object[] arguments) throws Exception;
  }

  @Override
  public DatabaseUrl url() {
    return real.url();
  }

  @Override
  public Connection job(Properties properties) throws SQLException {
    Connection connection = real.job(properties);
    // The checks look into a job that has the URL's own settings, so that one must stay real.
    return properties.isEmpty() ? connection : (Connection) wrap(connection);
  }

  @Override
  public Connection plain() throws SQLException {
    return (Connection) wrap(real.plain());
  }

  private Object wrap(Object target) {
    Class<?>[] types =
        WRAPPED.stream().filter(type -> type.isInstance(target)).toArray(Class[]::new);
    if (types.length == 0) {
      return target;
    }
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        types,
        (proxy, called, arguments) -> {
          try {
            return wrap(
                called.getName().equals(method)
                    ? fault.instead(target, arguments)
                    : called.invoke(target, arguments));
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }
}
