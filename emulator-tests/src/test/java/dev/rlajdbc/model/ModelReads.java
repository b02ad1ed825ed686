package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.model.Position.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** One open's position and flags in the model: sections 1 to 4 and 13 of the rules. */
final class ModelReads {
  Position position;
  boolean found;
  boolean equal;
  boolean eof;

  /** The format that the present operation names, or null for the file (LF-5). */
  String format;

  private final ModelOpen open;
  private final AccessPath path;
  private final ModelFile file;

  /** The earlier states of the file that a block may still show, oldest first (ENV-5). */
  private final List<List<Row>> stale = new ArrayList<>();

  ModelReads(ModelOpen open, AccessPath path, ModelFile file) {
    this.open = open;
    this.path = path;
    this.file = file;
  }

  /** A job always sees its own changes. */
  void beforeChange(boolean own) {
    if (own) {
      stale.clear();
    } else if (open.plan.block() > 0) {
      stale.add(file.rows());
    }
  }

  /** POS-4. It is no seek, so it ends no range and mends no lost position (DGL-3, DGL-14). */
  void feod() {
    open.nextRead();
    if (position.side() != Side.LOST) {
      position = new Position(Side.END, null, position.range(), position.locking());
    }
  }

  /** SET-5. */
  void standAt(Side side) {
    open.nextRead();
    stale.clear();
    position = Position.at(side);
  }

  /** SET-1, SET-2, POS-6. */
  boolean seek(List<Object> key, boolean past) {
    Row row = first(other -> compare(other, key) >= (past ? 1 : 0));
    standAt(Side.END);
    position = Position.before(row, null);
    equal = past ? equal : row != null && compare(row, key) == 0;
    return setFound(row != null);
  }

  /** CHN-1 to CHN-3, DGL-6, DGL-14. */
  boolean chain(List<Object> key, boolean noLock) {
    boolean locking = open.locksOnRead(noLock);
    open.nextRead();
    Row row = first(other -> compare(other, key) == 0);
    if (row == null) {
      position = new Position(position.side(), position.row(), null, position.locking());
    } else {
      open.take(row, locking);
      stale.clear();
      position = new Position(Side.ON, row, null, locking);
    }
    return setFound(row != null);
  }

  /** DGL-13, DGL-14. */
  boolean setRange(KeyRange range) {
    List<Row> rows = within(range, file.rows());
    standAt(Side.END);
    position = Position.before(rows.isEmpty() || range.startsAtLast() ? null : rows.get(0), range);
    return setFound(!rows.isEmpty());
  }

  /** DGL-14. */
  boolean readRange(KeyRange range, boolean noLock) {
    boolean locking = open.locksOnRead(noLock);
    open.nextRead();
    boolean forward = !range.startsAtLast();
    Row row =
        Position.at(forward ? Side.START : Side.END)
            .next(within(range, file.rows()), path.order(file.layout), forward);
    arrive(row, forward, range, locking);
    stale.clear();
    return setFound(row != null);
  }

  /**
   * READ-1 to READ-7.
   *
   * @param key null for READ and READP, and empty for *KEY
   */
  boolean read(boolean forward, List<Object> key, boolean noLock) {
    boolean locking = open.locksOnRead(noLock);
    boolean keyless = key != null && key.isEmpty();
    if (position.side() == Side.LOST
        || (keyless && position.side() == (forward ? Side.START : Side.END))) {
      throw new Refusal(Condition.POSITION_LOST);
    }
    if (open.noLockReads() == NoLockReads.AFTER_REPOSITION
        && position.locking() != null
        && position.locking() != locking) {
      throw new Refusal(Condition.LOCK_SWITCH);
    }
    open.nextRead();
    List<Object> wanted = keyless && position.row() != null ? currentKey() : key;
    Row row = next(file.rows(), forward, wanted);
    if (!locking && !open.takesReadLocks()) {
      for (List<Row> earlier : stale) {
        Row then = next(earlier, forward, wanted);
        row = open.wasSeenToRead(then) && !open.wasSeenToRead(row) ? then : row;
      }
    }
    arrive(row, forward, position.range(), locking);
    eof = row == null;
    return !eof;
  }

  /** The records of a range, or with none of the whole file, in file order. */
  List<Row> within(KeyRange range, List<Row> rows) {
    return rows.stream()
        .flatMap(row -> path.show(row, format))
        .filter(row -> range == null || !(isShort(row, range) || isPast(row, range)))
        .sorted(path.order(file.layout))
        .toList();
  }

  /** READ-5, LF-5. */
  private List<Object> currentKey() {
    Row current = position.row();
    return path.keyOf(current).subList(0, path.sharedWith(current.part(), format));
  }

  private Row next(List<Row> rows, boolean forward, List<Object> key) {
    Row row = position.next(within(position.range(), rows), path.order(file.layout), forward);
    return row == null || (key != null && compare(row, key) != 0) ? null : row;
  }

  /** READ-2, READ-4. A lock that is refused leaves the position alone (LOCK-7). */
  private void arrive(Row row, boolean forward, KeyRange range, boolean locking) {
    if (row != null) {
      open.take(row, locking);
    }
    Side end = forward ? Side.END : Side.START;
    position = new Position(row == null ? end : Side.ON, row, range, locking);
  }

  private boolean setFound(boolean any) {
    found = any;
    eof &= !any;
    return any;
  }

  private Row first(Predicate<Row> wanted) {
    return within(null, file.rows()).stream().filter(wanted).findFirst().orElse(null);
  }

  private boolean isShort(Row row, KeyRange range) {
    return !range.first().isEmpty()
        && compare(row, range.first(), null) < (range.includesFirst() ? 0 : 1);
  }

  private boolean isPast(Row row, KeyRange range) {
    return !range.last().isEmpty()
        && compare(row, range.last(), null) > (range.includesLast() ? 0 : -1);
  }

  private int compare(Row row, List<Object> key) {
    return compare(row, key, format);
  }

  /** A lone figurative stands for every key field that the name has. */
  private int compare(Row row, List<Object> key, String name) {
    boolean everyField = key.size() == 1 && key.get(0) instanceof Figurative;
    return path.compare(
        row,
        everyField ? Collections.nCopies(path.key(name).size(), key.get(0)) : key,
        file.layout);
  }
}
