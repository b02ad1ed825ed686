package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.link.EarlyRead;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.lock.Until;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.OpenFiles;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One owner that holds any number of records for update, each with a fence while they last. */
public final class RecordHolder {
  /** Each fence is a cursor on the server. A record without one is still guarded when changed. */
  private static final int MOST_FENCES = 64;

  private final EngineLink link;
  private final RecordLocker locker;
  private final RecordChanger changer;
  private final OpenFiles opens;
  private final boolean fenceAlways;
  private final LockLedger ledger;
  private final Claims claims = new Claims(Until.RELEASE, null);
  private final Map<LockName, Held> records = new HashMap<>();

  /** A held record, as it was last read or changed. */
  public static final class Held {
    private LockedRecord record;
    private int fence = LockedRead.NO_FENCE;

    private Held(LockedRecord record) {
      this.record = record;
    }

    public Row row() {
      return record.row();
    }
  }

  /** What an add or a rewrite left: the record as stored, and whether it is still held. */
  public record Stored(@Nullable Row row, @Nullable Held held) {}

  public RecordHolder(
      EngineLink link,
      RecordLocker locker,
      RecordChanger changer,
      OpenFiles opens,
      boolean fenceAlways) {
    this.fenceAlways = fenceAlways;
    this.link = link;
    this.locker = locker;
    this.changer = changer;
    this.opens = opens;
    this.ledger = link.ledger();
  }

  public Claims claims() {
    return claims;
  }

  public boolean holds(Held held) {
    return held.equals(records.get(held.record.lock()));
  }

  public LockContext access(FileDefinition file, @Nullable CommitScope scope, Duration wait) {
    return new LockContext(file, scope, claims, LockedRead.NO_FENCE, fenceAlways, wait);
  }

  /** Prepares a read for update that does not wait, and sets a fence aside for it. */
  public EarlyRead readEarly(LockContext access, Search search) {
    return new EarlyRead(locker.readAtOnce(withFence(access, takeFence()), search));
  }

  public void abandon(EarlyRead early) {
    dropFence(early.read().fence());
  }

  /**
   * Holds the first record of the search. One that was held already is the same object, read anew.
   */
  public @Nullable Held lock(LockContext access, LockRequest request) {
    return lock(access, request, takeFence());
  }

  /** Likewise, going on from the first attempt. */
  public @Nullable Held lock(LockContext access, LockRequest.Purpose purpose, EarlyRead early) {
    LockedRead read = early.read();
    return lock(access, new LockRequest(read.search(), purpose, early.result()), read.fence());
  }

  private @Nullable Held lock(LockContext access, LockRequest request, int fence) {
    LockedRecord record = null;
    try {
      record = locker.lock(withFence(access, fence), request);
    } finally {
      if (record == null) {
        dropFence(fence);
      }
    }
    if (record == null) {
      return null;
    }
    ledger.claim(claims, record.lock(), LockMode.EXCLUSIVE);
    return hold(record, fence);
  }

  public Stored add(LockContext access, List<Assignment> values, boolean keep) {
    link.freeUnclaimedLocks();
    RecordChanger.Changed added = changer.add(access, values, keep);
    return new Stored(
        added.row(), added.held() == null ? null : hold(added.held(), LockedRead.NO_FENCE));
  }

  public Stored rewrite(LockContext access, Held held, List<Assignment> values, boolean keep) {
    link.freeUnclaimedLocks();
    RecordChanger.Changed changed =
        changer.update(withFence(access, held.fence), held.record, values, keep, null);
    records.remove(held.record.lock());
    if (changed.held() == null) {
      unfence(held);
      return new Stored(changed.row(), null);
    }
    held.record = changed.held();
    records.put(held.record.lock(), held);
    return new Stored(changed.row(), held);
  }

  public void delete(LockContext access, Held held, boolean keepLock) {
    link.freeUnclaimedLocks();
    if (keepLock) {
      changer.deleteKeepingLock(withFence(access, held.fence), held.record);
    } else {
      changer.delete(withFence(access, held.fence), held.record);
      records.remove(held.record.lock());
    }
    unfence(held);
  }

  /** Makes a change that frees the record, and has these other locks freed in the same trip. */
  public void freeingAlso(Held held, List<LockName> others, Runnable change) {
    ledger.whileTied(held.record.lock(), others, change);
  }

  public void release(Held held) {
    unfence(held);
    records.remove(held.record.lock());
    ledger.drop(claims, held.record.lock());
  }

  public void releaseAllBut(@Nullable Held kept) {
    for (Held held : List.copyOf(records.values())) {
      if (!held.equals(kept)) {
        release(held);
      }
    }
  }

  public void dropFences() {
    records.values().forEach(this::unfence);
  }

  private Held hold(LockedRecord record, int fence) {
    Held held = records.computeIfAbsent(record.lock(), lock -> new Held(record));
    unfence(held);
    held.record = record;
    held.fence = fence;
    return held;
  }

  private int takeFence() {
    int fence = opens.takeFence();
    if (fence <= MOST_FENCES) {
      return fence;
    }
    opens.freeFence(fence);
    return LockedRead.NO_FENCE;
  }

  private void unfence(Held held) {
    dropFence(held.fence);
    held.fence = LockedRead.NO_FENCE;
  }

  private void dropFence(int fence) {
    ledger.dropFence(fence);
    opens.freeFence(fence);
  }

  private static LockContext withFence(LockContext access, int fence) {
    return new LockContext(
        access.file(),
        access.scope(),
        access.holder(),
        fence,
        access.fenceAlways(),
        access.recordWait());
  }
}
