package dev.rlajdbc.internal.observe;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.record.LockedRecord;
import dev.rlajdbc.internal.rpg.DataPath;
import dev.rlajdbc.internal.rpg.JobAudit;
import dev.rlajdbc.internal.rpg.OpenOptions;
import dev.rlajdbc.internal.rpg.Operation;
import java.time.Duration;
import java.util.List;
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
  private final @Nullable JobAudit audit;
  private final @Nullable HeldLocks heldLocks;
  private volatile String name = "";
  private Object subject = "";

  /** An operation on a file with several formats makes others on its parts, which don't count. */
  private int depth;

  public JobObserver(Engine engine, Settings settings) {
    AuditFile findings = AuditFile.of(settings);
    Duration limit = settings.warnHeldAfter();
    this.trace = new Trace(this::label, settings.flag(Property.TRACE_VALUES));
    this.audit = findings == null ? null : new JobAudit(findings);
    this.heldLocks = limit.isZero() ? null : new HeldLocks(limit, this::label, engine::isClosed);
  }

  public void identified(String jobName) {
    name = jobName;
  }

  public void opened(DataPath path, OpenOptions options) {
    trace.opened(path.file(), options.mode());
    if (audit != null) {
      audit.opened(path, options);
    }
  }

  /** An operation starts on an open file, which the program knows by this name. */
  public void began(DataPath path, String file, Operation operation) {
    if (depth++ == 0) {
      trace.began(file, operation);
      if (audit != null) {
        audit.began(path, file, operation);
      }
    }
  }

  /** The operation has this key. */
  public void keyed(List<@Nullable Object> key) {
    trace.keyed(key);
  }

  /**
   * The operation is a read, which the mode has yet to allow.
   *
   * @param from where it starts, if it is sequential
   */
  public void reading(@Nullable Position from, boolean noLock) {
    trace.reading(noLock);
    if (audit != null) {
      audit.reading(from, noLock);
    }
  }

  /** The operation is about to change the record that this path holds, if it holds one. */
  public void changing(DataPath path) {
    if (audit != null) {
      audit.changing(path);
    }
  }

  /** A search, in any language, has come to the record that it is to lock. */
  public void locking(LockContext access, LockedRecord record, LockMode mode) {
    FileDefinition file = access.file();
    if (heldLocks != null) {
      heldLocks.describe(record.lock(), file + ": " + trace.describe(file, record.row()));
    }
    if (audit != null && mode == LockMode.EXCLUSIVE) {
      audit.locking(access, record.row());
    }
  }

  /**
   * The operation is over.
   *
   * @param outcome what it returned, or its {@link RecordException}; null if it threw another
   * @param buffer the file's, if it has just one
   */
  public void ended(@Nullable Object outcome, @Nullable FieldValues buffer) {
    if (--depth == 0) {
      trace.ended(outcome, buffer);
      if (audit != null) {
        audit.ended(outcome);
      }
    }
  }

  /** Every record of the file is about to be deleted, unless one is locked. */
  public void clearing(FileDefinition file) {
    if (audit != null) {
      audit.clearing(file.table());
    }
  }

  /** The path has kept its position for a later ROLBK, or else has gone back to that. */
  public void positionSaved(DataPath path, boolean saved) {
    if (audit != null) {
      audit.positionSaved(path, saved);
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
    if (audit != null) {
      audit.ending();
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
