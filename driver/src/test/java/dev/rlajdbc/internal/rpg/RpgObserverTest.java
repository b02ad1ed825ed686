package dev.rlajdbc.internal.rpg;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.observe.LockWait;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RpgObserverTest {
  private static final int ROUNDS = 2_000;

  /** A stack walk allocates too, so this shows that there is none. */
  @Test
  void switchedOffItAllocatesNothing() {
    Settings settings = new Settings(Map.of());
    JobObserver job = new JobObserver(null, settings);
    RpgObserver rpg = new RpgObserver(job, settings);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    operate(job, rpg);

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < ROUNDS; i++) {
      operate(job, rpg);
    }
    // Under a byte a round: the JVM may allocate a little for itself.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(ROUNDS);
  }

  private static void operate(JobObserver job, RpgObserver rpg) {
    rpg.began(null, "STOCK", Operation.CHAIN);
    rpg.keyed(List.of());
    rpg.reading(Operation.CHAIN, null, true);
    rpg.changing(null);
    job.asking("STOCK");
    LockWait.around("STOCK", wait -> true);
    job.taken(null);
    job.locking(null, null, null, LockMode.EXCLUSIVE, null);
    job.freed(null);
    rpg.ended(true, null);
    rpg.positionSaved(null, true);
    job.transactionEnded(true);
  }
}
