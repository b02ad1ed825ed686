package dev.rlajdbc.spring;

import static dev.rlajdbc.spring.Shop.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.support.TransactionTemplate;

/** The template under JDBC's transaction manager and JPA's, and with the pool's autocommit off. */
@ParameterizedClass
@ValueSource(strings = {Shop.JPA, TemplateTest.AUTOCOMMIT_ON, TemplateTest.AUTOCOMMIT_OFF})
class TemplateTest {
  static final String AUTOCOMMIT_ON = "spring.datasource.hikari.auto-commit=true";
  static final String AUTOCOMMIT_OFF = "spring.datasource.hikari.auto-commit=false";

  private final String setUp;
  private Shop shop;

  TemplateTest(String setUp) {
    this.setUp = setUp;
  }

  @BeforeEach
  void createShop() throws SQLException {
    shop = new Shop();
  }

  @AfterEach
  void everyConnectionIsReturned() throws SQLException {
    try (Shop closing = shop) {
      assertThat(closing.borrowed()).isZero();
    }
  }

  @Test
  void joinsTheRunningTransaction() {
    RlaTemplate rla = start();
    Runnable posting =
        () -> {
          rla.execute(job -> take(job, 1, 1));
          jdbc().update("UPDATE STOCK SET QTY = QTY - 10");
          assertThat(rla.<Integer>execute(job -> take(job, 2, 2))).isEqualTo(88);
          assertThat(shop.stored()).containsExactly(100, 100);
        };

    assertThatThrownBy(() -> shop.transactions().required(() -> failAfter(posting)))
        .hasMessage("failed");
    assertThat(shop.stored()).containsExactly(100, 100);

    shop.transactions().required(posting);
    assertThat(shop.stored()).containsExactly(89, 88);
  }

  @Test
  void anEscapeThatFailsRollsTheTransactionBack() {
    RlaTemplate rla = start();
    RlaTemplate.Callback<Connection, Boolean> half =
        connection -> {
          take(connection.unwrap(Job.class), 1, 1);
          try (Statement statement = connection.createStatement()) {
            return statement.execute("{rla open MISSING update}");
          }
        };

    assertThatThrownBy(
            () -> shop.transactions().required(() -> rla.execute(Connection.class, half)))
        .isInstanceOf(BadSqlGrammarException.class);

    assertThat(shop.stored()).containsExactly(100, 100);
  }

  @Test
  void anErrorThatTheProgramCatchesLeavesTheTransactionStanding() {
    RlaTemplate rla = start();

    shop.transactions()
        .required(
            () -> {
              rla.execute(job -> take(job, 1, 1));
              assertThatThrownBy(() -> rla.executeWithoutResult(TemplateTest::writeItemOneAgain))
                  .isInstanceOf(DuplicateKeyException.class);
            });

    assertThat(shop.stored()).containsExactly(99, 100);
  }

  @Test
  void aNewTransactionIsAnotherJob() {
    RlaTemplate rla = start();
    Runnable inner = () -> shop.transactions().requiresNew(() -> rla.execute(j -> take(j, 2, 2)));

    assertThatThrownBy(
            () ->
                shop.transactions()
                    .required(
                        () -> {
                          rla.execute(job -> take(job, 1, 1));
                          failAfter(inner);
                        }))
        .hasMessage("failed");

    assertThat(shop.stored()).containsExactly(100, 98);
  }

  @Test
  void outsideATransactionItCommitsAndReturnsTheConnection() {
    RlaTemplate rla = start("spring.datasource.hikari.maximum-pool-size=1");

    for (int i = 0; i < 3; i++) {
      rla.execute(job -> take(job, 1, 1));
    }

    assertThat(shop.stored()).containsExactly(97, 100);
  }

