package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.Slots;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.position.LastRead;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.ReadAhead;
import dev.rlajdbc.internal.position.ReadPlan;
import dev.rlajdbc.internal.position.SeenRecord;
import dev.rlajdbc.internal.position.TiedRecords;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.record.LockRequest;
import dev.rlajdbc.internal.record.LockedRecord;
import dev.rlajdbc.internal.record.RecordChanger;
import dev.rlajdbc.internal.record.RecordLocker;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.JobOpen;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What IBM i calls an open data path: a position and a held record in one file, without the
 * program's buffer. Its callers have checked their arguments and the open mode.
 */
public final class DataPath extends JobOpen {
  private final RecordJob job;
  private final EngineLink link;
  private final RpgObserver observer;
  private final FileDefinition file;
  private final OpenOptions options;
  private final Duration recordWait;
  private final OpenLocks locks;
  private final @Nullable TiedRecords ties;
  private final @Nullable ReadAhead readAhead;
  private final LastRead lastRead = new LastRead();
  private Position position = Position.at(Place.START);
  private Position atLastBoundary = position;

  /** The held record as the program knows it: without what triggers have done to it since. */
  private @Nullable Row known;

  /** The fields that have the held record. Of opens that share this path, only some may. */
  private @Nullable Slots shownIn;

  DataPath(RecordJob job, FileDefinition file, OpenOptions options, @Nullable CommitScope scope) {
    super(job.opens(), options.commit());
    this.observer = RpgObserver.of(job);
    this.job = job;
    this.link = job.link();
    this.file = file;
    this.options = options;
    this.recordWait =
        Objects.requireNonNullElse(
            options.recordWait(),
            Objects.requireNonNullElse(file.recordWait(), job.settings().recordWait()));
    boolean fenced = options.mode() == OpenMode.UPDATE;
    this.locks =
        new OpenLocks(link.ledger(), fenced ? job.opens().takeFence() : LockedRead.NO_FENCE);
    this.ties = TiedRecords.arePossibleIn(file) ? new TiedRecords(link, file) : null;
    this.readAhead =
        ties == null && options.block() > 1 ? new ReadAhead(link, options.block()) : null;
    attach(scope);
  }

  FileDefinition file() {
    return file;
  }

  Position position() {
    return position;
  }

  /**
   * Carries out a read.
   *
   * @param earlier the engine's first attempt at it, if that travelled with an UPDATE
   */
  @Nullable Row read(ReadPlan plan, @Nullable ReadResult earlier) {
    job.blockedWrites().sendBeforeReading(file);
    boolean shared = !plan.locking() && locks.locksReadOnly() && !file.traits().readOnly();
    if (shared) {
      job.opener().requireLockable(file, Condition.NOT_ALLOWED.status());
    }
    locks.nextRead();
    Search search = plan.search();
    if (search == null) {
      link.freeUnclaimedLocks();
      return arrive(plan, null);
    }
    if (!plan.locking() && !shared) {
      return readUnlocked(plan, search);
    }
    LockRequest.Purpose purpose = shared ? LockRequest.Purpose.READ : LockRequest.Purpose.UPDATE;
    LockedRecord record = job.locker().lock(access(), new LockRequest(search, purpose, earlier));
    if (record != null && shared) {
      locks.readOnly(record);
    } else if (record != null) {
      locks.hold(record);
    }
    return arrive(plan, record == null ? null : record.row());
  }

  /**
   * A no-lock sequential read that its block can answer, and that so needs no {@link ReadPlan}.
   *
   * @return null if it is for {@link #read} to carry out
   */
  @Nullable Row readFetched(ReadPlan.Step step) {
    if (readAhead == null || locks.locksReadOnly()) {
      return null;
    }
    job.blockedWrites().sendBeforeReading(file);
    Row row = readAhead.takeFetched(position.place(), step);
    if (row != null) {
      locks.nextRead();
      position = position.readWithoutLockTo(Place.on(file, row));
      lastRead.set(row);
      readAhead.continueFrom(position.place());
      link.freeUnclaimedLocks();
    }
    return row;
  }

  /** Says how the record just read was shown to the program. */
  void shownAs(Row row, @Nullable Slots fields) {
    known = row;
    shownIn = fields;
  }

  boolean isShownIn(Slots fields) {
    return shownIn != null && shownIn.isSameAs(fields);
  }

