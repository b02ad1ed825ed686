package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.internal.file.Table;

/** What tells one table from another, as a map's key. */
record TableId(String database, String id) {
  static TableId of(Table table) {
    return new TableId(table.database(), table.id());
  }
}
