package dev.rlajdbc.tools.doctor;

import static dev.rlajdbc.tools.doctor.Unmet.require;

import dev.rlajdbc.RecordFile;
import dev.rlajdbc.tools.DatabaseKind;
import java.sql.Connection;
import java.sql.SQLException;

/** Checks of the job's own transaction, and of other sessions'. */
final class TransactionChecks {
  private static final String SESSION_STATE =
      "SELECT CONCAT('@@TRANCOUNT ', @@TRANCOUNT, ', @@OPTIONS ', @@OPTIONS,"
          + " ', @@LOCK_TIMEOUT ', @@LOCK_TIMEOUT)";

  /** mssql-jdbc sends a statement one way at first, another to prepare it, and a third after. */
  static final int WAYS_TO_SEND = 3;

  private TransactionChecks() {}

  static Finding boundaries(Bench bench) throws SQLException {
    bench.createTable();
    Connection job = bench.job();
    job.setAutoCommit(false);
    RecordFile file = bench.hold(job);
    file.set("N", 1).update();
    RecordFile rival = bench.open(bench.job(), Bench.BRIEFLY);
    LockChecks.requireRefused(rival, "Another job got a record whose update was not committed");
    job.rollback();
    require(bench.stored("N").equals("0"), "A rollback did not undo an UPDATE");

    require(file.chain(1), "CHAIN missed a record after a rollback");
    file.set("N", 2).update();
    job.commit();
    require(rival.chain(1) && rival.is("N", 2), "Another job did not see a committed UPDATE");
    return Finding.pass("An updated record stays locked until commit, and a rollback restores it");
  }

  static Finding setScope(Bench bench) throws SQLException {
    bench.createTable();
    Connection job = bench.job();
    job.setAutoCommit(false);
    // The batches put back what they can. Only the end of their scope puts back such a value.
    Sql.execute(job, "SET LOCK_TIMEOUT 4321");
    String before = Sql.value(job, SESSION_STATE);
    RecordFile file = bench.open(job, Bench.PATIENTLY);
    for (int i = 0; i < WAYS_TO_SEND; i++) {
      require(file.chain(1), "CHAIN missed a record that is there");
      String after = Sql.value(job, SESSION_STATE);
      require(after.equals(before), "A read changed the session from " + before + " to " + after);
    }
    return Finding.pass("A read begins no transaction, and leaves the session's settings alone");
  }

  static Finding snapshot(Bench bench) throws SQLException {
    bench.createTable();
    RecordFile file = bench.open(bench.job(), Bench.BRIEFLY);
    String setting = snapshotSetting(bench);
    bench.outsider().setAutoCommit(false);
    bench.outside("UPDATE %s SET N = 5 WHERE ID = 1");
    require(
        file.noLock().chain(1) && file.is("N", 5),
        "A read without a lock did not see an uncommitted change" + setting);
    LockChecks.requireRefused(
        file, "A read for update did not wait for plain SQL's uncommitted change" + setting);
    bench.outsider().commit();
    require(file.chain(1) && file.is("N", 5), "A read for update got an old version" + setting);
    return Finding.pass("Reads see the live record, never an older version" + setting);
  }

  private static String snapshotSetting(Bench bench) throws SQLException {
    if (bench.url().kind() != DatabaseKind.SQL_SERVER) {
      return "";
    }
    String on =
        Sql.value(
            bench.outsider(),
            "SELECT is_read_committed_snapshot_on FROM sys.databases WHERE name = DB_NAME()");
    return " (READ_COMMITTED_SNAPSHOT is " + (on.equals("1") ? "on" : "off") + ")";
  }
}
