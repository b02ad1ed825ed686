package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.observe.AuditFile;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.position.Position;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The audit of one job: that of each open, and what one open's UPDATE means for the others. */
public final class JobAudit implements JobObserver.Watcher {
  private final AuditFile findings;
  private final Map<DataPath, OpenAudit> opens = new LinkedHashMap<>();

  /** The open whose operation is under way. Those of the other languages have none. */
  private @Nullable OpenAudit active;

  JobAudit(AuditFile findings) {
    this.findings = findings;
  }

  void opened(DataPath path, OpenOptions options) {
    opens.put(path, new OpenAudit(path.file(), options, findings));
  }

  void began(DataPath path, String file, Operation operation) {
    active = operation == Operation.CLOSE ? opens.remove(path) : opens.get(path);
    if (active != null) {
      active.began(file, operation);
    }
  }

  void reading(@Nullable Position from, boolean noLock) {
    if (active != null) {
      active.reading(from, noLock);
    }
  }

  void wroteInitialValues() {
    if (active != null) {
      active.wroteInitialValues();
    }
  }

  void changing(DataPath path) {
    if (active != null) {
      active.changing(path);
    }
  }

  @Override
  public void locking(FileDefinition file, Row row, @Nullable Object transaction) {
    for (OpenAudit open : opens.values()) {
      if (open.wouldBar(file, row, transaction)) {
        open.barred(active == null ? OpenAudit.here("LOCK") : active.step());
      }
    }
  }

  @Override
  public void clearing(Table table) {
    for (OpenAudit open : opens.values()) {
      if (open.wouldBarClearing(table)) {
        open.barred(OpenAudit.here("CLEAR"));
      }
    }
  }

  void ended(@Nullable Object outcome) {
    if (active != null) {
      active.ended(outcome);
      active = null;
    }
  }

  void positionSaved(DataPath path, boolean saved) {
    OpenAudit open = opens.get(path);
    if (open != null) {
      open.positionSaved(saved);
    }
  }

  @Override
  public void ending() {
    opens.values().forEach(OpenAudit::jobEnding);
    opens.clear();
  }
}
