package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataArea;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.Mode;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FoundFile;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A data area in a table. Its lock is that of the one record, held through an update open. */
final class StoredArea extends Area {
  private static final int NOT_LOCKED = 412;
  private static final int LOCKED_BY_ANOTHER_JOB = 431;
  private static final int LOCKED_IN_THIS_JOB = 432;

  private final RecordJob job;
  private final FileCommands files;
  private final String qualified;
  private final Table table;
  private final String column;
  private final FileBuilder opens;
  private @Nullable RecordFile holder;

  /** The name has its library, so that no later override or library list leads elsewhere. */
  StoredArea(RecordJob job, Job opener, FileCommands files, FoundFile found, Field stored) {
    super(found.name().name(), stored.type());
    this.job = job;
    this.files = files;
    this.qualified = found.name().toString();
    this.table = found.single().table();
    this.column = stored.name();
    this.opens = opener.file(qualified).commit(false).mode(Mode.IBMI).updateKeepsLock(true);
  }

  static RecordException withStatus(RecordException error, int status) {
    return new RecordException(
        error.condition(),
        status,
        String.valueOf(error.getMessage()),
        error.getCause(),
        error.holder().orElse(null));
  }

  @Override
  public boolean answersTo(String other) {
    FoundFile found =
        job.operations()
            .get(
                other,
                () ->
                    Optional.ofNullable(
                        job.link()
                            .requestOrNull(other, engine -> job.opener().finder().find(other))))
            .orElse(null);
    return found != null && found.entry() != null && found.single().table().isSameAs(table);
  }

  @Override
  public DataArea waitFor(Duration wait) {
    opens.waitFor(wait);
    return this;
  }

  @Override
  public DataArea in() {
    try (RecordFile file = opens.open(OpenMode.INPUT)) {
      return read(file);
    }
  }

  @Override
  public DataArea inLock() {
    RecordFile held = held();
    if (held != null) {
      // Reading again would free the lock for a moment, and a waiting job would take it.
      return got(held.getObject(column));
    }
    holder = opens.open(OpenMode.UPDATE);
    try {
      return read(holder);
    } catch (RecordException e) {
      unlock();
      throw switch (e.condition()) {
        case RECORD_LOCKED, DEADLOCK -> withStatus(e, LOCKED_BY_ANOTHER_JOB);
        case OWN_LOCK -> withStatus(e, LOCKED_IN_THIS_JOB);
        default -> e;
      };
    }
  }

  @Override
  public void unlock() {
    RecordFile held = holder;
    holder = null;
    if (held != null) {
      held.close();
    }
  }

  @Override
  public void delete() {
    job.operations()
        .perform(
            name,
            () ->
                job.link()
                    .requestVoid(
                        name, engine -> files.delete(job.opener().finder().require(qualified))));
  }

  @Override
  boolean isLocked() {
    return held() != null;
  }

  @Override
  void store(Object converted, boolean keepLock) {
    job.link().requireAlive(name);
    RecordFile held = held();
    if (held == null) {
      throw withStatus(
          new RecordException(
              Condition.NO_RECORD_HELD, name + ": OUT needs the lock, which IN with a lock takes"),
          NOT_LOCKED);
    }
    boolean keep = false;
    try {
      held.set(column, converted).update(column);
      keep = keepLock;
    } finally {
      // After a failure the buffer is not what is stored, so the next IN must read again.
      if (!keep) {
        unlock();
      }
    }
  }

  /** The end of its activation group closes the open, and so frees the lock. */
  private @Nullable RecordFile held() {
    return holder != null && holder.isOpen() ? holder : null;
  }

  private DataArea read(RecordFile file) {
    if (!file.read()) {
      throw StoredAreas.notADataArea(name);
    }
    return got(file.getObject(column));
  }
}
