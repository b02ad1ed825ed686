package dev.rlajdbc.internal.engine.h2;

import static dev.rlajdbc.internal.engine.h2.TestJobs.key;
import static dev.rlajdbc.internal.engine.h2.TestJobs.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.LogicalFile.Selection;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import dev.rlajdbc.internal.file.Comparison;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeTest {
  @RegisterExtension final TestJobs jobs = new TestJobs();
  private Member a;
  private Member b;

  @BeforeEach
  void createStock() throws SQLException {
    a = jobs.with("LOCK_TIMEOUT=30000").connect();
    b = jobs.connect();
    a.sql(
        "CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY INT CHECK (QTY >= 0), NOTE VARCHAR_IGNORECASE(5))",
        "INSERT INTO STOCK VALUES (1, 10, 'a'), (2, 20, 'b')");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLockingReadWaitsOutPlainSql(boolean commit) throws Exception {
    a.inTransaction().sql("UPDATE STOCK SET QTY = 11 WHERE ITEM = 1");
    assertThat(conditionOf(() -> b.impatient("STOCK").chain(1))).isEqualTo(Condition.RECORD_LOCKED);
    RecordFile file = b.open("STOCK");
    Future<Boolean> read = jobs.waiting(b, () -> file.chain(1));
    a.sql(commit ? "COMMIT" : "ROLLBACK");
    assertThat(read.get()).isTrue();
    assertThat(file.getInt("QTY")).isEqualTo(commit ? 11 : 10);
  }

  @Test
  void aJobReadsItsOwnPlainSqlAndNobodyFindsItsDelete() throws SQLException {
    a.inTransaction().sql("UPDATE STOCK SET QTY = 11", "DELETE FROM STOCK WHERE ITEM = 2");
    RecordFile file = a.impatient("STOCK");
    assertThat(file.chain(1)).isTrue();
    assertThat(file.getInt("QTY")).isEqualTo(11);
    assertThat(b.impatient("STOCK").chain(2)).isFalse();
  }

  @Test
  void aLockingReadLeavesNothingInH2() throws SQLException {
    assertThat(a.inTransaction().open("STOCK").chain(1)).isTrue();
    assertThat(b.column("SELECT QTY FROM STOCK WHERE ITEM = 1 FOR UPDATE NOWAIT"))
        .containsExactly(10);
  }

  @Test
  void aChangeLeavesTheSessionsSettingsAlone() throws SQLException {
    RecordFile file = a.inTransaction().open("STOCK");
    file.chain(1);
    file.set("QTY", 5).update();
    assertThat(a.column("SELECT LOCK_TIMEOUT()")).containsExactly(30_000);
    assertThat(b.column("SELECT QTY FROM STOCK WHERE ITEM = 1")).containsExactly(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NOTE = 'A'", "NOTE = 'a '", "NOTE = NULL", "ITEM = 9"})
  void theGuardSeesEveryChange(String change) throws SQLException {
    RecordFile file = a.open("STOCK");
    file.chain(1);
    b.sql("UPDATE STOCK SET " + change + " WHERE ITEM = 1");
    assertThat(conditionOf(file::update)).isEqualTo(Condition.RECORD_CHANGED);
    assertThat(conditionOf(() -> file.set("QTY", 5).update())).isEqualTo(Condition.RECORD_CHANGED);
    assertThat(conditionOf(file::delete)).isEqualTo(Condition.RECORD_CHANGED);
  }

  @Test
  void anUpdateWaitsForPlainSqlWithoutHoldingUpReaders() throws Exception {
    RecordFile file = b.open("STOCK");
    file.chain(1);
    a.inTransaction().sql("UPDATE STOCK SET QTY = 11 WHERE ITEM = 1");
    Future<?> update = jobs.waiting(b, Executors.callable(() -> file.set("QTY", 5).update()));
    assertThat(a.input("STOCK").chain(2)).isTrue();
    a.job().rollback();
    update.get();
    assertThat(a.column("SELECT QTY FROM STOCK WHERE ITEM = 1")).containsExactly(5);
  }

  @Test
  void aRefusedChangeLeavesTheTransactionAsItWas() throws SQLException {
    RecordFile file = a.inTransaction().open("STOCK");
    file.chain(1);
    assertThat(conditionOf(() -> file.set("QTY", -1).update())).isEqualTo(Condition.CONSTRAINT);
    assertThat(conditionOf(() -> file.set("QTY", 1).set("ITEM", 2).update()))
        .isEqualTo(Condition.DUPLICATE_KEY);
    assertThat(conditionOf(() -> b.impatient("STOCK").set("ITEM", 2).write()))
        .isEqualTo(Condition.DUPLICATE_KEY);
    a.job().commit();
    assertThat(b.column("SELECT QTY FROM STOCK ORDER BY ITEM")).containsExactly(10, 20);
  }

  @Test
  void aSelectiveKeyIsReservedOnlyAmongSelectedRecords() throws SQLException {
    PhysicalFile physical =
        new PhysicalFile("F", List.of(number("K"), number("LIVE")), key(), false, false);
    a.create(physical)
        .create(
            new LogicalFile("L", physical, key("K"), true, new Selection("LIVE", Comparison.EQ, 1)))
        .sql("INSERT INTO F VALUES (1, 1), (2, 0)");
    RecordFile mine = a.inTransaction().open("F");
    mine.read();
    mine.set("LIVE", 0).update();
    mine.read();
    mine.delete();
    RecordFile other = b.impatient("F");
    other.set("K", 1).set("LIVE", 0).write();
    other.set("K", 2).set("LIVE", 1).write();
    assertThat(conditionOf(() -> other.set("K", 1).write())).isEqualTo(Condition.RECORD_LOCKED);
    assertThat(conditionOf(() -> other.set("K", 3).writeRrn(2))).isEqualTo(Condition.RECORD_LOCKED);
    assertThat(conditionOf(() -> other.writeRrn(99))).isEqualTo(Condition.BAD_KEY);
    a.job().commit();
    other.set("K", 1).writeRrn(2);
  }

  @Test
  void keyLocksTakePartInDeadlockDetection() throws Exception {
    RecordFile mine = a.inTransaction().open("STOCK");
    RecordFile other = b.inTransaction().open("STOCK");
    mine.delete(1);
    other.chain(2);
    Future<Boolean> write = jobs.waiting(b, () -> other.set("ITEM", 1).tryWrite());
    assertThat(conditionOf(() -> mine.chain(2))).isEqualTo(Condition.DEADLOCK);
    a.job().rollback();
    assertThat(write.get()).isFalse();
  }

  @Test
  void aTransactionThatH2RolledBackCannotBeCommitted() throws Exception {
    a.inTransaction().sql("UPDATE STOCK SET QTY = 1 WHERE ITEM = 1");
    b.inTransaction().sql("UPDATE STOCK SET QTY = 2 WHERE ITEM = 2");
    Future<Member> survivor =
        jobs.waiting(a, () -> a.sql("UPDATE STOCK SET QTY = 1 WHERE ITEM = 2"));
    Session victim = b.engine().firstSession();
    victim.plainSqlFailed(
        catchThrowableOfType(
            SQLException.class, () -> b.sql("UPDATE STOCK SET QTY = 2 WHERE ITEM = 1")));
    survivor.get();
    assertThat(victim.lost()).isTrue();
    assertThatThrownBy(victim::commit).isInstanceOf(SQLTransactionRollbackException.class);
    victim.rollback();
    assertThat(victim.lost()).isFalse();
  }

  @Test
  void abortRollsBackAJobWhosePlainSqlIsWaiting() throws Exception {
    a.inTransaction().sql("UPDATE STOCK SET QTY = 1 WHERE ITEM = 1");
    RecordFile file = b.inTransaction().open("STOCK");
    file.chain(2);
    file.set("QTY", 2).update();
    Future<Member> stuck = jobs.waiting(b, () -> b.sql("UPDATE STOCK SET QTY = 2 WHERE ITEM = 1"));
    b.engine().abort();
    RecordFile mine = a.impatient("STOCK");
    assertThat(mine.chain(2)).isTrue();
    assertThat(mine.getInt("QTY")).isEqualTo(20);
    a.job().commit();
    assertThatThrownBy(stuck::get).hasCauseInstanceOf(SQLException.class);
    assertThat(a.column("SELECT QTY FROM STOCK ORDER BY ITEM")).containsExactly(1, 20);
  }

  @Test
  void noUpdateIsLostAndNoRecordSkippedAmidKeyChangesAndRollbacks() throws Exception {
    a.create(new PhysicalFile("F", List.of(number("K"), number("N")), key("K"), true, false));
    a.sql("INSERT INTO F SELECT X * 10, 0 FROM SYSTEM_RANGE(1, 8)");
    List<Future<?>> workers = new ArrayList<>();
    for (int worker = 1; worker <= 4; worker++) {
      int own = worker;
      Member member = jobs.connect().inTransaction();
      workers.add(jobs.start(() -> addOneToEachAndChurn(member, own)));
    }
    for (Future<?> worker : workers) {
      worker.get();
    }
    assertThat(a.column("SELECT N FROM F")).hasSize(8).containsOnly(4 * 200);
    assertThat(DatabaseState.of(H2Internals.of(a.connection())).locks().size()).isZero();
  }

  @Test
  void aJobAbortedAtAnyMomentLeavesNoLockAndNoChange() throws Exception {
    for (int round = 0; round < 200; round++) {
      Member victim = jobs.connect().inTransaction();
      RecordFile file = victim.open("STOCK");
      Semaphore passes = new Semaphore(0);
      Future<?> work =
          jobs.start(
              () -> {
                for (int item = 10; ; item++) {
                  file.chain(1);
                  file.set("QTY", item).update();
                  file.set("ITEM", item).write();
                  passes.release();
                }
              });
      passes.acquire(round % 5);
      victim.engine().abort();
      assertThatThrownBy(work::get).hasCauseInstanceOf(RecordException.class);
      assertThat(DatabaseState.of(H2Internals.of(a.connection())).locks().size()).isZero();
      assertThat(a.column("SELECT QTY FROM STOCK ORDER BY ITEM FOR UPDATE NOWAIT"))
          .containsExactly(10, 20);
    }
  }

  private static Member addOneToEachAndChurn(Member member, int own) throws SQLException {
    RecordFile file = member.open("F");
    for (int pass = 0; pass < 200; pass++) {
      file.set("K", 30 + own).write();
      file.chain(30 + own);
      file.set("K", 50 + own).update();
      member.job().rollback();
      file.setllStart();
      while (file.read()) {
        file.set("N", file.getInt("N") + 1).update();
        member.job().commit();
      }
    }
    return member;
  }

  private static Condition conditionOf(ThrowingCallable operation) {
    return catchThrowableOfType(RecordException.class, operation).condition();
  }
}
