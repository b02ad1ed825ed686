package dev.rlajdbc.observing;

import static dev.rlajdbc.observing.Audits.nextLine;
import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.openinsight.OpenInsight;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** The trace, and {@code rla.warnHeldAfter}. */
class LoggingTest {
  private TestDatabase db;

  @BeforeEach
  void createFile(TestDatabase database) throws SQLException {
    db = database;
    db.execute(Audits.STOCK);
  }

  @EngineTest
  void theTraceHasEachOperationButNoValue() throws SQLException {
    assertThat(trace("rla.traceValues=false"))
        .containsExactly(
            "OPEN STOCK for UPDATE",
            "CHAIN STOCK => ok",
            "UPDATE+READ STOCK => ok",
            "CHAIN(N) STOCK => none",
            "WRITE STOCK => error DUPLICATE_KEY",
            "COMMIT",
            "CLOSE STOCK => ok");
  }

  @EngineTest
  void valuesAreTracedWhenAskedFor() throws SQLException {
    assertThat(trace("rla.traceValues=true"))
        .contains(
            "CHAIN STOCK (70001) => STOCK[ITEM=70001 QTY=10 NOTE='secret']",
            "CHAIN(N) STOCK (9) => none")
        .anyMatch(line -> line.startsWith("WRITE") && line.contains("70002"));
  }

  @EngineTest
  void theOtherLanguagesAreTracedWithNoValue() throws SQLException {
    assertThat(traceLanguages("rla.traceValues=false"))
        .containsExactly(
            "COBOL OPEN STOCK => SUCCESS",
            "COBOL READ STOCK => SUCCESS",
            "COBOL WRITE STOCK => DUPLICATE_KEY",
            "MV BEGIN => ok",
            "MV READU STOCK => THEN",
            "MV READL STOCK => error BAD_VALUE",
            "MV LOCK => THEN",
            "ROLBK",
            "MV ROLLBACK => ok",
            "OI LOCK X STOCK => THEN",
            "OI LOCK X STOCK => ELSE",
            "OI UNLOCK STOCK ALL => ELSE",
            "OI UNLOCK ALL => ok");
  }

  @EngineTest
  void theOtherLanguagesValuesAreTracedWhenAskedFor() throws SQLException {
    assertThat(traceLanguages("rla.traceValues=true"))
        .contains(
            "COBOL READ STOCK STOCK[ITEM=70001 QTY=10 NOTE='secret'] => SUCCESS",
            "MV READU STOCK (70001) => THEN",
            "MV LOCK ('PAYROLL') => THEN",
            "OI LOCK X STOCK (70001) => ELSE");
  }

  @EngineTest
  void aRecordHeldTooLongIsLoggedWhileItIsHeld() throws SQLException {
    RecordFile stock =
        job(db, "rla.warnHeldAfter=1.5", "rla.jobName=POST").open("STOCK", OpenMode.UPDATE);
    try (Log log = new Log("dev.rlajdbc.locks")) {
      String site = nextLine();
      stock.chain(70001);
      await().until(() -> !log.lines().isEmpty());
      assertThat(log.lines().get(0).replaceFirst("#\\d+", "#1"))
          .isEqualTo(
              "STOCK: a record has been held by job #1 POST for over 1.5 s. It was locked at "
                  + site);
      RecordFile other = job(db, "rla.recordWait=0").open("STOCK", OpenMode.UPDATE);
      assertFails(Condition.RECORD_LOCKED, () -> other.chain(70001));
      awaitNoTimer();
      assertThat(log.lines()).hasSize(1);
    }
  }

  @EngineTest
  void aTransactionsLocksFromOneLineAreLoggedOnce() throws SQLException {
    Connection connection = db.connect("rla.warnHeldAfter=0.3");
    connection.setAutoCommit(false);
    RecordFile stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
    try (Log log = new Log("dev.rlajdbc.locks")) {
      for (int round = 1; round <= 2; round++) {
        stock.setllStart();
        while (stock.read()) {
          stock.update();
        }
        awaitNoTimer();
        assertThat(log.lines()).hasSize(round);
        connection.commit();
      }
    }
  }

  @EngineTest
  void noThreadOutlastsTheLocksHoweverTheyEnd() throws SQLException {
    for (String end : List.of("unlock", "close", "abort")) {
      Connection connection = db.connect("rla.warnHeldAfter=3600");
      RecordFile stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
      stock.chain(70001);
      assertThat(hasTimer()).isTrue();
      switch (end) {
        case "unlock" -> stock.unlock();
        case "close" -> connection.close();
        default -> connection.abort(Runnable::run);
      }
      awaitNoTimer();
    }
  }

  private List<String> trace(String property) throws SQLException {
    Connection connection = db.connect(property, "rla.jobName=POST");
    connection.setAutoCommit(false);
    try (Log log = new Log("dev.rlajdbc.trace")) {
      try (RecordFile stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE)) {
        stock.chain(70001);
        stock.updateAndRead();
        stock.noLock().chain(9);
        stock.tryWrite();
        connection.commit();
      }
      return operations(log);
    }
  }

  private List<String> traceLanguages(String property) throws SQLException {
    Connection connection = db.connect(property, "rla.jobName=POST");
    CobolFile cobol = connection.unwrap(Cobol.class).select("STOCK").file();
    MultiValue mv = connection.unwrap(MultiValue.class);
    OpenInsight station = connection.unwrap(OpenInsight.class);
    try (Log log = new Log("dev.rlajdbc.trace")) {
      cobol.open(OpenPhrase.I_O);
      cobol.set("ITEM", 70001).read();
      cobol.write();
      mv.begin();
      mv.open("STOCK").readu(70001);
      assertFails(Condition.BAD_VALUE, () -> mv.open("STOCK").readl("secret"));
      mv.lock("PAYROLL");
      mv.rollback();
      station.open("STOCK").lock(70001);
      station.open("STOCK").lock(70001);
      station.open("STOCK").unlock(null);
      station.unlockAll();
      return operations(log);
    }
  }

  private static List<String> operations(Log log) {
    return log.lines().stream()
        .map(
            line ->
                line.replaceFirst(
                    "^job #\\d+ POST: (.*?)(, [0-9.]+ ms)?, at LoggingTest.java:\\d+$", "$1"))
        .toList();
  }

  private static void awaitNoTimer() {
    await().until(() -> !hasTimer());
  }

  private static boolean hasTimer() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("rla-held-locks"));
  }
}
