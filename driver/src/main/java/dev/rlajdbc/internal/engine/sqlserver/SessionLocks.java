package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Release;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The grants and fences that the first session has. Fences get the lowest cursor numbers that are
 * free, because a cursor's name is part of a batch's text.
 */
final class SessionLocks {
  private final Map<LockName, Integer> grants = new HashMap<>();
  private final Map<Integer, Integer> cursorByFence = new HashMap<>();

  void granted(@Nullable LockName lock) {
    if (lock != null) {
      grants.merge(lock, 1, Integer::sum);
    }
  }

  boolean isFenced(int fence) {
    return cursorByFence.containsKey(fence);
  }

  void fenced(int fence, int cursor) {
    if (cursor != LockedRead.NO_FENCE) {
      cursorByFence.put(fence, cursor);
    }
  }

  /** The release as a batch needs it, with the cursors of those fences that may be standing. */
  Release onServer(Release release) {
    return new Release(
        release.fences().stream()
            .map(cursorByFence::get)
            .filter(Objects::nonNull)
            .distinct()
            .toList(),
        release.locks());
  }

  /** The lowest cursor that is free once these are dropped. */
  int freeCursor(List<Integer> dropped) {
    Set<Integer> taken = new HashSet<>(cursorByFence.values());
    dropped.forEach(taken::remove);
    int cursor = 1;
    while (taken.contains(cursor)) {
      cursor++;
    }
    return cursor;
  }

  void released(Release release) {
    release.fences().forEach(cursorByFence::remove);
    for (LockName lock : release.locks()) {
      grants.computeIfPresent(lock, (name, count) -> count == 1 ? null : count - 1);
    }
  }

  Release everything() {
    List<LockName> locks = new ArrayList<>();
    grants.forEach((lock, count) -> locks.addAll(Collections.nCopies(count, lock)));
    return new Release(List.copyOf(cursorByFence.keySet()), locks);
  }

  boolean isEmpty() {
    return grants.isEmpty() && cursorByFence.isEmpty();
  }
}
