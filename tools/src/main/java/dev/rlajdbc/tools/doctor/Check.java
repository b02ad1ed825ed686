package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.RecordException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** What the driver assumes of a server, in the order in which the doctor tries it. */
public enum Check {
  DRIVER_SETTINGS("driver settings", "Change the URL as the message says"),
  PERMISSIONS("permissions", SetUpChecks.GRANT),
  SCRATCH_TABLE(
      "scratch table",
      "Run the doctor with a login that may create, use and drop a table in its default schema"),
  APPLOCKS("applocks", Check.UNSAFE + ", and that no proxy lets connections share a session"),
  LOCK_HOLDER("lock holder", SetUpChecks.GRANT),
  TRANSACTIONS("transactions", Check.UNSAFE),
  FENCE(
      "fence",
      "Set rla.fence=false. Plain SQL is then not held up, and the guard reports its changes"),
  FENCE_ALWAYS(
      "fence always", "Don't rely on rla.fence=always here. The guard still reports changes"),
  SET_SCOPE("SET scope", Check.UNSAFE + ", and that prepareMethod is prepexec or prepare"),
  GUARD("guard", Check.UNSAFE),
  ROWVERSION_GUARD("rowversion guard", Check.UNSAFE),
  SNAPSHOT("snapshot", Check.UNSAFE + ", and try it with READ_COMMITTED_SNAPSHOT off"),
  LARGE_OBJECTS("large objects", Check.UNSAFE),
  LOST_TRANSACTION("lost transaction", Check.UNSAFE),
  TRIGGERS("triggers", "Don't write blocks or use several commitment definitions here"),
  ALTERED_TABLE(
      "altered table", "Stop the programs before any DDL on their tables, and start them anew"),
  PREPARED_BATCHES(
      "prepared batches", "Don't change the database or ANSI options of a job's connection"),
  OPTIMIZED_LOCKING("optimized locking", FenceChecks.NO_OPTIMIZED_LOCKING),
  EBCDIC_ORDER(
      "EBCDIC order",
      "Create files without EBCDIC keys here, and review programs that need letters before digits"),
  SPEED("speed", Check.UNSAFE);

  private static final String UNSAFE =
      "Don't update records on this server yet. Check that it is SQL Server 2019 or later";
  private static final String COLUMNS =
      "ID int NOT NULL PRIMARY KEY, N int NOT NULL, NOTE varchar(10) NOT NULL";

  private final String title;
  private final String remedy;

  Check(String title, String remedy) {
    this.title = title;
    this.remedy = remedy;
  }

  public String title() {
    return title;
  }

  /** Runs the check. An error that it meets is its failure. */
  public Finding run(Connector connector) {
    return run(
        connector,
        switch (this) {
          case ROWVERSION_GUARD -> COLUMNS + ", RV rowversion";
          case LARGE_OBJECTS -> COLUMNS + ", BIG nvarchar(max) DEFAULT N'text'";
          default -> COLUMNS;
        });
  }

  /** Runs it on a table of another shape, which has the key ID, a number N and a text NOTE. */
  public Finding run(Connector connector, String columns) {
    Bench bench = new Bench(connector, columns);
    try (bench) {
      return attempt(bench);
    } catch (SQLException e) {
      return Finding.fail(
          "The scratch table could not be removed: " + e.getMessage(), bench.dropStatement());
    }
  }

  /** The checks that must not have failed, for this one to mean anything. */
  List<Check> needs() {
    return switch (this) {
      case DRIVER_SETTINGS, PERMISSIONS, SCRATCH_TABLE -> List.of();
      case SPEED -> List.of(DRIVER_SETTINGS, SCRATCH_TABLE, APPLOCKS, FENCE);
      case LOCK_HOLDER -> List.of(DRIVER_SETTINGS, SCRATCH_TABLE, APPLOCKS);
      default -> List.of(DRIVER_SETTINGS, SCRATCH_TABLE);
    };
  }

  Optional<String> whyNotOnH2() {
    return Optional.ofNullable(
        switch (this) {
          case PERMISSIONS -> "H2's locks are in the JVM, and need no permission";
          case FENCE, FENCE_ALWAYS ->
              "H2 has no fence, so only the guard protects a held record from plain SQL";
          case SET_SCOPE -> "the driver changes no session setting on H2";
          case ROWVERSION_GUARD -> "H2 has no rowversion columns";
          case OPTIMIZED_LOCKING -> "H2 has no optimized locking";
          case LARGE_OBJECTS, LOST_TRANSACTION, TRIGGERS, ALTERED_TABLE, PREPARED_BATCHES ->
              "it is about the batches that SQL Server is sent";
          default -> null;
        });
  }

  private Finding attempt(Bench bench) {
    try {
      return switch (this) {
        case DRIVER_SETTINGS -> SetUpChecks.driverSettings(bench);
        case PERMISSIONS -> SetUpChecks.permissions(bench);
        case SCRATCH_TABLE -> SetUpChecks.scratchTable(bench);
        case APPLOCKS -> LockChecks.applocks(bench);
        case LOCK_HOLDER -> LockChecks.holder(bench);
        case TRANSACTIONS -> TransactionChecks.boundaries(bench);
        case FENCE -> FenceChecks.fence(bench);
        case SET_SCOPE -> TransactionChecks.setScope(bench);
        case GUARD, ROWVERSION_GUARD -> LockChecks.guard(bench);
        case SNAPSHOT, LARGE_OBJECTS -> TransactionChecks.snapshot(bench);
        case OPTIMIZED_LOCKING -> FenceChecks.optimizedLocking(bench);
        case EBCDIC_ORDER -> OrderCheck.ebcdic(bench);
        case FENCE_ALWAYS -> FenceChecks.always(bench);
        case LOST_TRANSACTION -> BatchChecks.lostTransaction(bench);
        case TRIGGERS -> BatchChecks.triggers(bench);
        case ALTERED_TABLE -> BatchChecks.alteredTable(bench);
        case PREPARED_BATCHES -> BatchChecks.preparedBatches(bench);
        case SPEED -> SpeedCheck.ratios(bench);
      };
    } catch (Unmet | RecordException | SQLException e) {
      return Finding.fail(String.valueOf(e.getMessage()), remedy);
    }
  }
}
