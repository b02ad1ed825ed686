package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.model.Definition.Change;
import dev.rlajdbc.model.ModelLocks.Until;
import dev.rlajdbc.model.Outcome.OpenState;
import dev.rlajdbc.model.Position.Side;
import dev.rlajdbc.model.Program.Open;
import dev.rlajdbc.model.Program.Step;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** One RPG open in the model: its buffer, its held record and its changes. */
final class ModelOpen extends ModelHandle {
  final Open plan;
  final ModelReads reads;

  private final Mode mode;
  private final ModelFeedback feedback;
  private List<Object> buffer;
  private boolean everOpened;
  private Position atLastCommit;
  private Row held;
  private boolean sendsBlock;
  private final List<Write> pending = new ArrayList<>();

  private record Write(int part, List<Object> values) {}

  ModelOpen(ModelJob job, Open plan, Mode mode, ModelFile file) {
    super(job, file, plan.commit(), plan.inGroup());
    this.plan = plan;
    this.mode = mode;
    this.reads = new ModelReads(this, plan.path(), file);
    this.feedback = new ModelFeedback(plan.path(), file);
    clear();
  }

  boolean isOpen() {
    return isOpen;
  }

  /** What the open shows after a step; null until a program has a handle to ask. */
  OpenState state() {
    return everOpened ? new OpenState(isOpen, reads.found, reads.equal, reads.eof, buffer) : null;
  }

  Report report(Step step, Object result) {
    if (!everOpened || !step.isReported()) {
      return null;
    }
    boolean endsInFeod = sendsBlock && step.verb() == Verb.WRITE && !step.leavesWritesPending();
    return feedback.after(endsInFeod ? Verb.FEOD : step.verb(), result);
  }

  Object perform(Step step) {
    reads.format = step.format();
    sendsBlock = step.verb() == Verb.WRITE && plan.holdsWritesBack() && isOpen;
    if (sendsBlock) {
      writeBlock(step);
      return null;
    }
    step.assignments().forEach(this::assign);
    checkAllowed(step.verb());
    List<Object> key = step.key();
    if (plan.path().hasSeveralFormats() && key.size() > plan.path().key(step.format()).size()) {
      throw new Refusal(Condition.BAD_KEY);
    }
    return switch (step.verb()) {
      case CHAIN -> reads.chain(key, step.noLock());
      case READ, READP -> reads.read(step.verb() == Verb.READ, null, step.noLock());
      case READE, READPE -> reads.read(step.verb() == Verb.READE, key, step.noLock());
      case READ_RANGE -> reads.readRange(step.range(), step.noLock());
      case SETLL, SETGT -> reads.seek(key, step.verb() == Verb.SETGT);
      case SET_RANGE -> reads.setRange(step.range());
      case UPDATE_AND_READ, UPDATE_AND_READE -> {
        update(buffer);
        yield reads.read(true, key.isEmpty() ? null : key, false);
      }
      case DELETE_KEY -> deleteByKey(key);
      case DELETE_RANGE -> deleteRange(step.range());
      default -> {
        performWithoutResult(step);
        yield null;
      }
    };
  }

  private void performWithoutResult(Step step) {
    switch (step.verb()) {
      case SETLL_START, SETLL_END -> {
        reads.standAt(step.verb() == Verb.SETLL_START ? Side.START : Side.END);
        reads.eof = false;
      }
      case WRITE -> add(file.nextNumber(plan.path().tableOf(partToWrite()), buffer));
      case WRITE_RRN -> add((Integer) step.key().get(0));
      case UPDATE -> update(buffer);
      case UPDATE_FIELDS ->
          update(file.layout.with(heldRecord().values(), step.assignments().get(0)));
      case DELETE -> delete(heldRecord());
      case UNLOCK -> unlock();
      case FEOD -> {
        file.refuse(sendPending());
        reads.feod();
      }
      case CLEAR -> clear();
      case OPEN -> open();
      case CLOSE -> close();
      default -> throw new IllegalArgumentException(step.toString());
    }
  }

