package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Search;
import org.jspecify.annotations.Nullable;

/**
 * What {@link RecordLocker} is to find and lock.
 *
 * @param firstAttempt the engine's answer, if the request has already travelled with another
 */
public record LockRequest(Search search, Purpose purpose, @Nullable ReadResult firstAttempt) {
  /** Why the record is wanted. */
  public enum Purpose {
    /** A read that only keeps others from changing it, under *CS or *ALL. */
    READ,
    UPDATE,
    /** As UPDATE, but the engine may delete the record in the same round trip. */
    DELETE,
    /**
     * As UPDATE. Where a transaction has changed the record and then freed its lock (MV-11), it
     * reads the uncommitted values and does not wait.
     */
    UPDATE_EVEN_IF_UNCOMMITTED
  }

  public LockRequest(Search search, Purpose purpose) {
    this(search, purpose, null);
  }

  LockMode mode() {
    return purpose == Purpose.READ ? LockMode.SHARED : LockMode.EXCLUSIVE;
  }
}