  @Test
  void callsInsideACallShareItsJobAndItsFate() {
    RlaTemplate rla = start();

    assertThatThrownBy(
            () ->
                rla.executeWithoutResult(
                    outer -> {
                      assertThat(rla.<Job>execute(inner -> inner)).isSameAs(outer);
                      rla.execute(job -> take(job, 1, 1));
                      failAfter(() -> jdbc().update("UPDATE STOCK SET QTY = 99 WHERE ITEM = 2"));
                    }))
        .hasMessage("failed");

    assertThat(shop.stored()).containsOnly(setUp.equals(AUTOCOMMIT_OFF) ? 100 : 99);
  }

  @Test
  void aFailureOutsideATransactionReturnsTheConnectionAndItsLocks() throws SQLException {
    RlaTemplate rla = start("spring.datasource.hikari.maximum-pool-size=1");
    RlaTemplate.Action lockAndFail =
        job -> failAfter(() -> job.open("STOCK", OpenMode.UPDATE).chain(1));

    assertThatThrownBy(() -> rla.executeWithoutResult(lockAndFail)).hasMessage("failed");

    assertThat(shop.otherJob().locks()).isEmpty();
  }

  @Test
  void aTransactionCanBeginInsideACall() {
    RlaTemplate rla = start();

    rla.executeWithoutResult(
        job -> {
          shop.transactions().required(() -> rla.execute(inner -> take(inner, 2, 2)));
          take(job, 1, 1);
        });

    assertThat(shop.stored()).containsExactly(99, 98);
  }

