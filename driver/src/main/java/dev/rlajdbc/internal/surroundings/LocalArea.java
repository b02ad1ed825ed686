package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.DataArea;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.job.RecordJob;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The job's local data area. No other job can see it, so it has no lock and no table. */
final class LocalArea extends Area {
  static final String NAME = "*LDA";
  private static final int LENGTH = 1024;

  private final RecordJob job;
  private final Content content;

  /** What the job's programs share. */
  static final class Content {
    private @Nullable Object text;
  }

  LocalArea(RecordJob job, Content content) {
    super(NAME, FieldType.text(LENGTH, false));
    this.job = job;
    this.content = content;
  }

  @Override
  public boolean answersTo(String other) {
    return other.equalsIgnoreCase(NAME);
  }

  @Override
  public DataArea waitFor(Duration wait) {
    return this;
  }

  @Override
  public DataArea in() {
    job.link().requireAlive(NAME);
    return got(content.text);
  }

  @Override
  public DataArea inLock() {
    return in();
  }

  @Override
  public void unlock() {}

  @Override
  public void delete() {
    throw FileCommands.refused(NAME, "it lasts as long as the job");
  }

  @Override
  boolean isLocked() {
    return false;
  }

  @Override
  void store(Object converted, boolean keepLock) {
    job.link().requireAlive(NAME);
    content.text = converted;
  }
}
