package dev.rlajdbc.internal.engine.h2;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * A check that is repeated in the background for as long as there is something to watch. All
 * patrols share one daemon thread, which ends when idle, so a check must never wait.
 */
final class Patrol {
  private static final ScheduledThreadPoolExecutor THREAD = thread();

  private final long periodMillis;
  private final BooleanSupplier needed;
  private final Runnable check;
  private final AtomicBoolean scheduled = new AtomicBoolean();

  Patrol(long periodMillis, BooleanSupplier needed, Runnable check) {
    this.periodMillis = periodMillis;
    this.needed = needed;
    this.check = check;
  }

  /** To be called after making it needed. */
  @SuppressWarnings("FutureReturnValueIgnored") // a failed round is followed by the next
  void start() {
    if (!scheduled.get() && scheduled.compareAndSet(false, true)) {
      THREAD.schedule(this::round, periodMillis, TimeUnit.MILLISECONDS);
    }
  }

  private void round() {
    try {
      check.run();
    } finally {
      scheduled.set(false);
      if (needed.getAsBoolean()) {
        start();
      }
    }
  }

  private static ScheduledThreadPoolExecutor thread() {
    ScheduledThreadPoolExecutor executor =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(null, work, "rla-h2-patrol", 0, false);
              thread.setDaemon(true);
              return thread;
            });
    executor.setKeepAliveTime(1, TimeUnit.SECONDS);
    executor.allowCoreThreadTimeOut(true);
    return executor;
  }
}
