package dev.rlajdbc.pools;

import static dev.rlajdbc.pools.Surface.conditionOf;
import static dev.rlajdbc.pools.Surface.seenByAnotherJob;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionSynchronizationRegistryImple;
import com.arjuna.common.internal.util.propertyservice.BeanPopulator;
import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.jdbc.JtaTransactions;
import dev.rlajdbc.jdbc.Leases;
import dev.rlajdbc.jdbc.RlaDataSource;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.pools.Surface.Stock;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalPoolInterceptor;
import io.agroal.narayana.NarayanaTransactionIntegration;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** RlaDataSource over Agroal, with Narayana. The pool has one connection. */
@ParameterizedClass(name = "{0}")
@EnumSource
class JtaTest {
  /** It logs a stack trace for each failure that a test asks for. */
  private static final Logger NARAYANA_LOG = Logger.getLogger("com.arjuna");

  static {
    // Narayana would otherwise write files, and listen on a port.
    arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
    NARAYANA_LOG.setLevel(Level.SEVERE);
    BeanPopulator.getDefaultInstance(ObjectStoreEnvironmentBean.class)
        .setObjectStoreType(VolatileStore.class.getName());
    arjPropertyManager
        .getCoreEnvironmentBean()
        .setProcessImplementationClassName("com.arjuna.ats.internal.arjuna.utils.UuidProcessId");
  }

  enum Resource {
    VENDOR_URL,
    RLA_URL,
    XA_DATA_SOURCE
  }

  private final TransactionManager manager =
      com.arjuna.ats.jta.TransactionManager.transactionManager();
  private final TransactionSynchronizationRegistry registry =
      new TransactionSynchronizationRegistryImple();
  private final Resource resource;
  private TestDatabase database;
  private DataSource pool;
  private RlaDataSource source;

  JtaTest(Resource resource) {
    this.resource = resource;
  }

  @BeforeEach
  void createPool(TestDatabase database) throws SQLException {
    this.database = database;
    Surface.createStock(database);
    pool =
        RealPool.agroal(
            database,
            resource == Resource.RLA_URL ? database.url() : database.vendorUrl(),
            settings -> {
              settings.maxSize(1);
              settings.transactionIntegration(
                  new NarayanaTransactionIntegration(manager, registry));
              // SQL Server's XA needs setting up on the server.
              if (resource == Resource.XA_DATA_SOURCE && !database.isSqlServer()) {
                settings
                    .connectionFactoryConfiguration()
                    .connectionProviderClass(org.h2.jdbcx.JdbcDataSource.class);
              }
            });
    source = new RlaDataSource(pool);
    source.setSessionDataSource(new DriverManagerDataSource(database.vendorUrl()));
    source.setTransactions(new JtaTransactions(registry));
  }

  @AfterEach
  void leaveNoTransaction() throws Exception {
    manager.setTransactionTimeout(0);
    if (manager.getTransaction() != null) {
      manager.rollback();
    }
  }

  @EngineTest
  void aCommitStoresWhatClosedConnectionsDid() throws Exception {
    manager.begin();
    post(source);
    assertThat(conditionOf(catchThrowable(() -> seenByAnotherJob(database))))
        .isEqualTo(Condition.RECORD_LOCKED);
    manager.commit();

    assertStoredAndPoolUsable(11, 21, 30, 40);
  }

