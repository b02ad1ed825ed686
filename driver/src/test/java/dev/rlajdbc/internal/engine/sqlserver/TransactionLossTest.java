package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which work could be lost unnoticed, or needlessly. */
class TransactionLossTest extends OnStub {
  private static final long FIRST = 7001;
  private static final long LATER = 7002;

  @Test
  void anAttemptThatMustNotWaitLeavesTriggersTheWholeWait() throws SQLException {
    stub.will(
        step("done", null),
        step("done", null),
        step("done", null).step("done", null, Samples.ORDER));
    Change add = Samples.add(session, orders, 1, false).waiting(0);
    engine.change(add);
    engine.change(Samples.update(session, orders, Release.NOTHING).waiting(0).within(4_990));
    engine.changeSome(List.of(add, add));

    assertThat(timeoutAt(0, "INSERT INTO [ERP].[dbo].[ORDERS] WITH (NOWAIT)")).isEqualTo("60000");
    assertThat(timeoutAt(1, "ROWLOCK, NOWAIT)")).isEqualTo("5000");
    assertThat(timeoutAt(2, "INSERT INTO [ERP].[dbo].[ORDERS] WITH (NOWAIT)")).isEqualTo("60000");
  }

  @Test
  void theTriggersOfBlockedWritesHaveTheirOpensOwnWait() {
    ProgramOnStub program = new ProgramOnStub();
    RecordFile file =
        program.job.file("ORDERS").waitFor(Duration.ofMinutes(10)).block(8).open(OpenMode.OUTPUT);
    file.set("LINE", 1).write();
    file.set("LINE", 2).write();

    String sql =
        program.once(file::feod, step("done", null).step("done", null, Samples.ORDER)).sql();

    assertThat(sql).containsPattern("(?s)SET LOCK_TIMEOUT (599|600)000;.*WITH \\(NOWAIT\\)");
  }

  @Test
  void aDeleteByKeyLeavesTriggersTheWholeWaitOrIsNotMade() throws SQLException {
    stub.will(step("deleted", Samples.LOCK), step("read", Samples.LOCK));
    for (long wait : new long[] {59_999, 0}) {
      engine.read(
          Release.NOTHING,
          new LockedRead(Samples.chain(orders), LockMode.EXCLUSIVE, 1, false, wait, null, true));
    }

    assertThat(timeoutAt(0, "DELETE FROM")).isEqualTo("60000");
    assertThat(stub.last().sql()).doesNotContain("DELETE");
  }

  @Test
  void everyBatchAndTheCommitNameTheTransaction() throws SQLException {
    beginWork();
    update(step("done", null).transactions(FIRST, FIRST));
    assertThat(stub.last().parameters()).startsWith(FIRST);
    stub.will(answer());
    session.commit();

    assertThat(stub.last().parameters()).containsExactly(FIRST);
    assertThat(stub.last().sql())
        .containsSubsequence("CURRENT_TRANSACTION_ID()", "THROW", "COMMIT");
  }

  @Test
  void aCommitThatWouldOnlyEndAnInnerTransactionIsRefused() throws SQLException {
    beginWork();
    stub.willFail(50_001);

    assertThatThrownBy(session::commit).isInstanceOf(SQLTransactionRollbackException.class);
    assertThat(stub.last().sql())
        .containsSubsequence("IF @@TRANCOUNT > 1 ROLLBACK", "IF @@TRANCOUNT = 0 THROW", "COMMIT");
  }

  @Test
  void plainSqlThatRollsBackAndBeginsAnotherTransactionLosesOurs() throws SQLException {
    beginWork();
    stub.will(answer().row(FIRST), answer().row(LATER));
    session.plainSqlFailed(new SQLException("harmless", "23000", 2627));
    assertThat(session.lost()).isFalse();
    session.plainSqlFailed(new SQLException("logged and thrown again", "S0001", 50_000));

    assertThatThrownBy(session::commit).isInstanceOf(SQLTransactionRollbackException.class);
  }

