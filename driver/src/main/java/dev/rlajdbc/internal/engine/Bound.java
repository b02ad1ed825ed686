package dev.rlajdbc.internal.engine;

import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records that lie on one side of a point in a file's order, or at it.
 *
 * @param values for the leading columns of {@link FileDefinition#order}; they may be null or {@link
 *     Extreme}. With none, every record is at the point.
 * @param forward whether the side meant is later in the file, or earlier
 * @param inclusive whether records at the point count
 * @param fixed how many leading values a record must equal
 */
public record Bound(List<@Nullable Object> values, boolean forward, boolean inclusive, int fixed) {

  /** The records with this key. */
  public static Bound at(List<@Nullable Object> key, boolean forward) {
    return new Bound(key, forward, true, key.size());
  }

  /** The records from this key on. */
  public static Bound from(List<@Nullable Object> key, boolean forward, boolean inclusive) {
    return new Bound(key, forward, inclusive, 0);
  }

  /** Every record, from the front or the back. */
  public static Bound everything(boolean forward) {
    return at(List.of(), forward);
  }

  /**
   * These records as conjunctions of terms, nearest the point first. Each is an equal prefix and at
   * most one range, so it is one index seek, where a single OR could scan. Null counts as the
   * highest value (VAL-5). No tiers means no records; a tier with no terms means all.
   */
  public List<List<Term>> tiers(FileDefinition file) {
    List<Term> equalities = new ArrayList<>(values.size());
    for (Object value : values) {
      if (value instanceof Extreme) {
        break;
      }
      equalities.add(
          new Term(equalities.size(), value == null ? Comparison.IS_NULL : Comparison.EQ, value));
    }
    List<List<Term>> tiers = new ArrayList<>();
    int deepest = Math.min(equalities.size(), values.size() - 1);
    boolean atPoint = inclusive && equalities.size() == values.size();
    // One seek with >= does the work of = and then >.
    boolean merged = atPoint && deepest >= fixed && values.get(deepest) != null;
    if (atPoint && !merged) {
      tiers.add(equalities);
    }
    for (int level = deepest; level >= fixed; level--) {
      for (Term range : beyond(file, level, merged && level == deepest)) {
        List<Term> tier = new ArrayList<>(equalities.subList(0, level));
        tier.add(range);
        tiers.add(tier);
      }
    }
    return tiers;
  }

  private List<Term> beyond(FileDefinition file, int level, boolean orEqual) {
    KeyPart part = file.order().get(level);
    Object value = values.get(level);
    if (value != null && !(value instanceof Extreme)) {
      file.requireComparable(part);
    }
    if (forward == part.descending()) {
      if (value == null || value == Extreme.HIGHEST) {
        return List.of(new Term(level, Comparison.NOT_NULL, null));
      }
      return value == Extreme.LOWEST
          ? List.of()
          : List.of(new Term(level, orEqual ? Comparison.LE : Comparison.LT, value));
    }
    List<Term> upward = new ArrayList<>(2);
    if (value == Extreme.LOWEST) {
      upward.add(new Term(level, Comparison.NOT_NULL, null));
    } else if (value != null && value != Extreme.HIGHEST) {
      upward.add(new Term(level, orEqual ? Comparison.GE : Comparison.GT, value));
    }
    if (value != null && file.column(part.column()).nullable()) {
      upward.add(new Term(level, Comparison.IS_NULL, null));
    }
    return upward;
  }
}
