package dev.rlajdbc.internal.lock;

/** When a claim on a lock ends. */
public enum Until {
  /** When its owner lets the record go. Such a claim holds the record: it may be changed. */
  RELEASE,
  /** At the open's next read, or at the boundary if that comes first. */
  NEXT_READ,
  /** At the next commit or rollback. */
  BOUNDARY,
  /**
   * When its owner says, which may be after the job's other locks have gone. It is the driver's
   * own: it counts against no limit, and is never reported as old.
   */
  HOUSEKEEPING
}
