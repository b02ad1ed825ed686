package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.Fields;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.surroundings.JobSurroundings;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A job as RPG programs see it. It opens their files, and leaves the rest to the core. */
public final class RpgJob implements Job {
  private final RecordJob job;

  private RpgJob(RecordJob job) {
    this.job = job;
  }

  public static RpgJob of(RecordJob job) {
    return job.attachment(RpgJob.class, RpgJob::new);
  }

  @Override
  public FileBuilder file(String name) {
    return new OpenBuilder(job, name, null);
  }

  @Override
  public Program program(String name) {
    return new RpgProgram(job, name);
  }

  @Override
  public JobSurroundings surroundings() {
    return JobSurroundings.of(job, this);
  }

  @Override
  public Fields newFields() {
    return new ProgramFields();
  }

  @Override
  public void startCommitmentControl(LockLevel level) {
    job.transactions().startCommitmentControl(Objects.requireNonNull(level, "level"));
  }

  @Override
  public void endCommitmentControl() {
    job.transactions().endCommitmentControl();
  }

  @Override
  public void commit() {
    job.transactions().commit();
  }

  @Override
  public void rollback() {
    job.transactions().rollback();
  }

  @Override
  public ActivationGroup group(String name) {
    return job.transactions().group(name);
  }

  @Override
  public ActivationGroup defaultGroup() {
    return job.transactions().defaultGroup();
  }

  @Override
  public void identify(String name, String user, String program) {
    job.identify(name, user, program);
  }

  @Override
  public void limitWaitsTo(@Nullable Instant deadline) {
    job.link().limitWaitsTo(deadline);
  }

  @Override
  public List<RecordLock> locks() {
    return job.locks();
  }
}
