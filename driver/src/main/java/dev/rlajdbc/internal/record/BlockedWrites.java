package dev.rlajdbc.internal.record;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.link.Failures;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * The writes that a job's blocked output files have not yet sent (ENV-6). They go in the order in
 * which they were made, across files, so that a header still precedes its lines.
 */
public final class BlockedWrites {
  private final RecordChanger changer;
  private final Deque<Run> runs = new ArrayDeque<>();
  private int waiting;

  private record Run(LockContext access, List<List<Assignment>> records) {}

  public BlockedWrites(RecordChanger changer) {
    this.changer = changer;
  }

  public void add(LockContext access, List<Assignment> values, int block) {
    if (runs.isEmpty() || !runs.getLast().access().equals(access)) {
      runs.add(new Run(access, new ArrayList<>()));
    }
    runs.getLast().records().add(values);
    if (++waiting >= block) {
      send();
    }
  }

  public void sendBeforeReading(FileDefinition file) {
    if (waiting > 0 && runs.stream().anyMatch(run -> file.mayShow(run.access().file().table()))) {
      send();
    }
  }

  /** Sends every write. A record that is refused does not keep the rest from being written. */
  public void send() {
    Failures failures = new Failures();
    waiting = 0;
    for (Run run = runs.poll(); run != null; run = runs.poll()) {
      for (int next = 0; next < run.records().size(); ) {
        try {
          next += sendFrom(run, next);
        } catch (RecordException e) {
          next++;
          failures.add(e);
        }
      }
    }
    failures.report();
  }

  /** Forgets the writes under the definitions that are being rolled back. */
  public void discard(Predicate<CommitScope> rolledBack) {
    runs.removeIf(run -> run.access().scope() != null && rolledBack.test(run.access().scope()));
    waiting = runs.stream().mapToInt(run -> run.records().size()).sum();
  }

  private int sendFrom(Run run, int next) {
    try {
      int sent = changer.addSome(run.access(), run.records().subList(next, run.records().size()));
      if (sent > 0) {
        return sent;
      }
    } catch (RecordException e) {
      // A batch that fails as a whole says nothing against its first record, which is tried alone.
      if (e.condition() != Condition.DATABASE_ERROR) {
        throw e;
      }
      changer.requireIntact(run.access());
    }
    changer.add(run.access(), run.records().get(next), false);
    return 1;
  }
}
