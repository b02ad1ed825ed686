package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EarlyRead;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.record.LockRequest;
import dev.rlajdbc.internal.record.RecordHolder;
import dev.rlajdbc.internal.record.RecordHolder.Held;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The record under an id that is locked exclusively. Holding it is what bars RPG and COBOL jobs. A
 * record that a transaction deletes stays locked, since a rollback would bring it back.
 */
final class IdRecord {
  private final EngineLink link;
  private final RecordHolder holder;
  private final LockRequest.Purpose purpose;
  private final Set<IdRecord> toUndo;
  private final KnownVersions versions = new KnownVersions();
  private @Nullable Held held;
  private @Nullable Search foundBy;
  private @Nullable EarlyRead early;

  /**
   * How one statement reaches the record.
   *
   * @param freed if its change lets the record go, the other locks that go with it; otherwise null
   */
  record Route(
      Search search,
      @Nullable CommitScope scope,
      Duration recordWait,
      @Nullable List<LockName> freed) {
    Route(Search search, @Nullable CommitScope scope, Duration recordWait) {
      this(search, scope, recordWait, null);
    }

    Route freeing(List<LockName> others) {
      return new Route(search, scope, recordWait, others);
    }
  }

  /** It enters itself in {@code toUndo} whenever a rollback would outdate what it holds. */
  IdRecord(RecordJob job, boolean readsUncommitted, Set<IdRecord> toUndo) {
    this.link = job.link();
    this.holder = job.newHolder();
    this.purpose =
        readsUncommitted
            ? LockRequest.Purpose.UPDATE_EVEN_IF_UNCOMMITTED
            : LockRequest.Purpose.UPDATE;
    this.toUndo = toUndo;
  }

  /** Prepares the first read, for the request that locks the id. */
  EarlyRead readEarly(Route route) {
    early = holder.readEarly(access(route), route.search());
    return early;
  }

  /** READU: locks the record, if there is one, and reads it afresh. */
  @Nullable Row read(Route route) {
    Row row = fetch(route);
    versions.read(route.search(), row);
    return row;
  }

  /** A READ has shown the program the record. That counts only while no held record can tell. */
  void readUnlocked(Search search, @Nullable Row row) {
    if (versions.expectsAny() && (held == null || versions.isKnownAbsent())) {
      held = null;
      versions.read(search, row);
    }
  }

  /** Locks the record. One that is held already is taken as it was read, for the guard. */
  @Nullable Row lock(Route route) {
    return held != null && route.search().equals(foundBy) ? held.row() : fetch(route);
  }

  /** Inserts or replaces (MV-4). */
  void write(
      Route route, Supplier<List<Assignment>> whole, Function<Row, List<Assignment>> changes) {
    if (lockAsKnown(route) == null) {
      try {
        changed(route, null, holder.add(access(route), whole.get(), true).held());
        return;
      } catch (RecordException e) {
        // A job that knows nothing of ids may have added the record meanwhile.
        if (e.condition() != Condition.DUPLICATE_KEY || lockAsKnown(route) == null) {
          throw e;
        }
      }
    }
    Held stored = Objects.requireNonNull(held);
    Row before = stored.row();
    List<Assignment> values = changes.apply(before);
    boolean keep = route.freed() == null;
    change(
        route,
        () -> changed(route, before, holder.rewrite(access(route), stored, values, keep).held()));
  }

  void delete(Route route) {
    Row before = lockAsKnown(route);
    if (before != null) {
      Held stored = Objects.requireNonNull(held);
      change(route, () -> holder.delete(access(route), stored, route.scope() != null));
      changed(route, before, null);
    }
  }

  /** The transaction has ended. */
  void boundary(boolean committed) {
    boolean changed = versions.hasUncommitted();
    if (changed && !committed) {
      held = null;
    }
    versions.boundary(committed);
    if (changed && versions.isKnownAbsent()) {
      // Its lock would otherwise fall on the next record that is added with this primary key.
      holder.releaseAllBut(null);
    }
    holder.dropFences();
  }

  /** A rollback to a savepoint may have undone any of the transaction's changes to the record. */
  void partlyUndone() {
    held = null;
    versions.partlyUndone();
    holder.dropFences();
  }

  Claims claims() {
    return holder.claims();
  }

  void release() {
    if (early != null) {
      holder.abandon(early);
      early = null;
    }
    toUndo.remove(this);
    holder.releaseAllBut(null);
  }

  private @Nullable Row fetch(Route route) {

    EarlyRead attempt = early;
    early = null;
    held =
        attempt == null
            ? holder.lock(access(route), new LockRequest(route.search(), purpose))
            : holder.lock(access(route), purpose, attempt);
    foundBy = route.search();
    if (versions.hasUncommitted()) {
      toUndo.add(this);
    }
    return held == null ? null : held.row();
  }

  /** Locks the record, and refuses to go on if it is not what the program takes it to be. */
  private @Nullable Row lockAsKnown(Route route) {
    Row row = lock(route);
    if (!versions.accepts(search -> search.equals(route.search()) ? row : find(search))) {
      throw new RecordException(
          Condition.RECORD_CHANGED,
          "%s: the record with id %s is not as this job last read or wrote it. Read it again"
              .formatted(route.search().file(), Values.showAll(route.search().start().values())));
    }
    return row;
  }

  private @Nullable Row find(Search search) {
    Found found = link.find(search);
    return found == null ? null : found.row();
  }

  private void change(Route route, Runnable change) {
    holder.freeingAlso(
        Objects.requireNonNull(held), Objects.requireNonNullElse(route.freed(), List.of()), change);
  }

  private void changed(Route route, @Nullable Row before, @Nullable Held now) {
    held = now;
    versions.changed(route.search(), before, now == null ? null : now.row(), route.scope() != null);
    if (route.scope() != null) {
      toUndo.add(this);
    }
  }

  private LockContext access(Route route) {
    return holder.access(route.search().file(), route.scope(), route.recordWait());
  }
}
