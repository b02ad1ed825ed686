package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Mode;
import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.observe.AuditFile;
import dev.rlajdbc.internal.observe.CallSite;
import dev.rlajdbc.internal.observe.Finding;
import dev.rlajdbc.internal.observe.Finding.Kind;
import dev.rlajdbc.internal.observe.Finding.Step;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds where one open's outcomes depend on the connection's mode. The core keeps in every mode
 * what only some heed, so each mode's {@link ReadRules} can be asked what they would say. A switch
 * that the open sets for itself says the same in all of them, and gives no finding.
 */
final class OpenAudit {
  private final AuditFile findings;
  private final Step opening = here("OPEN");
  private final ReadRules ibmi;
  private final ReadRules dgl;
  private final ReadRules dss;
  private final boolean updateFollowsMode;
  private Causes causes = new Causes(null, null, false);
  private Causes saved = causes;
  private @Nullable Update update;
  private Call call = new Call("", Operation.OPEN);

  /**
   * The operations behind {@link Position#unlocked} and {@link Position#locking}.
   *
   * @param unlock null once a read has got past it, as that is the read to mend
   */
  private record Causes(@Nullable Step unlock, @Nullable Step read, boolean readWasNoLock) {}

  /** The operation under way, or else the last. */
  private static final class Call {
    final long nanos = System.nanoTime();
    final String file;
    final Operation operation;
    String label;
    @Nullable CallSite site;
    @Nullable DataPath changing;
    boolean reads;
    boolean noLock;

    Call(String file, Operation operation) {
      this.file = file;
      this.operation = operation;
      this.label = operation.name();
    }
  }

  /** An UPDATE whose record some modes still hold. */
  private static final class Update {
    final long nanos = System.nanoTime();
    final String file;
    final Step step;
    final DataPath path;
    final Row row;
    final @Nullable CommitScope scope;
    boolean hasFinding;

    Update(String file, Step step, DataPath path, Row row) {
      this.file = file;
      this.step = step;
      this.path = path;
      this.row = row;
      this.scope = path.scope();
    }

    /** False once the core has let the record go, at a boundary for example. */
    boolean isStillKept() {
      return row.equals(path.justUpdated());
    }
  }

  OpenAudit(FileDefinition file, OpenOptions options, AuditFile findings) {
    Function<Mode, Switches> switches = mode -> options.own().over(Switches.of(mode));
    this.findings = findings;
    this.ibmi = new ReadRules(file, switches.apply(Mode.IBMI), options.mode());
    this.dgl = new ReadRules(file, switches.apply(Mode.DGL), options.mode());
    this.dss = new ReadRules(file, switches.apply(Mode.DSS), options.mode());
    this.updateFollowsMode =
        switches.apply(Mode.IBMI).updateKeepsLock() != switches.apply(Mode.DGL).updateKeepsLock();
  }

  static Step here(String operation) {
    return new Step(operation, CallSite.ofCaller());
  }

  /** The operation under way. */
  Step step() {
    if (call.site == null) {
      call.site = CallSite.ofCaller();
    }
    return new Step(call.label, call.site);
  }

  void began(String file, Operation operation) {
    call = new Call(file, operation);
    noticeRelease("ROLBK");
  }

  void reading(@Nullable Position from, boolean noLock) {
    call.reads = true;
    call.noLock = noLock;
    call.label = call.operation.labelOfRead(noLock);
    if (dss.refuses(noLock) != ibmi.refuses(noLock)) {
      note(Kind.NO_LOCK_READ, opening);
    }
    if (from == null) {
      return;
    }
    if (causes.unlock() != null && dgl.hasLost(from) != ibmi.hasLost(from)) {
      note(Kind.READ_AFTER_UNLOCK, causes.unlock());
    }
    if (causes.read() != null && from.locking() != null) {
      // As the reads were asked for: under rla.noLockReads=locking, all of them have locked.
      Position asked = from.reading(dgl.wouldLock(causes.readWasNoLock()));
      boolean locking = dgl.wouldLock(noLock);
      if (dgl.forbidsSwitch(asked, locking) != ibmi.forbidsSwitch(asked, locking)) {
        note(Kind.LOCK_SWITCH, causes.read());
      }
    }
  }

