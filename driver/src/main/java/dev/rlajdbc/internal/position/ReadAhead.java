package dev.rlajdbc.internal.position;

import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.link.EngineLink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records that a blocked open has fetched beyond its position (ENV-5). */
public final class ReadAhead {
  private static final int FIRST_BLOCK = 16;

  private final EngineLink link;
  private final int largestBlock;
  private List<Row> rows = List.of();
  private int next;
  private int block;
  private int firstBlock = FIRST_BLOCK;

  /** The place from which the rows follow, and the step that they follow by. */
  private @Nullable Place place;

  private ReadPlan.@Nullable Step step;

  public ReadAhead(EngineLink link, int largestBlock) {
    this.link = link;
    this.largestBlock = largestBlock;
  }

  /** The record that the step from this place leads to; null if there is none. */
  public @Nullable Row take(Place from, ReadPlan.Step wanted, Search search) {
    if (!follows(from, wanted)) {
      start(wanted, search);
    } else if (next == block) {
      fetch(search, (int) Math.min(largestBlock, 4L * block));
    }
    return next < rows.size() ? rows.get(next++) : null;
  }

  /** The next record of the step, if it has been fetched already; null otherwise. */
  public @Nullable Row takeFetched(Place from, ReadPlan.Step wanted) {
    return next < rows.size() && follows(from, wanted) ? rows.get(next++) : null;
  }

  /** Fetches a small first block, and returns its first record without taking it. */
  public @Nullable Row start(ReadPlan.Step wanted, Search search) {
    fetch(search, Math.min(largestBlock, firstBlock));
    firstBlock = FIRST_BLOCK;
    step = wanted;
    return rows.isEmpty() ? null : rows.get(0);
  }

  /** Says where the file stands, now that it has used what was last returned. */
  public void continueFrom(Place reached) {
    place = reached;
  }

  /**
   * The job has changed data, and may do so before every read: the next block is no larger than
   * what was used.
   */
  public void outdated() {
    if (place != null) {
      firstBlock = Math.max(1, Math.min(next, FIRST_BLOCK));
    }
    forget();
  }

  public void forget() {
    place = null;
    rows = List.of();
  }

  @SuppressWarnings("ReferenceEquality") // an equal place, reached anew, must see fresh data
  private boolean follows(Place from, ReadPlan.Step wanted) {
    return from == place && wanted.equals(step);
  }

  private void fetch(Search search, int size) {
    forget();
    rows = link.findAll(search, size);
    block = size;
    next = 0;
  }
}
