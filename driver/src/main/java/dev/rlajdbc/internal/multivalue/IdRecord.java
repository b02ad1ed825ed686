package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.record.LockRequest;
import dev.rlajdbc.internal.record.RecordHolder;
import dev.rlajdbc.internal.record.RecordHolder.Held;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The record under an id that is locked exclusively. Holding it is what bars RPG and COBOL jobs. A
 * record that a transaction deletes stays locked, since a rollback would bring it back.
 */
final class IdRecord {
  private final RecordHolder holder;
  private final LockRequest.Purpose purpose;
  private @Nullable Held held;
  private @Nullable Search foundBy;
  private boolean uncommitted;

  /** How one statement reaches the record. */
  record Route(Search search, @Nullable CommitScope scope, Duration recordWait) {}

  IdRecord(RecordJob job, boolean readsUncommitted) {
    this.holder = job.newHolder();
    this.purpose =
        readsUncommitted
            ? LockRequest.Purpose.UPDATE_EVEN_IF_UNCOMMITTED
            : LockRequest.Purpose.UPDATE;
  }

  /** Locks the record, if there is one, and reads it afresh. */
  @Nullable Row read(Route route) {
    held = holder.lock(access(route), new LockRequest(route.search(), purpose));
    foundBy = route.search();
    return held == null ? null : held.row();
  }

  /** As {@link #read}, but a record that is held already is taken as it was read, for the guard. */
  @Nullable Row lock(Route route) {
    return held != null && route.search().equals(foundBy) ? held.row() : read(route);
  }

  /** Inserts or replaces (MV-4). */
  void write(
      Route route, Supplier<List<Assignment>> whole, Function<Row, List<Assignment>> changes) {
    if (lock(route) == null) {
      try {
        changed(route, holder.add(access(route), whole.get(), true).held());
        return;
      } catch (RecordException e) {
        // A job that knows nothing of ids may have added the record meanwhile.
        if (e.condition() != Condition.DUPLICATE_KEY || read(route) == null) {
          throw e;
        }
      }
    }
    Held stored = Objects.requireNonNull(held);
    changed(route, holder.rewrite(access(route), stored, changes.apply(stored.row()), true).held());
  }

  void delete(Route route) {
    if (lock(route) != null) {
      holder.delete(access(route), Objects.requireNonNull(held), route.scope() != null);
      changed(route, null);
    }
  }

  /** The transaction has ended. */
  void boundary(boolean committed) {
    if (!committed) {
      undone();
    }
    uncommitted = false;
    holder.dropFences();
  }

  /** A rollback may have changed the record from what it was last seen to be. */
  void undone() {
    if (uncommitted) {
      held = null;
      holder.dropFences();
    }
  }

  Claims claims() {
    return holder.claims();
  }

  void release() {
    holder.releaseAllBut(null);
  }

  private void changed(Route route, @Nullable Held now) {
    held = now;
    uncommitted |= route.scope() != null;
  }

  private LockContext access(Route route) {
    return holder.access(route.search().file(), route.scope(), route.recordWait());
  }
}
