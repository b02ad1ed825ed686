package dev.rlajdbc.benchmarks;

import dev.rlajdbc.Surroundings;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** CPYF between like files, against the SQL that does the same to the same two tables. */
final class CopyFile implements Comparison {
  private static final int ROWS = 50_000;

  @Override
  public String title() {
    return "CPYF of 50,000 records / INSERT ... SELECT";
  }

  @Override
  public boolean hasLayouts() {
    return true;
  }

  @Override
  public List<Pair> pairs(Bench bench) throws SQLException {
    String from = bench.orders(ROWS).name();
    Connection plain = bench.vendorConnection();
    Surroundings cl = bench.connection().unwrap(Surroundings.class);
    cl.duplicate(from, "*CURLIB/WORK", false);
    String insert =
        "INSERT INTO WORK (%1$s) SELECT %1$s FROM %2$s".formatted("CUST, LINE, ITEM, QTY", from);
    return List.of(
        Pair.alike(
            "*ADD to a cleared file",
            keys -> run(plain, "TRUNCATE TABLE WORK", insert),
            keys -> {
              cl.clear("WORK");
              return cl.copy(from).to("WORK").add().run();
            }),
        Pair.alike(
            "*REPLACE, against DELETE first",
            keys -> run(plain, "DELETE FROM WORK", insert),
            keys -> cl.copy(from).to("WORK").replace().run()));
  }

  private static long run(Connection connection, String empty, String insert) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(empty);
      return statement.executeUpdate(insert);
    }
  }
}
