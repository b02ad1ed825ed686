package dev.rlajdbc.spring;

import java.util.Objects;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * What Spring has bound to the current thread for one data source. It begins no transaction, and is
 * a manager because Spring tells only a manager whether a connection is in one.
 */
final class ThreadConnections extends DataSourceTransactionManager {
  ThreadConnections(DataSource dataSource) {
    super(dataSource);
  }

  /** The data source, without any {@code TransactionAwareDataSourceProxy} around it. */
  DataSource source() {
    return Objects.requireNonNull(getDataSource());
  }

  @Nullable ConnectionHolder holder() {
    return (ConnectionHolder) TransactionSynchronizationManager.getResource(source());
  }

  /** Whether JDBC's or JPA's manager has a transaction on this very data source. */
  boolean inLocalTransaction() {
    ConnectionHolder holder = holder();
    // JPA's manager binds a holder with neither mark.
    return holder != null
        && (isExistingTransaction(doGetTransaction()) || !holder.isSynchronizedWithTransaction());
  }

  /** Whether Spring keeps a connection for this thread until some later end. */
  boolean areKept() {
    return holder() != null || TransactionSynchronizationManager.isSynchronizationActive();
  }

  /** Has all that asks Spring for a connection during the work get the same one. */
  <T extends @Nullable Object> @Nullable T keepingOne(Supplier<T> work) {
    TransactionTemplate scope = new TransactionTemplate(this);
    scope.setPropagationBehavior(TransactionDefinition.PROPAGATION_SUPPORTS);
    return scope.execute(status -> work.get());
  }
}
