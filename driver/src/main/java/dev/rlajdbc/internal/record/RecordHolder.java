package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.lock.Until;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One owner that holds any number of records for update, each with a fence while they last. */
public final class RecordHolder {
  /** Each fence is a cursor on the server. A record without one is still guarded when changed. */
  private static final int MOST_FENCES = 64;

  private final RecordJob job;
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

  /** What an add or a rewrite left; as {@link RecordChanger.Changed}. */
  public record Stored(@Nullable Row row, @Nullable Held held) {}

  public RecordHolder(RecordJob job) {
    this.job = job;
    this.ledger = job.link().ledger();
  }

  public Claims claims() {
    return claims;
  }

  public boolean holds(Held held) {
    return held.equals(records.get(held.record.lock()));
  }

  public LockContext access(FileDefinition file, @Nullable CommitScope scope, Duration wait) {
    return new LockContext(file, scope, claims, LockedRead.NO_FENCE, wait);
  }

  /**
   * Holds the first record of the search. One that was held already is the same object, read anew.
   */
  public @Nullable Held lock(LockContext access, Search search, boolean evenIfUncommitted) {
    int fence = takeFence();
    LockedRecord record = null;
    try {
      LockContext fenced = withFence(access, fence);
      record =
          evenIfUncommitted
              ? job.locker().lockEvenIfUncommitted(fenced, search)
              : job.locker().lock(fenced, search, LockMode.EXCLUSIVE);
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
    job.link().freeUnclaimedLocks();
    RecordChanger.Changed added = job.changer().add(access, values, keep);
    return new Stored(
        added.row(), added.held() == null ? null : hold(added.held(), LockedRead.NO_FENCE));
  }

  public Stored rewrite(LockContext access, Held held, List<Assignment> values, boolean keep) {
    job.link().freeUnclaimedLocks();
    RecordChanger.Changed changed =
        job.changer().update(withFence(access, held.fence), held.record, values, keep, null);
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
    job.link().freeUnclaimedLocks();
    if (keepLock) {
      job.changer().deleteKeepingLock(withFence(access, held.fence), held.record);
    } else {
      job.changer().delete(withFence(access, held.fence), held.record);
      records.remove(held.record.lock());
    }
    unfence(held);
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
    int fence = job.paths().takeFence();
    if (fence <= MOST_FENCES) {
      return fence;
    }
    job.paths().freeFence(fence);
    return LockedRead.NO_FENCE;
  }

  private void unfence(Held held) {
    dropFence(held.fence);
    held.fence = LockedRead.NO_FENCE;
  }

  private void dropFence(int fence) {
    ledger.dropFence(fence);
    job.paths().freeFence(fence);
  }

  private static LockContext withFence(LockContext access, int fence) {
    return new LockContext(
        access.file(), access.scope(), access.holder(), fence, access.recordWait());
  }
}
