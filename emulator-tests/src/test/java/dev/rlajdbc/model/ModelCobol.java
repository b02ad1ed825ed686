package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.model.CobolStep.Connector;
import dev.rlajdbc.model.CobolStep.Kind;
import dev.rlajdbc.model.Definition.Change;
import dev.rlajdbc.model.ModelLocks.Until;
import dev.rlajdbc.model.Position.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** A COBOL file connector in the model: section 14 of the rules. */
final class ModelCobol extends ModelHandle {
  /** The key of reference, and the place in it. After START that is BEFORE the record found. */
  private record Cursor(AccessPath key, Side side, Row row) {}

  private final Connector plan;
  private final boolean freesOnSuccess;
  private List<Object> area;
  private Cursor cursor;
  private Cursor atLastCommit;
  private Row justRead;

  ModelCobol(ModelJob job, Connector plan, boolean freesOnSuccess, ModelFile file) {
    super(job, file, plan.commit(), plan.inGroup());
    this.plan = plan;
    this.freesOnSuccess = freesOnSuccess;
    area = file.layout.cleared();
  }

  Answer perform(CobolStep step) {
    area = file.layout.with(area, step.moves());
    Row readBefore = justRead;
    justRead = null;
    FileStatus status = barred(step.kind());
    if (status == null) {
      status =
          switch (step.kind()) {
            case READ -> readByKey(step);
            case READ_NEXT, READ_PREVIOUS -> readOn(step);
            case START -> start(step);
            case WRITE -> write(step);
            case REWRITE, DELETE -> change(step, readBefore);
            case UNLOCK -> succeed(this::unlock);
            case OPEN -> succeed(this::open);
            case CLOSE -> succeed(this::close);
          };
    } else if (isOpen && step.kind() != Kind.START) {
      begin();
    }
    return justRead == null ? new Answer(status) : new Answer(status, area);
  }

  /** The rules do not say what a sequential change does after a change of key since its READ. */
  boolean isDefined(CobolStep step) {
    if (!plan.sequential()
        || justRead == null
        || (step.kind() != Kind.REWRITE && step.kind() != Kind.DELETE)) {
      return true;
    }
    Row now = file.withId(justRead.get(Column.ID));
    return now != null && now.number() == justRead.number();
  }

  /** COB-16. */
  private FileStatus barred(Kind kind) {
    OpenPhrase mode = isOpen ? plan.mode() : null;
    return switch (kind) {
      case OPEN -> isOpen ? FileStatus.ALREADY_OPEN : null;
      case CLOSE, UNLOCK -> isOpen ? null : FileStatus.NOT_OPEN;
      case WRITE ->
          mode == OpenPhrase.OUTPUT || (mode == OpenPhrase.I_O && !plan.sequential())
              ? null
              : FileStatus.NOT_OPEN_TO_WRITE;
      case REWRITE, DELETE -> mode == OpenPhrase.I_O ? null : FileStatus.NOT_OPEN_TO_CHANGE;
      default -> isOpen && mode != OpenPhrase.OUTPUT ? null : FileStatus.NOT_OPEN_TO_READ;
    };
  }

  private void open() {
    join();
    cursor = new Cursor(AccessPath.F, Side.START, null);
    markPosition();
  }

  @Override
  void close() {
    unlock();
    isOpen = false;
  }

  @Override
  void markPosition() {
    atLastCommit = cursor;
  }

  /** COB-2, CMT-13. */
  @Override
  void atBoundary(boolean committed) {
    unlock();
    justRead = null;
    if (committed) {
      markPosition();
    } else {
      cursor = atLastCommit;
    }
  }

  private FileStatus readByKey(CobolStep step) {
    begin();
    AccessPath key = keyOf(step);
    return arrive(step, key, find(key, Relation.EQUAL), FileStatus.NOT_FOUND);
  }

  /** COB-15. */
  private FileStatus readOn(CobolStep step) {
    begin();
    if (cursor.side() == Side.LOST) {
      return FileStatus.NO_NEXT_RECORD;
    }
    boolean forward = step.kind() == Kind.READ_NEXT;
    // The prime key alone is the position, so a record written again under it is not met again.
    Comparator<Row> order =
        cursor.key() == AccessPath.F
            ? Comparator.comparing(row -> (Integer) row.get(Column.ID))
            : cursor.key().order(file.layout);
    List<Row> rows = inOrder(cursor.key());
    Row row =
        rows.stream()
            .filter(
                other -> cursor.side() == Side.BEFORE && order.compare(other, cursor.row()) == 0)
            .findFirst()
            .orElse(
                new Position(cursor.side(), cursor.row(), null, null).next(rows, order, forward));
    return arrive(step, cursor.key(), row, FileStatus.AT_END);
  }

