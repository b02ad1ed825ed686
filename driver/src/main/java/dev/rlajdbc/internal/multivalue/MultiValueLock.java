package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import org.jspecify.annotations.Nullable;

/** One lock of a MultiValue process. A promoted one has both grades, so that it can go back. */
final class MultiValueLock {
  final LockName name;
  final Target target;
  final @Nullable TableId table;
  final ExecutionLevel executionLevel;
  @Nullable Grade shared;
  @Nullable Grade exclusive;

  /** Whether it goes at the outermost exit even if it was held on entry (MV-9, MV-10). */
  boolean endsWithNest;

  /** The open through which the program asked for it; null if through several, or none. */
  OpenTables.@Nullable Entry takenThrough;

  /** The record's own lock, which an exclusive lock on its id includes. */
  @Nullable IdRecord record;

  /** What a lock can be on. */
  enum Target {
    RECORD,
    FILE,
    NAME
  }

  /** A request that was granted, and the number of transactions that were under way. */
  record Grade(Request request, int depth) {}

  MultiValueLock(
      LockName name, Target target, @Nullable TableId table, ExecutionLevel executionLevel) {
    this.name = name;
    this.target = target;
    this.table = table;
    this.executionLevel = executionLevel;
  }
}