  @Test
  void soDoesATrigger() throws SQLException {
    beginWork();

    assertThatThrownBy(() -> update(step(null, null).error(547).transactions(FIRST, LATER)))
        .isInstanceOf(SQLTransactionRollbackException.class);
    assertThat(session.lost()).isTrue();
  }

  @Test
  void aSavepointIsRefusedInALaterTransaction() throws SQLException {
    beginWork();
    stub.will(answer().row(LATER));

    assertThatThrownBy(() -> session.setSavepoint(null))
        .isInstanceOf(SQLTransactionRollbackException.class);
  }

  @Test
  void aSearchWithoutAFrameThatEndsTheTransactionIsNotMadeAgain() throws SQLException {
    beginWork();
    stub.willFail(601);
    stub.will(answer().row(0));

    assertThatThrownBy(() -> engine.find(Release.NOTHING, Samples.chain(orders)))
        .hasMessage("message 601");
    assertThat(session.lost()).isTrue();
  }

  @Test
  void aCommitStandsIfTheServerOnlyRemarksOnTheCount() throws SQLException {
    beginWork();
    stub.willFail(266);
    session.commit();

    update(step("done", null));
    assertThat(stub.last().parameters()).startsWith(0L);
  }

  @Test
  void aNewSessionEndsAJobThatHeldALockBeforeAnythingIsSent() throws SQLException {
    read(step("read", Samples.LOCK));
    stub.login = UUID.randomUUID();

    assertThatThrownBy(() -> update(step("done", null)))
        .hasMessageContaining("connectRetryCount=0");
    assertThat(stub.sent).hasSize(1);
    assertThat(stub.isAborted()).isTrue();
  }

  @Test
  void anIdleJobOutlivesANewSessionAndPreparesAgain() throws SQLException {
    read(step(null, null));
    int prepared = stub.prepared;
    stub.login = UUID.randomUUID();

    assertThat(read(step("read", Samples.LOCK)).status()).isEqualTo(ReadResult.Status.READ);
    assertThat(stub.prepared).isEqualTo(prepared + 1);
  }

  @ParameterizedTest
  @CsvSource({"12.6.1.0, true", "12.6.2.0, false"})
  void aReconnectDuringABatchEndsTheJobIfAnotherBatchMayHaveRun(String version, boolean ends) {
    stub.driverVersion = version;
    stub.will(
        batch -> {
          stub.login = UUID.randomUUID();
          return step("passed", null);
        });

    Throwable failure = catchThrowable(() -> engine.find(Release.NOTHING, Samples.chain(orders)));
    assertThat(List.of(failure != null, stub.isAborted())).containsOnly(ends);
  }

  @ParameterizedTest
  @CsvSource({"13.6.2.0, 0, 0", "12.10.0.0, 1, 1", "12.4.2.0, 0, 1", "9.4.1.0, 10, 2"})
  void anOldDriverAndReconnectingAreWarnedOf(String version, int retries, int risks) {
    String url = "jdbc:sqlserver://db:1433;connectRetryCount=" + retries + ";encrypt=true";

    assertThat(DriverSettings.risks(version, url)).hasSize(risks);
  }

  @ParameterizedTest
  @ValueSource(ints = {586, 8179})
  void aStaleHandleIsPreparedAgainAndSentOnceMore(int error) throws SQLException {
    int prepared = stub.prepared;
    stub.willFail(error);

    assertThat(update(step("done", null)).status()).isEqualTo(ChangeResult.Status.DONE);
    assertThat(stub.sent.get(1)).isEqualTo(stub.sent.get(0));
    assertThat(stub.prepared).isEqualTo(prepared + 2);
  }

  private void beginWork() throws SQLException {
    session.setAutoCommit(false);
    update(step("done", null).transactions(FIRST, FIRST));
  }

  /** The timeout that is in force where the batch first has this text. */
  private String timeoutAt(int batch, String text) {
    String sql = stub.sent.get(batch).sql();
    assertThat(sql).contains(text);
    String rest = sql.substring(sql.lastIndexOf("SET LOCK_TIMEOUT ", sql.indexOf(text)));
    return rest.substring("SET LOCK_TIMEOUT ".length(), rest.indexOf(';'));
  }
}