  /** COB-1, COB-13. */
  private FileStatus arrive(CobolStep step, AccessPath key, Row row, FileStatus ifNone) {
    if (row == null) {
      cursor = new Cursor(key, Side.LOST, null);
      return ifNone;
    }
    boolean locking =
        plan.mode() == OpenPhrase.I_O
            && (step.phrase() == null ? !plan.manual() : step.phrase() == LockPhrase.WITH_LOCK);
    if (locking && isAnothers(row)) {
      return FileStatus.RECORD_LOCKED;
    }
    finish(row, locking);
    cursor = new Cursor(key, Side.ON, row);
    area = row.values();
    justRead = row;

    Row next =
        new Position(Side.ON, row, null, null)
            .next(inOrder(key), key.order(file.layout), step.kind() != Kind.READ_PREVIOUS);
    return success(next != null && key.compare(next, key.keyOf(row), file.layout) == 0);
  }

  /** COB-11, COB-15. */
  private FileStatus start(CobolStep step) {
    Row row = find(keyOf(step), step.relation());
    cursor = new Cursor(keyOf(step), row == null ? Side.LOST : Side.BEFORE, row);
    return row == null ? FileStatus.NOT_FOUND : FileStatus.SUCCESS;
  }

  /** COB-6, COB-12. */
  private FileStatus write(CobolStep step) {
    begin();
    return store(step, new Change(null, new Row(file.nextNumber(Table.F, area), area)));
  }

  /** COB-7 to COB-9, COB-14. */
  private FileStatus change(CobolStep step, Row readBefore) {
    boolean deletes = step.kind() == Kind.DELETE;
    Object id = area.get(Column.ID.ordinal());
    Row row = file.withId(id);
    // Under sequential access the statement is about the record just read, whatever the key says.
    Row meant = plan.sequential() ? readBefore : row;
    if (meant == null || !file.locks.holds(this, meant.number())) {
      begin();
    }
    if (plan.sequential() && readBefore == null) {
      return FileStatus.NO_PRIOR_READ;
    }
    if (plan.sequential() && !id.equals(readBefore.get(Column.ID))) {
      return FileStatus.KEY_SEQUENCE;
    }
    if (row == null) {
      return FileStatus.NOT_FOUND;
    }
    if (isAnothers(row)) {
      return FileStatus.RECORD_LOCKED;
    }
    file.locks.noteUpdateLock(job, row.number());
    return store(step, new Change(row, deletes ? null : new Row(row.number(), area)));
  }

  private FileStatus store(CobolStep step, Change change) {
    Row after = change.after();
    Set<Condition> refusals = after == null ? Set.of() : file.against(this, change);
    if (!refusals.isEmpty()) {
      boolean duplicate =
          refusals.contains(Condition.DUPLICATE_KEY)
              && (refusals.size() == 1
                  || file.seen.result().equals(new Answer(FileStatus.DUPLICATE_KEY)));
      return duplicate ? FileStatus.DUPLICATE_KEY : FileStatus.RECORD_LOCKED;
    }
    boolean makesDuplicate =
        after != null
            && (change.before() == null
                || !change.before().get(Column.GRP).equals(after.get(Column.GRP)))
            && find(AccessPath.GRP, Relation.EQUAL) != null;
    file.apply(this, change);
    finish(after, after != null && step.phrase() == LockPhrase.WITH_LOCK);
    return success(makesDuplicate);
  }

  /** COB-4. */
  private void begin() {
    if (!plan.multiple() && !freesOnSuccess) {
      unlock();
    }
  }

  /** COB-2, COB-3: what a successful statement does to the locks. */
  private void finish(Row row, boolean locking) {
    if (!plan.multiple()) {
      unlock();
    }
    if (locking) {
      file.locks.add(this, row.number(), true, Until.RELEASE);
    }
  }

  private void unlock() {
    file.locks.end(this, Until.RELEASE);
  }

  private boolean isAnothers(Row row) {
    return !file.locks.holds(this, row.number())
        && !file.locks.againstUpdate(this, row.number()).isEmpty();
  }

  /** The nearest record that stands in this relation to the key in the record area. */
  private Row find(AccessPath key, Relation relation) {
    List<Object> value = key.keyOf(new Row(0, area));
    List<Row> rows =
        inOrder(key).stream()
            .filter(row -> satisfies(relation, key.compare(row, value, file.layout)))
            .toList();
    boolean last =
        relation == Relation.LESS || relation == Relation.NOT_GREATER || relation == Relation.LAST;
    return rows.isEmpty() ? null : rows.get(last ? rows.size() - 1 : 0);
  }

  private List<Row> inOrder(AccessPath key) {
    return file.rows().stream().filter(key::selects).sorted(key.order(file.layout)).toList();
  }

  private static boolean satisfies(Relation relation, int order) {
    return switch (relation) {
      case EQUAL -> order == 0;
      case GREATER -> order > 0;
      case NOT_LESS -> order >= 0;
      case LESS -> order < 0;
      case NOT_GREATER -> order <= 0;
      case FIRST, LAST -> true;
    };
  }

  private static AccessPath keyOf(CobolStep step) {
    return step.alternate() ? AccessPath.GRP : AccessPath.F;
  }

  private static FileStatus success(boolean duplicate) {
    return duplicate ? FileStatus.DUPLICATE_ALTERNATE_KEY : FileStatus.SUCCESS;
  }

  private static FileStatus succeed(Runnable statement) {
    statement.run();
    return FileStatus.SUCCESS;
  }
}
