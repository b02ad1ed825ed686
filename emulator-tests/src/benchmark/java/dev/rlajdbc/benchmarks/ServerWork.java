package dev.rlajdbc.benchmarks;

import com.microsoft.sqlserver.jdbc.ISQLServerConnection;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.benchmarks.Pair.Task;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Single records on SQL Server, in elapsed time, since most of the work is the server's. On H2
 * these measure nothing.
 */
enum ServerWork implements Comparison {
  SERVER_READS("Reads without a lock, elapsed", Duration.ZERO, 500),
  SERVER_CHANGES("Changes, elapsed", Duration.ZERO, 20),
  NETWORK_READS("Reads 1 ms away, elapsed", Duration.ofMillis(1), 200),
  NETWORK_CHANGES("Changes 1 ms away, elapsed", Duration.ofMillis(1), 20);

  private static final int ROWS = 10_000;
  private static final Pattern ADDRESS =
      Pattern.compile("jdbc:sqlserver://([^;\\\\]+):([0-9]+);.*");

  private final String title;
  private final Duration delay;

  private final int batch;

  ServerWork(String title, Duration delay, int batch) {
    this.batch = batch;
    this.title = title;
    this.delay = delay;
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

  @Override
  public long cpuTime() {
    return System.nanoTime();
  }

  @Override
  public List<Pair> pairs(Bench bench) throws SQLException, IOException {
    String url = bench.vendorConnection().getMetaData().getURL();
    if (!url.startsWith("jdbc:sqlserver:")) {
      return List.of();
    }
    if (delay.isZero()) {
      return pairs(bench, Map.of());
    }
    Matcher address = ADDRESS.matcher(url);
    if (!address.matches()) {
      throw new IllegalArgumentException("The relay needs a URL with a host and a port");
    }
    String host = address.group(1);
    try (Relay relay =
        new Relay(new InetSocketAddress(host, Integer.parseInt(address.group(2))), delay)) {
      return pairs(
          bench,
          Map.of(
              "serverName",
              relay.host(),
              "portNumber",
              Integer.toString(relay.port()),
              "hostNameInCertificate",
              host));
    }
  }

  private List<Pair> pairs(Bench bench, Map<String, String> route) throws SQLException {
    Orders orders = bench.orders(ROWS);
    return this == SERVER_READS || this == NETWORK_READS
        ? reads(bench, route, orders)
        : changes(bench, route, orders);
  }

  private static HandWritten byHand(Bench bench, Map<String, String> route, Orders orders)
      throws SQLException {
    return new HandWritten(bench.connection(route).unwrap(ISQLServerConnection.class), orders);
  }

  private static List<Pair> reads(Bench bench, Map<String, String> route, Orders orders)
      throws SQLException {
    Program byHand = byHand(bench, route, orders);
    Program byHandCommitting = byHand(bench, route, orders).inTransactions();
    Connection connection = bench.connection(route);
    Program ported = new Ported(connection, orders);
    Program committing = new Ported(bench.connection(route), orders).inTransactions();
    RecordFile input = connection.unwrap(Job.class).open(orders.name(), OpenMode.INPUT);
    RecordFile scan = connection.unwrap(Job.class).open(orders.name(), OpenMode.INPUT);
    return List.of(
        Pair.alike("CHAIN", onALine(orders, byHand::chain), onALine(orders, ported::chain)),
        Pair.alike(
            "CHAIN, autocommit off",
            onALine(orders, byHandCommitting::chain),
            onALine(orders, committing::chain)),
        new Pair(
            "SETLL",
            onALine(orders, byHand::chain),
            onALine(
                orders, (customer, line) -> require(input.setll(customer, line) && input.equal()))),
        new Pair("READ", onALine(orders, byHand::chain), keys -> next(scan)));
  }

  private static List<Pair> changes(Bench bench, Map<String, String> route, Orders orders)
      throws SQLException {
    Program byHandCommitting = byHand(bench, route, orders).inTransactions();
    Connection connection = bench.connection(route);
    Program ported = new Ported(connection, orders);
    Program committing = new Ported(bench.connection(route), orders).inTransactions();
    RecordFile update = connection.unwrap(Job.class).open(orders.name(), OpenMode.UPDATE);
    return List.of(
        new Pair(
            "CHAIN + UPDATE",
            onALine(orders, byHandCommitting::chainAndUpdate),
            onALine(orders, ported::chainAndUpdate)),
        new Pair(
            "CHAIN + UPDATE + COMMIT",
            onALine(orders, byHandCommitting::chainAndUpdate),
            onALine(orders, committing::chainAndUpdate)),
        new Pair(
            "updateAndReade loop",
            keys -> eachLine(byHandCommitting, keys.nextInt(orders.customers())),
            keys -> loop(update, keys.nextInt(orders.customers()))));
  }

  private interface OnALine {
    long run(int customer, int line) throws SQLException;
  }

  private static Task onALine(Orders orders, OnALine work) {
    return keys -> work.run(keys.nextInt(orders.customers()), keys.nextInt(Orders.LINES));
  }

  private static long require(boolean found) {
    if (!found) {
      throw new IllegalStateException("A record was missed");
    }
    return 1;
  }

  /** Goes round and round the file. */
  private static long next(RecordFile file) {
    if (!file.read()) {
      file.setllStart();
      require(file.read());
    }
    return Ported.sum(file);
  }

  private static long eachLine(Program program, int customer) throws SQLException {
    long sum = 0;
    for (int line = 0; line < Orders.LINES; line++) {
      sum += program.chainAndUpdate(customer, line);
    }
    return sum;
  }

  private static long loop(RecordFile file, int customer) {
    long sum = 0;
    int lines = 0;
    for (boolean found = file.chain(customer); found; lines++) {
      sum += Ported.sum(file);
      found = file.set("QTY", file.getDecimal("QTY").add(BigDecimal.ONE)).updateAndReade(customer);
    }
    require(lines == Orders.LINES);
    return sum;
  }
}
