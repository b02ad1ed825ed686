package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.LOCK;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.chain;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.freeing;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTransactionRollbackException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest extends OnStub {
  @ParameterizedTest
  @ValueSource(ints = {1205, 547, 245})
  void anErrorThatEndsTheTransactionLosesItUntilRollback(int error) throws SQLException {
    beginWork();

    assertThatThrownBy(() -> update(step(null, null).error(error).transaction(true, false)))
        .isInstanceOf(SQLTransactionRollbackException.class);

    assertThat(session.lost()).isTrue();
    assertThatThrownBy(session::commit).isInstanceOf(SQLTransactionRollbackException.class);
    assertThatThrownBy(() -> session.setAutoCommit(true)).hasMessageContaining("rolled back");
    assertThat(stub.sent).hasSize(2);
    session.rollback();
    assertThat(session.lost()).isFalse();
  }

  @Test
  void aBatchIsToldWhetherToExpectATransaction() throws SQLException {
    beginWork();
    assertThat(stub.last().parameters()).startsWith(0L, Samples.STAMP);

    assertThatThrownBy(() -> update(answer().refusal("lost"))).hasMessageContaining("ended");

    assertThat(stub.last().parameters()).startsWith(1L, Samples.STAMP);
    assertThat(session.lost()).isTrue();
  }

  @Test
  void aCommitThatFindsNoTransactionFails() throws SQLException {
    beginWork();
    stub.willFail(50_001);

    assertThatThrownBy(session::commit).isInstanceOf(SQLTransactionRollbackException.class);
    assertThat(session.lost()).isTrue();
  }

  @Test
  void aCommitIsOneTripAndEndsTheExpectation() throws SQLException {
    beginWork();
    stub.will(answer());

    session.commit();
    update(step("done", null));

    assertThat(stub.sent).hasSize(3);
    assertThat(stub.last().parameters()).startsWith(0L);
  }

  @ParameterizedTest
  @CsvSource({"2627, 1, false", "245, 0, true", "1205, 1, true"})
  void plainSqlThatFailsMayLoseTheTransaction(int error, int count, boolean lost)
      throws SQLException {
    beginWork();
    stub.will(answer().row(count));

    session.plainSqlFailed(new SQLException("failed", "S0001", error));

    assertThat(session.lost()).isEqualTo(lost);
  }

  @Test
  void aBatchWithoutItsStatusRowAbortsEverySession() throws SQLException {
    further.will(answer().row(52));
    engine.openSession();

    assertThatThrownBy(() -> read(step("read", LOCK).cutShort()))
        .isInstanceOf(SQLNonTransientConnectionException.class);

    assertThat(List.of(stub.isAborted(), further.isAborted(), engine.isClosed()))
        .containsOnly(true);
  }

  @Test
  void aSessionWhoseWrapperCannotAbortIsClosed() throws SQLException {
    further.will(answer().row(52));
    engine.openSession();
    further.canAbort = false;

    engine.abort();

    assertThat(List.of(further.connection.isClosed(), stub.isAborted())).containsOnly(true);
  }

  @Test
  void aFailedSearchAbortsOnlyIfItWasToFreeALock() {
    stub.willFail(916);
    assertThatThrownBy(() -> engine.find(Release.NOTHING, chain(orders))).hasMessage("message 916");
    assertThat(stub.isAborted()).isFalse();

    stub.willFail(1223);
    assertThatThrownBy(() -> engine.find(freeing(0, LOCK), chain(orders)))
        .hasMessageContaining("aborted");
    assertThat(stub.isAborted()).isTrue();
  }

  @Test
  void anInterruptInAWaitAbortsAndLeavesNoThread() {
    stub.will(
        batch -> {
          Thread.currentThread().interrupt();
          while (!stub.isAborted()) {
            Thread.yield(); // A socket read ignores the interrupt too.
          }
          throw new SQLException("Socket closed", "08S01");
        });

    assertThatThrownBy(() -> engine.lock(Release.NOTHING, LOCK, LockMode.EXCLUSIVE, 60_000))
        .hasMessageContaining("interrupted");

    assertThat(Thread.interrupted()).isTrue();
    await()
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().equals(InterruptWatch.THREAD_NAME)));
  }

  @Test
  void abortCancelsAWaitFirstAsAnEncryptedSocketCannotCloseDuringOne() {
    stub.will(
        batch -> {
          new Thread(engine::abort).start();
          stub.aborted.await();
          throw new SQLException("The query was canceled.", "HY008");
        });

    assertThatThrownBy(() -> engine.lock(Release.NOTHING, LOCK, LockMode.EXCLUSIVE, 60_000))
        .isInstanceOf(SQLNonTransientConnectionException.class);
    assertThat(stub.cancelledBeforeAbort.getCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0, GRANTED", "1, GRANTED", "-1, TIMEOUT", "-3, DEADLOCK"})
  void eachLockCodeHasItsResult(int code, Engine.Grant grant) throws SQLException {
    stub.will(answer().lockCode(code));

    assertThat(engine.lock(Release.NOTHING, LOCK, LockMode.SHARED, 0)).isEqualTo(grant);
  }

  @Test
  void aHundredThousandGrantsAreFreedInOneShortBatch() throws SQLException {
    stub.will(answer());

    engine.release(
        new Release(List.of(), IntStream.range(0, 100_000).mapToObj(Samples::lock).toList()));

    assertThat(stub.sent).hasSize(1);
    assertThat(stub.last().sql()).hasSizeLessThan(2000);
    assertThat((String) stub.last().parameters().get(0))
        .hasSize(3_200_000)
        .endsWith("%-32s".formatted("r1234:99999"));
  }

  @Test
  void closeFreesWhatIsStillHeldAndLeavesTheConnectionOpen() throws SQLException {
    read(step("passed", Samples.lock(8)).lockCode(-1));
    read(step("read", LOCK));
    read(step("read", LOCK));
    stub.will(answer());

    engine.close();

    assertThat(stub.last().parameters()).containsExactly(LOCK.resource(), LOCK.resource());
    assertThat(stub.last().sql()).contains("DEALLOCATE GLOBAL rla_fence_1");
    assertThat(stub.closedStatements).isEqualTo(stub.prepared);
    assertThat(stub.isAborted()).isFalse();
  }

  @Test
  void statementsAreKeptUpToALimit() throws SQLException {
    int before = stub.prepared;
    read(step(null, null));
    read(step(null, null));
    assertThat(stub.prepared).isEqualTo(before + 1);

    for (int i = 0; i < 2 * BatchRunner.MOST_PREPARED; i++) {
      stub.will(answer());
      engine.release(freeing(0, new LockName("DB" + i, "x")));
    }
    assertThat(stub.prepared - stub.closedStatements).isEqualTo(BatchRunner.MOST_PREPARED);
  }

  @Test
  void aHolderIsKnownByTheNamesThatItGave() throws SQLException {
    stub.will(answer());
    engine.identify("", "", "");
    engine.identify("POST", "é".repeat(50), "");
    byte[] context = Arrays.copyOf((byte[]) stub.last().parameters().get(0), 128);
    stub.will(answer().row(60, context), answer().row(61, new byte[] {1}), answer().error(297));
    stub.willFail(208);

    assertThat(engine.holderOf(LOCK)).isEqualTo(new JobIdentity("60", "POST", "é".repeat(20), ""));
    assertThat(engine.holderOf(LOCK)).isEqualTo(new JobIdentity("61", "", "", ""));
    assertThat(engine.holderOf(LOCK)).isNull();
    assertThat(engine.holderOf(LOCK)).isNull();
  }

  @Test
  void driverSettingsThatBreakBatchesAreRefusedWithTheReason() throws SQLException {
    DriverSettings.requireSound("prepexec", "");
    DriverSettings.requireSound("prepare", null);
    assertThatThrownBy(() -> DriverSettings.requireSound("none", "")).hasMessageContaining("SET");
    assertThatThrownBy(() -> DriverSettings.requireSound("scopeTempTablesToConnection", ""))
        .hasMessageContaining("prepareMethod=scopeTempTablesToConnection");
    assertThatThrownBy(() -> DriverSettings.requireSound("prepexec", "1205:3"))
        .hasMessageContaining("retryExec");
  }

  @Test
  void aSettingThatAnOlderDriverLacksCountsAsUnset() {
    assertThat(DriverSettings.ifKnown(() -> "1205:3")).isEqualTo("1205:3");
    assertThat(
            DriverSettings.ifKnown(
                () -> {
                  throw new NoSuchMethodError("getRetryExec");
                }))
        .isNull();
  }

  private void beginWork() throws SQLException {
    session.setAutoCommit(false);
    update(step("done", null).transaction(true, true));
  }
}
