package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a process takes the record under an id to be, where no held record can tell: after READU
 * found none, and after a rollback. A WRITE over anything else would lose another job's change. In
 * every method a null row stands for no record.
 */
final class KnownVersions {
  /**
   * The record as one search showed it. Another file over the table shows it differently, or not at
   * all.
   */
  private record Version(Search search, @Nullable Row row) {}

  /** What the record was before each of the transaction's changes, the earliest first. */
  private final List<Version> beforeChanges = new ArrayList<>();

  private @Nullable Version latest;
  private boolean latestIsExpected;
  private boolean perhapsUndone;
  private boolean uncommitted;

  boolean hasUncommitted() {
    return uncommitted;
  }

  boolean isKnownAbsent() {
    return (latest == null || latest.row() == null) && !perhapsUndone;
  }

  /** Whether a WRITE could be refused. */
  boolean expectsAny() {
    return latestIsExpected || perhapsUndone;
  }

  void read(Search search, @Nullable Row row) {
    expect(new Version(search, row));
  }

  void changed(Search search, @Nullable Row before, @Nullable Row after, boolean inTransaction) {
    if (inTransaction) {
      if (!uncommitted) {
        beforeChanges.clear();
      }
      beforeChanges.add(new Version(search, before));
      uncommitted = true;
    }
    expect(new Version(search, after));
    // A program that writes after its own DELETEU has read nothing that could be outdated.
    latestIsExpected = after != null;
  }

  /** Whether the record may be overwritten, given what each search finds now. */
  boolean accepts(Function<Search, @Nullable Row> stored) {
    if (!expectsAny() || (latest != null && isStored(latest, stored))) {
      return true;
    }
    for (int i = beforeChanges.size() - 1; perhapsUndone && i >= 0; i--) {
      if (isStored(beforeChanges.get(i), stored)) {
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

  private void expect(Version version) {
    latest = version;
    latestIsExpected = true;
    perhapsUndone = false;
    if (!uncommitted) {
      beforeChanges.clear();
    }
  }

  private static boolean isStored(Version version, Function<Search, @Nullable Row> stored) {
    Row one = version.row();
    Row other = stored.apply(version.search());
    return Arrays.deepEquals(
        one == null ? null : one.toArray(), other == null ? null : other.toArray());
  }
}
