package dev.rlajdbc.model;

import java.util.Map;

/**
 * One MultiValue statement on F, with a LOCKED clause where it can have one.
 *
 * @param record the id, and what a write stores under it
 */
record MultiValueStep(int job, Kind kind, Map<Column, Object> record) implements Action {
  enum Kind {
    READ,
    READL,
    READU,
    RECORDLOCKL,
    RECORDLOCKU,
    WRITE,
    WRITEU,
    DELETE,
    DELETEU,
    FILELOCK,
    FILELOCK_SHARED,
    RELEASE_ID,
    RELEASE_FILE,
    RELEASE,
    CLOSE,
    STOP
  }

  int id() {
    return (Integer) record.get(Column.ID);
  }

  @Override
  public String toString() {
    return "job %d mv %s %s"
        .formatted(job, kind, kind == Kind.WRITE || kind == Kind.WRITEU ? record : id());
  }
}
