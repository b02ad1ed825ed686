package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseKind;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Checks of the URL and the login. */
final class SetUpChecks {
  static final String GRANT =
      "GRANT VIEW SERVER STATE to the login; on Azure SQL Database, VIEW DATABASE STATE";

  private SetUpChecks() {}

  static Finding driverSettings(Bench bench) throws SQLException {
    Tooling tooling = Tooling.of(bench.configuredJob());
    // The engine refuses unsound settings on its first request, whatever that is.
    tooling.describe(new FileName(null, bench.name()));
    String obstacle = tooling.whyNoLocks();
    if (obstacle != null) {
      return Finding.fail(obstacle, "Use an embedded database, without AUTO_SERVER");
    }
    if (!bench.url().setting("connectRetryCount").orElse("0").equals("0")) {
      return Finding.warn(
          "connectRetryCount lets a broken session reconnect, and no lock survives that",
          "Remove connectRetryCount from the URL");
    }
    String version = bench.outsider().getMetaData().getDriverVersion();
    if (bench.url().kind() == DatabaseKind.SQL_SERVER && isBefore(version, 12, 6, 2)) {
      return Finding.warn(
          "After a reconnect, mssql-jdbc " + version + " can run one statement in place of another",
          "Use mssql-jdbc 12.6.2 or later");
    }
    return Finding.pass("The URL's settings suit record access");
  }

  static Finding permissions(Bench bench) throws SQLException {
    Connection outsider = bench.outsider();
    try {
      Sql.value(outsider, "SELECT TOP (1) request_session_id FROM sys.dm_tran_locks");
      return Finding.pass("The login may see the server's locks");
    } catch (SQLException e) {
      return Finding.warn(
          "The login cannot see locks, so a timeout will not name the holder: " + e.getMessage(),
          GRANT);
    }
  }

  static Finding scratchTable(Bench bench) throws SQLException {
    bench.createTable();
    bench.outside("UPDATE %s SET N = 1 WHERE ID = 1");
    bench.outside("DELETE FROM %s WHERE ID = 2");
    Unmet.require(bench.stored("N").equals("1"), "An UPDATE of the scratch table had no effect");
    return Finding.pass("A table can be created, changed and dropped");
  }

  static boolean isBefore(String version, int... least) {
    int[] parts = Stream.of(version.split("[^0-9]+")).mapToInt(Integer::parseInt).toArray();
    return Arrays.compare(parts, least) < 0;
  }
}
