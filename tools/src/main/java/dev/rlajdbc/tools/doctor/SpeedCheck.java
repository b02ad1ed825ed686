package dev.rlajdbc.tools.doctor;

import static dev.rlajdbc.tools.doctor.Unmet.require;

import dev.rlajdbc.RecordFile;
import dev.rlajdbc.tools.DatabaseKind;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;

/** Times three kinds of work against the prepared SQL that a programmer would write for each. */
final class SpeedCheck {
  private static final int RECORDS = 10;
  private static final int ROUNDS = 25;

  private final Connection plain;
  private final PreparedStatement select;
  private final PreparedStatement selectForUpdate;
  private final PreparedStatement update;
  private final RecordFile file;

  /** Something done to every record. */
  private interface Pass {
    void run() throws SQLException;
  }

  private SpeedCheck(Bench bench) throws SQLException {
    String from = "SELECT ID, N, NOTE FROM " + bench.dialect().quote(bench.name());
    boolean sqlServer = bench.url().kind() == DatabaseKind.SQL_SERVER;
    plain = bench.outsider();
    select = plain.prepareStatement(from + " WHERE ID = ?");
    selectForUpdate =
        plain.prepareStatement(
            from + (sqlServer ? " WITH (UPDLOCK) WHERE ID = ?" : " WHERE ID = ? FOR UPDATE"));
    update =
        plain.prepareStatement(
            "UPDATE " + bench.dialect().quote(bench.name()) + " SET N = ? WHERE ID = ?");
    file = bench.open(bench.configuredJob(), Bench.PATIENTLY);
  }

  static Finding ratios(Bench bench) throws SQLException {
    bench.createTable();
    for (int id = 3; id <= RECORDS; id++) {
      bench.outside("INSERT INTO %s (ID, N, NOTE) VALUES (" + id + ", 0, 'c')");
    }
    SpeedCheck work = new SpeedCheck(bench);
    double chain = ratio(work::selectEach, work::chainEach);
    work.plain.setAutoCommit(false);
    double change = ratio(work::updateEachByHand, work::updateEach);
    double loop = ratio(work::updateEachByHand, work::loop);
    require(
        bench.stored("N").equals(Integer.toString(4 * ROUNDS)), "Some of the updates were lost");
    return Finding.pass(
        String.format(
            Locale.ROOT,
            "Time over hand-written SQL's: CHAIN without a lock %.1f, CHAIN + UPDATE %.1f, updateAndRead loop %.1f",
            chain,
            change,
            loop));
  }

  /** The median of short turns, so that other load and the first, cold rounds count for little. */
  private static double ratio(Pass byHand, Pass ours) throws SQLException {
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      byHand.run();
      long turn = System.nanoTime();
      ours.run();
      ratios[round] = (double) (System.nanoTime() - turn) / (turn - start);
    }
    Arrays.sort(ratios);
    return ratios[ROUNDS / 2];
  }

  private void selectEach() throws SQLException {
    for (int id = 1; id <= RECORDS; id++) {
      fetch(select, id);
    }
  }

  private void updateEachByHand() throws SQLException {
    for (int id = 1; id <= RECORDS; id++) {
      update.setInt(1, fetch(selectForUpdate, id) + 1);
      update.setInt(2, id);
      update.executeUpdate();
      plain.commit();
    }
  }

  private void chainEach() {
    for (int id = 1; id <= RECORDS; id++) {
      require(file.noLock().chain(id), "CHAIN missed a record that is there");
    }
  }

  private void updateEach() {
    for (int id = 1; id <= RECORDS; id++) {
      require(file.chain(id), "CHAIN missed a record that is there");
      raised().update();
    }
  }

  private void loop() {
    boolean found = file.chain(1);
    while (found) {
      found = raised().updateAndRead();
    }
  }

  private RecordFile raised() {
    return file.set("N", file.getInt("N") + 1);
  }

  private static int fetch(PreparedStatement query, int id) throws SQLException {
    query.setInt(1, id);
    try (ResultSet row = query.executeQuery()) {
      require(row.next() && row.getInt(1) == id && row.getString(3) != null, "SELECT missed a row");
      return row.getInt(2);
    }
  }
}
