package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.idlock.IdFile;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.multivalue.IdRecord.Route;
import dev.rlajdbc.internal.multivalue.MultiValueLock.Target;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.LockingStatements;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** A file's locking statements, with or without a LOCKED clause (MV-1, MV-3, MV-4). */
final class MultiValueRequests implements LockingStatements {
  private final MultiValueProcess process;
  private final MultiValueOpen open;
  private final IdFile file;
  private final boolean wait;

  MultiValueRequests(MultiValueProcess process, MultiValueOpen open, IdFile file, boolean wait) {
    this.process = process;
    this.open = open;
    this.file = file;
    this.wait = wait;
  }

  @Override
  public Clause readu(Object id) {
    return open.run(
        "READU",
        id,
        () -> exclusively(file.convert(id), (record, route) -> open.show(record.read(route))));
  }

  @Override
  public Clause readl(Object id) {
    return open.run(
        "READL",
        id,
        () -> {
          Object key = file.convert(id);
          return take(Target.RECORD, file.idLock(key, false), false)
              ? open.readUnlocked(key)
              : Clause.LOCKED;
        });
  }

  @Override
  public Clause recordlocku(Object id) {
    return open.run("RECORDLOCKU", id, () -> exclusively(file.convert(id), then(IdRecord::lock)));
  }

  @Override
  public Clause recordlockl(Object id) {
    return open.run(
        "RECORDLOCKL",
        id,
        () -> clauseOf(take(Target.RECORD, file.idLock(file.convert(id), false), false)));
  }

  @Override
  public Clause filelock() {
    return open.run("FILELOCK", null, () -> clauseOf(take(Target.FILE, file.fileLock(true), true)));
  }

  @Override
  public Clause filelockShared() {
    return open.run(
        "FILELOCK SHARED", null, () -> clauseOf(take(Target.FILE, file.fileLock(false), false)));
  }

  @Override
  public Clause write(Object id) {
    return write(id, false);
  }

  @Override
  public Clause writeu(Object id) {
    return write(id, true);
  }

  @Override
  public Clause delete(Object id) {
    return open.run("DELETE", id, () -> change(file.convert(id), false, IdRecord::delete));
  }

  @Override
  public Clause deleteu(Object id) {
    return open.run("DELETEU", id, () -> change(file.convert(id), true, IdRecord::delete));
  }

  private Clause write(Object id, boolean keepLock) {
    return open.run(
        keepLock ? "WRITEU" : "WRITE",
        id,
        () -> {
          Object key = file.convert(id);
          return change(
              key,
              keepLock,
              (record, route) -> record.write(route, () -> open.asNew(key), open::replacing));
        });
  }

  private Clause change(Object id, boolean keepLock, BiConsumer<IdRecord, Route> work) {
    Request request = file.idLock(id, true);
    BiConsumer<IdRecord, Route> freeing =
        (record, route) -> {
          boolean last = !keepLock && route.scope() == null;
          work.accept(record, last ? route.freeing(process.locks.freedByRelease(request)) : route);
        };
    if (exclusively(id, then(freeing)) == Clause.LOCKED) {
      return Clause.LOCKED;
    }
    if (process.nest.scope() != null) {
      process.locks.keepUntilBoundary(request);
    }
    if (!keepLock) {
      process.locks.release(request.name());
    }
    return Clause.THEN;
  }

  /** Works on a record under its id's exclusive lock. A failure leaves the locks as they were. */
  private Clause exclusively(Object id, BiFunction<IdRecord, Route, Clause> work) {
    Request request = file.idLock(id, true);
    boolean hadIt = process.locks.hasExclusive(request.name());
    Route route =
        new Route(file.search(id), process.nest.scope(), wait ? Settings.FOREVER : Duration.ZERO);
    if (!(hadIt ? take(Target.RECORD, request, true) : takeWithRecord(request, route))) {
      return Clause.LOCKED;
    }
    try {
      return work.apply(process.locks.recordOf(request.name()), route);
    } catch (RecordException e) {
      if (!hadIt) {
        process.locks.retract(request.name());
      }
      if (wait || e.condition() != Condition.RECORD_LOCKED) {
        throw e;
      }
      process.refusedBy(e.holder().orElse(null));
      return Clause.LOCKED;
    }
  }

  private boolean take(Target target, Request request, boolean exclusive) {
    return process.take(target, open.entry(), request, exclusive, wait, null);
  }

  /** Takes an id that the job does not have exclusively, and tries for its record on the way. */
  private boolean takeWithRecord(Request request, Route route) {
    IdRecord record = process.locks.newRecord();
    boolean taken = false;
    try {
      taken =
          process.take(Target.RECORD, open.entry(), request, true, wait, record.readEarly(route));
    } finally {
      if (taken) {
        process.locks.attach(request.name(), record);
      } else {
        record.release();
      }
    }
    return taken;
  }

  private static BiFunction<IdRecord, Route, Clause> then(BiConsumer<IdRecord, Route> work) {
    return (record, route) -> {
      work.accept(record, route);
      return Clause.THEN;
    };
  }

  private static Clause clauseOf(boolean granted) {
    return granted ? Clause.THEN : Clause.LOCKED;
  }
}
