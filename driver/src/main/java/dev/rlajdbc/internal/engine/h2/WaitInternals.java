package dev.rlajdbc.internal.engine.h2;

import java.lang.reflect.Field;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.tx.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Makes up for two faults in H2's wait for a row, through private fields of its transactions.
 *
 * <p>H2 marks a transaction in which a statement has failed, to wake those who wait for it, and
 * leaves the mark on. Whoever then meets one of its rows tries again for ever, heeding no timeout,
 * interrupt, cancel or close. Through a trigger any change can meet any row, so a patrol takes the
 * marks off when work is slow to end. And a wait, however short, swallows an interrupt.
 */
final class WaitInternals {
  private static final long PATROL_MILLIS = 10;

  /** Null with an H2 that has other fields, which is then left to itself. */
  private static final @Nullable Fields FIELDS = Fields.find();

  private static final Set<Watch> WATCHED = ConcurrentHashMap.newKeySet();
  private static final Patrol PATROL =
      new Patrol(PATROL_MILLIS, () -> !WATCHED.isEmpty(), WaitInternals::freeSlowWork);

  private WaitInternals() {}

  private static final class Watch {
    final Database database;
    final long start = System.nanoTime();

    Watch(Database database) {
      this.database = database;
    }
  }

  /** A transaction's state is, from the top, the mark, its status, and a count of its changes. */
  private record Fields(Field state, Field timeout, int statusShift, long mark) {
    static @Nullable Fields find() {
      try {
        int statusShift = field("LOG_ID_BITS1").getInt(null);
        long mark = 1L << (statusShift + field("STATUS_BITS").getInt(null));
        return new Fields(field("statusAndLogId"), field("timeoutMillis"), statusShift, mark);
      } catch (ReflectiveOperationException | RuntimeException e) {
        return null;
      }
    }

    private static Field field(String name) throws NoSuchFieldException {
      Field field = Transaction.class.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    }

    /** Not during a rollback, which fails if the state changes under it. */
    void unmark(Transaction transaction) throws IllegalAccessException {
      AtomicLong word = (AtomicLong) state.get(transaction);
      long seen = word.get();
      long status = (seen & (mark - 1)) >>> statusShift;
      if (status == Transaction.STATUS_OPEN || status == Transaction.STATUS_PREPARED) {
        word.compareAndSet(seen, seen & ~mark);
      }
    }
  }

  /** Runs work during which H2's waits in this database keep to their timeouts. */
  static <T extends @Nullable Object> T keepingToTimeouts(Database database, Latches.Work<T> work)
      throws SQLException {
    Watch watch = new Watch(database);
    WATCHED.add(watch);
    try {
      PATROL.start();
      return work.run();
    } finally {
      WATCHED.remove(watch);
    }
  }

  /** Until the transaction ends or a lock timeout is set, a busy row fails it with no wait. */
  static void refuseRowWaits(SessionLocal session) {
    try {
      if (FIELDS != null) {
        FIELDS.timeout().setInt(session.getTransaction(), 0);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void freeSlowWork() {
    long now = System.nanoTime();
    WATCHED.stream()
        .filter(watch -> now - watch.start >= TimeUnit.MILLISECONDS.toNanos(PATROL_MILLIS))
        .map(watch -> watch.database)
        .distinct()
        .forEach(WaitInternals::unmarkAll);
  }

  private static void unmarkAll(Database database) {
    if (FIELDS == null || database.isClosing()) {
      return;
    }
    try {
      for (Transaction open : database.getStore().getTransactionStore().getOpenTransactions()) {
        FIELDS.unmark(open);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
