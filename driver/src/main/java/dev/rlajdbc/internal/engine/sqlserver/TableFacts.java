package dev.rlajdbc.internal.engine.sqlserver;

import java.util.Set;

/**
 * What the engine knows of a table, beyond what the core is told.
 *
 * @param stamp changes when the table is altered; empty if it is not known
 * @param rowLocks false for a clustered columnstore, and under {@code ALLOW_ROW_LOCKS = OFF}
 * @param masked the names of the columns under dynamic data masking
 */
record TableFacts(String stamp, boolean rowLocks, Set<String> masked) {
  static final TableFacts UNKNOWN = new TableFacts("", true, Set.of());
}
