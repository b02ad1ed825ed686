package dev.rlajdbc.internal.cobol;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.internal.cobol.CobolPosition.Hit;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Change.Assignment;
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
import dev.rlajdbc.internal.position.SeenRecord;
import dev.rlajdbc.internal.record.LockContext;
import dev.rlajdbc.internal.record.LockRequest;
import dev.rlajdbc.internal.record.RecordChanger;
import dev.rlajdbc.internal.record.RecordHolder;
import dev.rlajdbc.internal.record.RecordHolder.Held;
import dev.rlajdbc.internal.transaction.JobOpen;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One opening of a file connector, without its record area. A statement that meets a lock or fails
 * in the database throws, and leaves the position as it was (COB-13).
 */
final class CobolOpen extends JobOpen {
  private final EngineLink link;
  private final CobolSelect.Clause select;
  private final OpenPhrase mode;
  private final CobolKeys keys;
  private final FileDefinition addressed;
  private final RecordHolder holder;
  private final CobolLocks locks;
  private final Runnable onGroupEnd;
  private final LastRead lastRead = new LastRead();

  /** Null while there is no next record (COB-15). */
  private @Nullable CobolPosition position;

  private @Nullable CobolPosition atLastBoundary;

  /** The record of the last statement, if that was a successful READ (COB-14). */
  private @Nullable Row justRead;

  private @Nullable Row lastWritten;

