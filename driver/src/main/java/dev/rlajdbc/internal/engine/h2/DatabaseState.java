package dev.rlajdbc.internal.engine.h2;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What all jobs of one database share. It goes when the database is closed and forgotten. */
record DatabaseState(LockTable locks, Latches latches) {
  private static final Map<Object, DatabaseState> BY_DATABASE = new WeakHashMap<>();

  /** What the session's database shares. Over a network, nothing is shared with other jobs. */
  static synchronized DatabaseState of(@Nullable H2Internals session) {
    Function<Object, DatabaseState> fresh =
        database -> new DatabaseState(new LockTable(), new Latches());
    return session == null
        ? fresh.apply("")
        : BY_DATABASE.computeIfAbsent(session.database(), fresh);
  }
}
