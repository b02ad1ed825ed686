package dev.rlajdbc.internal.link;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the errors of steps that must all be tried, such as closing several files. */
public final class Failures {
  private @Nullable RecordException first;

  /** Does the step for every item, and then throws the first error. */
  public static <T> void forEach(List<T> items, Consumer<T> step) {
    Failures failures = new Failures();
    items.forEach(item -> failures.attempt(() -> step.accept(item)));
    failures.report();
  }

  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (RecordException e) {
      add(e);
    }
  }

  public void add(RecordException failure) {
    if (first == null) {
      first = failure;
    } else if (failure.condition() != Condition.JOB_ENDED
        && failure.condition() != Condition.TRANSACTION_LOST) {
      // Those two fail every later step alike, and add nothing.
      first.addSuppressed(failure);
    }
  }

  public boolean isEmpty() {
    return first == null;
  }

  /** Throws the first error, if there was one, with the others suppressed in it. */
  public void report() {
    if (first != null) {
      throw first;
    }
  }
}
