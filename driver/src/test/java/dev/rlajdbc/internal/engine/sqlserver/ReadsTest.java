package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.LOCK;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.ORDER;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.chain;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.freeing;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.locked;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadsTest extends OnStub {
  @ParameterizedTest
  @CsvSource({
    "read,    true,  0,    0, READ",
    "read,    true,  1,    0, READ",
    "read,    true,  0,  547, READ",
    "deleted, true,  0,    0, DELETED",
    ",        false, 0,    0, NONE",
    "failed,  false, 0,    0, NONE",
    ",        true,  0,    0, MOVED",
    "passed,  true,  0,    0, MOVED",
    "failed,  true,  0,    0, MOVED",
    ",        false, 0,  601, MOVED",
    "passed,  true,  0,  601, MOVED",
    "passed,  true,  0, 1222, ROW_BUSY",
    "passed,  true,  0, 1205, ROW_BUSY",
    "passed,  true, -1, 50000, TIMEOUT",
    "passed,  true, -3, 50000, DEADLOCK"
  })
  void eachStatusRowHasItsResult(
      String outcome, boolean named, int lockCode, int error, ReadResult.Status status)
      throws SQLException {
    ReadResult result = read(step(outcome, named ? LOCK : null).lockCode(lockCode).error(error));

    assertThat(result.status()).isEqualTo(status);
    boolean hasRecord = status != ReadResult.Status.NONE && status != ReadResult.Status.MOVED;
    assertThat(result.lock()).isEqualTo(hasRecord ? LOCK : null);
    assertThat(result.row() == null ? null : result.row().toArray())
        .isEqualTo(hasRecord ? ORDER.toArray() : null);
    assertThat(stub.sent).hasSize(1);
  }

  @Test
  void anErrorWithoutAStatusIsThrownAndTheJobGoesOn() {
    assertThatThrownBy(() -> read(step(null, null).error(229))).hasMessage("message 229");

    assertThatThrownBy(() -> read(step("passed", LOCK).lockCode(-999)))
        .hasMessage("sp_getapplock returned -999");
    assertThat(engine.isClosed()).isFalse();
  }

  @Test
  void aSearchIsMadeAgainWhenDataMovesButFreesOnlyOnce() throws SQLException {
    stub.will(step("passed", null).error(601), step("failed", null));

    Found found = engine.find(freeing(0, LOCK), chain(orders));

    assertThat(found.passed()).isFalse();
    assertThat(stub.sent.get(0).parameters()).contains(LOCK.resource());
    assertThat(stub.sent.get(1).sql()).doesNotContain("sp_releaseapplock");
  }

  @Test
  void dataThatKeepsMovingIsAnErrorAndNeverNoRecord() {
    for (int i = 0; i < 10; i++) {
      stub.will(answer().error(601));
    }
    assertThatThrownBy(() -> engine.find(Release.NOTHING, chain(orders))).hasMessage("message 601");
  }

  @Test
  void aBlockEndsAtTheFirstRecordThatFailsATest() throws SQLException {
    stub.will(step("passed", null).step("failed", null, ORDER).step("passed", null, ORDER));

    assertThat(engine.findAll(Release.NOTHING, chain(orders), 5)).hasSize(1);
  }

  @Test
  void aWaitForARowSaysWhetherItIsStillBusy() throws SQLException {
    stub.will(answer(), answer().error(1222), answer().error(1205));

    assertThat(engine.awaitRow(orders, ORDER, 100)).isTrue();
    assertThat(engine.awaitRow(orders, ORDER, 100)).isFalse();
    assertThat(engine.awaitRow(orders, ORDER, 100)).isFalse();
  }

  @Test
  void fencesReuseCursorsSoThatTheTextStaysTheSame() throws SQLException {
    stub.will(step("read", LOCK), step("read", LOCK), step("read", LOCK), step("read", LOCK));

    engine.read(Release.NOTHING, locked(chain(orders), 700, 0));
    engine.read(Release.NOTHING, locked(chain(orders), 701, 0));
    assertThat(stub.last().sql()).contains("OPEN GLOBAL rla_fence_2").doesNotContain("rla_fence_1");
    engine.read(freeing(700), locked(chain(orders), 702, 0));
    engine.read(Release.NOTHING, locked(chain(orders), 702, 0));

    assertThat(stub.last().sql())
        .isEqualTo(stub.sent.get(2).sql())
        .containsSubsequence("DEALLOCATE GLOBAL rla_fence_1", "OPEN GLOBAL rla_fence_1");
  }

  @Test
  void aCursorThatCannotLockFailsTheReadAndKeepsNothing() {
    stub.will(step("read", LOCK).warning(16_956));

    assertThatThrownBy(() -> read(answer())).hasMessageContaining("keyset cursor on ORDERS");
    assertThat(stub.last().sql()).contains("DEALLOCATE GLOBAL rla_fence_1");
    assertThat(stub.last().parameters()).containsExactly(LOCK.resource());
  }

  @Test
  void withoutTheFenceNoCursorIsInTheText() throws SQLException {
    Engine unfenced =
        new SqlServerEngine(stub.connection, null, new Settings(Map.of("rla.fence", "false")));
    stub.will(step("read", LOCK), answer());

    unfenced.read(freeing(1), locked(chain(orders), 1, 0));
    unfenced.release(freeing(1));
    unfenced.release(freeing(1, LOCK));

    assertThat(stub.sent).hasSize(2).noneMatch(batch -> batch.sql().contains("CURSOR"));
  }

  @Test
  void waitsEndBeforeTheNetworkTimeout() throws SQLException {
    stub.networkTimeout = 600;

    read(step(null, null));
    assertThat(stub.last().parameters()).endsWith(300);
    update(step("done", null));
    assertThat(stub.last().sql()).contains("SET LOCK_TIMEOUT 300;");
    stub.will(answer());
    engine.lock(Release.NOTHING, LOCK, LockMode.SHARED, Long.MAX_VALUE);
    assertThat(stub.last().parameters()).endsWith(300);
  }
}
