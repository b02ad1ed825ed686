package dev.rlajdbc.tools.locks;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.TextTable;
import java.util.ArrayList;
import java.util.List;

/** Locks as a person reads them. */
public final class LockReport {
  private LockReport() {}

  /** A row for each lock, and further rows for further holders and waiters. */
  public static List<String> lines(List<RecordLock> locks) {
    if (locks.isEmpty()) {
      return List.of("No locks.");
    }
    TextTable table = new TextTable(List.of("File", "Key", "Lock", "Holder", "Waiters"));
    for (RecordLock lock : locks) {
      int rows = Math.max(lock.holders().size(), lock.waiters().size());
      for (int row = 0; row < rows; row++) {
        List<String> cells = new ArrayList<>(row == 0 ? about(lock) : List.of("", "", ""));
        cells.add(job(lock.holders(), row));
        cells.add(job(lock.waiters(), row));
        table.add(cells);
      }
    }
    return table.lines();
  }

  /** The key, else the record's number, else the lock's name; any other kind says what it is. */
  public static String keyOf(RecordLock lock) {
    String key = lock.key().isEmpty() && lock.rrn() != 0 ? "rrn " + lock.rrn() : lock.key();
    if (lock.kind().equals(Tooling.RECORD_LOCK)) {
      return key.isEmpty() ? lock.name() : key;
    }
    // A lock on a whole file has no key to hide.
    boolean hashed = key.isEmpty() && lock.name().matches("[^ ]*#.*");
    return (lock.kind() + " " + (hashed ? lock.name() : key)).strip();
  }

  private static List<String> about(RecordLock lock) {
    String file = lock.file().isEmpty() ? lock.library() : lock.library() + "/" + lock.file();
    String number = lock.rrn() == 0 || lock.key().isEmpty() ? "" : " rrn " + lock.rrn();
    return List.of(file, keyOf(lock) + number, lock.exclusive() ? "exclusive" : "shared");
  }

  private static String job(List<JobIdentity> jobs, int row) {
    return row < jobs.size() ? jobs.get(row).toString() : "";
  }
}
