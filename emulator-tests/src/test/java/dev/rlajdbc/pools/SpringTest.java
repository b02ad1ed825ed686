package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.Condition;
import dev.rlajdbc.pools.Surface.Stock;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Record operations and JdbcTemplate in Spring's transactions, on HikariCP. */
@ParameterizedClass(name = "{0} the pool, {1}")
@MethodSource("dev.rlajdbc.pools.Surface#inEachPlacement")
class SpringTest {
  private final Placement placement;
  private final Surface surface;
  private TestDatabase database;
  private DataSource source;
  private JdbcTemplate jdbc;
  private Transactions transactions;

  interface Work {
    void run() throws SQLException;
  }

  @EnableTransactionManagement
  public static class Transactions {
    @Transactional
    public void required(Work work) throws SQLException {
      work.run();
    }

    @Transactional(isolation = Isolation.REPEATABLE_READ)
    public void repeatable(Work work) throws SQLException {
      work.run();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void requiresNew(Work work) throws SQLException {
      work.run();
    }

    @Transactional(propagation = Propagation.NESTED)
    public void nested(Work work) throws SQLException {
      work.run();
    }
  }

  SpringTest(Placement placement, Surface surface) {
    this.placement = placement;
    this.surface = surface;
  }

  @BeforeEach
  void startSpring(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    source = placement.around(placement.pool(database, 2));
    jdbc = new JdbcTemplate(source);
    var context = database.closeLater(new AnnotationConfigApplicationContext());
    context.registerBean(JdbcTransactionManager.class, () -> new JdbcTransactionManager(source));
    context.register(Transactions.class);
    context.refresh();
    transactions = context.getBean(Transactions.class);
  }

  /** After a failed commit, this manager only turns autocommit on again. */
  @EngineTest
  void aCommitThatFailsOnAHeldBackWriteStoresNothing() throws SQLException {
    var manager = new DataSourceTransactionManager(source);
    var transaction = manager.getTransaction(null);
    var connection = DataSourceUtils.getConnection(source);
    surface.open(connection).change(1, 11);
    Surface.holdBack(connection, 4, 2, 5);

    assertThatThrownBy(() -> manager.commit(transaction))
        .extracting(Surface::conditionOf)
        .isEqualTo(Condition.DUPLICATE_KEY);

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  @EngineTest
  void bothCommitTogether() throws SQLException {
    transactions.repeatable(
        () -> {
          Stock stock = open();
          stock.change(1, 11);
          jdbc.update("UPDATE STOCK SET QTY = QTY + 100 WHERE ITEM = ?", 1);
          stock.change(2, stock.chain(1));
          stock.chain(3);
        });

    assertThat(seenByAnotherJob(database)).containsExactly(111, 111, 30);
  }

  @EngineTest
  void bothRollBackTogether() throws SQLException {
    fails(
        transactions::required,
        () -> {
          open().change(1, 11);
          jdbc.update("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2");
        });

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  @EngineTest
  void aRecordErrorRollsBack() throws SQLException {
    Work duplicate =
        surface == Surface.TYPED
            ? () -> open().write(1, 0)
            : () -> {
              jdbc.execute("{rla open STOCK update}");
              jdbc.update("{rla write STOCK (?, ?)}", 1, 0);
            };

    assertThatThrownBy(
            () ->
                transactions.required(
                    () -> {
                      jdbc.update("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2");
                      duplicate.run();
                    }))
        .matches(failure -> Surface.conditionOf(failure) == Condition.DUPLICATE_KEY);

    assertThat(seenByAnotherJob(database)).containsExactly(10, 20, 30);
  }

  @EngineTest
  void requiresNewIsAnotherJobWhoseCommitOutlivesTheRollback() throws SQLException {
    fails(
        transactions::required,
        () -> {
          open().change(1, 11);
          transactions.requiresNew(
              () -> {
                Stock inner = open();
                assertThatThrownBy(() -> inner.chain(1))
                    .matches(failure -> Surface.conditionOf(failure) == Condition.RECORD_LOCKED);
                inner.change(2, 21);
                jdbc.update("UPDATE STOCK SET QTY = 31 WHERE ITEM = 3");
              });
        });

    assertThat(seenByAnotherJob(database)).containsExactly(10, 21, 31);
  }

  @EngineTest
  void requiresNewRollsBackAloneAndTheHeldRecordStaysHeld() throws SQLException {
    transactions.required(
        () -> {
          Stock stock = open();
          stock.chain(1);
          fails(transactions::requiresNew, () -> open().change(2, 21));
          stock.update(11);
        });

    assertThat(seenByAnotherJob(database)).containsExactly(11, 20, 30);
  }

  @EngineTest
  void nestedRollsBackOnlyItsOwnWork() throws SQLException {
    transactions.required(
        () -> {
          Stock stock = open();
          stock.change(1, 11);
          fails(
              transactions::nested,
              () -> {
                stock.change(1, 12);
                stock.write(4, 40);
                jdbc.update("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2");
              });
          transactions.nested(() -> stock.change(3, stock.chain(1)));
        });

    assertThat(seenByAnotherJob(database)).containsExactly(11, 20, 11);
  }

  private Stock open() throws SQLException {
    return surface.open(DataSourceUtils.getConnection(source));
  }

  /** Does the work in a transaction that then fails. */
  private static void fails(Boundary boundary, Work work) {
    RuntimeException planned = new IllegalStateException("planned");
    assertThatThrownBy(
            () ->
                boundary.around(
                    () -> {
                      work.run();
                      throw planned;
                    }))
        .isSameAs(planned);
  }

  private interface Boundary {
    void around(Work work) throws SQLException;
  }
}