  /** SETLL or SETGT (SET-1, SET-2, SET-7). {@link Found#passed} says whether the key is equal. */
  @Nullable Found seek(List<@Nullable Object> key, boolean inclusive) {
    beforeSeek();
    if (readAhead != null
        && inclusive
        && options.mode() != OpenMode.UPDATE
        && !locks.locksReadOnly()) {
      // A READE loop is likely to follow, and then needs no search of its own.
      Row first =
          readAhead.start(new ReadPlan.Step(true, key), Search.of(file, Bound.at(key, true)));
      if (first != null) {
        position = Position.at(Place.before(file, first));
        readAhead.continueFrom(position.place());
        return new Found(first, true);
      }
    }
    Found found =
        link.find(
            new Search(
                file,
                Bound.from(key, true, inclusive),
                inclusive ? List.of(Bound.at(key, true)) : List.of()));
    position = Position.at(found == null ? Place.END : Place.before(file, found.row()));
    return found;
  }

  /** SETLL *START or *END. */
  void seek(Place end) {
    standAt(Position.at(end));
  }

  /** Frees the held record as a seek does, and takes a position that the caller has worked out. */
  void standAt(Position given) {
    beforeSeek();
    link.freeUnclaimedLocks();
    position = given;
  }

  Bookmark bookmark() {
    return new Bookmark(
        file,
        position,
        options.mode() == OpenMode.UPDATE,
        Bookmark.Cobol.ORDINARY,
        lastRead.in(file));
  }

  /**
   * Stands where the bookmark says, with no search. What the modes note is kept among like opens
   * only.
   */
  void resume(Bookmark mark) {
    Position at = mark.position();
    boolean alike = mark.ofUpdateOpen() == (options.mode() == OpenMode.UPDATE);
    standAt(alike ? at : Position.at(at.place()).within(at.range()));
    lastRead.resume(mark.record());
  }

  /**
   * Reads the bookmark's record again, as CHAIN would; null if it is gone. A change is an error.
   */
  @Nullable Row reclaim(Bookmark mark, boolean locking) {
    SeenRecord seen = mark.requireRecord();
    Position before = position;
    Position found = Position.at(before.place()).within(mark.position().range()).reading(locking);
    Row row = read(new ReadPlan(seen.search(file), locking, found, before, null), null);
    if (row == null) {
      seen.requireGone(link, file);
    } else if (!seen.isUnchangedIn(row)) {
      position = before;
      lastRead.set(null);
      locks.dropAll();
      link.freeUnclaimedLocks();
      throw SeenRecord.changed(file);
    }
    return row;
  }

  /** The buffer has refused the record just read, so it is neither held nor the one last read. */
  void notShown() {
    lastRead.set(null);
    release();
  }

  /** SETRANGE (DGL-14). */
  boolean enter(Range range, boolean forward) {
    beforeSeek();
    Found found = link.find(range.first(file, forward));
    boolean any = found != null && found.passed();
    Place place = found != null && any && forward ? Place.before(file, found.row()) : Place.END;
    position = Position.at(place).within(range);
    return any;
  }

  boolean holdsRecord() {
    return locks.held() != null;
  }

  /** The record that UPDATE left, for as long as a mode that keeps it would (DGL-2). */
  @Nullable Row justUpdated() {
    return locks.justUpdated();
  }

  /** The held record as the program knows it. Holding none is an error (UPD-4). */
  Row heldRecord() {
    held();
    return Objects.requireNonNull(known);
  }

  /**
   * UPDATE. The position stays at the old key (UPD-7).
   *
   * @param next the read that follows at once, and so frees the record in every mode
   * @return the engine's first attempt at that read, if it made one
   */
  @Nullable ReadResult update(List<Assignment> values, @Nullable ReadPlan next) {
    job.blockedWrites().send();
    boolean hold = next == null && options.switches().updateKeepsLock();
    RecordChanger.Changed changed =
        job.changer().update(access(), held(), values, hold, next == null ? null : next.search());
    locks.changed(changed.held(), changed.row());
    lastRead.set(changed.row());
    if (changed.held() != null) {
      known = RecordChanger.with(heldRecord(), values);
    }
    if (changed.read() == null) {
      link.freeUnclaimedLocks();
    }
    return changed.read();
  }

  /** WRITE. Returns the record as stored, if it has been sent and can be told. */
  @Nullable Row write(List<Assignment> values, boolean mayWait) {
    if (mayWait && options.mode() == OpenMode.OUTPUT && options.block() > 1) {
      job.blockedWrites().add(access(), values, options.block());
      return null;
    }
    job.blockedWrites().send();
    return job.changer().add(access(), values, false).row();
  }

  void deleteHeld() {
    LockedRecord record = held();
    job.blockedWrites().send();
    job.changer().delete(access(), record);
    locks.changed(null, null);
  }

