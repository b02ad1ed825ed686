package dev.rlajdbc;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records between two keys, which may be partial. "First" and "last" follow file order.
 *
 * <pre>{@code
 * orders.setRange(KeyRange.of(100).to(199)); // sequential reads now stay within 100 to 199
 * }</pre>
 */
public final class KeyRange {
  private final List<@Nullable Object> first;
  private final List<@Nullable Object> last;
  private final boolean includesFirst;
  private final boolean includesLast;
  private final boolean startsAtLast;

  private KeyRange(
      List<@Nullable Object> first,
      List<@Nullable Object> last,
      boolean includesFirst,
      boolean includesLast,
      boolean startsAtLast) {
    this.first = first;
    this.last = last;
    this.includesFirst = includesFirst;
    this.includesLast = includesLast;
    this.startsAtLast = startsAtLast;
  }

  /**
   * The records with this key. Go on with {@link #to} for a wider range.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field
   */
  public static KeyRange of(@Nullable Object... key) {
    return new KeyRange(copy(key), copy(key), true, true, false);
  }

  /** Every record. Go on with {@link #to} for a range that is open at the front. */
  public static KeyRange all() {
    return new KeyRange(List.of(), List.of(), true, true, false);
  }

  /**
   * This range, ending at another key.
   *
   * @throws RecordException {@code BAD_KEY} if the key has no field
   */
  public KeyRange to(@Nullable Object... key) {
    return new KeyRange(first, copy(key), includesFirst, includesLast, startsAtLast);
  }

  /** This range, running to the end of the file. */
  public KeyRange toEnd() {
    return new KeyRange(first, List.of(), includesFirst, includesLast, startsAtLast);
  }

  /** This range without the records at its first key. */
  public KeyRange excludingFirst() {
    return new KeyRange(first, last, false, includesLast, startsAtLast);
  }

  /** This range without the records at its last key. */
  public KeyRange excludingLast() {
    return new KeyRange(first, last, includesFirst, false, startsAtLast);
  }

  /** This range, entered at its last record, for reading backward. */
  public KeyRange startingAtLast() {
    return new KeyRange(first, last, includesFirst, includesLast, true);
  }

  /** The first key; empty if the range is open there. */
  public List<@Nullable Object> first() {
    return first;
  }

  /** The last key; empty if the range is open there. */
  public List<@Nullable Object> last() {
    return last;
  }

  /** Whether records at the first key are in the range. */
  public boolean includesFirst() {
    return includesFirst;
  }

  /** Whether records at the last key are in the range. */
  public boolean includesLast() {
    return includesLast;
  }

  /** Whether the range is entered at its last record. */
  public boolean startsAtLast() {
    return startsAtLast;
  }

  private static List<@Nullable Object> copy(@Nullable Object @Nullable [] key) {
    if (key == null) {
      return Collections.singletonList(null);
    }
    if (key.length == 0) {
      throw new RecordException(Condition.BAD_KEY, "A range's key needs at least one field");
    }
    return Collections.unmodifiableList(Arrays.asList(key.clone()));
  }
}
