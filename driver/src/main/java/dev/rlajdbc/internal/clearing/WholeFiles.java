package dev.rlajdbc.internal.clearing;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.idlock.HousekeepingLocks;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.LockErrors;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/** Changes whole physical files, apart from the job's transaction and without waiting for locks. */
public final class WholeFiles {
  private final RecordJob job;

  private interface Work {
    Librarian.Copied by(Librarian librarian) throws SQLException;
  }

  public WholeFiles(RecordJob job) {
    this.job = job;
  }

  public void clear(FileDefinition file) {
    if (!file.storedName().equalsIgnoreCase(file.table().name()) || file.traits().readOnly()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file + ": it is a logical file, and only a physical file can be cleared");
    }
    run(
        "clear it",
        List.of(file),
        true,
        librarian -> new Librarian.Copied(0, librarian.clear(file)));
  }

  /** Drops the files' tables, which are in one library, and these views beside them. */
  public void drop(List<FileDefinition> files, List<String> views) {
    run(
        "delete it",
        files,
        true,
        librarian -> new Librarian.Copied(0, librarian.drop(files, views)));
  }

  /** Returns how many records were copied. */
  public long copy(RecordCopy copy) {
    return run(
        "copy to it", List.of(copy.target()), copy.replace(), librarian -> librarian.copy(copy));
  }

  private long run(String aim, List<FileDefinition> files, boolean removesRecords, Work work) {
    FileDefinition subject = files.get(0);
    try (HousekeepingLocks locks = new HousekeepingLocks(job.link())) {
      for (FileDefinition file : files) {
        boolean lockable = job.locker().obstacle(file) == null;
        if (removesRecords && !file.identity().isEmpty()) {
          // Where locks are not shared, a held record could not be seen.
          job.opener().requireLockable(file, Condition.NOT_ALLOWED.status());
        }
        if (lockable) {
          // Such a lock may be on an id that has no record yet, so it bars additions too.
          locks.barMultiValue(file);
        }
        if (removesRecords) {
          job.link().observer().clearing(file);
        }
      }
      Librarian.Copied result =
          job.link().request(subject, engine -> explained(aim, subject, work));
      Librarian.InUse use = result.refusal();
      if (use != null) {
        throw inUse(subject, use);
      }
      return result.records();
    }
  }

  private Librarian.Copied explained(String aim, FileDefinition file, Work work)
      throws SQLException {
    Librarian librarian = job.engine().librarian();
    try {
      return work.by(librarian);
    } catch (SQLException e) {
      Condition condition = librarian.conditionOf(e);
      if (condition == null) {
        throw e;
      }
      String cause =
          switch (condition) {
            case DUPLICATE_KEY -> "a unique key";
            case CONSTRAINT -> "a constraint";
            default -> "the database";
          };
      String reason = String.valueOf(e.getMessage()).split("; SQL statement:", 2)[0];
      throw new RecordException(
          condition, "%s: %s refuses to %s: %s".formatted(file, cause, aim, reason), e);
    }
  }

  private RecordException inUse(FileDefinition file, Librarian.InUse use) {
    LockName lock = use.lock();
    if (lock == null && job.commitment().othersHavePendingWork(null)) {
      return new RecordException(
          Condition.RECORD_LOCKED,
          file
              + ": an uncommitted change is in the way, perhaps this job's own. Commit or roll back first");
    }
    return lock != null && job.link().ledger().has(lock)
        ? LockErrors.ownLock(file, "a record")
        : LockErrors.timedOut(job.engine(), file, "a record", lock, new Deadline(Duration.ZERO));
  }
}
