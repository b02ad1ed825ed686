package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.lock.Until;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.record.LockedRecord;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.LockDuration;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The claims of one open: on the record that it holds, and on the one that *CS still protects. */
final class OpenLocks {
  private final LockLedger ledger;
  private final int fence;
  private final Claims holding = new Claims(Until.RELEASE, null);
  private Claims untilNextRead = new Claims(Until.NEXT_READ, null);
  private @Nullable CommitScope scope;
  private @Nullable LockedRecord held;
  private @Nullable Row justUpdated;

  OpenLocks(LockLedger ledger, int fence) {
    this.ledger = ledger;
    this.fence = fence;
  }

  LockContext access(FileDefinition file, boolean fenceAlways, Duration recordWait) {
    return new LockContext(file, scope, holding, fence, fenceAlways, recordWait);
  }

  int fence() {
    return fence;
  }

  void setScope(@Nullable CommitScope newScope) {
    ledger.drop(untilNextRead);
    untilNextRead = new Claims(Until.NEXT_READ, newScope);
    scope = newScope;
  }

  @Nullable LockedRecord held() {
    return held;
  }

  /** The record that UPDATE left, for as long as a mode that keeps it would (DGL-2). */
  @Nullable Row justUpdated() {
    return justUpdated;
  }

  /** Whether even a read that is not for update takes a lock. */
  boolean locksReadOnly() {
    return LockDuration.READ_ONLY.under(scope) != null;
  }

  void hold(LockedRecord record) {
    ledger.claim(holding, record.lock(), LockMode.EXCLUSIVE);
    held = record;
  }

  /** Notes what a change left held. The changer has seen to the claims. */
  void changed(@Nullable LockedRecord stillHeld, @Nullable Row updated) {
    justUpdated = updated;
    held = stillHeld;
  }

  void readOnly(LockedRecord record) {
    keepLocked(LockDuration.READ_ONLY, record, LockMode.SHARED);
  }

  /** Lets the held record go without a change (LOCK-3). */
  void release() {
    justUpdated = null;
    if (held != null) {
      keepLocked(LockDuration.READ_THEN_RELEASE, held, LockMode.EXCLUSIVE);
      dropHeld();
    }
  }

  /** What every read and seek does first (LOCK-4, CMT-17), and what CLOSE does (CMT-14). */
  void nextRead() {
    release();
    ledger.drop(untilNextRead);
  }

  /** Frees even the held record, and keeps nothing for *CS: as a boundary does (CMT-4). */
  void dropAll() {
    dropHeld();
    ledger.drop(untilNextRead);
  }

  private void dropHeld() {
    held = null;
    justUpdated = null;
    ledger.dropFence(fence);
    ledger.drop(holding);
  }

  private void keepLocked(LockDuration duration, LockedRecord record, LockMode mode) {
    Until until = duration.under(scope);
    if (until != null) {
      ledger.claim(
          until == Until.NEXT_READ ? untilNextRead : Objects.requireNonNull(scope).read(),
          record.lock(),
          mode);
    }
  }
}
