package dev.rlajdbc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** The README's example on every engine. {@code ShellExamplesTest} runs it as it stands, on H2. */
class ReadmeTest {
  @EngineTest
  void theExampleShipsWhatIsNotHeld(TestDatabase db) throws SQLException {
    db.execute(
        "CREATE TABLE ORDERS (CUST int, LINE int, STATUS char(7), PRIMARY KEY (CUST, LINE))",
        "INSERT INTO ORDERS VALUES (7, 1, 'OPEN'), (7, 2, 'HELD'), (7, 3, 'OPEN'), (8, 1, 'OPEN')");
    ship(db.connect().unwrap(Job.class), 7);
    assertThat(db.column("SELECT RTRIM(STATUS) FROM ORDERS ORDER BY CUST, LINE"))
        .containsExactly("SHIPPED", "HELD", "SHIPPED", "OPEN");
  }

  @Test
  void theReadmeShowsThatVeryCode() throws Exception {
    String readme = Files.readString(Path.of("../README.md"));
    String method = readme.substring(readme.indexOf("static void ship(")).split("```")[0];
    assertThat(Files.readString(Path.of("src/test/java/dev/rlajdbc/examples/ReadmeTest.java")))
        .containsIgnoringWhitespaces(method);
  }

  private static void ship(Job job, int customer) {
    try (Program program = job.program("SHIP")) {
      RecordFile orders = program.open("ORDERS", OpenMode.UPDATE);
      orders.setll(customer); // SETLL: stand before the customer's first record
      while (orders.reade(customer)) { // READE: read and lock the next, if it has this key
        if (orders.is("STATUS", "HELD")) {
          orders.unlock(); // UNLOCK: free it, and keep the position
        } else {
          orders.set("STATUS", "SHIPPED").update(); // UPDATE: store it and free it
          System.out.println("Shipped line " + orders.getInt("LINE"));
        }
      }
    }
  }
}
