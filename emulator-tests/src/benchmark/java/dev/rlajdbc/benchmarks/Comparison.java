package dev.rlajdbc.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.sql.SQLException;
import java.util.List;

/**
 * What {@link Time} measures. To add one, put a class with a constructor without parameters, or an
 * enum, that implements this into this package. It is chosen by the class's or the constant's name.
 */
interface Comparison {
  /** For the column "Work" of the table. */
  String title();

  /** Makes what the pairs need. Each pair is a row of the table. */
  List<Pair> pairs(Bench bench) throws SQLException, IOException;

  /** How many operations are timed at once: enough that reading the clocks does not count. */
  default int batch() {
    return 1;
  }

  /** Whether it works on {@link Bench#orders}, and so runs once for each {@link Layout}. */
  default boolean hasLayouts() {
    return false;
  }

  /** The clock, in nanoseconds. Work that runs on other threads must count theirs too. */
  default long cpuTime() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
