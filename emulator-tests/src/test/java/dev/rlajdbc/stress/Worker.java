package dev.rlajdbc.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.Mode;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.stress.Tally.Event;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** One job of a stress run. Its number picks its mode and its lock level, or none. */
final class Worker implements AutoCloseable {
  private static final Duration WAIT = Duration.ofMillis(150);

  /** What a busy machine may add to a wait. A wait that knows no limit never ends here. */
  private static final Duration SCHEDULING = Duration.ofSeconds(20);

  private static final Set<Condition> CONTENTION =
      EnumSet.of(Condition.RECORD_LOCKED, Condition.DEADLOCK);

  private final int number;
  private final Random random;
  private final Tally tally;
  private final LockLevel level;
  private final Connection connection;
  private final Job job;
  private final RecordFile byBin;
  private final RecordFile byId;
  private final RecordFile viewer;
  private final RecordFile log;
  private final RecordFile journal;
  private final List<String> pendingEntries = new ArrayList<>();
  private final List<Tally.Change> pending = new ArrayList<>();
  private boolean doomed;
  private volatile boolean ended;

  Worker(int number, Random random, TestDatabase database, Tally tally) throws SQLException {
    this.number = number;
    this.random = random;
    this.tally = tally;
    level = number % 4 == 3 ? null : LockLevel.values()[number % 4];
    connection = database.connect("rla.mode=" + Mode.values()[number % 3]);
    job = connection.unwrap(Job.class);
    if (level != null) {
      job.startCommitmentControl(level);
    }
    byBin = file("BYBIN").open(OpenMode.UPDATE);
    byId = file("STOCK").open(OpenMode.UPDATE);
    viewer = file("BYBIN").block(number % 5 == 0 ? 4 : 1).open(OpenMode.INPUT);
    log = job.open("ROUNDS", OpenMode.OUTPUT);
    journal = file("JOURNAL").block(2).open(OpenMode.OUTPUT);
  }

  /** From any thread. It spares a commit, whose outcome the tally could then not know. */
  synchronized void end(Event how) throws SQLException {
    if (level != null && !ended) {
      ended = true;
      if (how == Event.ABORT) {
        connection.abort(Runnable::run);
      } else {
        connection.close();
      }
      tally.note(how);
    }
  }

