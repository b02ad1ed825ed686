package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.ListedLock.About;
import dev.rlajdbc.internal.engine.LockName;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Reads canned rows of the listing's query. */
class LockListSqlTest extends OnStub {
  private final StubConnection.Answer rows = answer();

  @Test
  void requestsAreGatheredByLock() throws SQLException {
    request("r77:5", "erp", "X", "WAIT", 62);
    request("r77:5", "erp", "X", "CONVERT", 61);
    request("r77:5", "erp", "S", "GRANT", 60);
    request("r77:5", "erp", "S", "GRANT", 61);
    request("r77:5", "stock", "X", "GRANT", 60);
    stub.will(rows);

    assertThat(engine.locks())
        .containsExactlyInAnyOrder(
            new ListedLock(
                new LockName("erp", "r77:5"),
                new About("record", "dbo", "ORDERS", "(5)", false),
                false,
                List.of(job(61), job(60)),
                List.of(job(62), job(61))),
            new ListedLock(
                new LockName("stock", "r77:5"),
                new About("record", "stock", "ORDERS", "(5)", false),
                true,
                List.of(job(60)),
                List.of()));
  }

  @Test
  void aHashHasNoKeyAndOtherProgramsLocksAreLeftOut() throws SQLException {
    for (String name :
        List.of(
            "r77#-42", "m77#00ff00ff00ff00ff", "M77#00ff00ff00ff00ff", "migration", "r", "z7")) {
      request(name, "erp", "X", "GRANT", 60);
    }
    stub.will(rows);

    assertThat(engine.locks())
        .extracting(ListedLock::about)
        .containsExactlyInAnyOrder(
            new About("record", "dbo", "ORDERS", "", false),
            new About("multivalue id", "dbo", "ORDERS", "", false),
            new About("gate of multivalue id", "dbo", "ORDERS", "", true));
  }

  @Test
  void aMissingPermissionIsNamed() {
    stub.will(answer().error(297));
    assertThatThrownBy(engine::locks).hasMessageContaining("VIEW SERVER STATE");
  }

  private void request(String name, String database, String mode, String status, int session) {
    byte[] context = "rla\u001FJOB\u001F\u001F".getBytes(StandardCharsets.UTF_8);
    rows.row(
        "0:[" + name + "]:(8d1f02c4)  ",
        database,
        "erp",
        "dbo",
        "ORDERS",
        mode,
        status,
        session,
        context);
  }

  private static JobIdentity job(int session) {
    return new JobIdentity(Integer.toString(session), "JOB", "", "");
  }
}
