package dev.rlajdbc.model;

/** What a step does, and how often programs choose it. */
enum Verb {
  CHAIN(14),
  READ(12),
  READP(8),
  READE(6),
  READPE(5),
  READ_RANGE(3),
  SETLL(6),
  SETGT(5),
  SETLL_START(2),
  SETLL_END(2),
  SET_RANGE(3),
  WRITE(10),
  WRITE_RRN(2),
  UPDATE(12),
  UPDATE_FIELDS(3),
  UPDATE_AND_READ(4),
  UPDATE_AND_READE(3),
  DELETE(3),
  DELETE_KEY(2),
  DELETE_RANGE(1),
  UNLOCK(6),
  FEOD(1),
  CLEAR(1),
  OPEN(1),
  CLOSE(2),
  COMMIT(5),
  ROLLBACK(5),
  /** STRCMTCTL, or in a job that uses JDBC's transactions, autocommit off. */
  BEGIN(3),
  /** ENDCMTCTL, or autocommit on. */
  END(1),
  END_GROUP(1),
  ABEND_GROUP(1),
  END_JOB(1),
  /** The job ends, and a new one resumes each of its RPG files from a bookmark. */
  MOVE(3);

  final int weight;

  Verb(int weight) {
    this.weight = weight;
  }

  boolean isOnFile() {
    return compareTo(COMMIT) < 0;
  }

  boolean isRead() {
    return compareTo(SETLL) < 0;
  }

  /** Whether it ends in a sequential read. */
  boolean readsOn() {
    return (isRead() && this != CHAIN && this != READ_RANGE)
        || this == UPDATE_AND_READ
        || this == UPDATE_AND_READE;
  }

  boolean needsHeldRecord() {
    return compareTo(UPDATE) >= 0 && compareTo(DELETE) <= 0;
  }
}
