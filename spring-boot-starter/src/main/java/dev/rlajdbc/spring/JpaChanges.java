package dev.rlajdbc.spring;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/** The changes that JPA has yet to send. Load this class only if JPA is present. */
final class JpaChanges {
  private static final boolean HAS_HIBERNATE =
      ClassUtils.isPresent("org.hibernate.Session", JpaChanges.class.getClassLoader());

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
      if (entities.isJoinedToTransaction() && !(HAS_HIBERNATE && Hibernate.isBusy(entities))) {
        entities.flush();
      }
    } catch (PersistenceException e) {
      throw factory instanceof EntityManagerFactoryInfo info && info.getJpaDialect() != null
          ? DataAccessUtils.translateIfNecessary(e, info.getJpaDialect())
          : e;
    }
  }

  /** Apart, as Hibernate may be absent. */
  private static final class Hibernate {
    /** Whether it has called us, through an entity's callback, where it cannot bear a flush. */
    static boolean isBusy(EntityManager entities) {
      if (!(entities.getDelegate() instanceof SharedSessionContractImplementor session)) {
        return false;
      }
      PersistenceContext context = session.getPersistenceContext();
      return context.isFlushing() || context.getCascadeLevel() > 0 || !context.isLoadFinished();
    }
  }
}
