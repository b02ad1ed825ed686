package dev.rlajdbc.internal.record;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.link.Failures;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The writes that a job's blocked output files have not yet sent (ENV-6). They go in the order in
 * which they were made, across files, so that a header still precedes its lines.
 */
public final class BlockedWrites {
  private final EngineLink link;
  private final RecordChanger changer;
  private final Deque<Run> runs = new ArrayDeque<>();
  private int waiting;
  private boolean stopped;

  private record Run(LockContext access, List<List<Assignment>> records) {
    /** How many locks its records will take. */
    int locks() {
      return RecordChanger.locksNewRecords(access) ? records.size() : 0;
    }
  }

  public BlockedWrites(EngineLink link, RecordChanger changer) {
    this.link = link;
    this.changer = changer;
  }

  /** Holds a write back. Its lock counts against the job's limit now, so that COMMIT has room. */
  public void add(LockContext access, List<Assignment> values, int block) {
    if (RecordChanger.locksNewRecords(access)) {
      link.requireRoomForLock(access.file());
      link.promiseLocks(1);
    }
    if (runs.isEmpty() || !runs.getLast().access().equals(access)) {
      runs.add(new Run(access, new ArrayList<>()));
    }
    runs.getLast().records().add(values);
    if (++waiting >= block || stopped) {
      send();
    }
  }

  public void stopHoldingBack() {
    stopped = true;
  }

  public boolean isEmpty() {
    return waiting == 0;
  }

  public void sendBeforeReading(FileDefinition file) {
    if (waiting > 0 && runs.stream().anyMatch(run -> file.mayShow(run.access().file().table()))) {
      send();
    }
  }

  /** Sends every write. A record that is refused does not keep the rest from being written. */
  public void send() {
    if (waiting > 0) {
      send(take(scope -> true));
    }
  }

  /** Sends the writes outside any transaction, and those under this definition, if one is given. */
  public void sendFor(@Nullable CommitScope own) {
    send(take(scope -> scope == null || scope.equals(own)));
  }

  /** Forgets the writes under the definitions that are being rolled back, and says if any. */
  public boolean discard(Predicate<CommitScope> rolledBack) {
    return !take(scope -> scope != null && rolledBack.test(scope)).isEmpty();
  }

  private List<Run> take(Predicate<@Nullable CommitScope> chosen) {
    List<Run> taken = new ArrayList<>();
    for (Iterator<Run> each = runs.iterator(); each.hasNext(); ) {
      Run run = each.next();
      if (chosen.test(run.access().scope())) {
        each.remove();
        waiting -= run.records().size();
        link.promiseLocks(-run.locks());
        taken.add(run);
      }
    }
    return taken;
  }

  private void send(List<Run> taken) {
    Failures failures = new Failures();
    // One record wait for the whole block, not one for each record that is barred.
    boolean waited = false;
    for (Run run : taken) {
      for (int next = 0; next < run.records().size(); ) {
        try {
          next +=
              sendFirstOf(
                  waited ? run.access().withoutWaiting() : run.access(),
                  run.records().subList(next, run.records().size()));
        } catch (RecordException e) {
          next++;
          waited |= e.condition() == Condition.RECORD_LOCKED;
          failures.add(e);
        }
      }
    }
    failures.report();
  }

  /** Sends one or more of the records, and says how many. */
  private int sendFirstOf(LockContext access, List<List<Assignment>> records) {
    try {
      int sent = changer.addSome(access, records);
      if (sent > 0) {
        return sent;
      }
    } catch (RecordException e) {
      // A batch that fails as a whole says nothing against its first record, which is tried alone.
      if (e.condition() != Condition.DATABASE_ERROR) {
        throw e;
      }
      changer.requireIntact(access);
    }
    changer.add(access, records.get(0), false);
    return 1;
  }
}
