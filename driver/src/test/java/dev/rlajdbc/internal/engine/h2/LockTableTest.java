package dev.rlajdbc.internal.engine.h2;

import static dev.rlajdbc.internal.engine.Engine.Grant.DEADLOCK;
import static dev.rlajdbc.internal.engine.Engine.Grant.GRANTED;
import static dev.rlajdbc.internal.engine.Engine.Grant.TIMEOUT;
import static dev.rlajdbc.internal.engine.LockMode.EXCLUSIVE;
import static dev.rlajdbc.internal.engine.LockMode.SHARED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.engine.Engine.Grant;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LockTableTest {
  private static final long LONG = 60_000;

  @RegisterExtension final TestJobs jobs = new TestJobs();
  private Member a;
  private Member b;
  private Member c;

  @BeforeEach
  void connect() throws SQLException {
    a = jobs.connect();
    b = jobs.connect();
    c = jobs.connect();
  }

  @Test
  void modesConflictAsTheSeamSays() throws SQLException {
    for (LockMode held : LockMode.values()) {
      for (LockMode wanted : LockMode.values()) {
        String name = held + " " + wanted;
        lock(a, name, held, 0);
        assertThat(lock(b, name, wanted, 0))
            .as(name)
            .isEqualTo(held.admits(wanted) ? GRANTED : TIMEOUT);
      }
    }
  }

  @Test
  void everyModeStaysUntilTheLastGrantIsGivenBack() throws SQLException {
    lock(a, "x", EXCLUSIVE, 0);
    lock(a, "x", SHARED, 0);
    free(a, "x");
    assertThat(lock(b, "x", SHARED, 0)).isEqualTo(TIMEOUT);
    free(a, "x");
    assertThat(lock(b, "x", EXCLUSIVE, 0)).isEqualTo(GRANTED);
  }

  @Test
  void aReaderDoesNotOvertakeAQueuedWriter() throws Exception {
    lock(a, "x", SHARED, 0);
    Future<Grant> writer = waiting(b, "x", EXCLUSIVE);
    Future<Grant> reader = waiting(c, "x", SHARED);
    free(a, "x");
    assertThat(writer.get()).isEqualTo(GRANTED);
    assertThat(a.engine().anyWaiting(c.engine().sessionIds())).isTrue();
    free(b, "x");
    assertThat(reader.get()).isEqualTo(GRANTED);
  }

  @Test
  void aHolderGoesBeforeTheQueue() throws Exception {
    lock(a, "x", SHARED, 0);
    lock(b, "x", SHARED, 0);
    Future<Grant> stranger = waiting(c, "x", EXCLUSIVE);
    Future<Grant> holder = waiting(b, "x", EXCLUSIVE);
    free(a, "x");
    assertThat(holder.get()).isEqualTo(GRANTED);
    assertThat(stranger).isNotDone();
  }

  @Test
  void theRequestThatClosesACycleFails() throws Exception {
    lock(a, "x", EXCLUSIVE, 0);
    lock(b, "y", EXCLUSIVE, 0);
    lock(c, "z", EXCLUSIVE, 0);
    waiting(a, "y", EXCLUSIVE);
    Future<Grant> second = waiting(b, "z", EXCLUSIVE);
    assertThat(lock(c, "x", SHARED, LONG)).isEqualTo(DEADLOCK);
    free(c, "z");
    assertThat(second.get()).isEqualTo(GRANTED);
  }

  @Test
  void aCycleThroughTheQueueIsFound() throws Exception {
    lock(a, "x", SHARED, 0);
    lock(c, "y", EXCLUSIVE, 0);
    waiting(b, "x", EXCLUSIVE);
    waiting(c, "x", SHARED);
    assertThat(lock(a, "y", SHARED, LONG)).isEqualTo(DEADLOCK);
  }

  @Test
  void abortEndsAWaitAndLetsThoseBehindGoOn() throws Exception {
    lock(a, "x", SHARED, 0);
    Future<Grant> writer = waiting(b, "x", EXCLUSIVE);
    Future<Grant> reader = waiting(c, "x", SHARED);
    b.engine().abort();
    assertThatThrownBy(writer::get).hasCauseInstanceOf(SQLException.class);
    assertThat(reader.get()).isEqualTo(GRANTED);
    assertThat(b.connection().isClosed()).isTrue();
  }

  @Test
  void anInterruptedWaiterIsAborted() throws Exception {
    lock(a, "x", EXCLUSIVE, 0);
    lock(b, "y", EXCLUSIVE, 0);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> lock(b, "x", SHARED, LONG)).hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(b.engine().isClosed()).isTrue();
    assertThat(lock(c, "y", EXCLUSIVE, 0)).isEqualTo(GRANTED);
  }

  @Test
  void aConnectionClosedBehindTheDriversBackLosesItsLocks() throws Exception {
    lock(b, "x", EXCLUSIVE, 0);
    Future<Grant> waiter = waiting(c, "x", EXCLUSIVE);
    b.connection().close();
    assertThat(waiter.get()).isEqualTo(GRANTED);
  }

  @Test
  void theHolderIsNamedToOthers() throws SQLException {
    a.engine().identify("POST", "ADA", "INV01");
    lock(a, "x", EXCLUSIVE, 0);
    assertThat(b.engine().holderOf(name("x")))
        .isEqualTo(new JobIdentity(a.engine().sessionIds().get(0), "POST", "ADA", "INV01"));
    assertThat(a.engine().holderOf(name("x"))).isNull();
  }

  @Test
  void freedLocksAreForgotten() throws SQLException {
    LockTable table = DatabaseState.of(H2Internals.of(a.connection())).locks();
    lock(b, "kept", SHARED, 0);
    for (int i = 0; i < 100_000; i++) {
      lock(a, "n" + i, EXCLUSIVE, 0);
    }
    free(a, "n500");
    assertThat(table.size()).isEqualTo(100_000);
    a.engine().close();
    assertThat(table.size()).isEqualTo(1);
    assertThat(lock(c, "kept", EXCLUSIVE, 0)).isEqualTo(TIMEOUT);
  }

  private Future<Grant> waiting(Member member, String name, LockMode mode) {
    return jobs.waiting(member, () -> lock(member, name, mode, LONG));
  }

  private static Grant lock(Member member, String name, LockMode mode, long wait)
      throws SQLException {
    return member.engine().lock(Release.NOTHING, name(name), mode, wait);
  }

  private static void free(Member member, String name) throws SQLException {
    member.engine().release(new Release(List.of(), List.of(name(name))));
  }

  private static LockName name(String resource) {
    return new LockName("", resource);
  }
}
