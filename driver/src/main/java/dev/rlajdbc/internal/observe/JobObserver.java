package dev.rlajdbc.internal.observe;

import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.lock.LockLedger;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The one hook through which a job is watched: by the audit, the trace and {@code
 * rla.warnHeldAfter}. With all three off, no call here allocates or walks the stack.
 */
public final class JobObserver implements LockLedger.Listener {
  private static final AtomicLong JOBS = new AtomicLong();

  private final long number = JOBS.incrementAndGet();
  private final Trace trace;

  private final @Nullable HeldLocks heldLocks;
  private volatile String name = "";
  private Object subject = "";
  private @Nullable Watcher watcher;

  /** What the audit must know of the work of every language. */
  public interface Watcher {
    /** A record is about to be locked for update. */
    void locking(FileDefinition file, Row row, @Nullable Object transaction);

    void clearing(Table table);

    void ending();
  }

  public JobObserver(Engine engine, Settings settings) {

    Duration limit = settings.warnHeldAfter();
    this.trace = new Trace(this::label, settings.flag(Property.TRACE_VALUES));

    this.heldLocks = limit.isZero() ? null : new HeldLocks(limit, this::label, engine::isClosed);
  }

  public void identified(String jobName) {
    name = jobName;
  }

  /** Has the watcher told from now on. A job has at most one. */
  public void tell(Watcher newWatcher) {
    watcher = newWatcher;
  }

  /**
   * A search, in any language, has come to the record that it is to lock.
   *
   * @param transaction the commitment definition that it is under; null if none
   */
  public void locking(
      FileDefinition file, Row row, LockName lock, LockMode mode, @Nullable Object transaction) {
    if (heldLocks != null) {
      heldLocks.describe(lock, file + ": " + trace.describe(file, row));
    }
    if (watcher != null && mode == LockMode.EXCLUSIVE) {
      watcher.locking(file, row, transaction);
    }
  }

  /** Every record of the file is about to be deleted, unless one is locked. */
  public void clearing(FileDefinition file) {
    if (watcher != null) {
      watcher.clearing(file.table());
    }
  }

  public Trace trace() {
    return trace;
  }

  public void transactionEnded(boolean committed) {
    trace.step(committed ? "COMMIT" : "ROLBK");
  }

  /** The job is about to end in good order. */
  public void ending() {
    if (watcher != null) {
      watcher.ending();
    }
  }

  /** The job has lost all its locks. Any thread may say so. */
  public void aborted() {
    if (heldLocks != null) {
      heldLocks.allFreed();
    }
  }

  /** Says what the engine is being asked about, and so what any new lock is on. */
  public void asking(Object about) {
    subject = about;
  }

  @Override
  public void taken(LockName lock) {
    if (heldLocks != null) {
      heldLocks.taken(lock, subject + ": a lock");
    }
  }

  @Override
  public void freed(LockName lock) {
    if (heldLocks != null) {
      heldLocks.freed(lock);
    }
  }

  private String label() {
    return "job #" + number + (name.isEmpty() ? "" : " " + name);
  }
}
