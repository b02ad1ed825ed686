package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.internal.engine.SessionOpener;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Finds a way past a pool to its database. In the pool, every job could wait for a second turn. */
final class FurtherSessions {
  /** Data sources that open a new physical connection each time. */
  private static final List<String> UNPOOLED =
      List.of(
          Pool.HIKARI_DRIVER_DATA_SOURCE,
          "com.microsoft.sqlserver.jdbc.SQLServerDataSource",
          "org.h2.jdbcx.JdbcDataSource",
          "org.springframework.jdbc.datasource.AbstractDriverBasedDataSource");

  /** The one kind among those that gives the same connection again. */
  private static final String SHARED =
      "org.springframework.jdbc.datasource.SingleConnectionDataSource";

  private FurtherSessions() {}

  /** Looks now, while a routing data source still points where the connection came from. */
  static SessionOpener beneath(DataSource target, @Nullable Login login) throws SQLException {
    if (OptionalClasses.find(target, SHARED) == null) {
      for (String className : UNPOOLED) {
        if (OptionalClasses.find(target, className) instanceof DataSource unpooled) {
          return () -> Login.connect(unpooled, login != null ? login : Pool.loginOf(target));
        }
      }
    }
    return () -> {
      throw SqlErrors.of(
          Condition.NOT_ALLOWED,
          "The job needs a further database session, and cannot open one past "
              + target.getClass().getName()
              + ". Give RlaDataSource.setSessionDataSource an unpooled data source for the same"
              + " database");
    };
  }
}