  @Test
  void commitsWhereSpringOnlyKeepsTheConnection() {
    RlaTemplate rla = start();
    Runnable twice =
        () -> {
          jdbc().queryForObject("SELECT 1", Integer.class);
          rla.execute(job -> take(job, 1, 1));
          rla.execute(job -> take(job, 2, 1));
        };
    var otherDatabase = new JdbcTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));

    shop.transactions().supports(twice);
    new TransactionTemplate(otherDatabase).executeWithoutResult(status -> twice.run());

    assertThat(shop.stored()).containsExactly(98, 98);
  }

  @Test
  void commitsWhileAQueryHasTheKeptConnection() {
    RlaTemplate rla = start();
    RowCallbackHandler takeOne = row -> rla.execute(job -> take(job, row.getInt(1), 1));

    shop.transactions().supports(() -> jdbc().query("SELECT ITEM FROM STOCK", takeOne));

    assertThat(shop.stored()).containsExactly(99, 99);
  }

  /** Kotlin and Lombok let such exceptions through. */
  @Test
  void aCheckedExceptionLeavesNothingForTheNextCallToCommit() {
    RlaTemplate rla = start();
    RlaTemplate.Action half =
        job -> {
          take(job, 1, 1);
          throwUndeclared(new IOException("failed"));
        };

    shop.transactions()
        .supports(
            () -> {
              assertThatThrownBy(() -> rla.executeWithoutResult(half)).hasMessage("failed");
              rla.execute(job -> take(job, 2, 1));
            });

    assertThat(shop.stored()).containsExactly(setUp.equals(AUTOCOMMIT_OFF) ? 100 : 99, 99);
  }

  /** What the manual warns of. */
  @Test
  void aProgramsOwnCommitStoresTheTransactionSoFar() {
    RlaTemplate rla = start();
    RlaTemplate.Action program =
        job -> {
          take(job, 1, 1);
          job.commit();
          failAfter(() -> take(job, 2, 1));
        };

    assertThatThrownBy(() -> shop.transactions().required(() -> rla.executeWithoutResult(program)))
        .hasMessage("failed");

    assertThat(shop.stored()).containsExactly(99, 100);
  }

  @Test
  void commitsWhatAProgramBeganUnderCommitmentControl() {
    start()
        .executeWithoutResult(
            job -> {
              job.startCommitmentControl(LockLevel.CHG);
              try (RecordFile stock = job.file("STOCK").commit(true).open(OpenMode.UPDATE)) {
                stock.chain(1);
                stock.set("QTY", 1).update();
              }
            });

    assertThat(shop.stored()).containsExactly(1, 100);
  }

  @Test
  void aHeldBackWriteThatFailsAtTheEndIsThrown() {
    RlaTemplate rla = start();

    Throwable failure =
        catchThrowable(
            () ->
                rla.executeWithoutResult(
                    job ->
                        job.file("STOCK").block(10).open(OpenMode.OUTPUT).set("ITEM", 1).write()));

    assertThat(failure)
        .isInstanceOf(DataAccessException.class)
        .hasStackTraceContaining("duplicate");
    assertThat(shop.stored()).containsExactly(100, 100);
  }

  @Test
  void aLockTimeoutIsWhatAnEscapeThrows() throws SQLException {
    RlaTemplate rla = start("rla.record-wait=0");
    holdItemOne();

    Throwable typed = catchThrowable(() -> rla.execute(job -> take(job, 1, 1)));
    Throwable escape =
        catchThrowable(
            () ->
                rla.executeWithoutResult(
                    job -> {
                      jdbc().execute("{rla open STOCK update}");
                      jdbc().queryForList("{rla chain STOCK (1)}");
                    }));

    assertThat(typed).isInstanceOf(PessimisticLockingFailureException.class);
    assertThat(escape).hasSameClassAs(typed);
    RecordException error = RlaTemplate.recordErrorIn(typed).orElseThrow();
    assertThat(error.condition()).isEqualTo(Condition.RECORD_LOCKED);
    assertThat(error.holder().orElseThrow().name()).isEqualTo("HOLDER");
  }

  @Test
  @Timeout(120) // the record wait has no end of its own
  void theTransactionsTimeoutEndsALongerWait() throws SQLException {
    RlaTemplate rla = start("rla.record-wait=nomax");
    holdItemOne();

    // On a slow machine the second may be over before the wait begins.
    await()
        .pollInSameThread()
        .untilAsserted(
            () ->
                assertThatThrownBy(
                        () ->
                            shop.transactions()
                                .withinOneSecond(() -> rla.execute(job -> take(job, 1, 1))))
                    .isInstanceOf(PessimisticLockingFailureException.class));
  }

  @Test
  @Timeout(120)
  void theRecordWaitEndsBeforeALongerTimeout() throws SQLException {
    RlaTemplate rla = start("rla.record-wait=0");
    holdItemOne();

    assertThatThrownBy(
            () -> shop.transactions().withinAnHour(() -> rla.execute(job -> take(job, 1, 1))))
        .isInstanceOf(PessimisticLockingFailureException.class);
  }

  @Test
  void noWorkStartsAfterTheTimeout() {
    RlaTemplate rla = start();
    Runnable untilRefused =
        () -> {
          rla.execute(job -> take(job, 1, 1));
          await().pollInSameThread().until(() -> rla.execute(job -> false));
        };

    assertThatThrownBy(() -> shop.transactions().withinOneSecond(untilRefused))
        .isInstanceOf(TransactionTimedOutException.class);

    assertThat(shop.stored()).containsExactly(100, 100);
  }

  @Test
  void givesOtherLanguagesToo() {
    Object given = start().execute(Cobol.class, cobol -> cobol);

    assertThat(given).isInstanceOf(Cobol.class);
  }

  private RlaTemplate start(String... properties) {
    String[] all = Arrays.copyOf(properties, properties.length + 1);
    all[properties.length] = setUp;
    return shop.start(all).rla();
  }

  private JdbcTemplate jdbc() {
    return shop.bean(JdbcTemplate.class);
  }

  private void holdItemOne() throws SQLException {
    shop.otherJob().identify("HOLDER", "", "");
    shop.otherJob().open("STOCK", OpenMode.UPDATE).chain(1);
  }

  private static void writeItemOneAgain(Job job) {
    try (RecordFile stock = job.open("STOCK", OpenMode.UPDATE)) {
      stock.set("ITEM", 1).write();
    }
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> void throwUndeclared(Exception failure) throws E {
    throw (E) failure;
  }

  private static void failAfter(Runnable work) {
    work.run();
    throw new IllegalStateException("failed");
  }
}
