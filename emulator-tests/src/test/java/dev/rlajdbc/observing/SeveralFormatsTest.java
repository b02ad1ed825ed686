package dev.rlajdbc.observing;

import static dev.rlajdbc.testing.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;

/** A file with several formats reports on itself as any other file does. */
class SeveralFormatsTest {
  private RecordFile orders;

  @BeforeEach
  void openOrders(TestDatabase db) throws SQLException {
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    assertThat(
            Rla.run(
                nowhere, nowhere, "dds", "--url", db.url(), "src/test/resources/release-0.1.0/dds"))
        .isZero();
    orders = Jobs.job(db, "rla.traceValues=true").open("ORDERS", OpenMode.UPDATE);
  }

  @EngineTest
  void aSecondOpenIsReportedInFeedbackAndUnderTheFilesName() {
    assertThat(assertFails(Condition.ALREADY_OPEN, orders::open))
        .hasMessage("ORDERS: the file is already open");
    assertThat(orders.feedback().status()).isEqualTo(1215);
  }

  @EngineTest
  void errorsNameTheFileAndNotOneOfItsParts() {
    assertThat(assertFails(Condition.NO_RECORD_HELD, orders::update))
        .hasMessageStartingWith("ORDERS: ");
    orders.close();
    assertThat(assertFails(Condition.NOT_OPEN, orders::read)).hasMessageStartingWith("ORDERS: ");
  }

  @EngineTest
  void feedbackNamesTheFormatLastUsedAcrossAReopen() {
    orders.format("LINE").set("ORDNO", 1).write();
    orders.close();
    orders.open();
    assertThat(orders.feedback().format()).isEqualTo("LINE");
  }

  @EngineTest
  void theTraceHasOneLineForAnOpenAndOneForAClose() {
    try (Log trace = new Log("dev.rlajdbc.trace")) {
      orders.close();
      orders.open();

      assertThat(trace.lines()).hasSize(2);
    }
  }

  @EngineTest
  void theTraceHasTheKey() {
    try (Log trace = new Log("dev.rlajdbc.trace")) {
      orders.chain(4711);

      assertThat(trace.lines()).singleElement().asString().contains("CHAIN ORDERS (4711) => none");
    }
  }
}
