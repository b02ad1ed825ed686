package dev.rlajdbc.languages;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A job's time limit ends waits that would otherwise have none. */
class WaitLimitTest {
  @EngineTest
  void everyKindOfWaitEndsByTheLimit(TestDatabase db) throws Exception {
    db.execute("CREATE TABLE T (ID int PRIMARY KEY)", "INSERT INTO T VALUES (1)");
    Connection holder = db.connect();
    holder.setAutoCommit(false);
    holder.unwrap(MultiValue.class).open("T").readu(1);
    holder.unwrap(MultiValue.class).lock("N");
    holder.unwrap(Job.class).open("T", OpenMode.OUTPUT).set("ID", 2).write();
    Connection waiter = db.connect("rla.recordWait=nomax");
    Job job = waiter.unwrap(Job.class);
    RecordFile file = job.open("T", OpenMode.UPDATE);
    MultiValue mv = waiter.unwrap(MultiValue.class);

    for (Runnable wait :
        List.<Runnable>of(
            () -> file.chain(1),
            file.set("ID", 2)::write,
            () -> mv.open("T").readu(1),
            () -> mv.lock("N"))) {
      job.limitWaitsTo(Instant.now().plusMillis(20));
      assertFails(Condition.RECORD_LOCKED, wait::run);
    }

    job.limitWaitsTo(null);
    CompletableFuture<Boolean> found = CompletableFuture.supplyAsync(() -> file.chain(1));
    db.awaitWaiting(waiter);
    holder.close();
    assertThat(found.get()).isTrue();
  }
}
