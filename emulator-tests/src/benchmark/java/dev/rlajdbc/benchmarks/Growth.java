package dev.rlajdbc.benchmarks;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.benchmarks.Pair.Task;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Work that should cost ten times as much at ten times the size. */
enum Growth implements Comparison {
  JOIN_LINES("A join's lines of one header") {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException, IOException {
      bench.createFromDds(Map.of("HEADS.pf", HEADS, "LINES.pf", LINES, "JOINED.lf", JOINED));
      for (int size : List.of(SMALL, LARGE)) {
        Job job = job(bench);
        job.open("HEADS", OpenMode.OUTPUT).set("K", size).write();
        add(job, "LINES", size);
      }
      return readingGroups(bench, "JOINED", "JOINED");
    }
  },

  NO_IDENTITY("Equal keys without an identity") {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      for (int size : List.of(SMALL, LARGE)) {
        String name = "NOTES" + size;
        Bench.execute(
            bench.vendorConnection(),
            List.of(
                "CREATE TABLE " + name + " (K int NOT NULL, V int NOT NULL)",
                "CREATE INDEX %1$s ON %1$s (K)".formatted(name)));
        add(job(bench), name, size);
      }
      return readingGroups(bench, "NOTES" + SMALL, "NOTES" + LARGE);
    }
  },

  INNER_ROLLBACKS("MultiValue's inner rollbacks") {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      MultiValue job = withItems(bench);
      MultiValueFile items = job.open("ITEMS");
      return inTransaction(
          job,
          id -> {
            // Each id that the outer level keeps is one more for a rollback to pass over.
            items.readu(id);
            items.set("K", 1).write(id);
            job.begin();
            Clause read = items.readu(id);
            items.set("K", 2).write(id);
            job.rollback();
            return read;
          });
    }
  },

  REOPENING("MultiValue's open, close and release") {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      MultiValue job = withItems(bench);
      return inTransaction(
          job,
          id -> {
            MultiValueFile items = job.open("ITEMS");
            Clause read = items.readu(id);
            items.close();
            job.release();
            return read;
          });
    }
  };

  private static final int SMALL = 1_000;
  private static final int LARGE = 10 * SMALL;

  private static final String HEADS =
      """
           A          R HEADR
           A            K              9P 0
           A          K K
      """;
  private static final String LINES =
      """
           A          R LINER
           A            K              9P 0
           A            V              9P 0
           A          K K
      """;
  private static final String JOINED =
      """
           A          R JOINR                     JFILE(HEADS LINES)
           A          J                           JFLD(K K)
           A                                      JDUPSEQ(V *DESCEND)
           A            K                         JREF(1)
           A            V
           A          K K
      """;

  private final String title;

  Growth(String title) {
    this.title = title;
  }

  @Override
  public String title() {
    return title + ", 10,000 / 1,000";
  }

  private static Job job(Bench bench) throws SQLException {
    return bench.connection().unwrap(Job.class);
  }

  /** Adds so many records, with that number as their K. */
  private static void add(Job job, String name, int records) {
    try (RecordFile file = job.open(name, OpenMode.OUTPUT)) {
      for (int i = 0; i < records; i++) {
        file.set("K", records).set("V", i).write();
      }
    }
  }

  private static List<Pair> readingGroups(Bench bench, String small, String large)
      throws SQLException {
    Job job = job(bench);
    return List.of(
        new Pair("READE", group(job, small, SMALL, 1), group(job, large, LARGE, 1)),
        new Pair(
            "READE, blocked",
            group(job, small, SMALL, Ported.BLOCK),
            group(job, large, LARGE, Ported.BLOCK)));
  }

  private static Task group(Job job, String name, int size, int block) {
    RecordFile file = job.file(name).block(block).open(OpenMode.INPUT);
    return keys -> {
      long sum = 0;
      file.setll(size);
      while (file.reade(size)) {
        sum += file.getInt("V");
      }
      if (sum != (long) size * (size - 1) / 2) {
        throw new IllegalStateException(name + " did not give each of its records once");
      }
      return sum;
    };
  }

  private static MultiValue withItems(Bench bench) throws SQLException {
    Bench.execute(
        bench.vendorConnection(),
        List.of("CREATE TABLE ITEMS (V int PRIMARY KEY, K int NOT NULL)"));
    add(job(bench), "ITEMS", LARGE);
    return bench.connection().unwrap(MultiValue.class);
  }

  private static List<Pair> inTransaction(MultiValue job, IntFunction<Clause> step) {
    IntFunction<Task> steps =
        size ->
            keys -> {
              job.begin();
              for (int id = 0; id < size; id++) {
                if (step.apply(id) != Clause.THEN) {
                  throw new IllegalStateException("Item " + id + " was not read");
                }
              }
              job.commit();
              return size;
            };
    return List.of(new Pair("in one transaction", steps.apply(SMALL), steps.apply(LARGE)));
  }
}
