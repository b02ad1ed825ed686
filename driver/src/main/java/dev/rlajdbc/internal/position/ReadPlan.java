package dev.rlajdbc.internal.position;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One read, planned: what to look for, and where each outcome leaves the file. Planning changes
 * nothing, so a read that is refused or times out leaves the position as it was (LOCK-7).
 *
 * @param search null if no record can be found
 * @param ifFound the position to take, but for its place
 * @param step null unless the read is sequential
 */
public record ReadPlan(
    @Nullable Search search,
    boolean locking,
    Position ifFound,
    Position ifNone,
    @Nullable Step step) {

  /** What sets a sequential read apart from others: reads with equal steps follow one another. */
  public record Step(boolean forward, @Nullable List<@Nullable Object> key) {}

  /** A miss keeps the place (CHN-3), but like any keyed read it ends a range (DGL-14). */
  public static ReadPlan chain(
      FileDefinition file, Position from, List<@Nullable Object> key, boolean locking) {
    Position found = Position.at(from.place()).reading(locking);
    return new ReadPlan(
        Search.of(file, Bound.at(key, true)), locking, found, from.within(Range.WHOLE_FILE), null);
  }

  public static ReadPlan step(FileDefinition file, Position from, Step step, boolean locking) {
    Position next = from.reading(locking);
    Search search = from.place().next(file, step.forward(), step.key(), from.range());
    return new ReadPlan(search, locking, next, next.movedTo(Place.beyond(step.forward())), step);
  }

  /** An empty range is entered all the same (DGL-14). */
  public static ReadPlan enter(FileDefinition file, Range range, boolean forward, boolean locking) {
    Position entered = Position.at(Place.beyond(forward)).within(range).reading(locking);
    return new ReadPlan(range.first(file, forward), locking, entered, entered, null);
  }
}
