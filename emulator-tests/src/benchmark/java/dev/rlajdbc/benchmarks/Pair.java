package dev.rlajdbc.benchmarks;

import java.sql.SQLException;
import java.util.Random;

/** Something to time, and the baseline that it is a multiple of. */
record Pair(String name, Task baseline, Task subject) {
  /** A pair whose two sides are shown to read the same records. */
  static Pair alike(String name, Task baseline, Task subject) throws SQLException {
    long expected = baseline.run(new Random(1));
    if (expected == 0 || subject.run(new Random(1)) != expected) {
      throw new IllegalStateException(name + " does not read what its baseline reads");
    }
    return new Pair(name, baseline, subject);
  }

  /** One operation, on keys that it draws from {@code keys}. */
  interface Task {
    long run(Random keys) throws SQLException;
  }
}