  /** ERR-5, ERR-6, ERR-16. */
  private void checkAllowed(Verb verb) {
    if (verb == Verb.CLOSE || verb == Verb.CLEAR) {
      return;
    }
    if (isOpen == (verb == Verb.OPEN)) {
      throw new Refusal(isOpen ? Condition.ALREADY_OPEN : Condition.NOT_OPEN);
    }
    boolean allowed =
        switch (verb) {
          case OPEN, FEOD, UNLOCK -> true;
          case WRITE, WRITE_RRN -> plan.mode() != OpenMode.INPUT;
          case DELETE_KEY, DELETE_RANGE -> plan.mode() == OpenMode.UPDATE;
          default ->
              verb.needsHeldRecord()
                  ? plan.mode() == OpenMode.UPDATE
                  : plan.mode() != OpenMode.OUTPUT;
        };
    if (!allowed) {
      throw new Refusal(Condition.NOT_ALLOWED);
    }
  }

  private void open() {
    join();
    everOpened = true;
    feedback.lastRecord(null);
    reads.standAt(Side.START);
    reads.eof = false;
    markPosition();
  }

  /** CMT-14, POS-6. */
  @Override
  void close() {
    nextRead();
    isOpen = false;
    reads.eof = true;
  }

  @Override
  void markPosition() {
    atLastCommit = reads.position;
  }

  /** CMT-4, CMT-13. */
  @Override
  void atBoundary(boolean commit) {
    letGo();
    if (commit) {
      markPosition();
    } else {
      reads.position = atLastCommit;
    }
  }

  NoLockReads noLockReads() {
    return plan.mode() == OpenMode.UPDATE
        ? Objects.requireNonNullElse(
            plan.noLockReads(),
            switch (mode) {
              case IBMI -> NoLockReads.FREE;
              case DGL -> NoLockReads.AFTER_REPOSITION;
              case DSS -> NoLockReads.REFUSED;
            })
        : NoLockReads.FREE;
  }

  /** LOCK-1, LOCK-2, DGL-4, DGL-12. */
  boolean locksOnRead(boolean noLock) {
    if (noLock && noLockReads() == NoLockReads.REFUSED) {
      throw new Refusal(Condition.NO_LOCK_UNSUPPORTED);
    }
    return plan.mode() == OpenMode.UPDATE && (!noLock || noLockReads() == NoLockReads.LOCKING);
  }

  boolean takesReadLocks() {
    return definition() != null && definition().level != LockLevel.CHG;
  }

  /** Locks a record that a read has found, as CMT-3 says, and fills the buffer. */
  void take(Row row, boolean forUpdate) {
    if (forUpdate) {
      hold(row);
    } else if (takesReadLocks()) {
      if (file.locks.barsReading(job, row.number())
          || (file.locks.mayBarReading(job, row.number())
              && file.seen.result() == Condition.RECORD_LOCKED)) {
        throw new Refusal(Condition.RECORD_LOCKED);
      }
      file.locks.add(this, row.number(), false, lingering());
    }
    buffer = row.values();
    feedback.lastRecord(row);
  }

  boolean wasSeenToRead(Row row) {
    OpenState seen = file.seen.opens().get(job.opens.indexOf(this));
    return file.seen.result().equals(row != null)
        && (row == null
            || (seen.buffer().equals(row.values())
                && (!file.layout.numbered() || file.seen.report().rrn() == Table.rrn(row.number()))
                && file.seen.report().format().equals(plan.path().partOf(row).format())));
  }

  /** LOCK-3, LOCK-4, CMT-17. */
  void nextRead() {
    release();
    file.locks.end(this, Until.NEXT_READ);
  }

  private void hold(Row row) {
    file.refuse(file.locks.againstUpdate(this, row.number()));
    file.locks.add(this, row.number(), true, Until.RELEASE);
    held = row;
  }

  /** CMT-3: read for update, then release. */
  private void release() {
    if (held != null && takesReadLocks()) {
      file.locks.add(this, held.number(), true, lingering());
    }
    letGo();
  }

  private void letGo() {
    file.locks.end(this, Until.RELEASE);
    held = null;
  }

