package dev.rlajdbc.internal.multivalue;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program that EXECUTE runs, or the outermost one. When it ends, its caller has its locks. */
final class ExecutionLevel {
  private final @Nullable ExecutionLevel caller;
  private boolean ended;

  ExecutionLevel(@Nullable ExecutionLevel caller) {
    this.caller = caller;
  }

  /** Ends this level, and returns its caller. */
  ExecutionLevel end() {
    ended = true;
    return Objects.requireNonNull(caller);
  }

  /** The running level that has the locks which were taken at this one. */
  ExecutionLevel owner() {
    return ended ? Objects.requireNonNull(caller).owner() : this;
  }
}
