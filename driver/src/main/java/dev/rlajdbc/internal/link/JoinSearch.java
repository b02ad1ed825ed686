package dev.rlajdbc.internal.link;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Searches a join one primary record at a time. No index has a join's whole order, so a search of
 * its view alone would sort all that lies beyond the position, for every record read.
 */
final class JoinSearch {
  /** After so many primary records that the join leaves out, one sort is likely to cost less. */
  private static final int MOST_MISSES = 100;

  private JoinSearch() {}

  /**
   * As {@link Engine#find}.
   *
   * @param primary the primary file, whose order is the start of the join's
   */
  static @Nullable Found find(
      Search search, FileDefinition primary, Function<Search, @Nullable Found> engine) {
    Function<Bound, @Nullable Found> inJoin =
        bound -> engine.apply(new Search(search.file(), bound, search.tests()));
    int shared = primary.order().size();
    Bound next = search.start();
    boolean forward = next.forward();
    int fixed = Math.min(next.fixed(), shared);
    if (next.values().size() > shared) {
      Found sibling =
          inJoin.apply(
              new Bound(next.values(), forward, next.inclusive(), Math.max(shared, next.fixed())));
      if (sibling != null) {
        return sibling;
      }
      next = new Bound(next.values().subList(0, shared), forward, false, fixed);
    }
    for (int misses = 0; misses < MOST_MISSES; misses++) {
      Found record = engine.apply(Search.of(primary, next));
      if (record == null) {
        return null;
      }
      List<@Nullable Object> values = record.row().valuesOf(primary.order());
      Found found = inJoin.apply(Bound.at(values, forward));
      if (found != null) {
        return found;
      }
      next = new Bound(values, forward, false, fixed);
    }
    return inJoin.apply(next);
  }
}
