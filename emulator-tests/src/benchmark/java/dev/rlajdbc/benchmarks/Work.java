package dev.rlajdbc.benchmarks;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.benchmarks.Pair.Task;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** The comparisons on a file of orders. */
enum Work implements Comparison {
  CHAIN("CHAIN without a lock", 200) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      return againstHandWritten(bench, Work::chaining);
    }
  },

  UPDATE("CHAIN + UPDATE", 100) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      Orders orders = bench.orders(ROWS);
      Task byHand =
          updating(
              bench, orders, new HandWritten(bench.vendorConnection(), orders).inTransactions());
      Program committing = new Ported(bench.connection(), orders).inTransactions();
      return List.of(
          Pair.alike(
              "rla-jdbc", byHand, updating(bench, orders, new Ported(bench.connection(), orders))),
          Pair.alike("rla-jdbc with COMMIT", byHand, updating(bench, orders, committing)),
          Pair.alike(
              "reload",
              byHand,
              updating(bench, orders, new Reload(bench.vendorConnection(), orders))));
    }
  },

  GROUP("SETLL + 10 READE, blocked", 100) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      return againstHandWritten(
          bench, orders -> program -> keys -> program.readGroup(keys.nextInt(orders.customers())));
    }
  },

  READ_ALL("Read all, blocked", 1) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      return againstHandWritten(bench, orders -> program -> keys -> program.readAll());
    }
  },

  SCATTERED("Blocked, records not added in key order", 1) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      Orders orders = bench.scattered(ROWS);
      Function<Program, Task> groups =
          program ->
              keys -> {
                long sum = 0;
                for (int i = 0; i < 1_000; i++) {
                  sum += program.readGroup(keys.nextInt(orders.customers()));
                }
                return sum;
              };
      Program byHand = new HandWritten(bench.vendorConnection(), orders);
      Program ported = new Ported(bench.connection(), orders);
      return List.of(
          Pair.alike("read all", keys -> byHand.readAll(), keys -> ported.readAll()),
          Pair.alike("SETLL + 10 READE", groups.apply(byHand), groups.apply(ported)));
    }
  },

  PLAIN_SQL("Plain SQL, 100,000 rows read", 1) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      Orders orders = bench.orders(ROWS);
      Program direct = new HandWritten(bench.vendorConnection(), orders);
      Program wrapped = new HandWritten(bench.connection(), orders);
      return List.of(Pair.alike("rla-jdbc", keys -> direct.readAll(), keys -> wrapped.readAll()));
    }
  },

  TEN_MILLION("CHAIN at 10,000,000 rows / 100,000", 200) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      Orders small = bench.orders(ROWS);
      Orders large = bench.orders(100 * ROWS);
      return List.of(
          new Pair(
              "rla-jdbc",
              chaining(small).apply(new Ported(bench.connection(), small)),
              chaining(large).apply(new Ported(bench.connection(), large))),
          new Pair(
              "hand-written",
              chaining(small).apply(new HandWritten(bench.vendorConnection(), small)),
              chaining(large).apply(new HandWritten(bench.vendorConnection(), large))));
    }
  },

  EQUAL_KEYS("Amid 100,000 equal keys / unique keys", 200) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      Orders unique = bench.orders(ROWS);
      Orders equal = bench.equalKeys(ROWS);
      Program onUnique = new Ported(bench.connection(), unique);
      Program onEqual = new Ported(bench.connection(), equal);
      return List.of(
          new Pair("CHAIN", keys -> onUnique.chain(1, 1), keys -> onEqual.chain(1, 1)),
          new Pair("READ", stepping(bench, unique, true), stepping(bench, equal, true)),
          new Pair("READP", stepping(bench, unique, false), stepping(bench, equal, false)));
    }
  },

  AUDIT("Audit on / off", 100) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException, IOException {
      File audit = File.createTempFile("rla-audit", null);
      audit.deleteOnExit();
      Orders orders = bench.orders(ROWS);
      Program off = new Ported(bench.connection(), orders);
      Program on = new Ported(bench.connection(Map.of("rla.audit", audit.getPath())), orders);
      return List.of(
          Pair.alike("CHAIN", chaining(orders).apply(off), chaining(orders).apply(on)),
          Pair.alike("CHAIN + UPDATE", updating(bench, orders, off), updating(bench, orders, on)));
    }
  },

  TRANSACTION("Transaction of 100,000 changes / 10,000", 1) {
    @Override
    public List<Pair> pairs(Bench bench) throws SQLException {
      Orders orders = bench.orders(ROWS);
      Ported program = new Ported(bench.connection(), orders).inTransactions();
      return List.of(
          new Pair(
              "rla-jdbc",
              posting(bench, orders, program, ROWS / 10),
              posting(bench, orders, program, ROWS)));
    }
  };

  static final int ROWS = 100_000;

  private final String title;
  private final int batch;

  Work(String title, int batch) {
    this.title = title;
    this.batch = batch;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public int batch() {
    return batch;
  }

  @Override
  public boolean hasLayouts() {
    return true;
  }

  private static List<Pair> againstHandWritten(
      Bench bench, Function<Orders, Function<Program, Task>> work) throws SQLException {
    Orders orders = bench.orders(ROWS);
    Function<Program, Task> task = work.apply(orders);
    Task byHand = task.apply(new HandWritten(bench.vendorConnection(), orders));
    return List.of(
        Pair.alike("rla-jdbc", byHand, task.apply(new Ported(bench.connection(), orders))),
        Pair.alike("reload", byHand, task.apply(new Reload(bench.vendorConnection(), orders))));
  }

  private static Function<Program, Task> chaining(Orders orders) {
    return program ->
        keys -> program.chain(keys.nextInt(orders.customers()), keys.nextInt(Orders.LINES));
  }

  private static Task updating(Bench bench, Orders orders, Program program) throws SQLException {
    return raising(
        bench,
        orders,
        1,
        keys ->
            program.chainAndUpdate(keys.nextInt(orders.customers()), keys.nextInt(Orders.LINES)));
  }

  /** A task that is shown to add one to the QTY of so many records, and to commit that. */
  private static Task raising(Bench bench, Orders orders, int records, Task task)
      throws SQLException {
    BigDecimal before = bench.totalQuantity(orders);
    task.run(new Random(1));
    BigDecimal added = bench.totalQuantity(orders).subtract(before);
    if (added.compareTo(BigDecimal.valueOf(records)) != 0) {
      throw new IllegalStateException("An update added " + added + " to QTY, not " + records);
    }
    return task;
  }

  /** Goes round and round the file, with one search for each record. */
  private static Task stepping(Bench bench, Orders orders, boolean forward) throws SQLException {
    RecordFile file = bench.connection().unwrap(Job.class).open(orders.name(), OpenMode.INPUT);
    return keys -> {
      if (forward && !file.read()) {
        file.setllStart();
      } else if (!forward && !file.readp()) {
        file.setllEnd();
      }
      return Ported.sum(file);
    };
  }

  private static Task posting(Bench bench, Orders orders, Ported program, int records)
      throws SQLException {
    return raising(
        bench,
        orders,
        records,
        keys -> {
          program.change(records);
          program.commit();
          return records;
        });
  }
}
