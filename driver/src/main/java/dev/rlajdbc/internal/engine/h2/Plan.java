package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.file.FileDefinition;
import org.jspecify.annotations.Nullable;

/**
 * How to search and change one file, for as long as its table stays as it is.
 *
 * @param storage null where H2's storage is out of reach: over a network, or for a linked table
 * @param latch the table's bit among the {@link Latches}; for a join, every bit
 */
record Plan(
    FileDefinition file,
    TableLayout layout,
    H2Internals.@Nullable Storage storage,
    long latch,
    Seeks seeks,
    ChangeSql changes) {

  Plan(FileDefinition file, TableLayout layout, H2Internals.@Nullable Storage storage) {
    this(
        file,
        layout,
        storage,
        file.traits().readOnly() ? Latches.ALL : Latches.of(layout.table().name()),
        new Seeks(file, layout, storage),
        new ChangeSql(layout));
  }

  /** Whether the table is known to be as it was. */
  boolean isCurrent() {
    return storage != null && storage.isCurrent();
  }

  boolean isLockedWhole() {
    return storage != null && storage.isLockedWhole();
  }

  /** The latches that changing or deleting a record needs. A try that fails undoes its cascade. */
  long latchesWithCascade() {
    return storage == null ? latch : latch | storage.latchesOfCascade();
  }

  /** Whether the table is known to have been touched by DDL. */
  boolean isOutdated() {
    return storage != null && !storage.isCurrent();
  }
}
