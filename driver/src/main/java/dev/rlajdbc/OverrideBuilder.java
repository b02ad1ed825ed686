package dev.rlajdbc;

import java.time.Duration;

/** The parameters of OVRDBF. They apply to later opens, and win over what those ask for. */
public interface OverrideBuilder {
  /** TOFILE. */
  OverrideBuilder to(String file);

  /** MBR: a name, {@code *FIRST} or {@code *ALL}. */
  OverrideBuilder member(String member);

  /**
   * WAITRCD.
   *
   * @throws RecordException {@code BAD_VALUE} if the wait is negative
   */
  OverrideBuilder waitFor(Duration wait);

  /** SHARE(*YES): the opens in one activation group have one position and one held record. */
  OverrideBuilder share();

  /** SECURE(*YES): overrides begun earlier, and the job's, do not apply on top of this one. */
  OverrideBuilder secure();

  /**
   * OVRSCOPE(*CALLLVL): overrides until the result is closed.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  FileOverride begin();

  /**
   * OVRSCOPE(*JOB): overrides until the job ends, in place of its earlier override of the file.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void forJob();
}
