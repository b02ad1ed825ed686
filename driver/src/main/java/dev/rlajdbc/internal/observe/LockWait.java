package dev.rlajdbc.internal.observe;

import dev.rlajdbc.RecordException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One request that may wait for a lock, as Flight Recorder sees it. An engine does not say whether
 * it waited. So while events are recorded, a request first asks without waiting, and the event runs
 * from that refusal.
 */
public interface LockWait {
  /** What stands in while nothing is recorded. */
  LockWait UNRECORDED = new LockWait() {};

  /** Whether this JVM has Flight Recorder. Without it {@link LockWaitEvent} cannot be loaded. */
  boolean CAN_RECORD = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  /**
   * Makes a request. It allocates nothing unless the event is being recorded.
   *
   * @param subject the file, or whatever else is to be locked
   */
  static <T> T around(Object subject, Function<LockWait, T> request) {
    LockWait wait = CAN_RECORD ? RecordedLockWait.ifRecording() : UNRECORDED;
    try {
      T result = request.apply(wait);
      wait.ended(subject, null);
      return result;
    } catch (RecordException e) {
      wait.ended(subject, e);
      throw e;
    }
  }

  /** How long the next attempt should wait, of the time that is left. */
  default long allowed(long millis) {
    return millis;
  }

  /** An attempt has found the lock taken, and the job goes on to wait. */
  default void refused() {}

  /** The request is over. */
  default void ended(Object subject, @Nullable RecordException failure) {}
}
