package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.h2.Searcher.Hit;
import dev.rlajdbc.internal.file.Row;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads on through a file whose order no index has, such as the lines of one header in a join. H2
 * would sort them all again for each record, so the records that one sort put next are kept. They
 * serve only while none of the tables has changed in any way, so reads are as live as without.
 */
final class SortedRun {
  private static final int GROWTH = 16;
  private static final int MOST_BYTES = 4 << 20;
  private static final int BYTES_PER_VALUE = 32;

  private final Plan plan;
  private final StatementCache statements;
  private @Nullable SourceInternals sources;

  /** What the last sort was asked, and what it read. */
  private @Nullable Search sorted;

  private SourceInternals.@Nullable Contents contents;
  private Deque<Hit> ahead = new ArrayDeque<>();
  private boolean complete;
  private int nextSize;
  private @Nullable Row last;

  /** A search of the database. */
  @FunctionalInterface
  interface Sort {
    List<Hit> first(int most) throws SQLException;
  }

  SortedRun(Plan plan, StatementCache statements) {
    this.plan = plan;
    this.statements = statements;
  }

  boolean isFor(Plan other, StatementCache reader) {
    return plan.seeks() == other.seeks() && statements == reader;
  }

  /** What {@code sort.first(most)} would give. */
  List<Hit> take(Search search, int most, Sort sort) throws SQLException {
    boolean follows = follows(search);
    if (!follows || !hasSameLimits(search) || (ahead.size() < most && !complete)) {
      fetch(search, most, follows ? Math.max(most, nextSize) : most, sort);
    }
    List<Hit> hits = new ArrayList<>(Math.min(most, ahead.size()));
    while (hits.size() < most && !ahead.isEmpty()) {
      hits.add(ahead.remove());
    }
    Hit end = hits.isEmpty() ? null : hits.get(hits.size() - 1);
    last = end != null && end.passed() ? end.row() : null;
    return hits;
  }

  /** Whether the search starts just beyond the last record given, and nothing has changed. */
  private boolean follows(Search search) {
    Bound start = search.start();
    return last != null
        && sorted != null
        && contents != null
        && !start.inclusive()
        && start.forward() == sorted.forward()
        && start.values().equals(last.valuesOf(plan.file().order()))
        && contents.areUnchanged();
  }

  private boolean hasSameLimits(Search search) {
    return sorted != null
        && sorted.start().fixed() == search.start().fixed()
        && sorted.tests().equals(search.tests());
  }

  private void fetch(Search search, int most, int size, Sort sort) throws SQLException {
    last = null;
    if (sources == null || !sources.isCurrent()) {
      sources = SourceInternals.of(statements.connection(), plan.seeks().sql().whole());
    }
    // Taken first, so that a change during the sort is noticed afterwards.
    contents = sources == null ? null : sources.contents();
    List<Hit> hits;
    try {
      hits = sort.first(size);
    } catch (SQLException e) {
      if (size == most) {
        throw e;
      }
      // The fault may lie in a record that the program never reaches.
      fetch(search, most, most, sort);
      return;
    }
    sorted = search;
    ahead = new ArrayDeque<>(hits);
    complete = hits.size() < size;
    long bytes = 1;
    for (Hit hit : hits) {
      bytes += bytesOf(hit.row());
    }
    nextSize = (int) Math.min((long) GROWTH * size, (long) MOST_BYTES * hits.size() / bytes);
  }

  private static long bytesOf(Row row) {
    long bytes = (long) BYTES_PER_VALUE * row.size();
    for (int i = 0; i < row.size(); i++) {
      Object value = row.get(i);
      if (value instanceof String text) {
        bytes += text.length();
      } else if (value instanceof byte[] binary) {
        bytes += binary.length;
      }
    }
    return bytes;
  }
}