  CobolOpen(
      RecordJob job,
      CobolSelect.Clause select,
      OpenPhrase mode,
      FileDefinition file,
      Runnable onGroupEnd) {
    super(job.opens(), select.commit());
    this.onGroupEnd = onGroupEnd;
    this.link = job.link();
    this.select = select;
    this.mode = mode;
    if (mode == OpenPhrase.I_O || (mode == OpenPhrase.OUTPUT && file.traits().readOnly())) {
      job.opener().requireLockable(file, Condition.NO_SUCH_FILE.status());
    }
    if (mode == OpenPhrase.I_O && !select.sequential() && !file.hasUniqueKey()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file
              + ": REWRITE and DELETE go by the prime key, but it has no unique key. Use sequential access, or open a file that has one and make this key an alternate");
    }
    keys = new CobolKeys(link, file, select.alternateKeys());
    addressed = select.sequential() ? file.withKey(file.identity()) : file;
    holder = job.newHolder();
    locks = new CobolLocks(job, holder, addressed, select.multiple());
    position = CobolPosition.atStart(file);
    attach(job.opener().scopeFor(select.name(), select.commit()));
  }

  CobolKeys keys() {
    return keys;
  }

  FileStatus read(
      FileDefinition order,
      List<@Nullable Object> key,
      @Nullable LockPhrase phrase,
      Consumer<Row> area) {
    begin();
    if (mode == OpenPhrase.OUTPUT) {
      return FileStatus.NOT_OPEN_TO_READ;
    }
    Hit hit = fetch(CobolPosition.atStart(order), Search.of(order, Bound.at(key, true)), phrase);
    return arrive(hit, true, area, FileStatus.NOT_FOUND);
  }

  FileStatus step(boolean forward, @Nullable LockPhrase phrase, Consumer<Row> area) {
    begin();
    if (mode == OpenPhrase.OUTPUT) {
      return FileStatus.NOT_OPEN_TO_READ;
    }
    if (position == null) {
      return FileStatus.NO_NEXT_RECORD;
    }
    Search search = position.next(forward);
    return arrive(
        search == null ? null : fetch(position, search, phrase), forward, area, FileStatus.AT_END);
  }

  FileStatus start(FileDefinition order, Bound bound) {
    justRead = null;
    if (mode == OpenPhrase.OUTPUT) {
      return FileStatus.NOT_OPEN_TO_READ;
    }
    Hit hit = CobolPosition.atStart(order).find(link, Search.of(order, bound));
    position = hit == null ? null : hit.position().asStarted();
    lastRead.set(null);
    return hit == null ? FileStatus.NOT_FOUND : FileStatus.SUCCESS;
  }

  Bookmark bookmark() {
    return position == null
        ? new Bookmark(
            keys.prime(), Position.at(Place.END), false, Bookmark.Cobol.NO_NEXT_RECORD, null)
        : position.bookmark(lastRead.in(position.order()));
  }

  FileStatus resume(Bookmark mark) {
    CobolPosition resumed = CobolPosition.of(mark);
    begin();
    if (mode == OpenPhrase.OUTPUT) {
      return FileStatus.NOT_OPEN_TO_READ;
    }
    locks.succeeded(null);
    position = resumed;
    lastRead.resume(mark.record());
    return FileStatus.SUCCESS;
  }

  FileStatus reclaim(Bookmark mark, Consumer<Row> area) {
    SeenRecord seen = mark.requireRecord();
    begin();
    if (mode == OpenPhrase.OUTPUT) {
      return FileStatus.NOT_OPEN_TO_READ;
    }
    FileDefinition order = mark.file();
    Held held = mode == OpenPhrase.I_O ? lock(seen.search(order)) : null;
    Hit hit =
        mode != OpenPhrase.I_O
            ? CobolPosition.atStart(order).find(link, seen.search(order))
            : held == null ? null : Hit.of(order, held.row());
    if (hit == null) {
      seen.requireGone(link, order);
    } else if (seen.isUnchangedIn(hit.row())) {
      locks.succeeded(held);
    } else {
      if (held != null) {
        holder.release(held);
      }
      throw SeenRecord.changed(order);
    }
    return arrive(hit, true, area, FileStatus.NOT_FOUND);
  }

  FileStatus write(List<Assignment> values, boolean withLock) {
    begin();
    if (mode == OpenPhrase.INPUT || (mode == OpenPhrase.I_O && select.sequential())) {
      return FileStatus.NOT_OPEN_TO_WRITE;
    }
    Row intended = RecordChanger.with(new Row(new Object[addressed.columns().size()]), values);
    if (lastWritten != null
        && keys.isOutOfOrder(intended.valuesOf(keys.prime().key()), lastWritten)) {
      return FileStatus.KEY_SEQUENCE;
    }
    RecordHolder.Stored stored = holder.add(access(), values, withLock);
    locks.succeeded(stored.held());
    Row row = Objects.requireNonNullElse(stored.row(), intended);
    lastWritten = select.sequential() && keys.prime().hasUniqueKey() ? row : null;
    return keys.statusOfStoring(null, row);
  }

  /** {@code changes} gives what makes the stored record equal to the area. */
  FileStatus rewrite(
      List<@Nullable Object> key, Function<Row, List<Assignment>> changes, boolean withLock) {
    return change(
        key,
        (held, wasLocked) -> {
          boolean keep = withLock || (wasLocked && locks.gathers());
          RecordHolder.Stored stored =
              holder.rewrite(access(), held, changes.apply(held.row()), keep);
          locks.succeeded(stored.held());
          return stored.row();
        });
  }

  FileStatus delete(List<@Nullable Object> key) {
    return change(
        key,
        (held, wasLocked) -> {
          holder.delete(access(), held, false);
          locks.deleted(held);
          return null;
        });
  }

  /** A REWRITE or DELETE that has no record to go to. */
  FileStatus changeWithoutRead() {
    begin();
    return mode == OpenPhrase.I_O ? FileStatus.NO_PRIOR_READ : FileStatus.NOT_OPEN_TO_CHANGE;
  }

  /** What each statement but START does first, unless it changes the locked record (COB-4). */
  void begin() {
    justRead = null;
    locks.begin(null);
  }

  void unlock() {
    justRead = null;
    locks.releaseAll();
  }

  void close() {
    unlock();
    detach();
  }

  /** Without its lock, the record last read may be changed by anyone (COB-14). */
  @Override
  public void dropLocks() {
    unlock();
  }

  @Override
  public void partlyUndone() {
    unlock();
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
  }

  @Override
  protected boolean isOn(Table table) {
    return addressed.table().isSameAs(table);
  }

  @Override
  protected void closeWithGroup() {
    onGroupEnd.run();
  }

  private @Nullable Hit fetch(CobolPosition from, Search search, @Nullable LockPhrase phrase) {
    boolean asked = phrase == null ? !select.manual() : phrase == LockPhrase.WITH_LOCK;
    Held held = null;
    Hit hit;
    if (asked && mode == OpenPhrase.I_O) {
      held = lock(search);
      hit = held == null ? null : Hit.of(from.order(), held.row());
    } else {
      hit = from.find(link, search);
    }
    if (hit != null) {
      locks.succeeded(held);
    }
    return hit;
  }

  private FileStatus arrive(
      @Nullable Hit hit, boolean forward, Consumer<Row> area, FileStatus ifNone) {
    lastRead.set(hit == null ? null : hit.row());
    if (hit == null) {
      position = null;
      return ifNone;
    }
    position = hit.position();
    justRead = hit.row();
    area.accept(hit.row());
    return keys.allowsDuplicates(position.order()) && position.nextHasSameKey(link, forward)
        ? FileStatus.DUPLICATE_ALTERNATE_KEY
        : FileStatus.SUCCESS;
  }

  /**
   * Finds and locks the record of a REWRITE or DELETE (COB-14). A failure sets no lock (COB-12).
   */
  private FileStatus change(List<@Nullable Object> key, Alteration alteration) {
    Row read = select.sequential() ? justRead : null;
    if (mode != OpenPhrase.I_O || (select.sequential() && read == null)) {
      return changeWithoutRead();
    }
    justRead = null;
    List<@Nullable Object> address = read == null ? key : read.valuesOf(addressed.key());
    Held locked = locks.at(address);
    locks.begin(locked);
    if (read != null
        && !CobolKeys.spelling(read.valuesOf(keys.prime().key())).equals(CobolKeys.spelling(key))) {
      return FileStatus.KEY_SEQUENCE;
    }
    Held held = locked != null ? locked : lock(Search.of(addressed, Bound.at(address, true)));
    if (held == null) {
      return FileStatus.NOT_FOUND;
    }
    Row before = held.row();
    Row after;
    try {
      after = alteration.make(held, locked != null);
    } catch (RecordException e) {
      if (locked == null) {
        holder.release(held);
      }
      throw e;
    }
    if (after == null) {
      return FileStatus.SUCCESS;
    }
    lastRead.changed(addressed, before, after);
    return keys.statusOfStoring(before, after);
  }

  private @Nullable Held lock(Search search) {
    return holder.lock(access(), new LockRequest(search, LockRequest.Purpose.UPDATE));
  }

  private LockContext access() {
    return holder.access(keys.prime(), scope(), select.recordWait());
  }

  /** Changes a held record, and gives it as it is now; null if it is deleted. */
  @FunctionalInterface
  private interface Alteration {
    @Nullable Row make(Held held, boolean wasLocked);
  }
}
