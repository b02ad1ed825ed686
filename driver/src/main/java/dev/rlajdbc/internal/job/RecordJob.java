package dev.rlajdbc.internal.job;

import dev.rlajdbc.Condition;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.position.Bookmarks;
import dev.rlajdbc.internal.record.BlockedWrites;
import dev.rlajdbc.internal.record.RecordChanger;
import dev.rlajdbc.internal.record.RecordHolder;
import dev.rlajdbc.internal.record.RecordLocker;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import dev.rlajdbc.internal.transaction.OpenFiles;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One job: from the moment a program gets a connection until it closes or returns it. It knows no
 * language; each keeps its own state in an {@link #attachment}.
 */
public final class RecordJob {
  private static final String SUBJECT = "Job";

  private final Settings settings;
  private final EngineLink link;
  private final OpenFiles opens = new OpenFiles(() -> transactions().currentGroup());
  private final Commitment commitment;
  private final RecordLocker locker;
  private final RecordChanger changer;
  private final BlockedWrites blockedWrites;
  private final FileOpener opener;
  private final JobGate gate = new JobGate();
  private final Operations operations;
  private final ReentrantLock ending = new ReentrantLock();
  private final Transactions transactions;
  private final Map<Class<?>, Object> attachments = new HashMap<>();

  private final Deque<RunningProgram> programs = new ArrayDeque<>();
  private JobIdentity names;
  private boolean identified;
  private volatile boolean endUndidWork;

  /** Not a record: a program that calls itself is on the stack twice. */
  private static final class RunningProgram {
    final String name;

    RunningProgram(String name) {
      this.name = name;
    }
  }

  /** Makes no round trip. */
  public RecordJob(Engine engine, Settings settings) {
    this.settings = settings;
    this.names =
        new JobIdentity(
            "",
            settings.text(Property.JOB_NAME),
            settings.text(Property.JOB_USER),
            settings.text(Property.JOB_PROGRAM));
    this.link = new EngineLink(engine, settings.maxLocks(), new JobObserver(engine, settings));
    this.commitment =
        new Commitment(link, settings.choice(Property.LOCK_LEVEL, LockLevel.class), opens);
    this.locker = new RecordLocker(link, commitment);
    this.changer = new RecordChanger(link, commitment, opens);
    this.blockedWrites = new BlockedWrites(link, changer);
    this.operations = new Operations(link, commitment, blockedWrites, gate);
    this.transactions = new Transactions(link, operations, commitment, blockedWrites, opens);
    this.opener = new FileOpener(this);
  }

  public void identify(String name, String user, String program) {
    operations.perform(
        SUBJECT,
        () -> {
          names = new JobIdentity("", name, user, program);
          announce();
        });
  }

  /** Has lock holders name the program, or one that it calls, until what is returned is run. */
  public Runnable startProgram(String name) {
    RunningProgram program = new RunningProgram(name);
    operations.perform(
        SUBJECT,
        () -> {
          programs.push(program);
          announce();
        });
    return () ->
        operations.performUnlessEnded(
            () -> {
              programs.remove(program);
              announce();
            });
  }

  public List<RecordLock> locks() {
    return operations.get(SUBJECT, () -> LockListing.of(link));
  }

  public Engine engine() {
    return link.engine();
  }

  public Settings settings() {
    return settings;
  }

  /** The state that a layer above keeps for this job, made on first use. */
  public <T> T attachment(Class<T> type, Function<RecordJob, T> maker) {
    // Not computeIfAbsent: a maker may ask for another attachment.
    Object attachment = attachments.get(type);
    if (attachment == null) {
      attachment = maker.apply(this);
      attachments.put(type, attachment);
    }
    return type.cast(attachment);
  }

  /** Runs plain SQL, which must see the job's writes, and may change any file. */
  public <T, E extends Exception> T runPlainSql(Operations.Work<T, E> sql) throws E {
    return operations.run(
        SUBJECT,
        Operations.Need.TRANSACTION_AND_WRITES,
        commitment::jobScope,
        () -> {
          opens.forgetReadAhead();
          return sql.run();
        });
  }

  public void plainSqlChangedData() {
    CommitScope scope = commitment.jobScope();
    if (scope != null) {
      scope.notePlainSqlChange();
    }
  }

  public void plainSqlFailed(SQLException failure) {
    operations.performUnlessEnded(
        () -> {
          if (hasPendingWork()) {
            engine().firstSession().plainSqlFailed(failure);
          }
        });
  }

  public boolean hasOpenFiles() {
    return !isEnded() && !opens.isEmpty();
  }

  /** Whether the connection's transaction has changes. */
  public boolean hasPendingWork() {
    CommitScope scope = commitment.jobScope();
    return scope != null && scope.hasPendingWork();
  }

  /** Whether record operations have changed anything in the connection's transaction. */
  public boolean hasPendingRecordChanges() {
    CommitScope scope = commitment.jobScope();
    return scope != null && scope.hasRecordChanges();
  }

  /** The thread of the latest operation; null if there has been none. */
  public @Nullable Thread user() {
    return gate.user();
  }

  /** Whether the job's end met an operation, or rolled back work in any of its transactions. */
  public boolean wasCutShort() {
    return gate.metOperation() || endUndidWork;
  }

  public boolean isEnded() {
    return link.isEnded();
  }

  /**
   * Rolls back, frees every lock and kills every handle, leaving the engine fit for another job
   * (CMT-15, LOCK-5). Any thread may call it. If an operation is under way and does not finish at
   * once, or the clean-up fails, the engine is aborted.
   */
  public void end() {
    // A second caller waits for the first, and must not take its clean-up for an operation.
    ending.lock();
    try {
      if (isEnded()) {
        return;
      }
      if (!gate.close()) {
        abort();
        return;
      }
      try {
        endIdle();
      } finally {
        gate.leave();
      }
    } finally {
      ending.unlock();
    }
  }

  /** Ends the connection at once. Any thread may call it. */
  public void abort() {
    link.abort();
  }

  /** Runs an operation after which the job may hold locks, and so must be known by its name. */
  public <T> T opening(String subject, Supplier<T> work) {
    return operations.get(
        subject,
        () -> {
          if (!identified && !(names.name() + names.user() + names.program()).isEmpty()) {
            announce();
          }
          return work.get();
        });
  }

  public Bookmarks bookmarks() {
    return attachment(Bookmarks.class, unused -> new Bookmarks(settings));
  }

  public Operations operations() {
    return operations;
  }

  public Transactions transactions() {
    return transactions;
  }

  /** A new owner of any number of held records. */
  public RecordHolder newHolder() {
    return new RecordHolder(link, locker, changer, opens, settings.fencesAlways());
  }

  public EngineLink link() {
    return link;
  }

  public Commitment commitment() {
    return commitment;
  }

  public RecordLocker locker() {
    return locker;
  }

  public RecordChanger changer() {
    return changer;
  }

  public FileOpener opener() {
    return opener;
  }

  public OpenFiles opens() {
    return opens;
  }

  public BlockedWrites blockedWrites() {
    return blockedWrites;
  }

  private void announce() {
    String program = programs.isEmpty() ? names.program() : programs.getFirst().name;
    link.requestVoid(SUBJECT, engine -> engine.identify(names.name(), names.user(), program));
    identified = true;
    link.observer().identified(names.name());
  }

  private void endIdle() {
    try {
      endUndidWork = blockedWrites.discard(scope -> true) || commitment.hasPendingWork();
      if (!blockedWrites.isEmpty()) {
        // A write outside the transaction may need a key that the transaction has taken.
        commitment.rollBackPendingWork();
        blockedWrites.send();
      }
    } finally {
      cleanUp();
    }
  }

  private void cleanUp() {
    try {
      link.observer().ending();
      commitment.endJob();
      link.ledger().dropEverything();
      link.freeUnclaimedLocks();
      if (identified) {
        link.requestVoid(SUBJECT, engine -> engine.identify("", "", ""));
      }
      link.end();
    } catch (RuntimeException e) {
      link.abort();
      throw new RecordException(
          Condition.JOB_ENDED,
          "The job could not be cleaned up, so its connection was ended: " + e.getMessage(),
          e);
    }
  }
}
