package dev.rlajdbc.internal.engine;

import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * The statement on which a thread may be waiting for the server. It must be cancelled before its
 * connection is aborted: mssql-jdbc cannot close an encrypted socket until a pending read returns.
 */
public final class LastStatement {
  private volatile @Nullable Statement statement;

  public void set(Statement aboutToRun) {
    statement = aboutToRun;
  }

  /** Any thread may call it. It does nothing if the statement has finished, and never fails. */
  public void cancel() {
    Statement last = statement;
    try {
      if (last != null) {
        last.cancel();
      }
    } catch (SQLException | RuntimeException closedOrBroken) {
      // Whatever a driver or a wrapper throws, the abort that follows must free the job's locks.
    }
  }
}
