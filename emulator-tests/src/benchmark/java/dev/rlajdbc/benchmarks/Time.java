package dev.rlajdbc.benchmarks;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times both sides of each pair in turn, within one JVM, so that whatever else the machine does
 * slows them alike. The results are the {@link Ratios}; JMH's own score is for a whole round.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 9, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xbatch", "-XX:+UseParallelGC", "-Xms2g", "-Xmx8g"})
public class Time {
  private static final Duration WARM_UP = Duration.ofSeconds(3);

  /** A {@link Trial}. {@link Benchmarks} gives the values. */
  @Param("CHAIN:FILE")
  public String trial;

  /** One stream of keys for all, so that no side finds its records cached by the other. */
  private final Random keys = new Random(1);

  private Comparison work;
  private Bench bench;
  private List<Pair> pairs;

  /** Of all that was read, so that the compiler can leave none of it out. */
  private long sum;

  private record Lap(long cpu, long elapsed) {}

  @Setup
  public void createFiles() throws SQLException, IOException {
    Trial chosen = Trial.parse(trial);
    work = chosen.comparison();
    bench = new Bench(chosen.layout());
    try {
      pairs = work.pairs(bench);
      // Leaves the rows as a long-running database has them: together, and in the old generation.
      System.gc();
      warmUp();
    } catch (Exception e) {
      // JMH tears down only what was set up, and a database in use cannot be dropped.
      bench.close();
      throw e;
    }
  }

  @TearDown
  public void dropFiles() throws SQLException {
    bench.close();
  }

  @Benchmark
  public long round() throws SQLException {
    for (Pair pair : pairs) {
      boolean baselineFirst = keys.nextBoolean();
      Lap first = lap(baselineFirst ? pair.baseline() : pair.subject());
      Lap second = lap(baselineFirst ? pair.subject() : pair.baseline());
      Lap baseline = baselineFirst ? first : second;
      Lap subject = baselineFirst ? second : first;
      Ratios.add(pair.name(), Ratios.CPU, baseline.cpu(), subject.cpu());
      Ratios.add(pair.name(), Ratios.ELAPSED, baseline.elapsed(), subject.elapsed());
    }
    return sum;
  }

  /** By CPU time and with -Xbatch, since a busy machine would starve JMH's timed warm-up. */
  private void warmUp() throws SQLException {
    long end = work.cpuTime() + WARM_UP.toNanos();
    while (work.cpuTime() < end) {
      round();
    }
  }

  private Lap lap(Pair.Task task) throws SQLException {
    long cpu = work.cpuTime();
    long start = System.nanoTime();
    for (int i = 0; i < work.batch(); i++) {
      sum += task.run(keys);
    }
    long elapsed = System.nanoTime() - start;
    return new Lap((work.cpuTime() - cpu) / work.batch(), elapsed / work.batch());
  }
}
