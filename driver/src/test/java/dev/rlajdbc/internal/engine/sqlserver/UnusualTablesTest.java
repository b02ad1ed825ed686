package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Answer;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Values;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large objects, masks, columnstores, DataGate's dates, and the row lock in a transaction. */
class UnusualTablesTest extends OnStub {
  private static final Object[] NOTES =
      Samples.column(5, "NOTES", "nvarchar", -1, 0, 0, "Latin1_General_CI_AS", true, false);

  @Test
  void largeObjectsAreReadUnderALockUnlessATransactionKeepsTheRow() throws SQLException {
    FileDefinition file = ordersWith(NOTES);
    Answer found = answer().row("passed", null, "ACME  ", 7, BigDecimal.ONE, 7L, "text");
    stub.will(answer().error(1222), found);
    assertThat(engine.find(Release.NOTHING, Samples.chain(file)).row().get(4)).isEqualTo("text");
    assertThat(stub.sent).noneMatch(batch -> batch.sql().contains("[ORDERS] WITH (NOLOCK)"));

    stub.standing = batch -> batch.sql().contains("NOWAIT") ? answer().error(1222) : found;
    assertThat(engine.find(Release.NOTHING, Samples.chain(file)).row().get(4)).isEqualTo("text");
  }

  @Test
  void aRecordThatMovesBetweenSeekAndFetchIsSoughtAgain() throws SQLException {
    stub.will(step("moved", null), step("passed", null));

    assertThat(engine.find(Release.NOTHING, Samples.chain(orders)).passed()).isTrue();
    assertThat(stub.last().sql())
        .contains("SELECT TOP (1) [CUST] AS rla_key0, [LINE] AS rla_key1, [RLA_RRN] AS rla_key2\n");
  }

  @Test
  void nullsAreMatchedWithoutAnOr() {
    assertThat(ColumnSql.same(Samples.ITEMS.column(2), "@c2"))
        .isEqualTo("EXISTS (SELECT [COUNTED] INTERSECT SELECT @c2)");
  }

  @Test
  void aWaitForARowPausesOnceItHasEndedInVain() throws SQLException {
    for (boolean pauses : new boolean[] {false, true}) {
      read(step("passed", Samples.LOCK).error(1222));
      stub.will(answer());
      engine.awaitRow(orders, Samples.ORDER, 1000);

      assertThat(stub.last().sql().contains("WAITFOR")).isEqualTo(pauses);
    }
  }

  @Test
  void fenceAlwaysTakesAndAwaitsTheUpdateLockInATransactionToo() {
    ProgramOnStub program = new ProgramOnStub();
    RecordFile file = program.job.file("ORDERS").fenceAlways(true).open(OpenMode.UPDATE);
    List<StubConnection.Sent> sent =
        program.run(
            () -> file.chain("ACME", 7),
            step("passed", Samples.LOCK).error(1222),
            answer(),
            step("read", Samples.LOCK));

    assertThat(sent)
        .hasSize(3)
        .allSatisfy(
            batch ->
                assertThat(batch.sql())
                    .contains("UPDLOCK, ROWLOCK")
                    .doesNotContain("READCOMMITTEDLOCK"));
  }

  @Test
  void aTableWithoutRowLocksCanBeChangedButNotFenced() throws SQLException {
    FileDefinition file = ordersWith(new Object[] {"no row locks"});
    assertThatThrownBy(
            () -> engine.read(Release.NOTHING, Samples.locked(Samples.chain(file), 1, 0)))
        .hasMessageContainingAll("ORDERS is a clustered columnstore", "rla.fence=false");

    stub.will(step("read", Samples.LOCK), step("done", null));
    engine.read(Release.NOTHING, Samples.locked(Samples.chain(file), LockedRead.NO_FENCE, 0));
    engine.change(Samples.update(session, file, Release.NOTHING));
    assertThat(stub.sent).hasSize(2).noneMatch(batch -> batch.sql().contains("ROWLOCK"));
  }

  @Test
  void aMaskIsBlamedOnlyIfItIsWhatFailsTheGuard() throws SQLException {
    Change change =
        Samples.update(session, ordersWith(new Object[] {"masked", "QTY"}), Release.NOTHING);
    stub.will(step("done", null), step("stale", null), step("masked", null));

    assertThat(engine.change(change).status()).isEqualTo(ChangeResult.Status.DONE);
    assertThat(engine.change(change).status()).isEqualTo(ChangeResult.Status.STALE);
    assertThatThrownBy(() -> engine.change(change)).hasMessageContainingAll("masks QTY", "UNMASK");
    assertThat(stub.last().sql()).contains("SET @outcome = 'masked'");
  }

  @Test
  void aMaskedKeyEndsALockedReadThatWouldGoOnForEver() throws SQLException {
    LockedRead read =
        Samples.locked(Samples.chain(ordersWith(new Object[] {"masked", "CUST"})), 1, 0);
    stub.standing = batch -> step("passed", Samples.LOCK);

    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 100; i++) {
                engine.read(Release.NOTHING, read);
              }
            })
        .hasMessageContaining("masks CUST");
  }

  @ParameterizedTest
  @CsvSource({"true, 0001-01-01T00:00", "false, 1753-01-01T00:00"})
  void dataGatesFirstDayIsMappedOnlyOnRequest(String on, LocalDateTime shown) throws SQLException {
    Engine mapping =
        new SqlServerEngine(stub.connection, null, new Settings(Map.of("rla.datetimeLoval", on)));
    LocalDateTime stored = LocalDateTime.of(1753, 1, 1, 0, 0);
    stub.will(
        answer().row("TABLE", "T", "dbo", "T", "dbo"),
        answer()
            .row("object", 1, "1@")
            .row(Samples.column(1, "DAY", "datetime", 8, 23, 3, null, false, false))
            .row(Samples.key("PK", true, 1)),
        answer().row("passed", null, stored));
    FileDefinition file = mapping.describe(new FileName(null, "T")).definition();
    Object lowest = file.column(0).convert(Extreme.LOWEST, "T");

    assertThat(lowest).isEqualTo(shown);
    assertThat(
            mapping
                .find(Release.NOTHING, Search.of(file, Bound.at(List.of(lowest), true)))
                .row()
                .get(0))
        .isEqualTo(shown);
    assertThat(stub.last().parameters()).endsWith(Values.text(stored));
  }

  private FileDefinition ordersWith(Object[] fact) throws SQLException {
    stub.will(
        answer().row("TABLE", "ORDERS", "dbo", "ORDERS", "dbo"),
        Samples.rows(Samples.orders(Samples.STAMP, 6)).row(fact));
    FileDefinition file = engine.describe(new FileName(null, "orders")).definition();
    stub.sent.clear();
    return file;
  }
}
