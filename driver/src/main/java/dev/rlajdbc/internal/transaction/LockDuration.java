package dev.rlajdbc.internal.transaction;

import static dev.rlajdbc.internal.lock.Until.BOUNDARY;
import static dev.rlajdbc.internal.lock.Until.NEXT_READ;

import dev.rlajdbc.internal.lock.Until;
import org.jspecify.annotations.Nullable;

/**
 * CMT-3: how long a record stays locked once the request is over. Null is no longer than the
 * request itself. A read for update holds its record until it is changed or released, at every
 * level.
 */
public enum LockDuration {
  // Columns: no commitment control, *CHG, *CS, *ALL.
  /** A READ lock. */
  READ_ONLY(null, null, NEXT_READ, BOUNDARY),
  /** An UPDATE lock, as are the rest. */
  READ_THEN_RELEASE(null, null, NEXT_READ, BOUNDARY),
  READ_THEN_UPDATE(null, BOUNDARY, BOUNDARY, BOUNDARY),
  /** Also a direct write to a record number. */
  ADD(null, BOUNDARY, BOUNDARY, BOUNDARY);

  private final @Nullable Until outside;
  private final @Nullable Until chg;
  private final @Nullable Until cs;
  private final @Nullable Until all;

  LockDuration(
      @Nullable Until outside, @Nullable Until chg, @Nullable Until cs, @Nullable Until all) {
    this.outside = outside;
    this.chg = chg;
    this.cs = cs;
    this.all = all;
  }

  public @Nullable Until under(@Nullable CommitScope scope) {
    if (scope == null) {
      return outside;
    }
    return switch (scope.level()) {
      case CHG -> chg;
      case CS -> cs;
      case ALL -> all;
    };
  }
}
