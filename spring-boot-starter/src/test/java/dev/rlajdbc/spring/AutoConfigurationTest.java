package dev.rlajdbc.spring;

import static dev.rlajdbc.spring.Shop.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.jdbc.Leases;
import dev.rlajdbc.jdbc.RlaDataSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.sql.SQLException;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class AutoConfigurationTest {
  private static final String TOMCAT =
      "spring.datasource.type=org.apache.tomcat.jdbc.pool.DataSource";

  private Shop shop;

  static class OwnDataSource {
    @Bean
    RlaDataSource dataSource(@Value("${spring.datasource.url}") String url) {
      return new RlaDataSource(new DriverManagerDataSource(url, "sa", ""));
    }
  }

  static class OtherName {
    @Bean
    DataSource erp(@Value("${spring.datasource.url}") String url) {
      return new DriverManagerDataSource(url, "sa", "");
    }
  }

  @BeforeEach
  void createShop() throws SQLException {
    shop = new Shop();
  }

  @AfterEach
  void stop() throws SQLException {
    shop.close();
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:${database}, unused=",
    "jdbc:rla:${database}, unused=",
    "jdbc:rla:${database}, spring.datasource.driver-class-name=org.h2.Driver",
    "jdbc:${database}, spring.datasource.driver-class-name=org.h2.Driver",
    "jdbc:${database}, spring.datasource.connection-fetch=lazy",
    "jdbc:${database}," + TOMCAT,
    "jdbc:rla:${database}," + TOMCAT
  })
  void theUrlIsEnough(String url, String other) throws SQLException {
    shop.start("spring.datasource.url=" + url, other);

    shop.transactions().required(() -> shop.rla().execute(job -> take(job, 1, 1)));
    shop.rla().execute(job -> job.open("STOCK", OpenMode.UPDATE).chain(2));

    assertThat(shop.stored()).containsExactly(99, 100);
    assertThat(shop.otherJob().locks()).isEmpty();
  }

  @Test
  void theManualsServiceShipsWhollyOrNotAtAll() {
    Shipping shipping =
        shop.start(new SpringApplicationBuilder(Shipping.class)).bean(Shipping.class);
    shop.bean(JdbcTemplate.class).execute("CREATE TABLE SHIPMENTS (ITEM INT PRIMARY KEY)");

    assertThat(shipping.ship(1)).isTrue();
    assertThat(shipping.ship(3)).isFalse();
    assertThatThrownBy(() -> shipping.ship(1)).isInstanceOf(DuplicateKeyException.class);

    assertThat(shop.stored()).containsExactly(99, 100);
  }

  /** The pool connects on first use, so a port with no server behind it will do. */
  @ParameterizedTest
  @ValueSource(strings = {"jdbc:", "jdbc:rla:"})
  void aUrlOfSqlServerGoesThroughTheDriver(String scheme) throws IOException {
    try (ServerSocket port = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String server = "sqlserver://127.0.0.1:" + port.getLocalPort() + ";databaseName=erp";
      shop.start(
          "spring.datasource.url=" + scheme + server,
          "spring.main.lazy-initialization=true",
          "spring.sql.init.mode=never");

      HikariDataSource pool = shop.bean(HikariDataSource.class);

      assertThat(pool.getJdbcUrl()).isEqualTo("jdbc:rla:" + server);
      assertThat(pool.getDriverClassName()).isEqualTo("dev.rlajdbc.jdbc.RlaDriver");
    }
  }

  @Test
  void aWriteOutsideTheTransactionSurvivesItsRollback() {
    shop.start();
    RlaTemplate.Action logAndFail =
        job -> {
          take(job, 1, 1);
          job.file("STOCK").commit(false).open(OpenMode.OUTPUT).set("ITEM", 3).write();
          throw new IllegalStateException("failed");
        };

    assertThatThrownBy(
            () -> shop.transactions().required(() -> shop.rla().executeWithoutResult(logAndFail)))
        .hasMessage("failed");

    assertThat(shop.stored()).containsExactly(100, 100, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "rla.job-name=WEB, unused=",
    "rla.jobName=WEB, unused=",
    "rla.job-name=WEB, spring.datasource.url=jdbc:rla:${database};rla.jobName=URL",
    "rla.job-name=WEB," + TOMCAT
  })
  void propertiesReachTheDriver(String property, String other) {
    shop.start(property, other);

    assertThat(jobName()).isEqualTo("WEB");
  }

  @Test
  void environmentVariablesDoTooAndOthersAreLeftAlone() {
    StandardEnvironment environment = new StandardEnvironment();
    String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
    Map<String, Object> variables = Map.of("RLA_JOBNAME", "WEB", "RLA_HOME", "/opt");
    environment
        .getPropertySources()
        .replace(name, new SystemEnvironmentPropertySource(name, variables));

    shop.start(new SpringApplicationBuilder().environment(environment));

    assertThat(jobName()).isEqualTo("WEB");
  }

  @ParameterizedTest
  @CsvSource({
    "rla.record-wat=1, Did you mean rla.recordWait?",
    "rla.mode=as400, as400",
    "rla.leases.limt=1, Leases have rla.leases.limit"
  })
  void aWrongPropertyStopsTheStart(String property, String message) {
    assertThatThrownBy(() -> shop.start(property)).hasStackTraceContaining(message);
  }

  @Test
  void theApplicationsOwnRlaDataSourceIsUsedAsItIs() {
    shop.start(new SpringApplicationBuilder(OwnDataSource.class));

    shop.rla().execute(job -> take(job, 1, 1));

    assertThat(shop.stored()).containsExactly(99, 100);
  }

  @Test
  void propertiesThatCannotReachItAreRefused() {
    assertThatThrownBy(
            () -> shop.start(new SpringApplicationBuilder(OwnDataSource.class), "rla.mode=dgl"))
        .hasStackTraceContaining("[rla.mode] cannot reach the application's own RlaDataSource");
  }

  @Test
  void aDataSourceOfAnotherNameIsLeftAlone() {
    shop.start(new SpringApplicationBuilder(OtherName.class));

    assertThatThrownBy(() -> shop.rla().execute(job -> take(job, 1, 1)))
        .hasMessageContaining("Name its bean dataSource");
  }

  @Test
  void propertiesThatNoDataSourceTakesAreRefused() {
    assertThatThrownBy(
            () -> shop.start(new SpringApplicationBuilder(OtherName.class), "rla.mode=dgl"))
        .hasMessageContaining("[rla.mode] would have no effect");
  }

  @Test
  void withoutTheStarterTheDriverIsNamed() {
    shop.start(
        "spring.autoconfigure.exclude=" + RlaAutoConfiguration.class.getName(),
        "spring.datasource.url=jdbc:rla:${database}",
        "spring.datasource.driver-class-name=dev.rlajdbc.jdbc.RlaDriver");

    new RlaTemplate(shop.bean(DataSource.class)).execute(job -> take(job, 1, 1));

    assertThat(shop.stored()).containsExactly(99, 100);
  }

  @Test
  void leasesHaveTheirLimitAndEndWithTheApplication() throws SQLException {
    Leases leases = shop.start("rla.leases.limit=1").bean(Leases.class);

    leases.start("ONE", c -> c.unwrap(Job.class).open("STOCK", OpenMode.UPDATE).chain(1));

    assertThatThrownBy(() -> leases.start("TWO", c -> c)).hasMessageContaining("all 1 are taken");
    assertThat(shop.otherJob().locks()).hasSize(1);
    shop.stop();
    assertThat(leases.list()).isEmpty();
    assertThat(shop.otherJob().locks()).isEmpty();
  }

  @Test
  void leasesHaveTheirIdleTime() throws SQLException {
    Leases leases = shop.start("rla.leases.idle-time=1s").bean(Leases.class);

    leases.start("ONE", connection -> connection);

    await().until(() -> leases.list().isEmpty());
  }

  @Test
  void aPoolTooSmallForLeasesMattersOnlyIfTheyAreUsed() {
    shop.start("spring.datasource.hikari.maximum-pool-size=2");

    assertThat(shop.bean(DataSource.class)).isInstanceOf(HikariDataSource.class);
    assertThatThrownBy(() -> shop.bean(Leases.class))
        .rootCause()
        .hasMessageContaining("5 leases could take all 2 connections");
  }

  private String jobName() {
    return shop.rla()
        .execute(
            job -> {
              job.open("STOCK", OpenMode.UPDATE).chain(1);
              return job.locks().get(0).holders().get(0).name();
            });
  }
}
