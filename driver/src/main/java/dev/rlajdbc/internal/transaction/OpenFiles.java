package dev.rlajdbc.internal.transaction;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.link.Failures;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The opens of a job, in every language, and the fence numbers that they use. */
public final class OpenFiles {
  private final Supplier<ActivationGroup> currentGroup;

  /** Each with the activation group in which it was opened. */
  private final Map<JobOpen, ActivationGroup> opens = new LinkedHashMap<>();

  private final BitSet fencesInUse = new BitSet();

  public OpenFiles(Supplier<ActivationGroup> currentGroup) {
    this.currentGroup = currentGroup;
  }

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

  public boolean isEmpty() {
    return opens.isEmpty();
  }

  public boolean hasOpen(Table table) {
    return opens.keySet().stream().anyMatch(open -> open.isOn(table));
  }

  /** Closes what was opened in the group. One that fails does not keep the others open. */
  public void closeAllOf(ActivationGroup group) {
    Failures.forEach(
        opens.keySet().stream().filter(open -> group.equals(opens.get(open))).toList(),
        JobOpen::closeWithGroup);
  }

  /** A job always sees its own changes, so what it has read ahead is void after one. */
  public void forgetReadAhead(Table changed) {
    for (JobOpen open : opens.keySet()) {
      open.forgetReadAhead(changed);
    }
  }

  public void forgetReadAhead() {
    forEach(open -> open.forgetReadAhead(null));
  }

  void add(JobOpen open) {
    opens.put(open, currentGroup.get());
  }

  void remove(JobOpen open) {
    opens.remove(open);
  }

  void forEach(Consumer<JobOpen> action) {
    opens.keySet().forEach(action);
  }
}
