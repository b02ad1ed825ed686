package dev.rlajdbc;

/** Why an operation failed, with its codes in RPG, SQL and DataGate. More may be added. */
public enum Condition {
  /** The wait for another job's lock ran out. */
  RECORD_LOCKED(1218, "57033", "CPF5027", 108),
  /** The wait could never end, as the holder waits for this job. Nothing was rolled back. */
  DEADLOCK(1218, "57033", "CPF5027", 108),
  /** This job has the record locked through another open, or another transaction. */
  OWN_LOCK(1299, "55006", "CPF5032", 137),
  /** A unique key is taken. */
  DUPLICATE_KEY(1021, "23505", "CPF5026", 101),
  /** A foreign key or a check constraint refuses the change. */
  CONSTRAINT(1022, "23503", "CPF502D", 0),
  /** UPDATE or DELETE with no record held. */
  NO_RECORD_HELD(1221, "24504", "CPF501B", 115),
  /** A sequential read has no position to start from. */
  POSITION_LOST(1299, "24000", "CPF5147", 116),
  /** Sequential reads switched between locking and not, which the mode forbids. */
  LOCK_SWITCH(1299, "55000", "", 146),
  /** The mode has no no-lock reads on an update open. */
  NO_LOCK_UNSUPPORTED(1299, "55000", "", 141),
  /** Plain SQL changed or deleted the held record. */
  RECORD_CHANGED(1299, "55000", "", 0),
  /** The open mode, the file or the job's state bars the operation. */
  NOT_ALLOWED(1299, "55000", "", 0),
  /** The file is not open. */
  NOT_OPEN(1211, "24501", "", 0),
  /** The file is already open. */
  ALREADY_OPEN(1215, "24502", "", 0),
  /** There is no such file, or it cannot be opened as asked. */
  NO_SUCH_FILE(1217, "42704", "CPF4101", 0),
  /** There is no such field. */
  NO_SUCH_FIELD(1299, "42703", "", 0),
  /** A value is not of the field's type, or is outside its range. */
  BAD_VALUE(1299, "22000", "CPF5029", 0),
  /** A number has too many digits for the field. */
  OVERFLOW(103, "22003", "", 0),
  /** The number of key fields, or a record number, does not suit the file. */
  BAD_KEY(1012, "22023", "", 0),
  /** A statement or a setting cannot be understood. */
  SYNTAX(1299, "42601", "", 0),
  /** Commitment control is not started. From an open, the status is 1217. */
  NO_COMMITMENT_CONTROL(802, "25000", "", 0),
  /** The server rolled the transaction back. Work is refused until the program rolls back too. */
  TRANSACTION_LOST(1299, "40001", "", 0),
  /** The job holds as many locks as {@code rla.maxLocks} allows. */
  TOO_MANY_LOCKS(1299, "54000", "CPF5079", 0),
  /** The connection is closed, broken or back in its pool. */
  JOB_ENDED(1299, "08003", "", 0),
  /** Any other failure of the database. The cause is its own exception. */
  DATABASE_ERROR(1299, "HY000", "", 0),
  /** As many leases are running as their limit allows. */
  TOO_MANY_LEASES(1299, "54000", "", 0),
  /** The wait for another request on the same lease ran out. */
  LEASE_IN_USE(1299, "55006", "", 0);

  private final int status;
  private final String sqlState;
  private final String messageId;
  private final int dataGateNumber;

  Condition(int status, String sqlState, String messageId, int dataGateNumber) {
    this.status = status;
    this.sqlState = sqlState;
    this.messageId = messageId;
    this.dataGateNumber = dataGateNumber;
  }

  /** The RPG status, such as 1218. */
  public int status() {
    return status;
  }

  /** The SQLSTATE under which JDBC reports it. */
  public String sqlState() {
    return sqlState;
  }

  /** IBM's message id; empty if there is none. */
  public String messageId() {
    return messageId;
  }

  /** DataGate's dgErrorNumber; 0 if there is none. */
  public int dataGateNumber() {
    return dataGateNumber;
  }
}