  void wroteInitialValues() {
    note(Kind.INITIAL_VALUES, opening);
  }

  void changing(DataPath path) {
    call.changing = path;
    if (update != null && update.path.equals(path)) {
      update.hasFinding = true;
      note(Kind.CHANGE_AFTER_UPDATE, update.step);
    }
    if (path.holdsRecord() && causes.read() != null && !ibmi.wouldLock(causes.readWasNoLock())) {
      note(Kind.CHANGE_AFTER_NO_LOCK_READ, causes.read());
    }
  }

  /** Whether only the modes that keep an updated record refuse it to another open (CMT-10). */
  boolean wouldBar(FileDefinition other, Row row, @Nullable Object transaction) {
    if (update == null || !update.isStillKept()) {
      return false;
    }
    FileDefinition file = update.path.file();
    return (update.scope == null || update.scope.equals(transaction))
        && file.table().isSameAs(other.table())
        && Arrays.deepEquals(
            update.row.valuesOf(file.identity()).toArray(),
            row.valuesOf(other.identity()).toArray());
  }

  /** Whether they refuse to clear the table. Under commitment control, every mode does. */
  boolean wouldBarClearing(Table table) {
    return update != null
        && update.isStillKept()
        && update.scope == null
        && update.path.file().table().isSameAs(table);
  }

  void barred(Step asking) {
    Update last = Objects.requireNonNull(update);
    last.hasFinding = true;
    findings.note(new Finding(Kind.OWN_LOCK, last.file, last.step, asking), 0);
  }

  void ended(@Nullable Object outcome) {
    if (outcome instanceof Boolean found) {
      if (call.operation == Operation.UNLOCK) {
        causes = new Causes(step(), causes.read(), causes.readWasNoLock());
      } else if (setsKindOfRead(found)) {
        causes = new Causes(null, step(), call.noLock);
      }
    }
    // A file with several formats closes its parts one by one.
    if (update != null && (!update.isStillKept() || call.operation == Operation.CLOSE)) {
      advise(update, step(), call.nanos);
    }
    DataPath changed = call.changing;
    Row row = changed == null ? null : changed.justUpdated();
    if (update == null && changed != null && row != null && updateFollowsMode) {
      update = new Update(call.file, step(), changed, row);
    }
  }

  void positionSaved(boolean saving) {
    if (saving) {
      saved = causes;
    } else {
      causes = saved;
    }
    noticeRelease(saving ? "COMMIT" : "ROLBK");
  }

  void jobEnding() {
    if (update != null) {
      advise(update, here("END"), System.nanoTime());
    }
  }

  /** DGL-6. DELETE by key is a CHAIN first (UPD-6). */
  private boolean setsKindOfRead(boolean found) {
    return switch (call.operation) {
      case CHAIN, RECLAIM -> found;
      case DELETE -> found && call.changing == null;
      default -> call.reads;
    };
  }

  /** An open that joined a transaction after its UPDATE is freed by that one's end. */
  private void noticeRelease(String boundary) {
    if (update != null && !update.isStillKept()) {
      advise(update, here(boundary), System.nanoTime());
    }
  }

  /** Under commitment control every mode keeps the lock, so there is nothing to advise. */
  private void advise(Update last, Step freeing, long nanos) {
    update = null;
    if (!last.hasFinding && last.scope == null) {
      findings.note(
          new Finding(Kind.LINGERING_LOCK, last.file, last.step, freeing),
          (nanos - last.nanos) / 1000);
    }
  }

  private void note(Kind kind, Step first) {
    findings.note(new Finding(kind, call.file, first, step()), 0);
  }
}
