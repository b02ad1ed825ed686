package dev.rlajdbc.internal.position;

import org.jspecify.annotations.Nullable;

/**
 * All that decides what an open's next sequential read does. It is a value, so ROLBK restores it by
 * assignment. What only some modes heed is kept in every mode.
 *
 * @param unlocked whether an UNLOCK has come since the last seek or CHAIN (DGL-3)
 * @param locking whether the reads since then lock; null until the first (DGL-6)
 */
public record Position(Place place, Range range, boolean unlocked, @Nullable Boolean locking) {
  /** The position that OPEN or a seek leaves. */
  public static Position at(Place place) {
    return new Position(place, Range.WHOLE_FILE, false, null);
  }

  public Position movedTo(Place other) {
    return new Position(other, range, unlocked, locking);
  }

  /** The position after a sequential read without a lock has reached that place. */
  public Position readWithoutLockTo(Place other) {
    return new Position(other, range, unlocked, false);
  }

  public Position within(Range other) {
    return new Position(place, other, unlocked, locking);
  }

  public Position afterUnlock() {
    return new Position(place, range, true, locking);
  }

  public Position reading(boolean locks) {
    return new Position(place, range, unlocked, locks);
  }
}