  private Until lingering() {
    return definition().level == LockLevel.ALL ? Until.BOUNDARY : Until.NEXT_READ;
  }

  /** POS-4, DGL-3. */
  private void unlock() {
    release();
    if (Objects.requireNonNullElse(plan.unlockLosesPosition(), mode != Mode.IBMI)) {
      reads.position = Position.at(Side.LOST);
    }
  }

  /** UPD-4, LF-5. */
  private Row heldRecord() {
    if (held == null || !plan.path().seenBy(reads.format).contains(held.part())) {
      throw new Refusal(Condition.NO_RECORD_HELD);
    }
    return held;
  }

  /** LF-5. */
  private int partToWrite() {
    List<Integer> parts = plan.path().seenBy(reads.format);
    if (parts.size() > 1) {
      throw new Refusal(Condition.NOT_ALLOWED);
    }
    return parts.get(0);
  }

  /** UPD-1, UPD-8. */
  private void add(long number) {
    file.refuse(tryToAdd(number, new Write(partToWrite(), buffer)));
  }

  private Set<Condition> tryToAdd(long number, Write write) {
    Change change = new Change(null, new Row(number, write.values()));
    Set<Condition> refusals = file.against(this, change);
    refusals.addAll(file.locks.againstUpdate(this, number));
    if (refusals.isEmpty()) {
      file.apply(this, change);
      feedback.lastRecord(new Row(number, write.values(), write.part()));
    }
    return refusals;
  }

  /** ENV-6: some writes, and the FEOD that sends them unless they are left pending. */
  private void writeBlock(Step step) {
    for (Map<Column, Object> assignment : step.assignments()) {
      assign(assignment);
      pending.add(new Write(partToWrite(), buffer));
    }
    feedback.lastRecord(null);
    if (!step.leavesWritesPending()) {
      file.refuse(sendPending());
    }
  }

  boolean hasPending() {
    return !pending.isEmpty();
  }

  /** Returns the errors that may come of it. One write that fails does not stop the rest. */
  Set<Condition> sendPending() {
    Set<Condition> refusals = EnumSet.noneOf(Condition.class);
    for (Write write : pending) {
      refusals.addAll(
          tryToAdd(file.nextNumber(plan.path().tableOf(write.part()), write.values()), write));
    }
    discardPending();
    return refusals;
  }

  void discardPending() {
    pending.clear();
    feedback.lastRecord(null);
  }

  /** UPD-2, UPD-3, DGL-2. */
  private void update(List<Object> values) {
    Change change = new Change(stored(heldRecord()), new Row(held.number(), values));
    file.refuse(file.against(this, change));
    file.apply(this, change);
    held = new Row(held.number(), values, held.part());
    feedback.lastRecord(null);
    if (!Objects.requireNonNullElse(plan.updateKeepsLock(), mode != Mode.IBMI)) {
      letGo();
    }
  }

  private static Row stored(Row row) {
    return new Row(row.number(), row.values());
  }

  /** UPD-5. */
  private void delete(Row row) {
    file.apply(this, new Change(stored(row), null));
    held = null;
  }

  /** UPD-6. It reads nothing into the program's fields. */
  private boolean deleteByKey(List<Object> key) {
    List<Object> fields = buffer;
    boolean eof = reads.eof;
    if (reads.chain(key, false)) {
      delete(held);
    }
    buffer = fields;
    reads.eof = eof;
    feedback.lastRecord(null);
    return reads.found;
  }

  /** DGL-15. */
  private long deleteRange(KeyRange range) {
    nextRead();
    List<Row> rows = reads.within(range, file.rows());
    Set<Long> deleted = new HashSet<>();
    for (Row row : rows) {
      // Two formats may show one record.
      if (deleted.add(row.number())) {
        hold(row);
        delete(row);
      }
    }
    reads.found = !rows.isEmpty();
    return deleted.size();
  }

  private void clear() {
    buffer = file.layout.cleared();
  }

  private void assign(Map<Column, Object> assignment) {
    buffer = file.layout.with(buffer, assignment);
  }
}