  /** DELETE by key: a locking CHAIN, then DELETE (UPD-6). */
  @Nullable Row delete(List<@Nullable Object> key) {
    ReadPlan chain = ReadPlan.chain(file, position, key, true);
    return arrive(chain, deleteFirst(Objects.requireNonNull(chain.search())));
  }

  /** DELETERANGE, which leaves the position alone (DGL-15). */
  long delete(Range range) {
    long count = 0;
    for (Row row = deleteFirst(range.first(file, true)); row != null; count++) {
      row = deleteFirst(Objects.requireNonNull(Place.on(file, row).next(file, true, null, range)));
    }
    return count;
  }

  /** UNLOCK. Whether the position is lost is for {@link ReadRules} to say. */
  void unlock() {
    release();
    position = position.afterUnlock();
  }

  void release() {
    locks.release();
    link.freeUnclaimedLocks();
  }

  void feod() {
    job.blockedWrites().send();
    locks.nextRead();
    link.freeUnclaimedLocks();
    position = position.movedTo(Place.END);
    lastRead.set(null);
  }

  void close() {
    try {
      job.blockedWrites().sendBeforeReading(file);
    } finally {
      locks.nextRead();
      detach();
      job.opens().freeFence(locks.fence());
      link.freeUnclaimedLocks();
    }
  }

  @Override
  protected void forgetReadAhead(@Nullable Table changed) {
    if (readAhead != null && (changed == null || file.mayShow(changed))) {
      readAhead.outdated();
    }
  }

  @Override
  protected boolean isOn(Table table) {
    return file.table().isSameAs(table);
  }

  /** The opens that use the path are in its group, and the last of them closes it. */
  @Override
  protected void closeWithGroup() {}

  @Override
  public void partlyUndone() {
    locks.release();
  }

  @Override
  public void dropLocks() {
    locks.dropAll();
  }

  /** A rollback returns to the position at the last commit (CMT-13). */
  @Override
  public void boundary(boolean committed) {
    if (committed) {
      atLastBoundary = position;
    } else {
      position = atLastBoundary;
      lastRead.set(null);
    }
    observer.positionSaved(this, committed);
  }

  @Override
  protected void scopeChanged() {
    locks.setScope(scope());
    boundary(true);
  }

  private @Nullable Row readUnlocked(ReadPlan plan, Search search) {
    if (ties != null) {
      Place place = ties.next(position.place(), search, plan.step() != null);
      position = place == null ? plan.ifNone() : plan.ifFound().movedTo(place);
      return place == null || place.tie() == null
          ? null
          : place.tie().rows().get(place.tie().index());
    }
    if (readAhead != null && plan.step() != null) {
      Row row = arrive(plan, readAhead.take(position.place(), plan.step(), search));
      if (row == null) {
        readAhead.forget();
      } else {
        readAhead.continueFrom(position.place());
      }
      link.freeUnclaimedLocks();
      return row;
    }
    Found found = link.find(search);
    return arrive(plan, found != null && found.passed() ? found.row() : null);
  }

  /** Deletes the record that the search finds, and leaves the position alone. */
  @Nullable Row deleteFirst(Search search) {
    job.blockedWrites().send();
    locks.nextRead();
    LockContext access = access();
    LockRequest.Purpose purpose =
        job.commitment().usesFirstSession(scope())
            ? LockRequest.Purpose.DELETE
            : LockRequest.Purpose.UPDATE;
    ReadResult result = job.locker().attempt(access, new LockRequest(search, purpose));
    LockedRecord record = RecordLocker.recordOf(result);
    if (record == null) {
      return null;
    }
    if (result.status() == ReadResult.Status.DELETED) {
      job.changer().deleted(access, record.row());
      return record.row();
    }
    locks.hold(record);
    try {
      deleteHeld();
    } finally {
      // The buffer never got this record, so after a failure no UPDATE may reach it.
      release();
    }
    return record.row();
  }

  private @Nullable Row arrive(ReadPlan plan, @Nullable Row row) {
    if (plan.step() == null && readAhead != null) {
      // A miss keeps the place but ends the range (DGL-14), at whose limit the block may stop.
      readAhead.forget();
    }
    lastRead.set(row);
    position = row == null ? plan.ifNone() : plan.ifFound().movedTo(Place.on(file, row));
    return row;
  }

  private void beforeSeek() {
    job.blockedWrites().sendBeforeReading(file);
    locks.nextRead();
    lastRead.set(null);
  }

  private LockedRecord held() {
    LockedRecord held = locks.held();
    if (held == null) {
      throw new RecordException(
          Condition.NO_RECORD_HELD,
          file + ": no record is held. UPDATE and DELETE need a locking read first");
    }
    return held;
  }

  private LockContext access() {
    return locks.access(file, options.fenceAlways(), recordWait);
  }
}
