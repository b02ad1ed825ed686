package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.FileOverride;
import dev.rlajdbc.OverrideBuilder;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.OverrideValues;
import dev.rlajdbc.internal.naming.Overrides;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers and checks the parameters of an override. */
final class OverrideParameters implements OverrideBuilder {
  private final RecordJob job;
  private final String file;
  private @Nullable String target;
  private @Nullable String member;
  private @Nullable Duration recordWait;
  private boolean shared;
  private boolean secure;

  OverrideParameters(RecordJob job, String file) {
    this.job = job;
    this.file = Objects.requireNonNull(file, "file");
  }

  @Override
  public OverrideBuilder to(String other) {
    target = Objects.requireNonNull(other, "file");
    return this;
  }

  @Override
  public OverrideBuilder member(String name) {
    member = name.strip();
    return this;
  }

  @Override
  public OverrideBuilder waitFor(Duration wait) {
    recordWait = Deadline.checked(wait, file);
    return this;
  }

  @Override
  public OverrideBuilder share() {
    shared = true;
    return this;
  }

  @Override
  public OverrideBuilder secure() {
    secure = true;
    return this;
  }

  @Override
  public FileOverride begin() {
    return overrides().begin(file, redirect());
  }

  @Override
  public void forJob() {
    overrides().setForJob(file, redirect());
  }

  private Overrides overrides() {
    job.link().requireAlive(file);
    return job.opener().finder().overrides();
  }

  private OverrideValues redirect() {
    return new OverrideValues(target, member, recordWait, shared, secure);
  }
}
