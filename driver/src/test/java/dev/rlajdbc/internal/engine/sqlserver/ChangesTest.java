package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.LOCK;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.ORDER;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.freeing;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest extends OnStub {
  @ParameterizedTest
  @CsvSource({
    "done,       0, DONE",
    "made,     601, DONE",
    "stale,      0, STALE",
    "ignored,    0, DUPLICATE_KEY",
    "no slot,    0, NO_SLOT",
    ",        2601, DUPLICATE_KEY",
    ",        2627, DUPLICATE_KEY",
    ",         547, CONSTRAINT",
    ",         515, BAD_VALUE",
    ",        2628, BAD_VALUE",
    ",        8115, BAD_VALUE",
    ",        9400, BAD_VALUE",
    ",        1222, BUSY",
    ",        1205, DEADLOCK"
  })
  void eachStatusRowHasItsResult(String outcome, int error, ChangeResult.Status status)
      throws SQLException {
    assertThat(update(step(outcome, null).error(error)).status()).isEqualTo(status);
    assertThat(stub.sent).hasSize(1);
  }

  @Test
  void anErrorWithoutAStatusKeepsItsNumber() {
    assertThatThrownBy(() -> update(step(null, null).error(229)))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getErrorCode()).isEqualTo(229));
  }

  @Test
  void aTriggersOwnResultsArePassedOver() throws SQLException {
    assertThat(update(answer().triggerRow("x").step("done", null, ORDER)).row().toArray())
        .isEqualTo(ORDER.toArray());
  }

  @Test
  void aRecordThatIsGoneAtOnceIsReportedAsWritten() throws SQLException {
    assertThat(update(step("made", null)).row().get(2)).isEqualTo(new BigDecimal("6.00"));
  }

  @Test
  void anInsteadOfTriggerIsRefused() {
    assertThatThrownBy(() -> update(answer().refusal("trigger")))
        .hasMessageContaining("ORDERS has an INSTEAD OF trigger");
  }

  @Test
  void addsShareATripAndStopAtTheFirstFailure() throws SQLException {
    stub.will(step("done", LOCK).step(null, null, ORDER).error(2627));

    assertThat(engine.changeSome(adds(3)))
        .extracting(ChangeResult::status)
        .containsExactly(ChangeResult.Status.DONE, ChangeResult.Status.DUPLICATE_KEY);
    assertThat(stub.sent).hasSize(1);
  }

  @Test
  void anAddThatMustWaitIsTriedAlone() throws SQLException {
    stub.will(step(null, null).error(1222), step("done", LOCK));

    assertThat(engine.changeSome(adds(3))).extracting(ChangeResult::lock).containsExactly(LOCK);
    assertThat(stub.last().sql()).contains("SET LOCK_TIMEOUT 60000");
  }

  @Test
  void addsStayWithinTheLimitOnParameters() throws SQLException {
    List<Object[]> catalog = new ArrayList<>();
    catalog.add(new Object[] {"object", 1, "1@"});
    IntStream.range(0, 100)
        .forEach(i -> catalog.add(Samples.column(i, "C" + i, "int", 4, 10, 0, null, false, false)));
    FileDefinition wide = Samples.define("WIDE", catalog);
    List<Change.Assignment> values =
        IntStream.range(0, 100).mapToObj(i -> new Change.Assignment(i, i)).toList();
    Change add = new Change(session, wide, null, values, false, 0, Release.NOTHING, 0);
    stub.will(answer().step("made", null, new Row(new Object[100])));

    engine.changeSome(Collections.nCopies(500, add));

    assertThat(stub.last().parameters().size()).isBetween(2000, 2098);
  }

  @Test
  void theNextReadTravelsWithAChangeAndCountsOnlyIfThatIsMade() throws SQLException {
    Change change = Samples.update(session, orders, freeing(1, LOCK));
    LockedRead next = Samples.locked(Samples.chain(orders), 1, 0);
    stub.will(
        step("done", null).step("read", Samples.lock(8), Samples.order(8)),
        step("stale", null),
        step("done", null).step(null, null, ORDER).error(229));

    assertThat(engine.changeAndRead(change, next).read().lock()).isEqualTo(Samples.lock(8));
    assertThat(engine.changeAndRead(change, next).read()).isNull();
    Engine.ChangeAndRead failedRead = engine.changeAndRead(change, next);
    assertThat(failedRead.change().status()).isEqualTo(ChangeResult.Status.DONE);
    assertThat(failedRead.read()).isNull();
  }

  @Test
  void aFurtherSessionChangesWhileTheFirstKeepsTheLocks() throws SQLException {
    read(step("read", LOCK));
    further.will(answer().row(52), step("done", null), step("done", Samples.lock(9)));
    Session outside = engine.openSession();
    stub.will(answer(), answer(), answer());

    engine.change(Samples.update(outside, orders, freeing(1, LOCK)));
    ChangeResult added = engine.change(Samples.add(outside, orders, 9, true));

    assertThat(stub.sent.get(1).sql()).contains("DEALLOCATE").doesNotContain("applock");
    assertThat(stub.sent.get(2).parameters()).containsExactly(LOCK.resource());
    assertThat(stub.sent.get(3).parameters()).containsExactly("r1234:9", 0);
    assertThat(added.lock()).isEqualTo(Samples.lock(9));
    assertThat(further.sent).noneMatch(batch -> batch.sql().contains("applock"));
    assertThat(engine.sessionIds()).hasSize(2);
  }

  private List<Change> adds(int count) {
    return IntStream.range(0, count).mapToObj(i -> Samples.add(session, orders, i, true)).toList();
  }
}
