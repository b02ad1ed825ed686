package dev.rlajdbc.pools;

import com.mchange.v2.c3p0.ComboPooledDataSource;
import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.testing.TestDatabase;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalConnectionPoolConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;

/** The pools that we know, each with its own defaults. */
enum RealPool {
  HIKARI {
    @Override
    DataSource create(TestDatabase database, String url, int size) {
      HikariDataSource pool = database.closeLater(new HikariDataSource());
      pool.setJdbcUrl(url);
      pool.setMaximumPoolSize(size);
      return pool;
    }
  },
  C3P0 {
    @Override
    DataSource create(TestDatabase database, String url, int size) {
      ComboPooledDataSource pool = new ComboPooledDataSource();
      database.<AutoCloseable>closeLater(pool::close);
      pool.setJdbcUrl(url);
      pool.setInitialPoolSize(1);
      pool.setMinPoolSize(1);
      pool.setMaxPoolSize(size);
      return pool;
    }
  },
  DBCP2 {
    @Override
    DataSource create(TestDatabase database, String url, int size) {
      BasicDataSource pool = database.closeLater(new BasicDataSource());
      pool.setUrl(url);
      pool.setMaxTotal(size);
      return pool;
    }
  },
  AGROAL {
    /** Without a sorter, Agroal lends a broken connection of any driver again. */
    @Override
    DataSource create(TestDatabase database, String url, int size) throws SQLException {
      return agroal(
          database,
          url,
          pool -> pool.maxSize(size).exceptionSorter(e -> "08003".equals(e.getSQLState())));
    }
  },
  /** A version that does not call endRequest. */
  TOMCAT {
    @Override
    DataSource create(TestDatabase database, String url, int size) throws SQLException {
      var pool = new org.apache.tomcat.jdbc.pool.DataSource();
      database.<AutoCloseable>closeLater(() -> pool.close(true));
      pool.setUrl(url);
      pool.setDriverClassName(DriverManager.getDriver(url).getClass().getName());
      pool.setInitialSize(1);
      pool.setMinIdle(1);
      pool.setMaxIdle(size);
      pool.setMaxActive(size);
      return pool;
    }
  };

  abstract DataSource create(TestDatabase database, String url, int size) throws SQLException;

  /** What the application is given. */
  DataSource placed(Placement placement, TestDatabase database, int size) throws SQLException {
    DataSource pool = create(database, placement.url(database), size);
    return placement == Placement.BELOW ? pool : new RlaDataSource(pool);
  }

  static DataSource agroal(
      TestDatabase database, String url, Consumer<AgroalConnectionPoolConfigurationSupplier> setUp)
      throws SQLException {
    var settings = new AgroalDataSourceConfigurationSupplier();
    var pool = settings.connectionPoolConfiguration();
    pool.acquisitionTimeout(Duration.ofSeconds(20)).connectionFactoryConfiguration().jdbcUrl(url);
    setUp.accept(pool);
    return database.closeLater(AgroalDataSource.from(settings));
  }
}
