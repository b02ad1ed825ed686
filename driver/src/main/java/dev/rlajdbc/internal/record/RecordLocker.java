package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.link.LockErrors;
import dev.rlajdbc.internal.observe.LockWait;
import dev.rlajdbc.internal.transaction.Commitment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a record and locks it, asking the engine again until one attempt settles the matter. */
public final class RecordLocker {
  private final EngineLink link;
  private final Commitment commitment;

  public RecordLocker(EngineLink link, Commitment commitment) {
    this.link = link;
    this.commitment = commitment;
  }

  /** The first record of the search, granted but not yet claimed; null if there is none. */
  public @Nullable LockedRecord lock(LockContext access, LockRequest request) {
    return recordOf(attempt(access, request));
  }

  LockedRead readAtOnce(LockContext access, Search search) {
    return access.readAtOnce(search, commitment);
  }

  /** Why records of this file cannot be locked; null if they can. */
  public @Nullable String obstacle(FileDefinition file) {
    if (file.traits().readOnly()) {
      return "it is read-only, as a join or a view that is more than a selection from one table";
    }
    if (file.identity().isEmpty()) {
      return "its records cannot be locked, because table %s has no primary key or other unique key without nulls. To give it one: %s"
          .formatted(file.table().name(), link.engine().dialect().addRecordNumber(file.table()));
    }
    return link.requestOrNull(file, Engine::whyNoLocks);
  }

  public static @Nullable LockedRecord recordOf(ReadResult result) {
    return result.row() == null
        ? null
        : new LockedRecord(result.row(), Objects.requireNonNull(result.lock()));
  }

  /** Ends with READ, DELETED or NONE, or else throws. */
  public ReadResult attempt(LockContext access, LockRequest request) {
    return LockWait.around(access.file(), wait -> attempt(access, request, wait));
  }

  private ReadResult attempt(LockContext access, LockRequest request, LockWait wait) {
    FileDefinition file = access.file();
    LockMode mode = request.mode();
    boolean dirty = request.purpose() == LockRequest.Purpose.UPDATE_EVEN_IF_UNCOMMITTED;
    Deadline deadline = link.deadlineAfter(access.recordWait());
    int fence = mode == LockMode.EXCLUSIVE ? access.fence() : LockedRead.NO_FENCE;
    boolean locksRow = mode == LockMode.EXCLUSIVE && access.locksRow(commitment);
    if (locksRow && access.scope() != null) {
      access.scope().noteRowLock();
    }
    LockName ownChange = null;
    for (ReadResult result = request.firstAttempt(); ; result = null) {
      if (result == null) {
        Release first = link.releaseBeforeLocking(file);
        LockedRead read =
            new LockedRead(
                request.search(),
                mode,
                fence,
                locksRow,
                wait.allowed(deadline.remainingMillis()),
                ownChange,
                request.purpose() == LockRequest.Purpose.DELETE);
        result = link.request(file, engine -> engine.read(first, read));
      }
      switch (result.status()) {
        case READ -> {
          accept(access, record(result), mode, fence);
          return result;
        }
        case DELETED -> {
          observe(access, record(result), mode);
          return result;
        }
        case NONE -> {
          return ReadResult.NONE;
        }
        case MOVED -> {}
        case ROW_BUSY ->
            ownChange =
                dirty && !record(result).lock().equals(ownChange)
                    ? result.lock()
                    : overcomeBusyRow(access, record(result), mode, ownChange, deadline, wait);
        case TIMEOUT -> {
          if (deadline.passed()) {
            String what = result.row() == null ? "its table" : file.describe(result.row());
            throw LockErrors.timedOut(link.engine(), file, what, result.lock(), deadline);
          }
          wait.refused();
        }
        case DEADLOCK ->
            throw LockErrors.deadlocked(
                link.engine(), file, file.describe(record(result).row()), result.lock());
      }
    }
  }

  private void accept(LockContext access, LockedRecord record, LockMode mode, int fence) {
    link.ledger().granted(record.lock(), mode);
    if (fence != LockedRead.NO_FENCE) {
      link.ledger().fenceRaised(fence);
    }
    observe(access, record, mode);
    refuseOwnLock(access, record, mode);
  }

  private void observe(LockContext access, LockedRecord record, LockMode mode) {
    link.observer().locking(access.file(), record.row(), record.lock(), mode, access.scope());
  }

  /** Waits for the row unless the change to it is the job's own, whose lock it then returns. */
  private @Nullable LockName overcomeBusyRow(
      LockContext access,
      LockedRecord busy,
      LockMode mode,
      @Nullable LockName ownChange,
      Deadline deadline,
      LockWait wait) {
    refuseOwnLock(access, busy, mode);
    if (!busy.lock().equals(ownChange) && commitment.changedOnFurtherSession(busy.lock())) {
      return busy.lock(); // CMT-9
    }
    FileDefinition file = access.file();
    if (deadline.passed()) {
      throw LockErrors.timedOut(link.engine(), file, file.describe(busy.row()), null, deadline);
    }
    wait.refused();
    link.request(file, engine -> engine.awaitRow(file, busy.row(), deadline.remainingMillis()));
    return null;
  }

  /** The engine lets a job have its own locks again, so only the ledger can see this (LOCK-9). */
  private void refuseOwnLock(LockContext access, LockedRecord record, LockMode mode) {
    if (mode == LockMode.EXCLUSIVE
        && link.ledger().barsUpdate(record.lock(), access.holder(), access.scope())) {
      link.ledger().dropFence(access.fence());
      link.freeUnclaimedLocks();
      throw LockErrors.ownLock(access.file(), access.file().describe(record.row()));
    }
  }

  private static LockedRecord record(ReadResult result) {
    return Objects.requireNonNull(recordOf(result));
  }
}
