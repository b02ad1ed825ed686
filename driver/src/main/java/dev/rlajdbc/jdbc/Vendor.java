package dev.rlajdbc.jdbc;

import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.engine.h2.H2Engine;
import dev.rlajdbc.internal.engine.sqlserver.SqlServerEngine;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;

/** The databases that we wrap. Their classes are named as text, as either may be absent. */
enum Vendor {
  SQL_SERVER(
      "sqlserver",
      "Microsoft SQL Server",
      "com.microsoft.sqlserver:mssql-jdbc",
      "com.microsoft.sqlserver.jdbc.SQLServerDriver",
      "com.microsoft.sqlserver.jdbc.SQLServerConnection"),
  H2("h2", "H2", "com.h2database:h2", "org.h2.Driver", "org.h2.jdbc.JdbcConnection");

  private final String subprotocol;
  private final String product;
  private final String artifact;
  private final String driverClass;
  private final String connectionClass;

  Vendor(
      String subprotocol,
      String product,
      String artifact,
      String driverClass,
      String connectionClass) {
    this.subprotocol = subprotocol;
    this.product = product;
    this.artifact = artifact;
    this.driverClass = driverClass;
    this.connectionClass = connectionClass;
  }

  /** The vendor that a URL names after {@code jdbc:rla:}. */
  static Vendor named(String subprotocol) throws SQLException {
    for (Vendor vendor : values()) {
      if (vendor.subprotocol.equalsIgnoreCase(subprotocol)) {
        return vendor;
      }
    }
    String shown = subprotocol.matches("\\w{1,30}") ? ", not jdbc:rla:" + subprotocol + ":" : "";
    throw SqlErrors.cannotConnect(
        "The URL must start with jdbc:rla:sqlserver: or jdbc:rla:h2:" + shown);
  }

  /** The vendor behind a connection, which may be a pool's. */
  static Vendor of(Connection connection) throws SQLException {
    for (Vendor vendor : values()) {
      if (OptionalClasses.find(connection, vendor.connectionClass) != null) {
        return vendor;
      }
    }
    String product = connection.getMetaData().getDatabaseProductName();
    for (Vendor vendor : values()) {
      if (vendor.product.equals(product)) {
        return vendor;
      }
    }
    throw SqlErrors.cannotConnect("rla-jdbc works on SQL Server and H2, not on " + product);
  }

  String subprotocol() {
    return subprotocol;
  }

  /** Bypasses DriverManager, whose error for a missing driver shows the URL and its password. */
  Driver driver() throws SQLException {
    try {
      return Class.forName(driverClass).asSubclass(Driver.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      SQLException missing =
          SqlErrors.cannotConnect(
              "The JDBC driver for " + product + " is not on the class path. Add " + artifact);
      missing.initCause(e);
      throw missing;
    }
  }

  /** The vendor's own connection beneath a pool's; the pool's, if it does not give that away. */
  Connection physical(Connection connection) throws SQLException {
    return OptionalClasses.find(connection, connectionClass) instanceof Connection own
        ? own
        : connection;
  }

  Engine engine(Connection physical, SessionOpener opener, Settings settings) {
    return this == H2
        ? new H2Engine(physical, opener, settings)
        : new SqlServerEngine(physical, opener, settings);
  }

  UrlGrammar urlGrammar() {
    return this == H2 ? UrlGrammar.BACKSLASHES : UrlGrammar.BRACES;
  }

  /** The place that a URL names, in a form that a job's further sessions can reach too. */
  String sharedPlace(String place) {
    // H2's unnamed database is private to one connection.
    return this == H2 && place.equals("mem:") ? place + UUID.randomUUID() : place;
  }

  /** The vendor's properties that we set unless the program does. */
  Map<String, String> defaults() {
    // A session that reconnects by itself comes back without its locks.
    return this == SQL_SERVER ? Map.of("connectRetryCount", "0") : Map.of();
  }

  /** H2's INIT script is expected to run once for each connection that the program makes. */
  boolean isForFirstSessionOnly(String property) {
    return this == H2 && property.equalsIgnoreCase("INIT");
  }

  /** Whether the database commits the open transaction before it runs this text. */
  boolean commitsBefore(SqlText text) {
    return this == H2 && text.commitsOnH2();
  }

  boolean commitsWhenIsolationIsSet() {
    return this == H2;
  }
}
