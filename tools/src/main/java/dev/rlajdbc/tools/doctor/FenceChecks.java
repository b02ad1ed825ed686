package dev.rlajdbc.tools.doctor;

import static dev.rlajdbc.tools.doctor.Unmet.require;

import dev.rlajdbc.Job;
import dev.rlajdbc.Mode;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.tooling.Tooling;
import java.sql.Connection;
import java.sql.SQLException;

/** Checks of the cursor that locks a held record against plain SQL. */
final class FenceChecks {
  static final String NO_OPTIMIZED_LOCKING =
      "Where it can be turned off: ALTER DATABASE CURRENT SET OPTIMIZED_LOCKING = OFF";

  private static final String UPDATE = "UPDATE %s SET N = 5 WHERE ID = 1";
  private static final Finding NO_FENCE =
      Finding.skip("rla.fence is false, so only the guard protects a held record from plain SQL");

  private FenceChecks() {}

  static Finding fence(Bench bench) throws SQLException {
    if (isOff(bench)) {
      return NO_FENCE;
    }
    bench.createTable();
    for (boolean autoCommit : new boolean[] {true, false}) {
      Connection job = bench.configuredJob();
      job.setAutoCommit(autoCommit);
      RecordFile held = bench.hold(job);
      String when = autoCommit ? "" : ", with autocommit off";
      require(bench.isHeldUp(UPDATE), "Plain SQL updated a held record" + when);
      require(
          bench.isHeldUp("DELETE FROM %s WHERE ID = 1"), "Plain SQL deleted a held record" + when);
      require(
          !bench.isHeldUp("SELECT N FROM %s WHERE ID = 1"),
          "Plain SQL could not read a held record" + when);
      require(
          !bench.isHeldUp("UPDATE %s SET N = 5 WHERE ID = 2"),
          "A held record kept plain SQL from another record" + when);
      held.unlock();
      require(!bench.isHeldUp(UPDATE), "The record was still fenced after UNLOCK" + when);
      job.close();
    }
    return Finding.pass("Plain SQL can read a held record, and cannot change it until UNLOCK");
  }

  static Finding always(Bench bench) throws SQLException {
    bench.createTable();
    Connection job = bench.job();
    job.setAutoCommit(false);
    bench.inside(job, "UPDATE %s SET N = 1 WHERE ID = 2");
    RecordFile file =
        job.unwrap(Job.class)
            .file(bench.name())
            .mode(Mode.IBMI)
            .fenceAlways(true)
            .waitFor(Bench.BRIEFLY)
            .open(OpenMode.UPDATE);
    require(file.chain(1), "CHAIN missed a record that is there");
    require(bench.isHeldUp(UPDATE), "Plain SQL updated a record that a transaction holds");
    job.rollback();

    bench.inside(job, "UPDATE %s SET N = 1 WHERE ID = 2");
    bench.outsider().setAutoCommit(false);
    bench.outside("SELECT N FROM %s WITH (UPDLOCK, ROWLOCK) WHERE ID = 1");
    LockChecks.requireRefused(file, "A read for update ignored another session's update lock");
    return Finding.pass(
        "With rla.fence=always, a read in a transaction takes and heeds the row's update lock");
  }

  /** Under optimized locking an UPDATE may skip the row lock that the fence relies on. */
  static Finding optimizedLocking(Bench bench) throws SQLException {
    String query = "SELECT CAST(DATABASEPROPERTYEX(DB_NAME(), 'IsOptimizedLockingOn') AS int)";
    if (!Sql.value(bench.outsider(), query).equals("1")) {
      return Finding.skip("this database does not use optimized locking");
    }
    if (isOff(bench)) {
      return NO_FENCE;
    }
    bench.createTable();
    RecordFile held = bench.hold(bench.configuredJob());
    if (bench.isHeldUp(UPDATE)) {
      return Finding.pass("It is on, and plain SQL still cannot change a held record");
    }
    LockChecks.requireChangeReported(held);
    return Finding.warn(
        "It is on, and plain SQL changed a held record. The guard reported that, so nothing is lost",
        NO_OPTIMIZED_LOCKING);
  }

  private static boolean isOff(Bench bench) throws SQLException {
    return !Tooling.of(bench.configuredJob()).settings().fences();
  }
}
