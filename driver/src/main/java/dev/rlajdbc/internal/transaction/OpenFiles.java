package dev.rlajdbc.internal.transaction;

import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.rpg.DataPath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The opens of a job, in every language, and the fence numbers that they use. */
public final class OpenFiles {
  private final List<JobOpen> opens = new ArrayList<>();
  private final BitSet fencesInUse = new BitSet();

  /** The lowest free number, so that few cursor names, and so few statements, ever exist. */
  public int takeFence() {
    int fence = fencesInUse.nextClearBit(LockedRead.NO_FENCE + 1);
    fencesInUse.set(fence);
    return fence;
  }

  /** The fence must have been dropped in the ledger. */
  public void freeFence(int fence) {
    fencesInUse.clear(fence);
  }

  /** Whether an RPG open is on this table. */
  public boolean hasOpen(Table table) {
    return opens.stream()
        .anyMatch(open -> open instanceof DataPath path && path.file().table().isSameAs(table));
  }

  void add(JobOpen open) {
    opens.add(open);
  }

  void remove(JobOpen open) {
    opens.remove(open);
  }

  public boolean isEmpty() {
    return opens.isEmpty();
  }

  void forEach(Consumer<JobOpen> action) {
    opens.forEach(action);
  }

  /** A job always sees its own changes, so what it has read ahead is void after one. */
  public void forgetReadAhead(Table changed) {
    for (JobOpen open : opens) {
      if (open instanceof DataPath path && path.file().mayShow(changed)) {
        path.forgetReadAhead();
      }
    }
  }

  public void forgetReadAhead() {
    for (JobOpen open : opens) {
      if (open instanceof DataPath path) {
        path.forgetReadAhead();
      }
    }
  }
}
