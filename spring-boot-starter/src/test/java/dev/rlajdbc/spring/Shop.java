package dev.rlajdbc.spring;

import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A Boot application on a new H2 database, whose STOCK has the items 1 and 2, with 100 of each. */
final class Shop implements AutoCloseable {
  /** Turns JPA on, which is off otherwise. */
  static final String JPA = "spring.autoconfigure.exclude=";

  /** As Boot 3 and Boot 4 name it. */
  private static final String NO_JPA =
      "spring.autoconfigure.exclude="
          + "org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration,"
          + "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration";

  private final String database = "h2:mem:" + UUID.randomUUID();
  private final Connection keeper;
  private final JdbcTemplate outside =
      new JdbcTemplate(new DriverManagerDataSource("jdbc:" + database, "sa", ""));
  private ConfigurableApplicationContext context;

  @EnableAutoConfiguration
  @Import(Transactions.class)
  static class Application {}

  static class Transactions {
    @Transactional
    public void required(Runnable work) {
      work.run();
    }

    @Transactional(timeout = 1)
    public void withinOneSecond(Runnable work) {
      work.run();
    }

    @Transactional(timeout = 3600)
    public void withinAnHour(Runnable work) {
      work.run();
    }

    @Transactional(readOnly = true)
    public void readOnly(Runnable work) {
      work.run();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void requiresNew(Runnable work) {
      work.run();
    }

    @Transactional(propagation = Propagation.SUPPORTS)
    public void supports(Runnable work) {
      work.run();
    }
  }

  Shop() throws SQLException {
    keeper = connect();
    outside.execute("CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY INT NOT NULL)");
    outside.execute("INSERT INTO STOCK VALUES (1, 100), (2, 100)");
  }

  /** Takes some of an item by record operations, and gives what is left. */
  static int take(Job job, int item, int quantity) {
    try (RecordFile stock = job.open("STOCK", OpenMode.UPDATE)) {
      stock.chain(item);
      stock.set("QTY", stock.getInt("QTY") - quantity).update();
      return stock.getInt("QTY");
    }
  }

  /** Starts it. The properties may say {@code ${database}} for the URL without its "jdbc:". */
  Shop start(String... properties) {
    return start(new SpringApplicationBuilder(), properties);
  }

  Shop start(SpringApplicationBuilder application, String... properties) {
    context =
        application
            .sources(Application.class)
            .properties(
                "database=" + database,
                "spring.datasource.url=jdbc:${database}",
                "spring.datasource.username=sa",
                "spring.flyway.enabled=false",
                "spring.data.jpa.repositories.enabled=false",
                "spring.jpa.hibernate.ddl-auto=none",
                "spring.main.banner-mode=off",
                "logging.level.root=off",
                NO_JPA)
            .properties(properties)
            .run();
    return this;
  }

  <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  RlaTemplate rla() {
    return bean(RlaTemplate.class);
  }

  Transactions transactions() {
    return bean(Transactions.class);
  }

  String url() {
    return "jdbc:rla:" + database;
  }

  /** A job beside the application's, which ends with the shop. */
  Job otherJob() throws SQLException {
    return keeper.unwrap(Job.class);
  }

  /** The committed quantities. */
  List<Integer> stored() {
    return outside.queryForList("SELECT QTY FROM STOCK ORDER BY ITEM", Integer.class);
  }

  int borrowed() throws SQLException {
    HikariDataSource pool = bean(DataSource.class).unwrap(HikariDataSource.class);
    return pool.getHikariPoolMXBean().getActiveConnections();
  }

  void stop() {
    if (context != null) {
      context.close();
    }
  }

  @Override
  public void close() throws SQLException {
    try (keeper) {
      stop();
    }
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection(url(), "sa", "");
  }
}
