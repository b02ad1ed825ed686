package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.OnStub.step;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Answer;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which reads take the row's update lock inside a transaction, under {@code rla.fence=always}. */
class FenceAlwaysTest {
  private final ProgramOnStub program = new ProgramOnStub(Map.of("rla.fence", "always"));
  private final Job job = program.job;

  @Test
  void everyLanguagesReadForUpdateDoes() throws SQLException {
    program.connection.setAutoCommit(false);
    RecordFile rpg = job.open("STOCK", OpenMode.UPDATE);
    CobolFile cobol = program.face(Cobol.class).select("STOCK").file();
    cobol.open(OpenPhrase.I_O);
    MultiValueFile multiValue = program.face(MultiValue.class).open("STOCK");

    assertThat(locksRow(() -> rpg.chain(1), 1)).isTrue();
    assertThat(locksRow(() -> cobol.set("ITEM", 2).read(), 2)).isTrue();
    assertThat(locksRow(() -> multiValue.readu(3), 3)).isTrue();
  }

  @Test
  void anOpenOutsideTheTransactionDoesNotAsItsOwnUpdateWouldWait() throws SQLException {
    program.connection.setAutoCommit(false);
    RecordFile outside = job.file("STOCK").commit(false).open(OpenMode.UPDATE);

    assertThat(locksRow(() -> outside.chain(1), 1)).isFalse();
  }

  @Test
  void norDoesAnyInAGroupWithATransactionOfItsOwn() throws SQLException {
    program.connection.setAutoCommit(false);
    program.further.standing = batch -> answer().row(52);

    job.group("AUDIT")
        .run(
            () -> {
              job.startCommitmentControl(LockLevel.CHG);
              RecordFile own = job.file("STOCK").commit(true).open(OpenMode.UPDATE);
              assertThat(locksRow(() -> own.chain(1), 1)).isFalse();
            });
  }

  @Test
  void anEndlessWaitForARowThatTheJobMayHaveLockedIsCutShort() throws SQLException {
    program.connection.setAutoCommit(false);
    RecordFile inside = job.open("ORDERS", OpenMode.UPDATE);
    RecordFile outside = job.file("ORDERS").commit(false).waitForever().open(OpenMode.UPDATE);
    program.once(() -> inside.chain("ACME", 7), step("read", Samples.LOCK));
    program.once(inside::unlock, answer());
    program.once(() -> outside.chain("ACME", 7), step("read", Samples.LOCK));
    program.further.will(answer().row(52), step(null, null).error(1222), step("done", null));

    program.run(() -> outside.set("QTY", 6).update(), answer(), answer());

    assertThat(program.further.last().sql()).containsPattern("SET LOCK_TIMEOUT [1-6]\\d{4};");
  }

  private boolean locksRow(Runnable read, int item) {
    Answer found = answer().row("read", "r90:" + item, item, 0);
    return !program.once(read, found).sql().contains("READCOMMITTEDLOCK");
  }
}
