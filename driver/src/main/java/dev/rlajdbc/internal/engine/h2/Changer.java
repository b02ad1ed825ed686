package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.ChangeResult.Status;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine.Grant;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.h2.api.ErrorCode;
import org.h2.jdbc.JdbcException;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one {@link Change}. Each try runs under the table's latch and never waits, and takes
 * its locks there too, so no other job sees a record before it is locked. Waits lie between tries.
 */
final class Changer {
  private static final String SLOTS =
      """
      SELECT IDENTITY_START, IDENTITY_BASE, IDENTITY_INCREMENT FROM INFORMATION_SCHEMA.COLUMNS
      WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_NAME = ?""";

  private final Sessions sessions;
  private final Catalog catalog;
  private final Change change;
  private final H2Session session;
  private ChangeResult result = ChangeResult.failed(Status.BUSY, "");

  Changer(Sessions sessions, Catalog catalog, Change change) {
    this.sessions = sessions;
    this.catalog = catalog;
    this.change = change;
    this.session = (H2Session) change.session();
  }

  ChangeResult run() throws SQLException {
    Deadline deadline = new Deadline(change.waitMillis());
    result = attempt();
    while (result.status() == Status.BUSY) {
      LockName key = result.lock();
      if (!(key == null ? awaitPlainSql(deadline) : awaitKey(key, deadline))) {
        break;
      }
    }
    return result;
  }

  /** Tries until plain SQL is out of the way. Returns false if the wait ran out. */
  private boolean awaitPlainSql(Deadline deadline) throws SQLException {
    return sessions.poll(
        deadline,
        () -> {
          result = attempt();
          return result.status() != Status.BUSY || result.lock() != null;
        });
  }

  /** Waits for its turn at the key, and tries again. Returns false if the turn never came. */
  private boolean awaitKey(LockName key, Deadline deadline) throws SQLException {
    Grant grant =
        sessions.acquire(session.keys(), key, LockMode.EXCLUSIVE, deadline.remainingMillis());
    if (grant != Grant.GRANTED) {
      result =
          new ChangeResult(grant == Grant.DEADLOCK ? Status.DEADLOCK : Status.BUSY, null, key, "");
      // Only a key of the job's own other session ends the wait early; asking again would spin.
      return grant == Grant.TIMEOUT && sessions.poll(deadline, () -> false);
    }
    try {
      result = attempt();
      return true;
    } finally {
      sessions.locks().release(session.keys(), key.resource());
    }
  }

