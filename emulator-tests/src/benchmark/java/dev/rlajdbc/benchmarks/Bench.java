package dev.rlajdbc.benchmarks;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseKind;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.Rla;
import dev.rlajdbc.tools.ScratchDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntUnaryOperator;

/** A scratch database for one benchmark, with the files and connections that it asks for. */
final class Bench implements AutoCloseable {
  /** The server to use in place of an in-memory H2. JMH would print a parameter's password. */
  private static final String URL = "RLA_BENCHMARK_URL";

  private static final int BATCH = 1_000;

  private final Layout layout;
  private final ScratchDatabase scratch;
  private final Deque<Connection> connections = new ArrayDeque<>();
  private int files;

  Bench(Layout layout) throws SQLException {
    String server = System.getenv(URL);
    this.layout = layout;
    this.scratch = ScratchDatabase.create(server == null ? null : DatabaseUrl.of(server));
    if (DatabaseUrl.of(scratch.url()).kind() == DatabaseKind.H2) {
      // Or H2 would answer a repeated query from its last result.
      execute(vendorConnection(), List.of("SET OPTIMIZE_REUSE_RESULTS 0"));
    }
  }

  /** A connection from the vendor's own driver. */
  Connection vendorConnection() throws SQLException {
    return kept(DriverManager.getConnection(DatabaseUrl.of(scratch.url()).vendorText()));
  }

  /** A connection through rla-jdbc. */
  Connection connection() throws SQLException {
    return connection(Map.of());
  }

  Connection connection(Map<String, String> settings) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(settings);
    return kept(scratch.connect(properties));
  }

  Orders orders(int rows) throws SQLException {
    return create(rows, true, row -> row / Orders.LINES, row -> row % Orders.LINES);
  }

  /** The same records, added in no order of their keys. */
  Orders scattered(int rows) throws SQLException {
    IntUnaryOperator mixed = row -> (int) (row * 7_919L % rows);
    return create(
        rows,
        true,
        row -> mixed.applyAsInt(row) / Orders.LINES,
        row -> mixed.applyAsInt(row) % Orders.LINES);
  }

  /** A file whose records all have the key (1, 1). */
  Orders equalKeys(int rows) throws SQLException {
    return create(rows, false, row -> 1, row -> 1);
  }

  /** Runs {@code rla dds} on these sources, by their file names. */
  void createFromDds(Map<String, String> sources) throws IOException {
    Path folder = Files.createTempDirectory("rla-benchmark");
    folder.toFile().deleteOnExit();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Files.writeString(folder.resolve(source.getKey()), source.getValue()).toFile().deleteOnExit();
    }
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    if (Rla.run(out, out, "dds", "--url", scratch.url(), folder.toString()) != 0) {
      throw new IllegalStateException(said.toString());
    }
  }

  /** The sum of QTY as another connection sees it, so of committed changes only. */
  BigDecimal totalQuantity(Orders orders) throws SQLException {
    try (Connection connection = vendorConnection();
        Statement statement = connection.createStatement();
        ResultSet total = statement.executeQuery("SELECT SUM(QTY) FROM " + orders.name())) {
      total.next();
      return total.getBigDecimal(1);
    }
  }

  @Override
  public void close() throws SQLException {
    try (scratch) {
      for (Connection connection : connections) {
        connection.close();
      }
    }
  }

  private Orders create(int rows, boolean unique, IntUnaryOperator customer, IntUnaryOperator line)
      throws SQLException {
    Orders orders = new Orders("ORDERS" + ++files, rows);
    Dialect dialect = (Tooling.of(connection())).dialect();
    Connection connection = vendorConnection();
    execute(connection, layout.create(dialect, orders.name(), unique));
    connection.setAutoCommit(false);
    String sql = "INSERT INTO " + orders.name() + " (CUST, LINE, ITEM, QTY) VALUES (?, ?, ?, ?)";
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      for (int row = 0; row < rows; row++) {
        insert.setInt(1, customer.applyAsInt(row));
        insert.setInt(2, line.applyAsInt(row));
        insert.setString(3, Orders.item(row));
        insert.setBigDecimal(4, BigDecimal.valueOf(1 + row % 10_000, 2));
        insert.addBatch();
        if ((row + 1) % BATCH == 0 || row + 1 == rows) {
          insert.executeBatch();
          connection.commit();
        }
      }
    }
    return orders;
  }

  private Connection kept(Connection connection) {
    connections.push(connection);
    return connection;
  }

  static void execute(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
