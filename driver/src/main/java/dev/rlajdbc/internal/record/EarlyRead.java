package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import org.jspecify.annotations.Nullable;

/**
 * The first attempt at a locking read, offered to a request for other locks so that both share a
 * round trip. Whoever made it must pass it to {@link RecordHolder#lock} before any other request,
 * or if the other locks were refused to {@link RecordHolder#abandon}.
 */
public final class EarlyRead {
  private final LockedRead read;
  private @Nullable ReadResult result;

  EarlyRead(LockedRead read) {
    this.read = read;
  }

  public LockedRead read() {
    return read;
  }

  /** Takes the engine's answer, which is null if it made no attempt. */
  public void answer(@Nullable ReadResult attempt) {
    result = attempt;
  }

  @Nullable ReadResult result() {
    return result;
  }
}
