package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.lock;
import static dev.rlajdbc.internal.engine.sqlserver.Samples.order;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Answer;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Sent;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import dev.rlajdbc.openinsight.OpenInsight;
import dev.rlajdbc.openinsight.OpenInsightTable;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Counts the batches that each language's operations send, and checks what the program gets. */
class RoundTripsTest {
  private final ProgramOnStub program = new ProgramOnStub();
  private final Job job = program.job;

  @Test
  void eachRpgReadOrSeekIsOneBatch() {
    RecordFile file = job.open("ORDERS", OpenMode.UPDATE);

    expect(true, () -> file.setll("ACME"), orderStep("passed", 1));
    assertThat(file.equal()).isTrue();
    readsOrder(1, file, file::read);
    readsOrder(2, file, () -> file.reade("ACME"));
    readsOrder(1, file, file::readp);
    expect(true, () -> file.setgt("ACME"), orderStep("passed", 9));
    readsOrder(8, file, () -> file.readpe("ACME"));
    expect(true, () -> file.noLock().chain("ACME", 3), orderStep("passed", 3));
    assertThat(file.getInt("LINE")).isEqualTo(3);
    readsOrder(4, file, () -> file.chain("ACME", 4));
    readsOrder(1, file, () -> file.readRange(KeyRange.of("ACME")));
    expect(false, () -> file.chain("NOBODY"), orderStep(null, 0));
  }

  @Test
  void eachRpgChangeOrUnlockIsOneBatch() {
    RecordFile file = job.open("ORDERS", OpenMode.UPDATE);

    readsOrder(7, file, () -> file.chain("ACME", 7));
    Sent update = program.once(() -> file.set("QTY", 6).update(), orderStep("done", 7));
    assertThat(update.sql()).contains("UPDATE [ERP].[dbo].[ORDERS]");
    assertThat(update.parameters()).contains("6.00", lock(7).resource());

    readsOrder(8, file, () -> file.chain("ACME", 8));
    assertThat(program.once(file::unlock, answer()).parameters()).contains(lock(8).resource());

    readsOrder(9, file, () -> file.chain("ACME", 9));
    Sent delete = program.once(file::delete, orderStep("made", 9));
    assertThat(delete.sql()).contains("DELETE");
    assertThat(delete.parameters()).contains(9L, lock(9).resource());

    Sent write = program.once(file.set("LINE", 10)::write, orderStep("done", 10));
    assertThat(write.sql()).contains("INSERT INTO [ERP].[dbo].[ORDERS]");
    assertThat(file.feedback().rrn()).isEqualTo(10);

    expect(true, () -> file.delete("ACME", 7), answer().step("deleted", lock(7), order(7)));
    expect(false, () -> file.delete("ACME", 7), orderStep(null, 0));
  }

  @Test
  void eachRpgOperationByRecordNumberIsOneBatch() {
    RecordFile file = job.file("ORDERS").arrival().open(OpenMode.UPDATE);

    readsOrder(7, file, () -> file.chainRrn(7));
    expect(true, () -> file.deleteRrn(8), answer().step("deleted", lock(8), order(8)));
    assertThat(program.once(() -> file.writeRrn(8), orderStep("done", 8)).parameters())
        .contains(8L);
    assertThat(file.feedback().rrn()).isEqualTo(8);
  }

  @Test
  void anUpdateAndReadLoopIsOneBatchForEachRecord() {
    RecordFile file = job.open("ORDERS", OpenMode.UPDATE);
    readsOrder(7, file, file::read);

    for (int rrn = 8; rrn < 108; rrn++) {
      expect(true, () -> file.set("QTY", 6).updateAndRead(), updatedAndRead(rrn));
      assertThat(file.getInt("LINE")).isEqualTo(rrn);
    }
  }

  @Test
  void aCommitIsOneBatchAndFreeingItsLocksAnother() throws SQLException {
    program.connection.setAutoCommit(false);
    RecordFile file = job.open("ORDERS", OpenMode.UPDATE);
    readsOrder(7, file, () -> file.chain("ACME", 7));
    program.once(() -> file.set("QTY", 6).update(), orderStep("done", 7).transaction(true, true));

    List<Sent> sent = program.run(job::commit, answer(), answer());

    assertThat(sent).hasSize(2);
    assertThat(sent.get(0).sql()).contains("COMMIT");
    assertThat(sent.get(1).parameters()).containsExactly(lock(7).resource());
  }

