package dev.rlajdbc.benchmarks;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.benchmarks.Pair.Task;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** The same number of updates of one record, shared among few jobs or many, each on a thread. */
final class Waiters implements Comparison {
  private static final int FEW = 100;
  private static final int MANY = 1_000;
  private static final int UPDATES = 5_000;

  /** Of the jobs' threads only. */
  private final AtomicLong cpu = new AtomicLong();

  @Override
  public String title() {
    return "An update with 1,000 waiters / 100";
  }

  @Override
  public long cpuTime() {
    return cpu.get();
  }

  @Override
  public List<Pair> pairs(Bench bench) throws SQLException {
    Bench.execute(
        bench.vendorConnection(),
        List.of(
            "CREATE TABLE COUNTER (ID int PRIMARY KEY, N int NOT NULL)",
            "INSERT INTO COUNTER VALUES (1, 0)"));
    List<Runnable> rpg = new ArrayList<>();
    List<Runnable> multiValue = new ArrayList<>();
    for (int i = 0; i < MANY; i++) {
      Connection connection = bench.connection();
      RecordFile file = connection.unwrap(Job.class).open("COUNTER", OpenMode.UPDATE);
      rpg.add(
          () -> {
            file.chain(1);
            file.set("N", file.getInt("N") + 1).update();
          });
      MultiValueFile items = connection.unwrap(MultiValue.class).open("COUNTER");
      multiValue.add(
          () -> {
            items.readu(1);
            items.set("N", items.getInt("N") + 1).write(1);
          });
    }
    RecordFile gate = bench.connection().unwrap(Job.class).open("COUNTER", OpenMode.UPDATE);
    return List.of(
        new Pair("RPG", queueing(gate, rpg.subList(0, FEW)), queueing(gate, rpg)),
        new Pair(
            "MultiValue", queueing(gate, multiValue.subList(0, FEW)), queueing(gate, multiValue)));
  }

  /** The gate holds the record until all wait. Each then joins the queue again after its turn. */
  private Task queueing(RecordFile gate, List<Runnable> jobs) {
    // Threads that last, as a server's do: a new one's first steps cost more than an update.
    ExecutorService threads = Executors.newCachedThreadPool(Waiters::daemon);
    return keys -> {
      gate.chain(1);
      int before = gate.getInt("N");
      Queue<Thread> started = new ConcurrentLinkedQueue<>();
      CompletableFuture<?> all =
          CompletableFuture.allOf(
              jobs.stream()
                  .map(
                      job ->
                          CompletableFuture.runAsync(
                              () -> {
                                started.add(Thread.currentThread());
                                repeat(job, UPDATES / jobs.size());
                              },
                              threads))
                  .toArray(CompletableFuture[]::new));
      while (started.size() < jobs.size()
          || started.stream().anyMatch(thread -> thread.getState() != Thread.State.TIMED_WAITING)) {
        LockSupport.parkNanos(1_000_000);
      }
      gate.unlock();
      all.join();
      gate.chain(1);
      int added = gate.getInt("N") - before;
      gate.unlock();
      if (added != UPDATES) {
        throw new IllegalStateException(added + " updates were stored, not " + UPDATES);
      }
      return added;
    };
  }

  private void repeat(Runnable update, int times) {
    long start = Comparison.super.cpuTime();
    for (int i = 0; i < times; i++) {
      update.run();
    }
    cpu.addAndGet(Comparison.super.cpuTime() - start);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }
}
