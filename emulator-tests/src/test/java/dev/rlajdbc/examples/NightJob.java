package dev.rlajdbc.examples;

import dev.rlajdbc.FileOverride;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.Surroundings;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * A CL program that posts one day's stock movements from a work file, and the RPG that it calls.
 */
final class NightJob {
  private NightJob() {}

  /** Returns how many movements it posted. */
  static long run(Connection connection) throws SQLException {
    Surroundings cl = connection.unwrap(Surroundings.class);
    String day = cl.dataArea("CONTROL").in().getString(1, 8); // RTVDTAARA CONTROL (1 8)

    cl.duplicate("MOVES", "QTEMP/WORK", false); // CRTDUPOBJ MOVES TOLIB(QTEMP) NEWOBJ(WORK)
    try {
      long moves = cl.copy("MOVES").to("QTEMP/WORK").add().keys(KeyRange.of(day)).run(); // CPYF
      try (FileOverride work = cl.override("MOVES").to("QTEMP/WORK").begin()) { // OVRDBF
        post(connection); // CALL POST
      }
      cl.dataArea("CONTROL").change(9, 6, "POSTED"); // CHGDTAARA CONTROL (9 6)
      return moves;
    } finally {
      cl.deleteFile("QTEMP/WORK"); // DLTF
    }
  }

  /** Adds every record of MOVES to its item's stock, all or none. */
  private static void post(Connection connection) throws SQLException {
    Job job = connection.unwrap(Job.class);
    connection.setAutoCommit(false);
    try (RecordFile moves = job.open("MOVES", OpenMode.INPUT);
        RecordFile stock = job.open("STOCK", OpenMode.UPDATE)) {
      while (moves.read()) {
        if (!stock.chain(moves.getInt("ITEM"))) {
          throw new IllegalStateException("There is no item " + moves.getInt("ITEM"));
        }
        stock.set("QTY", stock.getInt("QTY") + moves.getInt("QTY")).update();
      }
      connection.commit();
    } finally {
      connection.rollback();
      connection.setAutoCommit(true);
    }
  }
}
