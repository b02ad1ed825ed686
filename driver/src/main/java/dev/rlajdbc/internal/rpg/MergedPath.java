package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.ReadPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way through a file with several formats, as one set of its parts sees it (LF-5). The position
 * is kept by the part that leads, while the others stand as they were opened; so a rollback, which
 * restores each part, restores the whole.
 */
final class MergedPath implements RecordPath {
  private static final Position IDLE = Position.at(Place.START);

  private final RpgOpen open;
  private final Merge merge;
  private final List<OpenPart> all;
  private final List<OpenPart> seen;

  /** {@code seen} are the parts whose records the operations find. */
  MergedPath(RpgOpen open, Merge merge, List<OpenPart> seen) {
    this.open = open;
    this.merge = merge;
    this.all = open.parts();
    this.seen = seen;
  }

  @Override
  public OpenPart current() {
    return all.stream()
        .filter(part -> !part.path.position().equals(IDLE))
        .findFirst()
        .orElse(all.get(0));
  }

  @Override
  public OpenPart shown() {
    return ifSeen(open.lastUsed());
  }

  @Override
  public List<OpenPart> formats() {
    return seen;
  }

  @Override
  public OpenPart holder() {
    return ifSeen(current());
  }

  @Override
  public OpenPart target() {
    if (seen.size() > 1) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: WRITE must name a format (%s) that is based on one physical file"
              .formatted(seen.get(0).file(), String.join(", ", open.formatNames())));
    }
    return seen.get(0);
  }

  @Override
  public List<@Nullable Object> key(@Nullable Object @Nullable [] given) {
    return shared(seen, given, false);
  }

  @Override
  public List<@Nullable Object> bound(@Nullable Object @Nullable [] given) {
    return shared(seen, given, true);
  }

  @Override
  public List<@Nullable Object> rrn(long rrn) {
    throw new RecordException(
        Condition.NOT_ALLOWED,
        seen.get(0).file() + ": a file with several formats has no record numbers of its own");
  }

  /** A range outlasts the operation that sets it, so its keys must suit every format. */
  @Override
  public Range range(KeyRange keys) {
    return Range.of(keys, given -> shared(all, given.toArray(), true));
  }

  @Override
  public @Nullable List<@Nullable Object> currentKey(boolean forward) {
    OpenPart lead = current();
    int shared = seen.stream().mapToInt(part -> merge.depth(lead, part)).min().orElseThrow();
    List<@Nullable Object> key = lead.rules.currentKey(position().place(), forward);
    return key == null ? null : key.subList(0, shared);
  }

  @Override
  public boolean chain(List<@Nullable Object> key, boolean locking) {
    return read(
        ReadPlan.chain(current().file(), position(), key, locking),
        part -> Bound.at(key, true),
        List.of());
  }

  @Override
  public boolean step(ReadPlan.Step step, boolean locking) {
    OpenPart lead = current();
    Position from = position();
    Place place = from.place();
    boolean forward = step.forward();
    ReadPlan plan = ReadPlan.step(lead.file(), from, step, locking);
    if (plan.search() == null) {
      stand(lead, plan.ifNone());
      return false;
    }
    List<Bound> tests = new ArrayList<>(from.range().limit(forward));
    if (step.key() != null && !step.key().isEmpty()) {
      tests.add(Bound.at(step.key(), true));
    }
    boolean inclusive = place.side() == Place.Side.BEFORE && forward;
    return read(
        plan,
        part ->
            place.isBeyond(!forward)
                ? from.range().entry(forward)
                : merge.beyond(lead, place.values(), inclusive, part, forward),
        tests);
  }

  @Override
  public boolean updateAndStep(
      List<Assignment> values, Runnable updated, ReadPlan.Step step, boolean locking) {
    holder().update(values);
    updated.run();
    return step(step, locking);
  }

  @Override
  public boolean readOn(boolean forward, boolean locking) {
    return false;
  }

  @Override
  public boolean readRange(Range range, boolean forward, boolean locking) {
    return read(
        ReadPlan.enter(current().file(), range, forward, locking),
        part -> range.entry(forward),
        range.limit(forward));
  }

  @Override
  public @Nullable Found seek(List<@Nullable Object> key, boolean inclusive) {
    return find(Bound.from(key, true, inclusive), List.of(Bound.at(key, true)));
  }

  @Override
  public void standAt(Place end) {
    stand(current(), Position.at(end));
  }

  @Override
  public boolean enter(Range range, boolean forward) {
    Found found = find(range.entry(forward), range.limit(forward));
    boolean any = found != null && found.passed();
    stand(current(), Position.at(any && forward ? position().place() : Place.END).within(range));
    return any;
  }

  @Override
  public boolean delete(List<@Nullable Object> key) {
    ReadPlan chain = ReadPlan.chain(current().file(), position(), key, true);
    letGo();
    Function<OpenPart, Bound> start = part -> Bound.at(key, true);
    for (Merge.Candidate next = merge.nearest(seen, start);
        next != null;
        next = merge.nearest(seen, start)) {
      if (next.part().path.deleteFirst(next.again(List.of())) != null) {
        stand(next.part(), chain.ifFound().movedTo(Place.on(next.part().file(), next.row())));
        return true;
      }
    }
    stand(current(), chain.ifNone());
    return false;
  }

  /** In key order, so that a lock which stops it leaves all later records (DGL-15). */
  @Override
  public long delete(Range range) {
    letGo();
    long count = 0;
    Merge.Candidate next = merge.nearest(seen, part -> range.entry(true));
    while (next != null) {
      Merge.Candidate at = next;
      if (at.part().path.deleteFirst(at.again(range.limit(true))) != null) {
        count++;
      } else if (Boolean.FALSE.equals(merge.passes(at, range.limit(true)))) {
        break;
      }
      next = merge.nearest(seen, part -> merge.beyond(at.part(), at.values(), true, part, true));
    }
    return count;
  }

  @Override
  public void feod() {
    current().path.feod();
  }

  @Override
  public void moveTo(OpenPart lead) {
    all.stream().filter(part -> !part.equals(lead)).forEach(part -> part.path.standAt(IDLE));
  }

  private Position position() {
    return current().path.position();
  }

  private OpenPart ifSeen(OpenPart part) {
    return seen.contains(part) ? part : seen.get(0);
  }

  /** A program's key, which may have only the fields that these parts share. */
  private List<@Nullable Object> shared(
      List<OpenPart> parts, @Nullable Object @Nullable [] arguments, boolean bound) {
    @Nullable Object @Nullable [] given = parts.get(0).arguments(arguments);
    List<@Nullable Object> key = FieldKeyList.convert(parts.get(0).file(), given, bound);
    int shared = merge.depth(parts.get(0), parts.get(parts.size() - 1));

    int count = given == null ? 1 : given.length;
    if (count > shared) {
      throw new RecordException(
          Condition.BAD_KEY,
          "%s: %d key fields were given, but its formats share %d. Name a format to use its whole key"
              .formatted(parts.get(0).file(), count, shared));
    }
    return key.subList(0, Math.min(key.size(), shared));
  }

  /** Stands before the nearest record within the bound, and tests it. */
  private @Nullable Found find(Bound start, List<Bound> tests) {
    letGo();
    while (true) {
      Merge.Candidate next = merge.nearest(seen, part -> start);
      if (next == null) {
        standAt(Place.END);
        return null;
      }
      Boolean passed = merge.passes(next, tests);
      if (passed != null) {
        stand(next.part(), Position.at(Place.before(next.part().file(), next.row())));
        return new Found(next.row(), passed);
      }
    }
  }

  /**
   * Reads the nearest record, and leaves the position that the plan gives. A record that goes while
   * its lock is awaited sends us back to the merge (LOCK-8).
   */
  private boolean read(ReadPlan plan, Function<OpenPart, Bound> start, List<Bound> tests) {
    OpenPart lead = current();
    letGo();
    for (Merge.Candidate next = merge.nearest(seen, start);
        next != null;
        next = merge.nearest(seen, start)) {
      OpenPart part = next.part();
      Position before = part.path.position();
      try {
        if (part.read(
            new ReadPlan(next.again(tests), plan.locking(), plan.ifFound(), before, null))) {
          return true;
        }
      } finally {
        // A record that the buffer refuses has been reached all the same.
        if (part.index != lead.index && !part.path.position().equals(before)) {
          lead.path.standAt(IDLE);
        }
      }
      if (Boolean.FALSE.equals(merge.passes(next, tests))) {
        break;
      }
    }
    stand(lead, plan.ifNone());
    return false;
  }

  private void letGo() {
    all.forEach(part -> part.path.standAt(part.path.position()));
  }

  /** Frees the held record, and has this part lead. */
  private void stand(OpenPart lead, Position position) {
    all.forEach(part -> part.path.standAt(part.index == lead.index ? position : IDLE));
  }
}
