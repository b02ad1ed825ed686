package dev.rlajdbc.internal.position;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where in its order a file stands (POS-1). It keeps a record's values as they were read, so it
 * outlives that record's change or deletion (POS-2).
 *
 * @param values those of {@link FileDefinition#order}; empty at START and END
 */
public record Place(Side side, List<@Nullable Object> values, TiedRecords.@Nullable Tie tie) {
  public static final Place START = new Place(Side.START, List.of(), null);
  public static final Place END = new Place(Side.END, List.of(), null);

  /** How the place lies to its record. */
  public enum Side {
    START,
    BEFORE,
    ON,
    END
  }

  public static Place before(FileDefinition file, Row row) {
    return new Place(Side.BEFORE, row.valuesOf(file.order()), null);
  }

  public static Place on(FileDefinition file, Row row) {
    return new Place(Side.ON, row.valuesOf(file.order()), null);
  }

  /** Where running off the file, or off a READE group, leaves it (READ-2, READ-4). */
  public static Place beyond(boolean forward) {
    return forward ? END : START;
  }

  /** Whether no record can come next in this direction. */
  public boolean isBeyond(boolean forward) {
    return side == beyond(forward).side;
  }

  /**
   * The search for the next record in a direction (POS-3); null if there can be none.
   *
   * @param key what the record's key must start with, for READE; null for any
   */
  public @Nullable Search next(
      FileDefinition file, boolean forward, @Nullable List<@Nullable Object> key, Range range) {
    if (isBeyond(forward)) {
      return null;
    }
    List<Bound> tests = new ArrayList<>(range.limit(forward));
    boolean inclusive = side == Side.BEFORE && forward;
    // Within the key's own group the search need not look beyond it, and so needs no test.
    boolean inGroup = key != null && startsWith(key);
    if (key != null && !inGroup) {
      tests.add(Bound.at(key, true));
    }
    Bound start =
        isBeyond(!forward)
            ? range.entry(forward)
            : new Bound(values, forward, inclusive, key != null && inGroup ? key.size() : 0);
    return new Search(file, start, tests);
  }

  private boolean startsWith(List<@Nullable Object> key) {
    if (key.size() > values.size()) {
      return false;
    }
    for (int i = 0; i < key.size(); i++) {
      if (!Objects.deepEquals(key.get(i), values.get(i))) {
        return false;
      }
    }
    return true;
  }
}
