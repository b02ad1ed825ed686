package dev.rlajdbc.internal.observe;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.rpg.Operation;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JobObserverTest {
  private static final int ROUNDS = 2_000;

  /** A stack walk allocates too, so this shows that there is none. */
  @Test
  void switchedOffItAllocatesNothing() {
    JobObserver observer = new JobObserver(null, new Settings(Map.of()));
    LockContext access = new LockContext(null, null, null, 0, null);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    operate(observer, access);

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < ROUNDS; i++) {
      operate(observer, access);
    }
    // Under a byte a round: the JVM may allocate a little for itself.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(ROUNDS);
  }

  private static void operate(JobObserver observer, LockContext access) {
    observer.began(null, "STOCK", Operation.CHAIN);
    observer.keyed(List.of());
    observer.reading(null, true);
    observer.changing(null);
    observer.asking("STOCK");
    LockWait.possible().ended("STOCK", null);
    observer.taken(null);
    observer.locking(access, null, LockMode.EXCLUSIVE);
    observer.freed(null);
    observer.ended(true, null);
    observer.positionSaved(null, true);
    observer.transactionEnded(true);
  }
}
