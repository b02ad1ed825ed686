package dev.rlajdbc.tools.doctor;

import static dev.rlajdbc.tools.doctor.Unmet.require;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Checks of what lets SQL Server's batches be short, and of how they notice trouble. */
final class BatchChecks {
  private BatchChecks() {}

  static Finding lostTransaction(Bench bench) throws SQLException {
    bench.createTable();
    Connection job = bench.job();
    job.setAutoCommit(false);
    RecordFile file = bench.hold(job);
    file.set("N", 1).update();
    job.rollback(job.setSavepoint());
    job.commit();
    require(bench.stored("N").equals("1"), "A savepoint made a commit lose its work");

    require(file.chain(1), "CHAIN missed a record that is there");
    file.set("N", 2).update();
    bench.inside(job, "IF @@TRANCOUNT > 0 ROLLBACK; UPDATE %s SET NOTE = 'half' WHERE ID = 1");
    try {
      job.commit();
    } catch (SQLException refused) {
      job.rollback();
    }
    require(bench.stored("NOTE").equals("a"), "A commit stored what followed a hidden rollback");
    return Finding.pass("A commit is refused if the transaction was rolled back and another begun");
  }

  static Finding triggers(Bench bench) throws SQLException {
    bench.createTable();
    bench.outside(
        "CREATE TRIGGER "
            + bench.name()
            + "_T ON %s AFTER INSERT AS"
            + " UPDATE %s SET N = @@LOCK_TIMEOUT WHERE ID = 1 AND EXISTS (SELECT 1 FROM inserted WHERE ID = 3)");
    Job job = bench.job().unwrap(Job.class);
    try (RecordFile blocked =
        job.file(bench.name()).waitFor(Bench.PATIENTLY).block(2).open(OpenMode.OUTPUT)) {
      blocked.set("ID", 3).write();
      blocked.set("ID", 4).write();
    }
    require(!bench.stored("N").equals("0"), "A trigger was given no time to wait for a lock");

    Connection rival = bench.job();
    rival.setAutoCommit(false);
    bench.inside(rival, "INSERT INTO %s (ID, N, NOTE) VALUES (5, 0, 'e')");
    long start = System.nanoTime();
    require(
        bench.isHeldUp(
                "INSERT INTO %s WITH (NOWAIT) (ID, N, NOTE) VALUES (5, 0, 'e')", Bench.PATIENTLY)
            && System.nanoTime() - start < Bench.PATIENTLY.toNanos(),
        "NOWAIT waited for a key that another transaction has added");
    return Finding.pass("A change that must not wait still lets its triggers wait");
  }

  static Finding alteredTable(Bench bench) throws SQLException {
    bench.createTable();
    Connection job = bench.job();
    RecordFile file = bench.open(job, Bench.PATIENTLY);
    require(file.noLock().chain(1), "CHAIN missed a record that is there");
    int fields = file.fieldNames().size();
    bench.outside("ALTER TABLE %s ALTER COLUMN N decimal(12,2)");
    Unmet.requireRefusal(
        Condition.DATABASE_ERROR,
        () -> file.noLock().chain(1),
        "A column was read as the type that it once had");
    bench.outside("ALTER TABLE %s ADD MORE int");
    require(
        bench.open(job, Bench.PATIENTLY).fieldNames().size() > fields,
        "An open missed a column that was added");
    return Finding.pass("An open file notices an altered column at once, and a new open a new one");
  }

  static Finding preparedBatches(Bench bench) throws SQLException {
    bench.createTable();
    Connection job = bench.job();
    RecordFile file = bench.open(job, Bench.PATIENTLY);
    for (String option : List.of("ON", "OFF")) {
      Sql.execute(job, "SET ANSI_NULLS " + option);
      for (int i = 0; i <= TransactionChecks.WAYS_TO_SEND; i++) {
        require(file.chain(1), "CHAIN missed a record with ANSI_NULLS " + option);
      }
    }
    return Finding.pass("Prepared batches outlive a change of the session's options");
  }
}
