/** The record-level access of IBM i, as a JDBC driver wrapper for SQL Server and H2. */
// The jars of H2 and JTA have a module name in their manifest, and no descriptor.
@SuppressWarnings("requires-automatic")
module dev.rlajdbc {
  requires transitive java.sql;
  requires static com.h2database;
  requires static com.microsoft.sqlserver.jdbc;
  requires static jakarta.transaction;
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.rlajdbc;
  exports dev.rlajdbc.cobol;
  exports dev.rlajdbc.jdbc;
  exports dev.rlajdbc.multivalue;
  exports dev.rlajdbc.openinsight;

  // H2 makes instances of the trigger class that its databases name.
  exports dev.rlajdbc.internal.engine.h2 to
      com.h2database;

  provides java.sql.Driver with
      dev.rlajdbc.jdbc.RlaDriver;
}
