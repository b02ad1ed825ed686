package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** What the catalog says of a table beyond its file's definition. */
record TableFacts(Connection connection, boolean sqlServer, Dialect dialect, Table table) {
  /** The table's name in SQL. */
  String name() {
    return (sqlServer ? dialect.quote(table.database()) + "." : "") + inSchema(table.name());
  }

  /** The key that SQL Server adds to each index that is not unique. */
  List<KeyPart> clusteringKey() throws SQLException {
    List<String> names =
        sqlServer ? catalog("indexes WHERE object_id = ? AND type = 1") : List.of();
    return table.indexes().stream()
        .filter(index -> names.contains(index.name()))
        .flatMap(index -> index.key().stream())
        .toList();
  }

  /** Warnings of triggers, and of permissions that the login lacks. */
  List<Finding> warnings() throws SQLException {
    List<Finding> warnings = new ArrayList<>();
    for (String trigger : triggers(true)) {
      warnings.add(
          Finding.warn(
              "INSTEAD OF trigger " + trigger + " makes the driver refuse every change",
              "Make it an AFTER trigger, or: DISABLE TRIGGER %s ON %s"
                  .formatted(inSchema(trigger), inSchema(table.name()))));
    }
    for (String trigger : triggers(false)) {
      warnings.add(
          Finding.warn(
              "Trigger " + trigger + " runs on changes, and takes no record locks",
              "Check that it changes no record that a job may hold"
                  + (sqlServer ? ". An error in it rolls back the whole transaction" : "")));
    }
    String lacking = String.join(", ", lackingPermissions());
    if (!lacking.isEmpty()) {
      String user = dialect.quote(Sql.value(connection, "SELECT USER_NAME()"));
      warnings.add(
          Finding.warn(
              "The login lacks " + lacking + " on the table",
              "If programs need that: GRANT %s ON %s TO %s"
                  .formatted(lacking, inSchema(table.name()), user)));
    }
    return warnings;
  }

  private List<String> triggers(boolean insteadOf) throws SQLException {
    if (sqlServer) {
      return catalog(
          "triggers WHERE parent_id = ? AND is_disabled = 0 AND is_instead_of_trigger = "
              + (insteadOf ? 1 : 0));
    }
    return insteadOf
        ? List.of()
        : Sql.column(
            connection,
            "SELECT DISTINCT TRIGGER_NAME FROM INFORMATION_SCHEMA.TRIGGERS"
                + " WHERE EVENT_OBJECT_SCHEMA = ? AND EVENT_OBJECT_TABLE = ?",
            table.schema(),
            table.name());
  }

  private List<String> lackingPermissions() throws SQLException {
    return sqlServer
        ? Sql.column(
            connection,
            "SELECT p FROM (VALUES ('SELECT'), ('INSERT'), ('UPDATE'), ('DELETE')) AS needed (p)"
                + " WHERE HAS_PERMS_BY_NAME(?, 'OBJECT', p) = 0",
            name())
        : List.of();
  }

  private List<String> catalog(String viewAndCondition) throws SQLException {
    String query = "SELECT name FROM " + dialect.quote(table.database()) + ".sys.";
    return Sql.column(connection, query + viewAndCondition.replace("?", "OBJECT_ID(?)"), name());
  }

  private String inSchema(String object) {
    return dialect.quote(table.schema()) + "." + dialect.quote(object);
  }
}
