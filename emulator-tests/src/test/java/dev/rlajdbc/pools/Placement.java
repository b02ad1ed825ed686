package dev.rlajdbc.pools;

import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.testing.TestDatabase;
import javax.sql.DataSource;

/** Where we sit, as seen from a pool. */
enum Placement {
  BELOW,
  ABOVE,
  BOTH;

  /** What the pool connects to. */
  String url(TestDatabase database) {
    return this == ABOVE ? database.vendorUrl() : database.url();
  }

  /** A HikariCP that has not started yet, so a test can still configure it. */
  HikariDataSource pool(TestDatabase database, int size) {
    HikariDataSource pool = database.closeLater(new HikariDataSource());
    pool.setJdbcUrl(url(database));
    pool.setMaximumPoolSize(size);
    return pool;
  }

  /** What the application is given. */
  DataSource around(HikariDataSource pool) {
    return this == BELOW ? pool : new RlaDataSource(pool);
  }
}
