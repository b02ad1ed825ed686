package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.FileBuffer;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.observe.AuditFile;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.observe.Trace;
import dev.rlajdbc.internal.position.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the trace and the audit of RPG's operations. With both off, no call here allocates or walks
 * the stack.
 */
final class RpgObserver {
  private final Trace trace;
  private final @Nullable JobAudit audit;

  RpgObserver(JobObserver job, Settings settings) {
    AuditFile findings = AuditFile.of(settings);
    this.trace = job.trace();
    this.audit = findings == null ? null : new JobAudit(findings);
    if (audit != null) {
      job.tell(audit);
    }
  }

  static RpgObserver of(RecordJob job) {
    return job.attachment(
        RpgObserver.class, unused -> new RpgObserver(job.link().observer(), job.settings()));
  }

  void opened(FileDefinition file, OpenMode mode) {
    trace.opened(file, mode);
  }

  void madePath(DataPath path, OpenOptions options) {
    if (audit != null) {
      audit.opened(path, options);
    }
  }

  /** An operation starts on an open file, which the program knows by this name. */
  void began(DataPath path, String file, Operation operation) {
    trace.began(file, operation.name(), operation.usesBuffer());
    if (audit != null) {
      audit.began(path, file, operation);
    }
  }

  /** A data path is being closed. The trace has one line for a file, however many paths it has. */
  void closing(DataPath path, String file, boolean firstOfFile) {
    if (firstOfFile) {
      trace.began(file, Operation.CLOSE.name(), false);
    }
    if (audit != null) {
      audit.began(path, file, Operation.CLOSE);
    }
  }

  /** The operation has this key. */
  List<@Nullable Object> keyed(List<@Nullable Object> key) {
    trace.keyed(key);
    return key;
  }

  /**
   * The operation is a read, which the mode has yet to allow.
   *
   * @param from where it starts, if it is sequential
   */
  void reading(Operation operation, @Nullable Position from, boolean noLock) {
    if (trace.isOn()) {
      trace.label(operation.labelOfRead(noLock));
    }
    if (audit != null) {
      audit.reading(from, noLock);
    }
  }

  /** The operation is about to change the record that this path holds, if it holds one. */
  void changing(DataPath path) {
    if (audit != null) {
      audit.changing(path);
    }
  }

  /** The operation has written this buffer as a new record. */
  void written(FileBuffer buffer) {
    if (audit != null && buffer.dependsOnInitialValues()) {
      audit.wroteInitialValues();
    }
  }

  /**
   * The operation is over.
   *
   * @param outcome what it returned, or its {@link RecordException}; null if it threw another
   */
  void ended(@Nullable Object outcome, @Nullable FieldValues buffer) {
    trace.ended(outcome, buffer);
    if (audit != null) {
      audit.ended(outcome);
    }
  }

  /** The path has kept its position for a later ROLBK, or else has gone back to that. */
  void positionSaved(DataPath path, boolean saved) {
    if (audit != null) {
      audit.positionSaved(path, saved);
    }
  }
}
