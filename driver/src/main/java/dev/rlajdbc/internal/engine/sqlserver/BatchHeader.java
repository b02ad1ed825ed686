package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Release;

/**
 * What a batch does and checks before its work.
 *
 * @param first what to give up, with fences by their cursors' numbers
 * @param transaction the id of the transaction that holds the session's changes; 0 if it has none,
 *     and negative if it is known to be lost
 * @param stamp the table's stamp when its definition was last known to be right
 * @param checkCatalog whether the stamp is due to be compared with the catalog's
 * @param beginsNoTransaction whether autocommit is on, or a transaction is known to be under way
 * @param database the one that the session is in
 */
record BatchHeader(
    Release first,
    long transaction,
    String stamp,
    boolean checkCatalog,
    boolean beginsNoTransaction,
    String database) {
  /** Whether there is nothing to do or check, so that a mere query needs no frame. */
  boolean isIdle() {
    return first.isEmpty() && !checkCatalog && transaction >= 0;
  }
}
