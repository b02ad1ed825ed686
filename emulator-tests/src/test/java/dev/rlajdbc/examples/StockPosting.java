package dev.rlajdbc.examples;

import static dev.rlajdbc.DataType.character;
import static dev.rlajdbc.DataType.packed;
import static dev.rlajdbc.DataType.zoned;

import dev.rlajdbc.Job;
import dev.rlajdbc.Layout;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;

/**
 * Posts batches of stock movements, as a program from before DDS has it: all three files are
 * program-described, and all output is by EXCEPT. A movement that is posted gets a mark, so the
 * program can be run again; one that would make the stock negative goes to a file of rejects.
 */
final class StockPosting {
  // Input specifications.
  static final Layout BATCH = Layout.named("BATCH").constant(1, "B").field("BATNO", 2, zoned(3, 0));
  static final Layout MOVE =
      Layout.named("MOVE")
          .constant(1, "M")
          .unless(12, "P")
          .field("ITEM", 2, character(6))
          .field("QTY", 8, packed(5, 0));
  private static final Layout POSTED = Layout.named("POSTED").constant(12, "P");
  private static final Layout STOCK = Layout.named("STOCK").field("ONHAND", 27, packed(7, 0));

  // Output specifications, with their end positions.
  private static final Layout BALANCE =
      Layout.named("BALANCE").fieldEndingAt("ONHAND", 30, packed(7, 0));
  private static final Layout REJECT =
      Layout.named("REJECT")
          .fieldEndingAt("BATNO", 3, zoned(3, 0))
          .fieldEndingAt("ITEM", 10, character(6))
          .fieldEndingAt("QTY", 16, zoned(5, 0));

  private StockPosting() {}

  static void run(Job job) {
    try (Program program = job.program("STK100")) {
      RecordFile moves = program.file("MOVES").described(BATCH, MOVE, POSTED).open(OpenMode.UPDATE);
      RecordFile stock = program.file("STOCK").described(STOCK).open(OpenMode.UPDATE);
      RecordFile rejects = program.file("REJECTS").described(REJECT).open(OpenMode.OUTPUT);
      while (moves.read()) {
        if (!moves.recordType().equals("MOVE")) {
          continue;
        }
        boolean found = stock.chain(program.getString("ITEM"));
        int left = program.getInt("ONHAND") + program.getInt("QTY");
        if (found && left >= 0) {
          program.set("ONHAND", left);
          stock.update(BALANCE); // EXCEPT BALANCE
          moves.update(POSTED); // EXCEPT POSTED
        } else {
          rejects.write(REJECT); // EXCEPT REJECT, with ADD
        }
      }
    }
  }
}
