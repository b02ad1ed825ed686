package dev.rlajdbc.internal.link;

import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import org.jspecify.annotations.Nullable;

/**
 * The first attempt at a locking read, offered to a request for other locks so that both share a
 * round trip. If they are granted, the read must be finished before any other request: the ledger
 * does not yet know what it took.
 */
public final class EarlyRead {
  private final LockedRead read;
  private @Nullable ReadResult result;

  public EarlyRead(LockedRead read) {
    this.read = read;
  }

  public LockedRead read() {
    return read;
  }

  /** Takes the engine's answer, which is null if it made no attempt. */
  public void answer(@Nullable ReadResult attempt) {
    result = attempt;
  }

  public @Nullable ReadResult result() {
    return result;
  }
}
