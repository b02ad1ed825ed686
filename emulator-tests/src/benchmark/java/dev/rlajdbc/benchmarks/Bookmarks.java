package dev.rlajdbc.benchmarks;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import java.sql.SQLException;
import java.util.List;

/** What bookmarks cost as a file grows, and that resuming makes no search. */
enum Bookmarks implements Comparison {
  PAGE("Resume and read a page of 20, at record 1,000,000 / at record 10"),
  RESUME("Resume / CHAIN without a lock");

  private static final int PAGE_SIZE = 20;
  private static final int FAR = 1_000_000;

  private final String title;

  Bookmarks(String title) {
    this.title = title;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public int batch() {
    return 100;
  }

  @Override
  public List<Pair> pairs(Bench bench) throws SQLException {
    Orders orders = bench.orders(this == PAGE ? FAR + 10 * Orders.LINES : 100_000);
    RecordFile file = bench.connection().unwrap(Job.class).open(orders.name(), OpenMode.INPUT);
    String near = markAt(file, 10);
    if (this == RESUME) {
      return List.of(
          new Pair(
              "rla-jdbc",
              keys -> file.chain(keys.nextInt(orders.customers()), 0) ? 1 : 0,
              keys -> {
                file.resume(near);
                return 1;
              }));
    }
    String far = markAt(file, FAR);
    return List.of(new Pair("rla-jdbc", keys -> page(file, near), keys -> page(file, far)));
  }

  private static String markAt(RecordFile file, int record) {
    if (!file.chain(record / Orders.LINES, 0)) {
      throw new IllegalStateException("There is no record " + record);
    }
    return file.bookmark();
  }

  private static long page(RecordFile file, String mark) {
    file.resume(mark);
    if (file.readPage(PAGE_SIZE).records().size() != PAGE_SIZE) {
      throw new IllegalStateException("The page is short");
    }
    return PAGE_SIZE;
  }
}
