package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.Condition;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.idlock.IdFile;
import dev.rlajdbc.internal.idlock.NamedLocks;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EarlyRead;
import dev.rlajdbc.internal.multivalue.MultiValueLock.Target;
import dev.rlajdbc.multivalue.MultiValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job's MultiValue process. */
public final class MultiValueProcess implements MultiValue {
  private static final String SUBJECT = "MultiValue";

  final MultiValueLocks locks;
  final MultiValueNest nest;
  private final RecordJob job;
  private final OpenTables tables;
  private @Nullable JobIdentity holder;

  private MultiValueProcess(RecordJob job) {
    this.job = job;
    this.locks = new MultiValueLocks(job);
    this.nest = new MultiValueNest(job, locks);
    this.tables = new OpenTables(job, locks);
  }

  /** The job's one process, which ends with it. */
  public static MultiValueProcess of(RecordJob job) {
    return job.attachment(MultiValueProcess.class, MultiValueProcess::new);
  }

  @Override
  public MultiValueOpen open(String name) {
    return job.opening(
        name,
        () -> {
          IdFile file = new IdFile(job, job.opener().resolve(name), IdFile.Family.MULTIVALUE);
          return new MultiValueOpen(job, this, file, tables.enter(file.definition().table()));
        });
  }

  @Override
  public void lock(String name) {
    traced("LOCK", "", name, () -> lock(name, true));
  }

  @Override
  public boolean tryLock(String name) {
    return traced("LOCK", "", name, () -> lock(name, false));
  }

  @Override
  public void unlock(String name) {
    letGo("UNLOCK", "", name, () -> locks.unlock(request(name).name()));
  }

  @Override
  public void release() {
    letGo("RELEASE", "", null, locks::releaseLevel);
  }

  @Override
  public void execute(Runnable program) {
    job.operations().perform(SUBJECT, locks::enterExecutionLevel);
    try {
      program.run();
    } finally {
      job.operations().performUnlessEnded(locks::leaveExecutionLevel);
    }
  }

  @Override
  public void stop() {
    letGo("STOP", "", null, locks::releaseRecordsAndFiles);
  }

  @Override
  public void begin() {
    run("BEGIN", "", null, nest::begin);
  }

  @Override
  public void commit() {
    run("COMMIT", "", null, nest::commit);
  }

  @Override
  public void rollback() {
    run("ROLLBACK", "", null, nest::rollback);
  }

  @Override
  public int transactionLevel() {
    return job.operations().get(SUBJECT, locks::depth);
  }

  @Override
  public Optional<JobIdentity> holder() {
    return Optional.ofNullable(holder);
  }

  /** Returns whether the lock is held now. If it is not, {@link #holder} says who has it. */
  boolean take(
      Target target,
      OpenTables.@Nullable Entry open,
      Request request,
      boolean exclusive,
      boolean wait,
      @Nullable EarlyRead read) {
    LockName refused = locks.take(target, open, request, exclusive, wait, read);
    holder = refused == null ? null : job.engine().holderOf(refused);
    return refused == null;
  }

  void refusedBy(@Nullable JobIdentity other) {
    holder = other;
  }

  /** Runs a statement that only frees locks. */
  void letGo(String verb, String file, @Nullable Object id, Runnable statement) {
    run(
        verb,
        file,
        id,
        () -> {
          statement.run();
          locks.freeAndWeaken();
        });
  }

  <T> T traced(String verb, String file, @Nullable Object id, Supplier<T> statement) {
    return job.link().traced("MV " + verb, file, () -> IdFile.show(id), statement);
  }

  private void run(String verb, String file, @Nullable Object id, Runnable statement) {
    job.link()
        .runTraced(
            "MV " + verb,
            file,
            () -> IdFile.show(id),
            () -> job.operations().perform(SUBJECT, statement));
  }

  private boolean lock(String name, boolean wait) {
    return job.opening(SUBJECT, () -> takeNamed(name, wait));
  }

  private boolean takeNamed(String name, boolean wait) {
    String obstacle = job.link().requestOrNull(SUBJECT, Engine::whyNoLocks);
    if (obstacle != null) {
      throw new RecordException(Condition.NOT_ALLOWED, SUBJECT + ": " + obstacle);
    }
    try {
      return take(Target.NAME, null, request(name), true, wait, null);
    } finally {
      locks.freeAndWeaken();
    }
  }

  private Request request(String name) {
    if (name.isEmpty()) {
      throw new RecordException(Condition.BAD_VALUE, SUBJECT + ": a lock needs a number or a name");
    }
    LockSubject subject = new LockSubject(LockSubject.Kind.MULTIVALUE_NAMED, null, name);
    LockName lock = job.link().request(SUBJECT, engine -> engine.nameOf(subject));
    return new Request(
        SUBJECT,
        "lock " + Values.show(name),
        List.of(new NamedLocks.Part(lock, null, LockMode.EXCLUSIVE)));
  }
}
