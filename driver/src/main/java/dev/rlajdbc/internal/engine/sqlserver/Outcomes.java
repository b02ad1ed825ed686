package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads the meaning out of a batch's rows. */
final class Outcomes {
  private Outcomes() {}

  static ReadResult ofRead(ResultRow step, StatusRow ending) throws SQLException {
    if (step.is("read") || step.is("deleted")) {
      // An error after the read is the failure of a delete that was only an offer.
      return with(step.is("read") ? ReadResult.Status.READ : ReadResult.Status.DELETED, step);
    }
    Engine.Grant refusal = ending.lockRefusal();
    if (refusal != null) {
      boolean timeout = refusal == Engine.Grant.TIMEOUT;
      return with(timeout ? ReadResult.Status.TIMEOUT : ReadResult.Status.DEADLOCK, step);
    }
    if (ending.dataMoved()) {
      return ReadResult.MOVED;
    }
    if (ending.rowBusy()) {
      return step.lock() == null ? ReadResult.TABLE_BUSY : with(ReadResult.Status.ROW_BUSY, step);
    }
    ending.requireSuccess();
    return step.lock() == null ? ReadResult.NONE : ReadResult.MOVED;
  }

  /** The step at this place; an empty one if the batch failed before it began its work. */
  static ResultRow stepOf(Reply<ResultRow> reply, int at) {
    return at < reply.rows().size() ? reply.rows().get(at) : ResultRow.NOT_REACHED;
  }

  static boolean isMade(ResultRow step) {
    return step.is("done") || step.is("made");
  }

  static ChangeResult ofChange(Change change, ResultRow step, StatusRow ending)
      throws SQLException {
    if (isMade(step)) {
      return ChangeResult.done(step.is("done") ? step.row() : asWritten(change, step), step.lock());
    }
    ChangeResult.Status status = failureOf(step, ending);
    if (status == null) {
      throw ending.failure();
    }
    return ChangeResult.failed(status, ending.message());
  }

  /** Whether a change that was not made has a status, and waiting would not help. */
  static boolean isFinal(ResultRow step, StatusRow ending) {
    return failureOf(step, ending) != null && !ending.rowBusy();
  }

  private static ChangeResult.@Nullable Status failureOf(ResultRow step, StatusRow ending) {
    return switch (step.outcome()) {
      case "stale" -> ChangeResult.Status.STALE;
      case "ignored" -> ChangeResult.Status.DUPLICATE_KEY;
      case "no slot" -> ChangeResult.Status.NO_SLOT;
      default -> ending.rolledBack() ? null : statusOf(ending.error());
    };
  }

  private static ChangeResult.@Nullable Status statusOf(int error) {
    return switch (error) {
      case 2601, 2627 -> ChangeResult.Status.DUPLICATE_KEY;
      case 547 -> ChangeResult.Status.CONSTRAINT;
      case StatusRow.ROW_TIMEOUT -> ChangeResult.Status.BUSY;
      case StatusRow.DEADLOCK_VICTIM -> ChangeResult.Status.DEADLOCK;
      default -> isBadValue(error) ? ChangeResult.Status.BAD_VALUE : null;
    };
  }

  static boolean isBadValue(int error) {
    return switch (error) {
      // Overflow; a bad date or conversion; null; a row or key too long; truncation.
      case 220, 232, 244, 248, 8115, 241, 242, 245, 295, 8114, 8169, 515, 511, 1946, 2628, 8152 ->
          true;
      // A bad argument or a division by zero, in a computed column.
      case 537, 8134 -> true;
      // Malformed XML.
      default -> error / 100 == 94;
    };
  }

  /**
   * The record as we left it, where a trigger or another session took it before it was read back.
   */
  private static @Nullable Row asWritten(Change change, ResultRow step) {
    FileDefinition file = change.file();
    if (change.values() == null || file.identity().isEmpty()) {
      return null;
    }
    Row before = change.before();
    @Nullable Object[] values =
        before != null
            ? before.toArray()
            : file.columns().stream().map(Field::initialValue).toArray();
    ChangeSql.valuesOf(change).forEach(set -> values[set.column()] = set.value());
    file.identity().forEach(part -> values[part.column()] = step.row().get(part.column()));
    return new Row(values);
  }

  private static ReadResult with(ReadResult.Status status, ResultRow step) {
    return new ReadResult(status, step.row(), step.lock());
  }
}