  /** Runs one transaction. Returns false if another thread has ended the job. */
  boolean round() {
    doomed = level != null && random.nextInt(5) == 0;
    try {
      finish(tryToWork() && !doomed);
    } catch (RecordException e) {
      if (!ended || e.condition() != Condition.JOB_ENDED) {
        throw e;
      }
    }
    return !ended;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private FileBuilder file(String name) {
    return job.file(name).commit(level != null).waitFor(WAIT);
  }

  private boolean tryToWork() {
    int group = random.nextInt(Stock.GROUPS);
    try {
      switch (random.nextInt(10)) {
        case 0, 1, 2 -> loop(byBin, group);
        case 3, 4 -> loop(viewer, group);
        case 5 -> waitInVain();
        default -> churn(group);
      }
      if (level != null) {
        journal();
      }
      return true;
    } catch (RecordException e) {
      boolean plainSql =
          e.condition() == Condition.RECORD_CHANGED && group < Stock.PLAIN_SQL_GROUPS;
      if (!plainSql && !CONTENTION.contains(e.condition())) {
        throw e;
      }
      return false;
    }
  }

  /** Of three entries, two are sent at once, and the third is left to the commit or rollback. */
  private void journal() {
    for (int left = random.nextInt(4); left > 0; left--) {
      String entry = UUID.randomUUID().toString();
      journal.set("ENTRY", entry).write();
      pendingEntries.add(entry);
      tally.note(Event.BLOCKED_WRITE);
    }
  }

  private synchronized void finish(boolean commit) {
    if (level == null) {
      byBin.unlock();
      byId.unlock();
    } else if (commit) {
      job.commit();
      tally.journal().addAll(pendingEntries);
    } else {
      job.rollback();
      pending.clear();
      tally.note(Event.ROLLBACK);
    }
    pending.forEach(tally::commit);
    pending.clear();
    pendingEntries.clear();
  }

  /** Reads a group by READE, READPE or READP, and updates some of it if the file allows. */
  private void loop(RecordFile file, int group) {
    Event kind =
        List.of(Event.READE_LOOP, Event.READPE_LOOP, Event.READP_LOOP).get(random.nextInt(3));
    boolean forward = kind == Event.READE_LOOP;
    boolean locked = file == byBin || level == LockLevel.CS || level == LockLevel.ALL;
    BooleanSupplier next =
        switch (kind) {
          case READE_LOOP -> () -> file.reade(group);
          case READPE_LOOP -> () -> file.readpe(group);
          default -> () -> file.readp() && file.getInt("GRP") == group;
        };
    Iterator<Integer> due = Stock.stableIn(group, forward).iterator();
    timed(() -> forward ? file.setll(group) : file.setgt(group));
    boolean more = retrying(next);
    while (more) {
      if (file.getInt("ID") < Stock.STABLE) {
        assertThat(file.getInt("ID"))
            .as("the next stable record of a %s", kind)
            .isEqualTo(due.hasNext() ? due.next() : null);
      }
      if (locked) {
        checkCommitted(file);
      }
      if (locked && file == viewer && group >= Stock.PLAIN_SQL_GROUPS) {
        checkStillAsRead(file);
      }
      boolean updates = file == byBin && random.nextInt(3) == 0;
      more = updates ? updateAndGoOn(group, forward, next) : retrying(next);
    }
    assertThat(due).as("the stable records that a %s skipped", kind).isExhausted();
    tally.note(file == byBin ? kind : locked ? Event.SHARED_LOOP : Event.NO_LOCK_LOOP);
  }

  private boolean updateAndGoOn(int group, boolean forward, BooleanSupplier next) {
    Tally.Change change = new Tally.Change(byBin.getInt("ID"), 0, 1);
    mark(byBin).set("QTY", byBin.getInt("QTY") + 1);
    // After an error, only a rollback makes it certain which half of the fused operation ran.
    if (forward && level != null) {
      boolean more = timed(() -> byBin.updateAndReade(group));
      did(Event.UPDATE, change);
      return more;
    }
    byBin.update();
    did(Event.UPDATE, change);
    return retrying(next);
  }

  /** Adds an unstable record, or if it is there, moves or deletes it. */
  private void churn(int group) {
    int id = Stock.STABLE + random.nextInt(Stock.UNSTABLE);
    if (!timed(() -> byId.chain(id))) {
      mark(byId).set("ID", id).set("GRP", group).set("BIN", random.nextInt(4)).set("QTY", 0);
      if (timed(byId::tryWrite)) {
        did(Event.ADD, new Tally.Change(id, 1, 0));
      }
    } else if (random.nextInt(3) == 0) {
      checkCommitted(byId);
      byId.delete();
      did(Event.DELETE, new Tally.Change(id, -1, -byId.getInt("QTY")));
    } else {
      checkCommitted(byId);
      mark(byId).set("GRP", group).set("BIN", random.nextInt(4)).update();
      tally.note(Event.KEY_CHANGE);
    }
    if (random.nextInt(8) == 0) {
      // Outside the transaction, so on a further session, which must not be left behind either.
      log.set("JOB", number).write();
    }
  }

  private void waitInVain() {
    long start = System.nanoTime();
    try {
      timed(() -> byId.chain(Stock.NEVER_FREE));
    } catch (RecordException e) {
      if (e.condition() == Condition.RECORD_LOCKED) {
        assertThat(since(start)).as("a wait that ran out").isGreaterThan(WAIT.dividedBy(2));
        tally.note(Event.TIMEOUT);
      }
      throw e;
    }
    throw new AssertionError("Two jobs hold one record");
  }

  private void checkCommitted(RecordFile file) {
    assertThat(file.getInt("DOOMED"))
        .as("the job whose uncommitted change job %d read under a lock", number)
        .isIn(0, doomed ? number + 1 : 0);
  }

  /** A READ lock keeps other jobs from changing the record (CMT-7). */
  private void checkStillAsRead(RecordFile file) {
    Thread.yield();
    try (RecordFile again = job.open("STOCK", OpenMode.INPUT)) {
      assertThat(again.chain(file.getInt("ID"))).as("a record under a READ lock is there").isTrue();
      assertThat(again.getInt("QTY")).as("under a READ lock").isEqualTo(file.getInt("QTY"));
    }
  }

  private RecordFile mark(RecordFile file) {
    return file.set("DOOMED", doomed ? number + 1 : 0);
  }

  private void did(Event event, Tally.Change change) {
    pending.add(change);
    tally.note(event);
  }

  /** A read that timed out has not moved (LOCK-7), so the loop may go on. */
  private boolean retrying(BooleanSupplier read) {
    try {
      return timed(read);
    } catch (RecordException e) {
      if (e.condition() != Condition.RECORD_LOCKED) {
        throw e;
      }
      return timed(read);
    }
  }

  private static boolean timed(BooleanSupplier operation) {
    long start = System.nanoTime();
    try {
      return operation.getAsBoolean();
    } finally {
      assertThat(since(start)).as("an operation's time").isLessThan(WAIT.plus(SCHEDULING));
    }
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
