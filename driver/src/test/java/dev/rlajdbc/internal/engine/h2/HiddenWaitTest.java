package dev.rlajdbc.internal.engine.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Condition;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.h2.api.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A change that meets another job's row by a way that the driver cannot see beforehand. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public class HiddenWaitTest {
  @RegisterExtension final TestJobs jobs = new TestJobs();
  private Member changer;
  private Member holder;

  enum Way {
    CASCADING_DELETE(foreignKey("ON DELETE CASCADE")),
    SET_NULL(foreignKey("ON DELETE SET NULL")),
    CASCADING_UPDATE(foreignKey("ON UPDATE CASCADE")),
    TRIGGER(
        "CREATE TRIGGER T AFTER DELETE ON HEAD FOR EACH ROW CALL '"
            + DeleteLines.class.getName()
            + "'");

    private final String sql;

    Way(String sql) {
      this.sql = sql;
    }

    private static String foreignKey(String action) {
      return "ALTER TABLE LINE ADD FOREIGN KEY (HEAD) REFERENCES HEAD " + action;
    }

    void change(RecordFile head) {
      assertThat(head.chain(1)).isTrue();
      if (this == CASCADING_UPDATE) {
        head.set("ID", 3).update();
      } else {
        head.delete();
      }
    }
  }

  /** Does a cascade's work. */
  public static class DeleteLines implements Trigger {
    @Override
    public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        statement.execute("DELETE FROM LINE WHERE HEAD = " + before[0]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void endsWithTheRecordWaitAndChangesNothing(Way way) throws SQLException {
    holdALine(way);
    RecordFile head =
        changer.job().file("HEAD").waitFor(Duration.ofMillis(100)).open(OpenMode.UPDATE);
    assertThat(conditionOf(() -> way.change(head))).isEqualTo(Condition.RECORD_LOCKED);
    holder.job().commit();
    assertThat(changer.column("SELECT QTY FROM LINE WHERE HEAD = 1 ORDER BY ID"))
        .containsExactly(0, 5);
  }

  @ParameterizedTest
  @EnumSource
  void letsOthersWorkAndGoesOnAfterTheirRollback(Way way) throws Exception {
    holdALine(way);
    Future<Condition> change = waitingChange(way, new AtomicReference<>());
    Member third = jobs.connect();
    assertThat(TestJobs.rest(third.input("HEAD"), "ID")).containsExactly(1, 2);
    assertThat(third.impatient("HEAD").delete(2)).isTrue();
    holder.job().rollback();
    assertThat(change.get()).isNull();
    assertThat(third.column("SELECT ID FROM LINE WHERE HEAD = 1")).isEmpty();
  }

  @Test
  void theTriesOfACascadeHideNoRecordFromAReader() throws SQLException {
    holdALine(Way.CASCADING_DELETE);
    Future<Condition> change = waitingChange(Way.CASCADING_DELETE, new AtomicReference<>());
    RecordFile lines = jobs.connect().input("LINE");
    for (int i = 0; i < 20_000; i++) {
      assertThat(lines.chain(1)).isTrue();
    }
    assertThat(change).isNotDone();
  }

  @ParameterizedTest
  @EnumSource
  void heedsAnInterrupt(Way way) throws Exception {
    holdALine(way);
    AtomicReference<Thread> thread = new AtomicReference<>();
    Future<Condition> change = waitingChange(way, thread);
    thread.get().interrupt();
    assertThat(change.get()).isEqualTo(Condition.JOB_ENDED);
    assertThat(holder.impatient("HEAD").chain(1)).isTrue();
  }

  @Test
  void keepsAnInterruptThatCameBeforeTheTry() throws SQLException {
    holdALine(Way.CASCADING_DELETE);
    // A transaction in which nothing has failed, for which H2 would really wait.
    holder.job().rollback();
    holder.sql("UPDATE LINE SET QTY = 5 WHERE ID = 2");
    RecordFile head = changer.open("HEAD");
    head.chain(1);
    Thread.currentThread().interrupt();
    assertThat(conditionOf(head::delete)).isEqualTo(Condition.JOB_ENDED);
    assertThat(Thread.interrupted()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void endsOnAbort(Way way) throws Exception {
    holdALine(way);
    Future<Condition> change = waitingChange(way, new AtomicReference<>());
    changer.engine().abort();
    assertThat(change.get()).isEqualTo(Condition.JOB_ENDED);
    assertThat(holder.impatient("HEAD").chain(1)).isTrue();
  }

  @Test
  void anAbortEndsAJobWhosePlainSqlHasMetSuchARow() throws SQLException {
    holdALine(Way.CASCADING_DELETE);
    changer.inTransaction().sql("SET LOCK_TIMEOUT 600000").open("HEAD").delete(2);
    Future<Member> sql = jobs.start(() -> changer.sql("DELETE FROM LINE WHERE ID = 2"));
    String running =
        "SELECT 1 FROM INFORMATION_SCHEMA.SESSIONS WHERE EXECUTING_STATEMENT LIKE 'DELETE%'";
    await().until(() -> !holder.column(running).isEmpty());
    changer.engine().abort();
    assertThat(TestJobs.rest(holder.input("HEAD"), "ID")).containsExactly(1, 2);
    holder.job().commit();
    assertThatThrownBy(sql::get).hasCauseInstanceOf(SQLException.class);
    assertThat(holder.column("SELECT QTY FROM LINE ORDER BY ID")).isEqualTo(List.of(0, 5));
  }

  /** Leaves the second line changed, in a transaction in which a statement has failed. */
  private void holdALine(Way way) throws SQLException {
    holder = jobs.connect();
    holder.sql(
        "CREATE TABLE HEAD (ID INT PRIMARY KEY)",
        "CREATE TABLE LINE (ID INT PRIMARY KEY, HEAD INT, QTY INT)",
        "INSERT INTO HEAD VALUES 1, 2",
        "INSERT INTO LINE VALUES (1, 1, 0), (2, 1, 0)",
        way.sql);
    RecordFile lines = holder.inTransaction().open("LINE");
    lines.chain(2);
    lines.set("QTY", 5).update();
    assertThatThrownBy(() -> holder.sql("INSERT INTO HEAD VALUES 1"))
        .isInstanceOf(SQLException.class);
    changer = jobs.connect();
  }

  private Future<Condition> waitingChange(Way way, AtomicReference<Thread> thread) {
    RecordFile head =
        changer.job().file("HEAD").waitFor(Duration.ofMinutes(10)).open(OpenMode.UPDATE);
    return jobs.waiting(
        changer,
        () -> {
          thread.set(Thread.currentThread());
          return conditionOf(() -> way.change(head));
        });
  }

  /** Null if it succeeds. */
  private static Condition conditionOf(Runnable work) {
    try {
      work.run();
      return null;
    } catch (RecordException e) {
      return e.condition();
    }
  }
}