  @EngineTest
  void aRollbackUndoesIt() throws Exception {
    manager.begin();
    post(source);
    manager.rollback();

    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void everyConnectionOfATransactionGivesOneJobWhichEndsWithIt() throws Exception {
    manager.begin();
    Connection open = source.getConnection();
    Job job = open.unwrap(Job.class);
    Stock stock;
    try (Connection second = source.getConnection()) {
      assertThat(second.unwrap(Job.class)).isSameAs(job);
      stock = Surface.TYPED.open(second);
      stock.chain(1);
    }
    stock.update(11);
    stock.chain(2);
    manager.commit();

    assertThat(conditionOf(catchThrowable(() -> stock.chain(1)))).isEqualTo(Condition.JOB_ENDED);
    assertThat(conditionOf(catchThrowable(() -> open.unwrap(Job.class))))
        .isEqualTo(Condition.JOB_ENDED);
    open.close();
    assertStoredAndPoolUsable(11, 20, 30);
  }

  @EngineTest
  void aHeldBackWriteThatFailsRollsEverythingBack() throws Exception {
    manager.begin();
    post(source);
    try (Connection connection = source.getConnection()) {
      Surface.holdBack(connection, 3);
    }

    Throwable failure = catchThrowable(manager::commit);

    assertThat(failure).isInstanceOf(RollbackException.class);
    assertThat(conditionOf(failure)).isEqualTo(Condition.DUPLICATE_KEY);
    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void aLaterSynchronizationMayStillWrite() throws Exception {
    manager.begin();
    post(source);
    registry.registerInterposedSynchronization(
        new Synchronization() {
          @Override
          public void beforeCompletion() {
            try (Connection connection = source.getConnection()) {
              Surface.holdBack(connection, 5);
            } catch (SQLException e) {
              throw new IllegalStateException(e);
            }
          }

          @Override
          public void afterCompletion(int status) {}
        });
    manager.commit();

    assertStoredAndPoolUsable(11, 21, 30, 40, 50);
  }

  @EngineTest
  void locksAreFreeBeforeThePoolTakesTheConnectionBack() throws Exception {
    List<Integer> locksAtReturn = new ArrayList<>();
    Job observer = Jobs.job(database);
    ((AgroalDataSource) pool)
        .setPoolInterceptors(
            List.of(
                new AgroalPoolInterceptor() {
                  @Override
                  public void onConnectionReturn(Connection connection) {
                    locksAtReturn.add(observer.locks().size());
                  }
                }));

    manager.begin();
    post(source);
    manager.commit();

    assertThat(locksAtReturn).containsExactly(0);
  }

  @EngineTest
  void aTimeoutEndsAnIdleJob() throws Exception {
    beginWithShortTimeout(source);
    Stock stock = Surface.TYPED.open(source.getConnection());
    stock.change(1, 11);

    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);

    assertThat(conditionOf(catchThrowable(() -> stock.write(4, 40))))
        .isEqualTo(Condition.JOB_ENDED);
    assertThat(conditionOf(catchThrowable(source::getConnection)))
        .isEqualTo(Condition.TRANSACTION_LOST);
    assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void aTimeoutEndsAWait() throws Exception {
    Connection holder = database.connect();
    Surface.TYPED.open(holder).chain(2);
    beginWithShortTimeout(source);
    Stock stock = Surface.TYPED.open(source.getConnection(), 20);
    stock.change(1, 11);

    assertThat(conditionOf(catchThrowable(() -> stock.chain(2)))).isEqualTo(Condition.JOB_ENDED);

    assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
    holder.close();
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void onlyTheManagerEndsTheTransaction() throws Exception {
    manager.begin();
    post(source);
    try (Connection connection = source.getConnection()) {
      assertBoundariesAreRefused(connection);
    }
    manager.rollback();

    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void outsideATransactionAConnectionIsAJobAsEver() throws Exception {
    try (Connection connection = source.getConnection()) {
      connection.setAutoCommit(false);
      Stock stock = Surface.TYPED.open(connection);
      stock.change(1, 11);
      connection.commit();
      stock.change(2, 21);
    }

    assertStoredAndPoolUsable(11, 20, 30);
  }

  @EngineTest
  void qtempEndsWithTheTransaction() throws Exception {
    manager.begin();
    try (Connection connection = source.getConnection()) {
      connection.unwrap(Surroundings.class).duplicate("STOCK", "WORK", false);
    }
    post(source);
    manager.commit();

    assertThat(
            database.column("SELECT 1 FROM INFORMATION_SCHEMA.COLUMNS WHERE COLUMN_NAME = 'QTY'"))
        .hasSize(1);
    assertStoredAndPoolUsable(11, 21, 30, 40);
  }

  @EngineTest
  void withoutTheRegistryPlainSqlIsStoredAndRecordsCanBeRead() throws Exception {
    DataSource unaware = new RlaDataSource(pool);
    manager.begin();
    new JdbcTemplate(unaware).update("UPDATE STOCK SET QTY = 11 WHERE ITEM = 1");
    try (Connection connection = unaware.getConnection()) {
      assertThat(Surface.TYPED.open(connection).chain(2)).isEqualTo(20);
    }
    manager.commit();

    assertStoredAndPoolUsable(11, 20, 30);
  }

  @EngineTest
  void withoutTheRegistryRecordChangesFailTheCloseAndTheCommit() throws Exception {
    manager.begin();
    Connection connection = new RlaDataSource(pool).getConnection();
    Surface.TYPED.open(connection).change(1, 11);

    assertThatThrownBy(connection::close).hasMessageContaining("setTransactions");
    if (resource == Resource.XA_DATA_SOURCE && !database.isSqlServer()) {
      // H2's XA resource outlives its connection, and commits the nothing that is left.
      manager.commit();
    } else {
      assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
    }

    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void withoutTheRegistryAConnectionMayBeClosedAfterTheCommit() throws Exception {
    manager.begin();
    try (Connection connection = new RlaDataSource(pool).getConnection()) {
      Surface.TYPED.open(connection).change(1, 11);
      Surface.holdBack(connection, 4);
      manager.commit();
    }

    assertStoredAndPoolUsable(11, 20, 30, 40);
  }

  @EngineTest
  void withoutTheRegistryARollbackEndsTheJob() throws Exception {
    manager.begin();
    try (Connection connection = new RlaDataSource(pool).getConnection()) {
      Stock stock = Surface.TYPED.open(connection);
      stock.change(1, 11);
      manager.rollback();

      assertThat(conditionOf(catchThrowable(() -> stock.change(2, 21))))
          .isEqualTo(Condition.JOB_ENDED);
      assertThat(conditionOf(catchThrowable(() -> connection.unwrap(Job.class))))
          .isEqualTo(Condition.JOB_ENDED);
      assertStoredAndPoolUsable(10, 20, 30);
    }
  }

  @EngineTest
  void withoutTheRegistryATimeoutEndsAnIdleJob() throws Exception {
    DataSource unaware = new RlaDataSource(pool);
    beginWithShortTimeout(unaware);
    Stock stock = Surface.TYPED.open(unaware.getConnection());
    stock.change(1, 11);

    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);

    assertThat(conditionOf(catchThrowable(() -> stock.write(4, 40))))
        .isEqualTo(Condition.JOB_ENDED);
    assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void withoutTheRegistryATimeoutEndsAWaitingWrite() throws Exception {
    Connection holder = database.connect();
    holder.setAutoCommit(false);
    Surface.TYPED.open(holder).write(4, 44);
    DataSource unaware = new RlaDataSource(pool);
    beginWithShortTimeout(unaware);
    Future<?> poolHasItBack = endOfTransaction();
    try (Connection connection = unaware.getConnection()) {
      Stock stock = Surface.TYPED.open(connection, 20);
      stock.change(1, 11);

      assertThat(conditionOf(catchThrowable(() -> stock.write(4, 40))))
          .isEqualTo(Condition.JOB_ENDED);
      // A close that came sooner would evict the connection.
      poolHasItBack.get(1, TimeUnit.MINUTES);
    }

    assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
    holder.close();
    Surface.awaitSeenByAnotherJob(database, 10, 20, 30);
    // The pool has the broken connection back, and no validator to tell it so.
    assertThatThrownBy(source::getConnection).isInstanceOf(SQLException.class);
    assertStoredAndPoolUsable(10, 20, 30);
  }

  @EngineTest
  void withoutTheRegistryAnOldConnectionCannotTouchTheNextTransaction() throws Exception {
    DataSource unaware = new RlaDataSource(pool);
    manager.begin();
    Connection old = unaware.getConnection();
    Stock stock = Surface.TYPED.open(old);
    stock.change(1, 11);
    manager.rollback();

    manager.begin();
    try (Connection next = unaware.getConnection()) {
      Surface.TYPED.open(next).change(1, 12);
      assertThat(conditionOf(catchThrowable(() -> stock.write(4, 40))))
          .isEqualTo(Condition.JOB_ENDED);
      old.close();
      manager.commit();
    }

    assertStoredAndPoolUsable(12, 20, 30);
  }

  @EngineTest
  void withoutTheRegistryALateCloseLeavesThePoolsNextBorrowerAlone() throws Exception {
    manager.begin();
    Connection old = new RlaDataSource(pool).getConnection();
    Surface.TYPED.open(old).change(1, 11);
    manager.rollback();

    manager.begin();
    new JdbcTemplate(pool).update("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2");
    old.close();
    manager.commit();

    assertStoredAndPoolUsable(10, 21, 30);
  }

  @EngineTest
  void withoutTheRegistryNoChangeFollowsTheCommit() throws Exception {
    manager.begin();
    try (Connection connection = new RlaDataSource(pool).getConnection()) {
      Stock stock = Surface.ESCAPES.open(connection);
      stock.change(1, 11);
      Stock typed = Surface.TYPED.open(connection);
      manager.commit();

      assertThat(conditionOf(catchThrowable(() -> typed.write(4, 40))))
          .isIn(Condition.JOB_ENDED, Condition.TRANSACTION_LOST);
    }

    assertStoredAndPoolUsable(11, 20, 30);
  }

  @EngineTest
  void withoutTheRegistryOnlyTheManagerEndsTheTransaction() throws Exception {
    manager.begin();
    try (Connection connection = new RlaDataSource(pool).getConnection()) {
      Surface.TYPED.open(connection).change(1, 11);
      assertBoundariesAreRefused(connection);
      manager.commit();
    }

    assertStoredAndPoolUsable(11, 20, 30);
  }

  @EngineTest
  void aConnectionFromBeforeTheTransactionIsRefusedDuringIt() throws Exception {
    for (DataSource each : List.of(source, new RlaDataSource(pool))) {
      try (Connection early = each.getConnection()) {
        Stock stock = Surface.TYPED.open(early);
        stock.chain(1);
        manager.begin();
        assertThat(conditionOf(catchThrowable(() -> stock.update(11))))
            .isEqualTo(Condition.NOT_ALLOWED);
        assertThatThrownBy(() -> Surface.holdBack(early, 4)).hasMessageContaining("JTA");
        manager.rollback();

        stock.change(2, 21);
      }

      assertStoredAndPoolUsable(10, 21, 30);
    }
  }

  /** Other pools than Agroal cannot be asked, so here only the registry knows. */
  @EngineTest
  void aConnectionFromBeforeTheTransactionIsRefusedInAnyPool() throws Exception {
    RlaDataSource other = (RlaDataSource) RealPool.HIKARI.placed(Placement.ABOVE, database, 1);
    other.setTransactions(new JtaTransactions(registry));
    try (Connection early = other.getConnection()) {
      Stock stock = Surface.TYPED.open(early);
      manager.begin();

      assertThat(conditionOf(catchThrowable(() -> stock.write(4, 40))))
          .isEqualTo(Condition.NOT_ALLOWED);
    }
  }

  @EngineTest
  void aLeaseCannotStartInATransactionButCanBeUsedInOne() throws Exception {
    ((AgroalDataSource) pool).getConfiguration().connectionPoolConfiguration().setMaxSize(2);
    for (DataSource each : List.of(source, pool)) {
      try (Leases leases = new Leases(each, 1, Duration.ofMinutes(1))) {
        manager.begin();
        new JdbcTemplate(each).update("UPDATE STOCK SET QTY = QTY + 1 WHERE ITEM = 2");
        assertThatThrownBy(() -> leases.start("ANNA", Surface.TYPED::open))
            .hasMessageContaining("cannot start in a JTA transaction");
        manager.commit();

        String id = leases.start("ANNA", Surface.TYPED::open);
        manager.begin();
        leases.use(
            id,
            Stock.class,
            stock -> {
              stock.update(stock.chain(1) + 1);
              return null;
            });
        manager.rollback();
      }
    }

    assertStoredAndPoolUsable(12, 22, 30);
  }

  private static void assertBoundariesAreRefused(Connection connection) throws SQLException {
    assertThatThrownBy(connection::commit).hasMessageContaining("JTA");
    assertThatThrownBy(connection::rollback).hasMessageContaining("JTA");
    assertThatThrownBy(() -> connection.setAutoCommit(true)).hasMessageContaining("JTA");
    assertThatThrownBy(() -> connection.createStatement().execute("COMMIT"))
        .hasMessageContaining("JTA");
    Job job = connection.unwrap(Job.class);
    assertThatThrownBy(job::commit).hasMessageContaining("JTA");
    assertThatThrownBy(job::rollback).hasMessageContaining("JTA");
    assertThatThrownBy(connection.unwrap(MultiValue.class)::begin).hasMessageContaining("JTA");
    assertThatThrownBy(() -> connection.createStatement().execute("{rla autocommit on}"))
        .hasMessageContaining("JTA");
  }

  /** A record change, plain SQL and a held-back write, each on a connection of its own. */
  private static void post(DataSource source) throws SQLException {
    try (Connection connection = source.getConnection()) {
      Surface.ESCAPES.open(connection).change(1, 11);
    }
    new JdbcTemplate(source).update("UPDATE STOCK SET QTY = 21 WHERE ITEM = 2");
    try (Connection connection = source.getConnection()) {
      Surface.holdBack(connection, 4);
    }
  }

  /** Connects and reads the catalog first, so that those don't use up the transaction's time. */
  private void beginWithShortTimeout(DataSource jobs) throws Exception {
    try (Connection connection = jobs.getConnection()) {
      Surface.TYPED.open(connection).change(1, 10);
    }
    manager.setTransactionTimeout(2);
    manager.begin();
  }

  /** Completes after the interposed synchronizations have run, the pool's among them. */
  private Future<?> endOfTransaction() throws Exception {
    CompletableFuture<Integer> end = new CompletableFuture<>();
    manager
        .getTransaction()
        .registerSynchronization(
            new Synchronization() {
              @Override
              public void beforeCompletion() {}

              @Override
              public void afterCompletion(int status) {
                end.complete(status);
              }
            });
    return end;
  }

  private void assertStoredAndPoolUsable(Integer... quantities) throws Exception {
    assertThat(seenByAnotherJob(database)).containsExactly(quantities);
    try (Connection next = source.getConnection()) {
      assertThat(next.getAutoCommit()).isTrue();
      assertThat(Surface.ESCAPES.open(next).chain(3)).isEqualTo(30);
    }
  }
}
