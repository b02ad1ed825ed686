package dev.rlajdbc.spring;

import static dev.rlajdbc.spring.Shop.take;
import static org.assertj.core.api.Assertions.assertThat;

import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.internal.arjuna.utils.UuidProcessId;
import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionSynchronizationRegistryImple;
import com.arjuna.ats.jta.TransactionManager;
import com.arjuna.common.internal.util.propertyservice.BeanPopulator;
import dev.rlajdbc.jdbc.JtaTransactions;
import dev.rlajdbc.jdbc.RlaDataSource;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.narayana.NarayanaTransactionIntegration;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class JtaTest {
  static {
    // Narayana would otherwise listen on a port, and write files.
    arjPropertyManager
        .getCoreEnvironmentBean()
        .setProcessImplementationClassName(UuidProcessId.class.getName());
    arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
    BeanPopulator.getDefaultInstance(ObjectStoreEnvironmentBean.class)
        .setObjectStoreType(VolatileStore.class.getName());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theTemplateLeavesTheEndToTheManager(boolean commit) throws SQLException {
    var manager = TransactionManager.transactionManager();
    var registry = new TransactionSynchronizationRegistryImple();
    var pool = new AgroalDataSourceConfigurationSupplier();
    try (Shop shop = new Shop()) {
      pool.connectionPoolConfiguration()
          .maxSize(1)
          .transactionIntegration(new NarayanaTransactionIntegration(manager, registry))
          .connectionFactoryConfiguration()
          .jdbcUrl(shop.url())
          .principal(new NamePrincipal("sa"));
      try (RlaDataSource source = new RlaDataSource(AgroalDataSource.from(pool))) {
        source.setTransactions(new JtaTransactions(registry));
        RlaTemplate rla = new RlaTemplate(source);

        new TransactionTemplate(new JtaTransactionManager(manager))
            .executeWithoutResult(
                status -> {
                  rla.execute(job -> take(job, 1, 1));
                  rla.execute(job -> take(job, 1, 1));
                  if (!commit) {
                    status.setRollbackOnly();
                  }
                });
      }

      assertThat(shop.stored()).containsExactly(commit ? 98 : 100, 100);
    }
  }
}
