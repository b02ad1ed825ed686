package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import org.jspecify.annotations.Nullable;

/** One lock of a MultiValue process. A promoted one has both grades, so that it can go back. */
final class MultiValueLock {
  final Target target;
  final @Nullable Table table;
  int executionLevel;
  @Nullable Grade shared;
  @Nullable Grade exclusive;

  /** Whether it goes at the outermost exit even if it was held on entry (MV-9, MV-10). */
  boolean endsWithNest;

  /** The record's own lock, which an exclusive lock on its id includes; null until first needed. */
  @Nullable IdRecord record;

  /** What a lock can be on. */
  enum Target {
    RECORD,
    FILE,
    NAME
  }

  /** A request that was granted, and the number of transactions that were under way. */
  record Grade(Request request, int depth) {}

  MultiValueLock(Target target, @Nullable Table table, int executionLevel) {
    this.target = target;
    this.table = table;
    this.executionLevel = executionLevel;
  }

  boolean isIn(Table other) {
    return table != null && table.isSameAs(other);
  }
}
