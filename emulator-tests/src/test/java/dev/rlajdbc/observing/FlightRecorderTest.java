package dev.rlajdbc.observing;

import static dev.rlajdbc.observing.Audits.nextLine;
import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightRecorderTest {
  /** Reads a record under its lock, and says whether Flight Recorder was there. */
  static final class Program {
    public static void main(String[] args) throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:rla:h2:mem:");
          Statement sql = connection.createStatement()) {
        sql.execute("CREATE TABLE T (ID int PRIMARY KEY) AS SELECT 1");
        RecordFile file = connection.unwrap(Job.class).open("T", OpenMode.UPDATE);
        System.out.print(file.chain(1) + " " + ModuleLayer.boot().findModule("jdk.jfr"));
        file.delete();
      }
    }
  }

  @EngineTest
  void onlyARealWaitIsAnEvent(TestDatabase db, @TempDir Path folder) throws Exception {
    db.execute(Audits.STOCK);
    RecordFile holder = job(db, "rla.jobName=POST").open("STOCK", OpenMode.UPDATE);
    RecordFile hasty = job(db).file("STOCK").waitFor(Duration.ofSeconds(2)).open(OpenMode.UPDATE);
    Connection waiter = db.connect();
    RecordFile patient = waiter.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
    Path dump = folder.resolve("waits.jfr");
    String site;
    try (Recording recording = new Recording()) {
      recording.enable("dev.rlajdbc.LockWait");
      recording.start();
      holder.chain(70001);
      site = nextLine();
      assertFails(Condition.RECORD_LOCKED, () -> hasty.chain(70001));
      Future<Boolean> read = CompletableFuture.supplyAsync(() -> patient.chain(70001));
      db.awaitWaiting(waiter);
      holder.update();
      assertThat(read.get()).isTrue();
      recording.dump(dump);
    }

    List<RecordedEvent> events = new ArrayList<>(RecordingFile.readAllEvents(dump));
    events.sort(Comparator.comparing(RecordedEvent::getStartTime));
    assertThat(events)
        .extracting(it -> it.getString("file"), it -> it.getString("outcome"))
        .containsExactly(tuple("STOCK", "RECORD_LOCKED"), tuple("STOCK", "OK"));
    assertThat(events.get(0).getString("holder")).startsWith("job POST");
    assertThat(events.get(0).getString("site")).isEqualTo(site);
    assertThat(events.get(0).getDuration()).isPositive();
  }

  @EngineTest
  void aWaitForAMultiValueLockIsAnEvent(TestDatabase db, @TempDir Path folder) throws Exception {
    Statement holder = db.connect().createStatement();
    Connection waiter = db.connect();
    FutureTask<Boolean> wait =
        new FutureTask<>(() -> waiter.createStatement().execute("{rla mv lock 3}"));
    Path dump = folder.resolve("waits.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("dev.rlajdbc.LockWait");
      recording.start();
      holder.execute("{rla mv lock 3}");
      CompletableFuture.runAsync(wait);
      db.awaitWaiting(waiter);
      holder.execute("{rla mv unlock 3}");
      wait.get();
      recording.dump(dump);
    }
    assertThat(RecordingFile.readAllEvents(dump))
        .extracting(it -> it.getString("outcome"))
        .containsExactly("OK");
  }

  @Test
  void theDriverRunsWithoutTheModule() throws Exception {
    Process jvm = Audits.jvm("--limit-modules", "java.se", Program.class.getName()).start();
    assertThat(jvm.getInputStream()).hasContent("true Optional.empty");
    assertThat(jvm.waitFor()).isZero();
  }
}
