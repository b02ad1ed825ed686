package dev.rlajdbc.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.OpenMode;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.conf.ParamCastMode;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

/** What the manual says of Flyway and jOOQ. */
class OtherLibrariesTest {
  private Shop shop;

  @BeforeEach
  void start() throws SQLException {
    shop = new Shop().start();
  }

  @AfterEach
  void stop() throws SQLException {
    shop.close();
  }

  @Test
  void flywayRefusesOurUrl() {
    assertThatThrownBy(() -> Flyway.configure().dataSource(shop.url(), "sa", "").load().migrate())
        .isInstanceOf(FlywayException.class)
        .hasMessageContaining("found to handle jdbc:rla:");
  }

  @Test
  void flywayTakesTheDataSource() {
    Flyway.configure()
        .dataSource(shop.bean(DataSource.class))
        .locations("stock-migrations")
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .load()
        .migrate();

    boolean found = shop.rla().execute(job -> job.open("BINS", OpenMode.INPUT).chain(7));
    assertThat(found).isTrue();
  }

  @Test
  void jooqTakesAnEscapesBracesForItsOwn() {
    assertThatThrownBy(() -> jooq().execute("{rla open STOCK update}"))
        .isInstanceOf(DataAccessException.class);
  }

  @Test
  void jooqCastsAValueUnlessToldNotTo() {
    assertThatThrownBy(() -> shop.transactions().required(() -> setQuantity(jooq(), 1, 99)))
        .hasMessageContaining("but found 'cast'");
  }

  @Test
  void jooqSendsARawEscape() {
    DSLContext jooq = jooq();
    jooq.settings().setParamCastMode(ParamCastMode.NEVER);

    shop.transactions().required(() -> setQuantity(jooq, 1, 99));

    assertThat(shop.stored()).containsExactly(99, 100);
  }

  private static void setQuantity(DSLContext jooq, int item, int quantity) {
    jooq.execute(DSL.raw("{rla open STOCK update}"));
    jooq.fetchSingle("{0}{1}{2}", DSL.raw("{rla chain STOCK ("), item, DSL.raw(")}"));
    jooq.execute("{0}{1}{2}", DSL.raw("{rla update STOCK set QTY="), quantity, DSL.raw("}"));
  }

  /** As Boot sets it up. */
  private DSLContext jooq() {
    return DSL.using(
        new TransactionAwareDataSourceProxy(shop.bean(DataSource.class)), SQLDialect.H2);
  }
}
