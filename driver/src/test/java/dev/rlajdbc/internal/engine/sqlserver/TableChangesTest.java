package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Extreme;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is checked of a table, and how often. */
class TableChangesTest extends OnStub {
  @Test
  void aSearchIsOneSelectUntilTheCatalogIsDueAgain() throws SQLException {
    assertThat(find(step("passed", null))).contains("modify_date");
    nanos.addAndGet(KnownFile.CHECK_INTERVAL_NANOS - 1);
    assertThat(find(step("passed", null)))
        .startsWith("DECLARE @key0")
        .doesNotContain("SET ", "sys.");
    nanos.incrementAndGet();

    assertThat(find(step("passed", null))).contains("modify_date");
    assertThat(stub.last().parameters()).startsWith(0L, Samples.STAMP, 1);
  }

  @Test
  void aKeptTextIsBoundAsAFreshOneWouldBe() {
    FileSql sql = new FileSql(orders, TableFacts.UNKNOWN);
    BatchHeader idle = new BatchHeader(Release.NOTHING, 0, "", false, true, Samples.DATABASE);
    List<Object> lines = List.of(1, 2, Extreme.LOWEST, Extreme.HIGHEST, 3);
    for (int form = 0; form < 12; form++) {
      for (Object line : lines) {
        Bound start =
            new Bound(List.of("A" + form, line, 9L), form % 2 == 0, form % 4 < 2, form / 4);
        Search search = new Search(orders, start, List.of(Bound.at(List.of("B" + line), true)));

        assertThat(sql.searches().find(idle, search, SearchSql.DIRTY))
            .isEqualTo(new SearchSql(sql, search, SearchSql.DIRTY).find(idle));
      }
    }
  }

  @Test
  void theFirstChangeLooksForTriggersThoughAReadHasJustChecked() throws SQLException {
    read(step("read", Samples.LOCK));
    update(step("done", null));
    assertThat(stub.last().parameters()).startsWith(0L, Samples.STAMP, 1);
    update(step("done", null));

    assertThat(stub.last().parameters()).startsWith(0L, Samples.STAMP, 0);
  }

  @Test
  void aColumnOfAnotherTypeIsNoticedAtOnce() throws SQLException {
    find(answer().types(9));
    find(answer().types(9));

    assertThatThrownBy(() -> find(answer().types(11))).hasMessageContaining("ORDERS was altered");
    assertThat(stub.isAborted()).isFalse();
    assertThat(find(answer().types(9))).contains("modify_date");
  }

  @Test
  void aChangeThatMeetsAnotherTypeEndsTheJobAndSoItsTransaction() throws SQLException {
    update(answer().types(9).step("done", null, Samples.ORDER));

    assertThatThrownBy(() -> update(answer().types(11).step("done", null, Samples.ORDER)))
        .hasMessageContaining("ORDERS was altered");
    assertThat(stub.isAborted()).isTrue();
  }

  @Test
  void behindDdlALockedReadAndAChangeTimeOutAndTheJobGoesOn() throws SQLException {
    assertThat(read(answer().error(1222))).isEqualTo(ReadResult.TABLE_BUSY);
    assertThat(stub.last().sql())
        .containsSubsequence("SET LOCK_TIMEOUT 1000", "BEGIN TRY", "OBJECT_ID");
    assertThat(update(answer().error(1222)).status()).isEqualTo(ChangeResult.Status.BUSY);
    assertThat(engine.isClosed()).isFalse();
  }

  @Test
  void aProgramIsToldThatTheTableIsLocked() {
    ProgramOnStub program = new ProgramOnStub();
    RecordFile file = program.job.file("ORDERS").waitFor(Duration.ZERO).open(OpenMode.UPDATE);

    program.once(
        () ->
            assertThatThrownBy(() -> file.chain("ACME"))
                .hasMessageContaining("its table is locked"),
        answer().error(1222));
  }

  private String find(StubConnection.Answer answer) throws SQLException {
    stub.will(answer);
    engine.find(Release.NOTHING, Samples.chain(orders));
    return stub.last().sql();
  }
}
