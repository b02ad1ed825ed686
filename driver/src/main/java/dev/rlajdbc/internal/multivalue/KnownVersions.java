package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.file.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a process takes the record under an id to be, where no held record can tell: after READU
 * found none, and after a rollback. A WRITE over anything else would lose another job's change. In
 * every method a null row stands for no record.
 */
final class KnownVersions {
  /** What the record was before each of the transaction's changes, the earliest first. */
  private final List<@Nullable Row> beforeChanges = new ArrayList<>();

  private @Nullable Row latest;
  private boolean latestIsExpected;
  private boolean perhapsUndone;
  private boolean uncommitted;

  boolean hasUncommitted() {
    return uncommitted;
  }

  boolean isKnownAbsent() {
    return latest == null && !perhapsUndone;
  }

  void read(@Nullable Row row) {
    expect(row);
  }

  void changed(@Nullable Row before, @Nullable Row after, boolean inTransaction) {
    if (inTransaction) {
      if (!uncommitted) {
        beforeChanges.clear();
      }
      beforeChanges.add(before);
      uncommitted = true;
    }
    expect(after);
    // A program that writes after its own DELETEU has read nothing that could be outdated.
    latestIsExpected = after != null;
  }

  /** Whether the record, as it is stored now, may be overwritten. */
  boolean accepts(@Nullable Row stored) {
    if (isSame(stored, latest) || !(latestIsExpected || perhapsUndone)) {
      return true;
    }
    for (int i = beforeChanges.size() - 1; perhapsUndone && i >= 0; i--) {
      if (isSame(stored, beforeChanges.get(i))) {
        return true;
      }
    }
    return false;
  }

  void partlyUndone() {
    perhapsUndone = true;
  }

  void boundary(boolean committed) {
    if (!committed && uncommitted && !beforeChanges.isEmpty()) {
      expect(beforeChanges.get(0));
    }
    // After a rollback to a savepoint, it is still not known which version was committed.
    if (!perhapsUndone) {
      beforeChanges.clear();
    }
    uncommitted = false;
  }

  void forget() {
    beforeChanges.clear();
    latestIsExpected = false;
    perhapsUndone = false;
  }

  private void expect(@Nullable Row row) {
    latest = row;
    latestIsExpected = true;
    perhapsUndone = false;
    if (!uncommitted) {
      beforeChanges.clear();
    }
  }

  private static boolean isSame(@Nullable Row one, @Nullable Row other) {
    return Arrays.deepEquals(
        one == null ? null : one.toArray(), other == null ? null : other.toArray());
  }
}
