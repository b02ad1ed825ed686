package dev.rlajdbc.internal.job;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a job's operations apart from its end. One thread uses a job at a time, but watchdogs and
 * shutdown hooks close its connection from another.
 */
final class JobGate {
  /** Long enough for an operation that waits for nothing to finish. */
  private static final long GRACE_MILLIS = 250;

  private final ReentrantLock working = new ReentrantLock();
  private volatile boolean closing;
  private volatile boolean metOperation;
  private volatile @Nullable Thread user;

  /** Begins an operation, which {@link #leave} ends. Returns false if the job is being ended. */
  boolean enter() {
    if (closing && !working.isHeldByCurrentThread()) {
      return false;
    }
    working.lock();
    if (closing && working.getHoldCount() == 1) {
      working.unlock();
      return false;
    }
    user = Thread.currentThread();
    return true;
  }

  boolean isEntered() {
    return working.isHeldByCurrentThread();
  }

  /** The thread of the latest operation; null if there has been none. */
  @Nullable Thread user() {
    return user;
  }

  /** Whether {@link #close} found an operation under way. */
  boolean metOperation() {
    return metOperation;
  }

  void leave() {
    working.unlock();
  }

  boolean isClosing() {
    return closing;
  }

  /**
   * Lets no further operation begin, and gives the one under way a moment to finish.
   *
   * @return whether none is under way now. If so, the caller has entered, and must leave.
   */
  boolean close() {
    closing = true;
    if (working.isHeldByCurrentThread()) {
      return false;
    }
    if (working.tryLock()) {
      return true;
    }
    metOperation = true;
    try {
      return working.tryLock(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
