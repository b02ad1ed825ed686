package dev.rlajdbc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.DataType;
import dev.rlajdbc.Job;
import dev.rlajdbc.Layout;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;

class StockPostingTest {
  @EngineTest
  void eachMovementIsPostedOnceOrRejected(TestDatabase db) throws Exception {
    db.execute(
        "CREATE TABLE STOCK (ITEM char(6) PRIMARY KEY, NAME char(20), ONHAND decimal(7,0))",
        "INSERT INTO STOCK VALUES ('BOLT', 'Hex bolt', 10), ('NUT', NULL, 1)");
    Job job = Jobs.job(db);
    job.surroundings().createFile("MOVES", 12);
    job.surroundings().createFile("REJECTS", 16);
    try (RecordFile moves =
        job.file("MOVES").described(StockPosting.BATCH, StockPosting.MOVE).open(OpenMode.OUTPUT)) {
      moves.set("BATNO", 41).write(StockPosting.BATCH);
      moves.set("ITEM", "BOLT").set("QTY", -4).write(StockPosting.MOVE);
      moves.set("ITEM", "NUT").set("QTY", -2).write(StockPosting.MOVE);
      moves.set("BATNO", 42).write(StockPosting.BATCH);
      moves.set("ITEM", "NUT").set("QTY", 5).write(StockPosting.MOVE);
      moves.set("ITEM", "PIN").set("QTY", 1).write(StockPosting.MOVE);
    }

    StockPosting.run(job);
    StockPosting.run(job);

    assertThat(db.column("SELECT CAST(ONHAND AS int) FROM STOCK ORDER BY ITEM"))
        .containsExactly(6, 4);
    assertThat(db.column("SELECT ITEM FROM STOCK WHERE NAME IS NULL")).containsExactly("NUT   ");
    Layout text = Layout.named("TEXT").field("TEXT", DataType.character(16));
    RecordFile rejects = job.file("REJECTS").described(text).open(OpenMode.INPUT);
    assertThat(Jobs.readAll(rejects, rejects::read, "TEXT"))
        .containsExactly("041 NUT    0000K", "042 PIN    00001", "042 PIN    00001");
  }
}
