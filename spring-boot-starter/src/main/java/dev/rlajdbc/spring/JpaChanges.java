package dev.rlajdbc.spring;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The changes that JPA has yet to send. Load this class only if JPA is present. */
final class JpaChanges {
  private JpaChanges() {}

  /** Sends those of the running transaction, so that record operations see them. */
  static void flush() {
    if (!TransactionSynchronizationManager.isActualTransactionActive()
        || TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
      return;
    }
    // A copy, as an entity listener may bind more.
    for (Object factory :
        List.copyOf(TransactionSynchronizationManager.getResourceMap().keySet())) {
      if (TransactionSynchronizationManager.getResource(factory)
          instanceof EntityManagerHolder holder) {
        flush(holder.getEntityManager(), factory);
      }
    }
  }

  private static void flush(EntityManager entities, Object factory) {
    try {
      if (entities.isJoinedToTransaction()) {
        entities.flush();
      }
    } catch (PersistenceException e) {
      throw factory instanceof EntityManagerFactoryInfo info && info.getJpaDialect() != null
          ? DataAccessUtils.translateIfNecessary(e, info.getJpaDialect())
          : e;
    }
  }
}
