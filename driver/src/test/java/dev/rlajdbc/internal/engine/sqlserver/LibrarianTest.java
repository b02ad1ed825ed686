package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.ORDERS;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.clearing.WholeFiles;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Sent;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands on whole files send, and make of the server's answers. */
class LibrarianTest {
  private final ProgramOnStub program = new ProgramOnStub();
  private final Surroundings cl = program.face(Surroundings.class);

  @BeforeEach
  void answerAllElseWithNothing() {
    answerCommands(program);
  }

  /** The current schema is dbo, a copy has three records, and no other batch finds anything. */
  static void answerCommands(ProgramOnStub program) {
    StubConnection.Responder catalog = program.stub.standing;
    program.stub.standing =
        batch -> {
          StubConnection.Answer known = catalog.to(batch);
          if (known != null) {
            return known;
          }
          return batch.sql().equals(LibrarySql.currentSchema().sql())
              ? answer().row("dbo")
              : answer();
        };
    program.further.standing =
        batch -> batch.sql().contains("ROWCOUNT_BIG") ? answer().row(3) : answer();
  }

  /** Replaces the records of a table like ORDERS by those of ORDERS from a key on. */
  static long replaceWork(ProgramOnStub program) {
    FileDefinition work = Samples.define("WORK", Samples.orders(Samples.STAMP, 6));
    List<Bound> range = List.of(Bound.from(List.of("ACME  "), true, true));
    RecordCopy.Source orders =
        new RecordCopy.Source(ORDERS, range, ORDERS.order(), ORDERS.fields(), null);
    return new WholeFiles(program.face(RecordJob.class))
        .copy(new RecordCopy(List.of(orders), work, work.fields(), List.of(), true, true));
  }

  private List<String> sentApart() {
    return program.further.sent.stream().map(Sent::sql).toList();
  }

  private void failOn(String text, String state, int number) {
    StubConnection.Responder usual = program.further.standing;
    program.further.standing =
        batch -> {
          if (batch.sql().contains(text)) {
            throw new SQLException("message " + number, state, number);
          }
          return usual.to(batch);
        };
  }

  private static void assertFails(Condition condition, Runnable command) {
    assertThatExceptionOfType(RecordException.class)
        .isThrownBy(command::run)
        .extracting(RecordException::condition)
        .isEqualTo(condition);
  }

  @Test
  void clearingNamesALockFromTheTypeInWhichJobsHoldItsText() {
    FileDefinition customers =
        Samples.define(
            "CUST",
            List.of(
                new Object[] {"object", 7, "7@2024-03-09 14:05:00.000"},
                Samples.column(1, "ID", "char", 6, 0, 0, Samples.COLLATION, false, false),
                Samples.key("PK_CUST", true, 1)));

    assertThat(new FileSql(customers, TableFacts.UNKNOWN).declarations())
        .endsWith(", @c0 nvarchar(6)");
    assertThat(LibrarySql.clear(customers, true, true))
        .contains(
            LockNames.of(
                customers, column -> "CAST([ID] AS nvarchar(6)) COLLATE DATABASE_DEFAULT"));
  }

  @ParameterizedTest
  @ValueSource(ints = {220, 242, 245, 2628, 8114, 8115, 8134})
  void aValueThatACopyCannotStoreIsKnownByItsNumber(int error) {
    failOn("INSERT INTO", "S0001", error);

    assertFails(Condition.BAD_VALUE, () -> replaceWork(program));
  }

  @Test
  void aConstraintIsKnownByItsNumberWhateverItsState() {
    failOn("TABLOCKX", "42000", 547);

    assertFails(Condition.CONSTRAINT, () -> cl.clear("ORDERS"));
  }

  @Test
  void aNameThatStartsWithAHashMakesNoTemporaryTable() {
    cl.duplicate("STOCK", "#WORK", false);
    cl.duplicate("STOCK", "*CURLIB/#KEPT", false);

    assertThat(sentApart())
        .anyMatch(sql -> sql.startsWith("CREATE TABLE [dbo].[_#WORK#QTEMP_"))
        .anyMatch(sql -> sql.startsWith("CREATE TABLE [dbo].[_#KEPT]"))
        .noneMatch(sql -> sql.contains(".[#"));
  }

  @Test
  void aCopyBetweenLikeFieldsIsOneInsertThatLocksNothingInItsSource() {
    assertThat(replaceWork(program)).isEqualTo(3);

    assertThat(sentApart()).endsWith("commit");
    assertThat(program.further.sent)
        .filteredOn(batch -> batch.sql().contains("INSERT INTO"))
        .singleElement()
        .satisfies(
            batch -> assertThat(batch.sql()).contains("FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)"))
        .satisfies(batch -> assertThat(batch.parameters()).containsExactly("ACME  "));
  }

  @Test
  void aFailedReplacementIsRolledBackWithItsClearing() {
    failOn("INSERT INTO", "S0001", 2627);

    assertFails(Condition.DUPLICATE_KEY, () -> replaceWork(program));

    assertThat(program.further.autoCommit).isFalse();
    assertThat(sentApart())
        .anyMatch(sql -> sql.contains("TRUNCATE"))
        .endsWith("rollback")
        .doesNotContain("commit");
  }
}
