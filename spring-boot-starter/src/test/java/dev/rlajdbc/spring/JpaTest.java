package dev.rlajdbc.spring;

import static dev.rlajdbc.spring.Shop.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Entities and record operations on the same rows, with Hibernate. */
class JpaTest {
  private Shop shop;
  private RlaTemplate rla;
  private EntityManagerFactory factory;
  private EntityManager entities;

  @BeforeEach
  void start() throws SQLException {
    shop = new Shop().start(Shop.JPA);
    rla = shop.rla();
    factory = shop.bean(EntityManagerFactory.class);
    entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
  }

  @AfterEach
  void stop() throws SQLException {
    shop.close();
  }

  @Test
  void recordOperationsSeeChangesThatWereNotFlushed() {
    shop.transactions()
        .required(
            () -> {
              entities.find(Stock.class, 1).qty -= 10;
              entities.persist(newItem(3));
              rla.execute(job -> take(job, 1, 1) + take(job, 3, 1));
            });

    assertThat(shop.stored()).containsExactly(89, 100, 4);
  }

  /** What the manual warns of. */
  @Test
  void anEntityThatWasReadBeforeWritesOverARecordUpdate() {
    shop.transactions()
        .required(
            () -> {
              Stock stock = entities.find(Stock.class, 1);
              rla.execute(job -> take(job, 1, 1));
              stock.qty -= 10;
            });

    assertThat(shop.stored()).containsExactly(90, 100);
  }

  @Test
  void aRefreshKeepsEveryChange() {
    shop.transactions()
        .required(
            () -> {
              Stock stock = entities.find(Stock.class, 1); // 100
              rla.execute(job -> take(job, 1, 1)); // 99, but the entity still has 100
              entities.refresh(stock);
              stock.qty -= 10; // 89; without the refresh, 90
            });

    assertThat(shop.stored()).containsExactly(89, 100);
  }

  @Test
  void aFlushThatFailsIsSpringsException() {
    Runnable duplicate =
        () -> {
          entities.persist(newItem(2));
          rla.execute(job -> take(job, 1, 1));
        };

    assertThatThrownBy(() -> shop.transactions().required(duplicate))
        .isInstanceOf(DataIntegrityViolationException.class);
    assertThat(shop.stored()).containsExactly(100, 100);
  }

  @Test
  void aReadOnlyTransactionIsNotFlushed() {
    shop.transactions()
        .readOnly(
            () -> {
              entities.persist(newItem(3));
              rla.execute(job -> job.open("STOCK", OpenMode.INPUT).chain(1));
            });

    assertThat(shop.stored()).containsExactly(100, 100);
  }

  /** As a listener does that draws a number or writes a log. Item 2 counts its calls. */
  @ParameterizedTest
  @CsvSource({"PostLoad, 1", "PreUpdate, 1", "PostUpdate, 1", "PrePersist, 2", "PostPersist, 2"})
  void anEntitysCallbackCanUseTheTemplate(String callback, int calls) {
    shop.bean(JdbcTemplate.class).execute("ALTER TABLE STOCK ADD SUBSTITUTE INT");
    WatchedStock.LISTENER.set(
        event -> {
          if (event.equals(callback)) {
            rla.execute(job -> take(job, 2, 1));
          }
        });
    WatchedStock added = new WatchedStock();
    added.item = 3;
    added.substitute = new WatchedStock();
    added.substitute.item = 4;

    try {
      shop.transactions()
          .required(
              () -> {
                entities.find(WatchedStock.class, 1).qty -= 10;
                entities.persist(added);
              });
    } finally {
      WatchedStock.LISTENER.remove();
    }

    assertThat(shop.stored()).containsExactly(90, 100 - calls, 0, 0);
  }

  /** As with Boot's "open in view", where one connection serves a whole request. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTimeoutDoesNotOutlastItsTransaction(boolean calledAfterItsEnd) throws SQLException {
    try (EntityManager ofRequest = factory.createEntityManager()) {
      TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(ofRequest));
      Job[] first = new Job[1];
      Runnable call = () -> first[0] = rla.execute(job -> job);
      Runnable work = calledAfterItsEnd ? () -> afterCompletion(call) : call;
      // On a slow machine the second may be over before the call.
      await()
          .pollInSameThread()
          .ignoreException(TransactionTimedOutException.class)
          .untilAsserted(() -> shop.transactions().withinOneSecond(work));
      Instant over = Instant.now().plusSeconds(1);
      await().until(() -> Instant.now().isAfter(over));
      CompletableFuture<Void> holder = holdItemOneUntilAJobWaits(shop.otherJob());

      shop.transactions()
          .required(
              () ->
                  rla.executeWithoutResult(
                      job -> {
                        assertThat(job).isSameAs(first[0]);
                        take(job, 1, 1);
                      }));

      holder.join();
    } finally {
      TransactionSynchronizationManager.unbindResource(factory);
    }
    assertThat(shop.stored()).containsExactly(99, 100);
  }

  /** Where a {@code @TransactionalEventListener} runs. */
  private static void afterCompletion(Runnable work) {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCompletion(int status) {
            work.run();
          }
        });
  }

  private static CompletableFuture<Void> holdItemOneUntilAJobWaits(Job job) {
    RecordFile stock = job.open("STOCK", OpenMode.UPDATE);
    stock.chain(1);
    return CompletableFuture.runAsync(
        () -> {
          await().until(() -> job.locks().stream().anyMatch(lock -> !lock.waiters().isEmpty()));
          stock.close();
        });
  }

  private static Stock newItem(int item) {
    Stock stock = new Stock();
    stock.item = item;
    stock.qty = 5;
    return stock;
  }
}