  private ChangeResult attempt() throws SQLException {
    Plan plan = catalog.plan(change.file());
    if (plan.layout().local() && session != sessions.first()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          change.file() + ": a local temporary table can be changed only in the job's transaction");
    }
    if (plan.isLockedWhole()) {
      return ChangeResult.failed(Status.BUSY, "");
    }
    try {
      if (asksForUnusedSlot(plan.layout())) {
        return ChangeResult.failed(Status.NO_SLOT, "");
      }
      StatementCache reader = sessions.readerOf(plan.layout());
      UniqueKeyLocks keys = new UniqueKeyLocks(plan.layout(), reader);
      List<LockName> wanted = keys.ofRequest(change);
      long latches = change.before() == null ? plan.latch() : plan.latchesWithCascade();
      return session.changing(latches, () -> withKeys(plan, reader, keys, wanted));
    } catch (SQLException e) {
      return failure(e, plan);
    }
  }

  private ChangeResult withKeys(
      Plan plan, StatementCache reader, UniqueKeyLocks keys, List<LockName> wanted)
      throws SQLException {
    int taken = 0;
    boolean keep = false;
    try {
      for (LockName key : wanted) {
        if (!take(session.keys(), key)) {
          return new ChangeResult(Status.BUSY, null, key, "");
        }
        taken++;
      }
      ChangeResult outcome = execute(plan, reader);
      keep = outcome.status() == Status.DONE && !session.autoCommit();
      Row row = outcome.row();
      if (row == null) {
        return outcome;
      }
      if (keep) {
        keys.ofResult(change.before(), row).forEach(key -> take(session.keys(), key));
      }
      LockName lock = change.lockResult() ? LockNames.ofRecord(plan.layout(), row) : null;
      return lock != null && take(sessions.owner(), lock) ? ChangeResult.done(row, lock) : outcome;
    } finally {
      for (int i = 0; !keep && i < taken; i++) {
        sessions.locks().release(session.keys(), wanted.get(i).resource());
      }
    }
  }

  private boolean take(Lock.Owner owner, LockName name) {
    return sessions.locks().tryAcquire(owner, name.resource(), LockMode.EXCLUSIVE);
  }

  private ChangeResult execute(Plan plan, StatementCache reader) throws SQLException {
    if (takesBusyRowId(plan) || changesBusyRow(plan)) {
      return ChangeResult.failed(Status.BUSY, "");
    }
    H2Internals embedded = session.embedded();
    if (embedded != null && !List.of().equals(change.values())) {
      embedded.refuseRowWaits();
    }
    ChangeSql sql = plan.changes();
    Row before = change.before();
    List<Assignment> values = change.values();
    if (before == null) {
      return ChangeResult.done(
          sql.insert(session.statements(), Objects.requireNonNull(values)), null);
    }
    Row after = null;
    boolean matched;
    if (values == null) {
      matched = sql.delete(session.statements(), before);
    } else if (values.isEmpty()) {
      matched = sql.isUnchanged(reader, before);
      after = before;
    } else {
      after = sql.update(session.statements(), before, values);
      matched = after != null;
    }
    return matched ? ChangeResult.done(after, null) : ChangeResult.failed(Status.STALE, "");
  }

  /**
   * Whether the change takes the primary key of a row that another session is changing. H2 should
   * not see it: if that session is waiting for this one, H2 would roll one of them back.
   */
  private boolean takesBusyRowId(Plan plan) {
    H2Internals.Storage storage = plan.storage();
    H2Internals embedded = session.embedded();
    List<Assignment> values = change.values();
    if (storage == null || embedded == null || values == null) {
      return false;
    }
    String rowId = storage.rowIdColumn();
    for (Assignment assignment : values) {
      if (assignment.value() instanceof Number key
          && plan.layout().columns().get(assignment.column()).field().column().equals(rowId)) {
        return storage.isBusyFor(embedded, key.longValue());
      }
    }
    return false;
  }

  /** As {@link #takesBusyRowId}, for the held row itself, which plain SQL may have changed. */
  private boolean changesBusyRow(Plan plan) throws SQLException {
    H2Internals.Storage storage = plan.storage();
    H2Internals embedded = session.embedded();
    Row before = change.before();
    boolean writes = !List.of().equals(change.values()) && !plan.layout().identity().isEmpty();
    if (storage == null
        || embedded == null
        || before == null
        || !writes
        || !embedded.othersHaveChanges()) {
      return false;
    }
    // On the changing session, as a dirty read would miss a row that is being deleted or rekeyed.
    Long rowId = plan.changes().rowId(session.statements(), before, storage.rowIdColumn());
    return rowId != null && storage.isBusyFor(embedded, rowId);
  }

  /** Whether a WRITE names a record number that the table has not yet given out (UPD-8). */
  private boolean asksForUnusedSlot(TableLayout layout) throws SQLException {
    List<Assignment> values = change.values();
    if (change.before() != null || values == null) {
      return false;
    }
    for (Assignment assignment : values) {
      Field field = layout.columns().get(assignment.column()).field();
      if (field.origin() == Field.Origin.IDENTITY && assignment.value() instanceof Number slot) {
        Table table = layout.table();
        SchemaRow numbers =
            SchemaRow.query(
                    sessions.readerOf(layout), SLOTS, table.schema(), table.name(), field.column())
                .get(0);
        int direction = Long.signum(numbers.number("IDENTITY_INCREMENT"));
        boolean exhausted = numbers.get("IDENTITY_BASE") == null;
        return direction * Long.compare(slot.longValue(), numbers.number("IDENTITY_START")) < 0
            || (!exhausted
                && direction * Long.compare(slot.longValue(), numbers.number("IDENTITY_BASE"))
                    >= 0);
      }
    }
    return false;
  }

  private ChangeResult failure(SQLException e, Plan plan) throws SQLException {
    Status status = statusOf(e);
    if (status == null) {
      session.plainSqlFailed(e);
      if (plan.isOutdated() && !sessions.isClosed()) {
        // Explains the failure better, if the table has just been changed.
        catalog.plan(change.file());
      }
      throw e;
    }
    return ChangeResult.failed(
        status, e instanceof JdbcException h2 ? h2.getOriginalMessage() : "");
  }

  private @Nullable Status statusOf(SQLException e) throws SQLException {
    int code = e.getErrorCode();
    String state = Objects.requireNonNullElse(e.getSQLState(), "");
    // Under autocommit, H2's rollback after a deadlock undid only this try.
    if (code == ErrorCode.LOCK_TIMEOUT_1
        || code == ErrorCode.CONCURRENT_UPDATE_1
        || (code == ErrorCode.DEADLOCK_1 && session.autoCommit())) {
      return Status.BUSY;
    }
    if (code == ErrorCode.DUPLICATE_KEY_1) {
      return Status.DUPLICATE_KEY;
    }
    if (code == ErrorCode.NULL_NOT_ALLOWED || state.startsWith("22")) {
      return Status.BAD_VALUE;
    }
    return state.startsWith("23") ? Status.CONSTRAINT : null;
  }
}
