package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.position.Keys;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.ReadPlan;
import dev.rlajdbc.internal.rpg.Merge.Candidate;
import dev.rlajdbc.internal.rpg.Merge.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The position and the held record of a file with several formats, as one set of its parts sees
 * them (LF-5). The position is kept by the part that leads, while the others stand as they were
 * opened; so a rollback, which restores each part, restores the whole.
 */
final class MergedPath {
  private static final Position IDLE = Position.at(Place.START);

  private final Merge merge;
  private final List<Part> all;
  private final List<Part> seen;
  private final Consumer<Part> onRead;

  /** {@code seen} are the parts whose records the operations find. */
  MergedPath(Merge merge, List<Part> all, List<Part> seen, Consumer<Part> onRead) {
    this.merge = merge;
    this.all = all;
    this.seen = seen;
    this.onRead = onRead;
  }

  /** The part that has the position, and the held record if there is one. */
  Part lead() {
    return all.stream()
        .filter(part -> !path(part).position().equals(IDLE))
        .findFirst()
        .orElse(all.get(0));
  }

  Position position() {
    return path(lead()).position();
  }

  /** A program's key, which may have only the fields that the parts share. */
  List<@Nullable Object> key(@Nullable Object @Nullable [] given) {
    int shared = merge.depth(seen.get(0), seen.get(seen.size() - 1));
    List<@Nullable Object> key = Keys.convert(seen.get(0).definition(), given);
    int count = given == null ? 1 : given.length;
    if (count > shared) {
      throw new RecordException(
          Condition.BAD_KEY,
          "%s: %d key fields were given, but its formats share %d. Name a format to use its whole key"
              .formatted(seen.get(0).definition(), count, shared));
    }
    return key.subList(0, Math.min(key.size(), shared));
  }

  /** A range outlasts the operation that sets it, so its keys must suit every format. */
  Range range(KeyRange keys) {
    MergedPath whole = new MergedPath(merge, all, all, onRead);
    Function<List<@Nullable Object>, List<@Nullable Object>> key =
        given -> given.isEmpty() ? given : whole.key(given.toArray());
    return new Range(
        Bound.from(key.apply(keys.first()), true, keys.includesFirst() || keys.first().isEmpty()),
        Bound.from(key.apply(keys.last()), false, keys.includesLast() || keys.last().isEmpty()));
  }

  /** The part of the current key that the parts share, for READE and READPE without a key. */
  @Nullable List<@Nullable Object> currentKey(boolean forward) {
    Part lead = lead();
    int shared = seen.stream().mapToInt(part -> merge.depth(lead, part)).min().orElseThrow();
    List<@Nullable Object> key = open(lead).rules().currentKey(position().place(), forward);
    return key == null ? null : key.subList(0, shared);
  }

  boolean locks(boolean sequential, boolean noLock) {
    return open(lead()).locks(sequential ? position() : null, noLock);
  }

  boolean chain(List<@Nullable Object> key, boolean locking) {
    Position from = position();
    Position found = Position.at(from.place()).reading(locking);
    return read(part -> Bound.at(key, true), List.of(), found, from.within(Range.WHOLE_FILE));
  }

  boolean step(boolean forward, @Nullable List<@Nullable Object> key, boolean locking) {
    Part lead = lead();
    Position from = position();
    open(lead).rules().checkSequential(from, locking);
    Place place = from.place();
    Position next = from.reading(locking);
    if (place.isBeyond(forward)) {
      stand(lead, next);
      return false;
    }
    List<Bound> tests = new ArrayList<>(from.range().limit(forward));
    if (key != null && !key.isEmpty()) {
      tests.add(Bound.at(key, true));
    }
    boolean inclusive = place.side() == Place.Side.BEFORE && forward;
    return read(
        part ->
            place.isBeyond(!forward)
                ? from.range().entry(forward)
                : merge.beyond(lead, place.values(), inclusive, part, forward),
        tests,
        next,
        next.movedTo(Place.beyond(forward)));
  }

  boolean readRange(Range range, boolean forward, boolean locking) {
    Position entered = Position.at(Place.beyond(forward)).within(range).reading(locking);
    return read(part -> range.entry(forward), range.limit(forward), entered, entered);
  }

  /** SETLL or SETGT. Returns whether the key is equal; null if no record follows. */
  @Nullable Boolean seek(List<@Nullable Object> key, boolean inclusive) {
    Found found = find(Bound.from(key, true, inclusive), List.of(Bound.at(key, true)));
    return found == null ? null : found.passed();
  }

  boolean setRange(Range range, boolean forward) {
    Found found = find(range.entry(forward), range.limit(forward));
    boolean any = found != null && found.passed();
    stand(lead(), Position.at(any && forward ? position().place() : Place.END).within(range));
    return any;
  }

  /** DELETE by key (UPD-6). */
  boolean delete(List<@Nullable Object> key) {
    Position from = position();
    letGo();
    Function<Part, Bound> start = part -> Bound.at(key, true);
    for (Candidate next = merge.nearest(seen, start);
        next != null;
        next = merge.nearest(seen, start)) {
      if (path(next.part()).deleteFirst(next.again(List.of())) != null) {
        stand(
            next.part(), Position.at(Place.on(next.part().definition(), next.row())).reading(true));
        return true;
      }
    }
    stand(from.within(Range.WHOLE_FILE));
    return false;
  }

  /** DELETERANGE, one part after another. */
  long delete(Range range) {
    letGo();
    return seen.stream().mapToLong(part -> path(part).delete(range)).sum();
  }

  /** Frees the held record, and moves the part that leads. */
  void stand(Position position) {
    stand(lead(), position);
  }

  /** Stands before the nearest record within the bound, and tests it. */
  private @Nullable Found find(Bound start, List<Bound> tests) {
    letGo();
    while (true) {
      Candidate next = merge.nearest(seen, part -> start);
      if (next == null) {
        stand(Position.at(Place.END));
        return null;
      }
      Boolean passed = merge.passes(next, tests);
      if (passed != null) {
        stand(next.part(), Position.at(Place.before(next.part().definition(), next.row())));
        return new Found(next.row(), passed);
      }
    }
  }

  /** A record that goes while its lock is awaited sends us back to the merge (LOCK-8). */
  private boolean read(
      Function<Part, Bound> start, List<Bound> tests, Position ifFound, Position ifNone) {
    Part lead = lead();
    letGo();
    boolean locking = Boolean.TRUE.equals(ifFound.locking());
    for (Candidate next = merge.nearest(seen, start);
        next != null;
        next = merge.nearest(seen, start)) {
      Part part = next.part();
      Position before = path(part).position();
      boolean read;
      try {
        read =
            open(part).read(new ReadPlan(next.again(tests), locking, ifFound, before, null), null);
      } finally {
        // A record that the buffer refuses has been reached all the same.
        if (part.index() != lead.index() && !path(part).position().equals(before)) {
          path(lead).standAt(IDLE);
        }
      }
      if (read) {
        onRead.accept(part);
        return true;
      }
      if (Boolean.FALSE.equals(merge.passes(next, tests))) {
        break;
      }
    }
    stand(lead, ifNone);
    return false;
  }

  private void letGo() {
    all.forEach(part -> path(part).standAt(path(part).position()));
  }

  private void stand(Part lead, Position position) {
    all.forEach(part -> path(part).standAt(part.index() == lead.index() ? position : IDLE));
  }

  private static RpgOpen open(Part part) {
    return part.file().opening();
  }

  private static DataPath path(Part part) {
    return open(part).path;
  }
}
