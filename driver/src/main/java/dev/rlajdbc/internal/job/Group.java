package dev.rlajdbc.internal.job;

import dev.rlajdbc.ActivationGroup;

/** An activation group: a name under which a job opens files and may start commitment control. */
public final class Group implements ActivationGroup {
  private final RecordJob job;

  Group(RecordJob job) {
    this.job = job;
  }

  @Override
  public void activate() {
    job.activate(this);
  }

  @Override
  public void run(Runnable program) {
    Group caller = job.activate(this);
    try {
      program.run();
    } finally {
      if (!job.isEnded()) {
        job.activate(caller);
      }
    }
  }

  @Override
  public void end() {
    job.endGroup(this, true);
  }

  @Override
  public void endAbnormally() {
    job.endGroup(this, false);
  }
}
