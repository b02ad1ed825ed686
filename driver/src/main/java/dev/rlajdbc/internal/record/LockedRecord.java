package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.Row;

/** A record as it is stored, and the name of the lock that the job has on it. */
public record LockedRecord(Row row, LockName lock) {}
