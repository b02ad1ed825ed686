package dev.rlajdbc.internal.position;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The part of a file to which sequential reads are confined (DGL-13). */
public record Range(Bound fromFirst, Bound fromLast) {
  public static final Range WHOLE_FILE = new Range(Bound.everything(true), Bound.everything(false));

  public static Range of(FileDefinition file, KeyRange range) {
    Keys.requireKeyed(file);
    return of(range, key -> Keys.bound(file, key.toArray()));
  }

  /** {@code convert} makes key values of a program's bound. */
  public static Range of(KeyRange range, UnaryOperator<List<@Nullable Object>> convert) {
    return new Range(
        bound(range.first(), convert, true, range.includesFirst()),
        bound(range.last(), convert, false, range.includesLast()));
  }

  /** Where reading in this direction begins. */
  public Bound entry(boolean forward) {
    return forward ? fromFirst : fromLast;
  }

  /** The test, if any, that ends reading in this direction. */
  public List<Bound> limit(boolean forward) {
    Bound far = entry(!forward);
    return far.values().isEmpty() ? List.of() : List.of(far);
  }

  public Search first(FileDefinition file, boolean forward) {
    return new Search(file, entry(forward), limit(forward));
  }

  private static Bound bound(
      List<@Nullable Object> key,
      UnaryOperator<List<@Nullable Object>> convert,
      boolean forward,
      boolean inclusive) {
    return key.isEmpty()
        ? Bound.everything(forward)
        : Bound.from(convert.apply(key), forward, inclusive);
  }
}
