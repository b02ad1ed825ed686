package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.JobIdentity;
import java.util.List;

/** A job, as the {@link LockTable} knows it. */
interface LockHolder {

  JobIdentity identity();

  List<String> sessionIds();

  /** Whether its connection has ended, perhaps behind the driver's back. */
  boolean isClosed();

  /** Rolls it back and frees its locks. */
  void abort();
}