  @Test
  void theUpdatereadeStatementIsOneBatch() {
    program.run(() -> lineOf("open ORDERS update"));
    expect(7, () -> lineOf("read ORDERS"), answer().step("read", lock(7), order(7)));

    expect(8, () -> lineOf("updatereade ORDERS ('ACME') set QTY=6"), updatedAndRead(8));
    assertThat(program.stub.last().parameters()).contains("6.00");
  }

  @Test
  void aLongBlockedReadIsUnderOneBatchForAHundredRecords() {
    RecordFile file = job.file("ORDERS").block(1024).open(OpenMode.INPUT);
    AtomicLong rrn = new AtomicLong();
    program.stub.sent.clear();
    program.stub.standing =
        batch -> {
          Answer full = answer();
          List<Object> values = batch.parameters();
          int asked = batch.sql().contains("@left") ? (Integer) values.get(values.size() - 1) : 1;
          for (int i = 0; i < asked; i++) {
            full.step("passed", null, order(rrn.incrementAndGet()));
          }
          return full;
        };

    for (int line = 1; line <= 10_000; line++) {
      assertThat(file.read()).isTrue();
      assertThat(file.getInt("LINE")).isEqualTo(line);
    }
    assertThat(program.stub.sent).hasSizeLessThan(100);
  }

  @Test
  void eachCobolStatementIsOneBatch() {
    CobolFile file = cobolStock();

    expect(
        FileStatus.SUCCESS, () -> file.set("ITEM", 1).start(Relation.NOT_LESS), stock("passed", 1));
    expect(FileStatus.SUCCESS, file::readNext, lockedStock(1));
    assertStock(file, 1);
    expect(FileStatus.SUCCESS, () -> file.set("QTY", 77).rewrite(), stock("done", 1));
    assertThat(program.stub.last().parameters()).contains(77);
    expect(
        FileStatus.SUCCESS,
        () -> file.set("ITEM", 3).read(LockPhrase.WITH_NO_LOCK),
        stock("passed", 3));
    assertStock(file, 3);
    expect(FileStatus.SUCCESS, file::readPrevious, lockedStock(2));
    assertStock(file, 2);
    expect(FileStatus.SUCCESS, file::delete, stock("made", 2));
    expect(FileStatus.SUCCESS, () -> file.set("ITEM", 4).write(), stock("done", 4));
    expect(FileStatus.DUPLICATE_KEY, file::write, stock(null, 4).error(2627));
    expect(FileStatus.SUCCESS, file::read, lockedStock(4));
    expect(FileStatus.SUCCESS, file::unlock, answer());
    expect(FileStatus.NOT_FOUND, () -> file.set("ITEM", 5).read(), stock(null, 5));
  }

  @Test
  void aCobolRewriteWithoutAReadIsTwoBatches() {
    CobolFile file = cobolStock().set("ITEM", 1).set("QTY", 77);

    expect(FileStatus.SUCCESS, file::rewrite, lockedStock(1), stock("done", 1));
    assertThat(program.stub.last().parameters()).contains(77);
  }

  @Test
  void aMultiValueReaduIsOneBatch() {
    MultiValueFile file = program.face(MultiValue.class).open("STOCK");

    expect(Clause.THEN, () -> file.readu(1), lockedStock(1));
    assertStock(file, 1);
    expect(Clause.THEN, () -> file.readu(2), lockedStock(2));
    assertStock(file, 2);
  }

  @Test
  void aMultiValueReadWriteOrReleaseIsOneBatch() {
    MultiValueFile file = program.face(MultiValue.class).open("STOCK");
    expect(Clause.THEN, () -> file.read(1), stock("passed", 1));
    assertStock(file, 1);
    expect(Clause.ELSE, () -> file.read(2), answer());

    expect(Clause.THEN, () -> file.readu(1), lockedStock(1));
    expect(Clause.THEN, () -> file.set("QTY", 77).writeu(1), stock("done", 1));
    assertThat(program.stub.last().parameters()).contains(77);
    expect(Clause.THEN, () -> file.set("QTY", 78).write(1), stock("done", 1));
    assertThat(program.stub.last().parameters()).containsSubsequence("r90:1", "w90", "f90");
    expect(Clause.THEN, () -> file.readu(1), lockedStock(1));
    expect(Clause.THEN, () -> file.delete(1), stock("made", 1));

    expect(Clause.THEN, () -> file.readu(1), lockedStock(1));
    assertThat(program.once(() -> file.release(1), answer()).sql()).contains("sp_releaseapplock");
  }

