package dev.rlajdbc.internal.idlock;

import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.link.LockErrors;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.Until;
import java.time.Duration;
import java.util.List;

/** Exclusive locks that the driver takes for its own work, such as that on a QTEMP's owner. */
public final class HousekeepingLocks implements AutoCloseable {
  private final EngineLink link;
  private final Claims claims = new Claims(Until.HOUSEKEEPING, null);

  public HousekeepingLocks(EngineLink link) {
    this.link = link;
  }

  /** Takes the lock without waiting. Returns false if another job has it. */
  public boolean tryTake(Object subject, LockName lock) {
    Engine.Grant grant =
        link.request(
            subject,
            engine -> engine.lock(link.ledger().takeRelease(), lock, LockMode.EXCLUSIVE, 0));
    if (grant == Engine.Grant.GRANTED) {
      link.ledger().grantedForHousekeeping(claims, lock);
    }
    return grant == Engine.Grant.GRANTED;
  }

  /**
   * Bars every MultiValue lock in the file, or throws if another job has one. READL and FILELOCK
   * take no record's lock, but each takes the file's (MV-2). A job that has that already, as after
   * FILELOCK, needs nothing more.
   */
  public void barMultiValue(FileDefinition file) {
    LockSubject whole = new LockSubject(LockSubject.Kind.MULTIVALUE_FILE, file.table(), "");
    // A job that is demoting its lock has only the gate (MV-8).
    List<LockName> locks =
        link.request(file, engine -> List.of(engine.nameOf(whole), engine.nameOf(whole.itsGate())));
    link.freeUnclaimedLocks();
    if (link.ledger().has(locks.get(0))) {
      return;
    }
    for (LockName lock : locks) {
      if (!tryTake(file, lock)) {
        throw LockErrors.timedOut(
            link.engine(), file, "the file or a record", lock, new Deadline(Duration.ZERO));
      }
    }
  }

  /** Frees them all. */
  @Override
  public void close() {
    link.ledger().drop(claims);
    link.freeUnclaimedLocks();
  }
}
