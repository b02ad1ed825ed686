package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Release;

/**
 * What a batch does and checks before its work.
 *
 * @param first what to give up, with fences by their cursors' numbers
 * @param inTransaction whether the session should be in a transaction that holds changes
 * @param stamp the table's stamp when its definition was last known to be right
 * @param database the one that the session is in
 */
record BatchHeader(Release first, boolean inTransaction, String stamp, String database) {}