  @Test
  void anOpenInsightRowLockOrUnlockIsOneBatch() {
    OpenInsightTable table = program.face(OpenInsight.class).open("STOCK");

    expect(true, () -> table.lock(1), answer());
    expect(false, () -> table.lock(1));
    expect(true, () -> table.unlock(1), answer());
    expect(false, () -> table.unlock(1));
  }

  @Test
  void aReaduThatIsRefusedAtOnceTakesItsLocksOneByOne() {
    MultiValueFile file = program.face(MultiValue.class).open("STOCK");
    Answer[] answers = afterPlain(7, lockedStock(1));
    answers[0] = answer().refusal("locked").lockCode(-1);
    expect(Clause.THEN, () -> file.readu(1), answers);
    assertStock(file, 1);
  }

  @Test
  void aReaduWhoseRecordIsLockedKeepsItsIdAndWaitsForTheRecord() {
    MultiValueFile file = program.face(MultiValue.class).open("STOCK");
    expect(
        Clause.THEN,
        () -> file.readu(1),
        answer().row("passed", "r90:1", 1, 0).lockCode(-1),
        lockedStock(1));
    assertThat(program.stub.last().parameters()).doesNotContain("f90");
    assertStock(file, 1);
  }

  @Test
  void aWriteKeepsTheFilesLocksForAnotherIdAndAllItsLocksIfItFails() {
    MultiValueFile file = program.face(MultiValue.class).open("STOCK");
    expect(Clause.THEN, () -> file.readu(1), lockedStock(1));
    expect(Clause.THEN, () -> file.readu(2), lockedStock(2));
    expect(Clause.THEN, () -> file.set("QTY", 7).write(2), stock("done", 2));
    assertThat(program.stub.last().parameters()).contains("r90:2").doesNotContain("f90", "w90");
    program.once(
        () -> assertThatThrownBy(() -> file.write(1)).hasMessageContaining("constraint"),
        stock(null, 1).error(547));
    assertThat(program.once(() -> file.release(1), answer()).parameters())
        .hasSize(4)
        .contains("r90:1", "f90", "w90");
  }

  /** The operation must send one batch for each answer, and give this result. */
  private <T> void expect(T result, Supplier<T> operation, Answer... answers) {
    assertThat(program.run(() -> assertThat(operation.get()).isEqualTo(result), answers))
        .hasSameSizeAs(answers);
  }

  private void readsOrder(int rrn, RecordFile file, BooleanSupplier read) {
    expect(true, read::getAsBoolean, answer().step("read", lock(rrn), order(rrn)));
    assertThat(file.getInt("LINE")).isEqualTo(rrn);
  }

  /** Runs a record statement, and returns LINE of its record if it has one. */
  private Integer lineOf(String text) {
    try (Statement statement = program.connection.createStatement()) {
      ResultSet rows = statement.execute("{rla " + text + "}") ? statement.getResultSet() : null;
      return rows != null && rows.next() ? rows.getInt("LINE") : null;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  private CobolFile cobolStock() {
    CobolFile file = program.face(Cobol.class).select("STOCK").file();
    assertThat(file.open(OpenPhrase.I_O)).isEqualTo(FileStatus.SUCCESS);
    return file;
  }

  private static Answer orderStep(String outcome, int rrn) {
    return answer().step(outcome, null, order(rrn));
  }

  private static Answer updatedAndRead(int rrn) {
    return orderStep("done", rrn - 1).step("read", lock(rrn), order(rrn));
  }

  private static Answer stock(String outcome, int item) {
    return answer().row(outcome, null, item, 10 * item);
  }

  private static Answer lockedStock(int item) {
    return answer().row("read", "r90:" + item, item, 10 * item);
  }

  private static void assertStock(FieldValues record, int item) {
    assertThat(List.of(record.getInt("ITEM"), record.getInt("QTY")))
        .containsExactly(item, 10 * item);
  }

  /** So many answers without rows, as to requests for locks, and then the others. */
  private static Answer[] afterPlain(int count, Answer... others) {
    return Stream.concat(Stream.generate(StubConnection::answer).limit(count), Stream.of(others))
        .toArray(Answer[]::new);
  }
}
