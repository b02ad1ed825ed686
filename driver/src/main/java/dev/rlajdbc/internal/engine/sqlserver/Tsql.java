package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.Table;

/** Spells names and constants. */
final class Tsql {
  private Tsql() {}

  static String quote(String name) {
    return "[" + name.replace("]", "]]") + "]";
  }

  static String literal(String text) {
    return "N'" + text.replace("'", "''") + "'";
  }

  static String name(Table table) {
    return name(table.database(), table.schema(), table.name());
  }

  static String name(String database, String schema, String object) {
    return quote(database) + "." + quote(schema) + "." + quote(object);
  }

  /** The table's name, with its database only if that is another. */
  static String nameFrom(String currentDatabase, Table table) {
    return table.database().equals(currentDatabase)
        ? quote(table.schema()) + "." + quote(table.name())
        : name(table);
  }

  /** A catalog view or system procedure of that database, whichever one the session is in. */
  static String system(String database, String object) {
    return quote(database) + ".sys." + object;
  }

  /**
   * SET LOCK_TIMEOUT takes only a constant, so waits are rounded to keep the texts few. They are
   * rounded up, since a trigger that times out loses the transaction and cannot be tried again.
   */
  static String setLockTimeout(long waitMillis) {
    long step = waitMillis > 10_000 ? 1000 : 50;
    long bounded = Math.min(Math.max(waitMillis, 0), Integer.MAX_VALUE);
    return "SET LOCK_TIMEOUT " + Math.min((bounded + step - 1) / step * step, Integer.MAX_VALUE);
  }
}
