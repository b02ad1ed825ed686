package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.file.FieldType;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out changes, on whichever session they name. */
final class Changes {
  /** SQL Server takes 2,100 parameters, and the rest of a batch needs a few. */
  private static final int MOST_VALUES = 2080;

  private static final int MOST_ADDS = 256;

  private final BatchSender trips;
  private final Reads reads;

  private final Duration jobWait;

  Changes(BatchSender trips, Reads reads, Duration jobWait) {
    this.jobWait = jobWait;
    this.trips = trips;
    this.reads = reads;
  }

  /** The wait may end early, to suit the network timeout; the core then asks again. */
  Engine.ChangeAndRead change(Change change, @Nullable LockedRead next) throws SQLException {
    Change attempt = attempt(change, change.waitMillis());
    return isOnFirst(change)
        ? onFirst(attempt, next)
        : new Engine.ChangeAndRead(onFurther(attempt), null);
  }

  List<ChangeResult> changeSome(List<Change> changes) throws SQLException {
    List<Change> group = alike(changes);
    List<ChangeResult> results = group.size() > 1 ? addAll(group) : List.of();
    return results.isEmpty() ? List.of(change(changes.get(0), null).change()) : results;
  }

  private Change attempt(Change change, long waitMillis) throws SQLException {
    long whole =
        change.recordWaitMillis() == 0
            ? Objects.requireNonNullElse(change.file().recordWait(), jobWait).toMillis()
            : change.recordWaitMillis();
    SqlServerSession session = sessionOf(change);
    return change.waiting(session.oneWait(waitMillis)).within(session.oneWait(whole));
  }

  private static BatchSender.Stake stakeOf(Change change) {
    return BatchSender.Stake.ofWait(Math.max(change.waitMillis(), change.recordWaitMillis()));
  }

  private Engine.ChangeAndRead onFirst(Change change, @Nullable LockedRead next)
      throws SQLException {
    boolean fused = next != null && next.search().file().equals(change.file());
    LockedRead read = fused ? next : null;
    Release release =
        read == null ? change.onSuccess() : reads.withFenceOf(read, change.onSuccess());
    LockedRead sent = read == null ? null : reads.onServer(read, release, false);
    Release onSuccess = trips.holdings().onServer(release);
    Reply<ResultRow> reply =
        trips.send(
            trips.first(),
            Release.NOTHING,
            change.file(),
            sent != null && sent.waitMillis() > 0 ? BatchSender.Stake.WAIT : stakeOf(change),
            true,
            (preface, file) ->
                ChangeSql.change(preface, file, change, lockOf(change), onSuccess, sent));
    ChangeResult result = result(change, Outcomes.stepOf(reply, 0), reply.ending());
    if (result.status() != ChangeResult.Status.DONE) {
      return new Engine.ChangeAndRead(result, null);
    }
    trips.holdings().released(release);
    return new Engine.ChangeAndRead(
        result,
        read == null || sent == null ? null : reads.resultUnlessFailed(read, sent, reply, 1));
  }

  /** The first session's fence would block the change, and the locks are that session's too. */
  private ChangeResult onFurther(Change change) throws SQLException {
    trips.release(new Release(List.of(change.fence()), List.of()));
    Reply<ResultRow> reply =
        trips.send(
            sessionOf(change),
            Release.NOTHING,
            change.file(),
            stakeOf(change),
            true,
            (preface, file) ->
                ChangeSql.change(preface, file, change, lockOf(change), Release.NOTHING, null));
    ChangeResult result = result(change, Outcomes.stepOf(reply, 0), reply.ending());
    if (result.status() != ChangeResult.Status.DONE) {
      return result;
    }
    LockName name = result.lock();
    if (name == null) {
      trips.release(change.onSuccess());
      return result;
    }
    boolean granted =
        trips
                .send(
                    change.onSuccess(),
                    BatchSender.Stake.STATE,
                    first -> LockSql.lock(first, name, LockMode.EXCLUSIVE, 0))
                .error()
            == 0;
    trips.holdings().granted(granted ? name : null);
    return ChangeResult.done(result.row(), granted ? name : null);
  }

  /** Leaves out an add that must wait or that has no status, which is then tried alone. */
  private List<ChangeResult> addAll(List<Change> group) throws SQLException {
    Change model = attempt(group.get(0), 0);
    List<Change> attempts = new ArrayList<>(group);
    attempts.set(0, model);
    Reply<ResultRow> reply =
        trips.send(
            sessionOf(model),
            Release.NOTHING,
            model.file(),
            stakeOf(model),
            true,
            (preface, file) -> ChangeSql.addAll(preface, file, attempts, lockOf(model)));
    List<ChangeResult> results = new ArrayList<>();
    for (ResultRow step : reply.rows()) {
      if (!Outcomes.isMade(step) && !Outcomes.isFinal(step, reply.ending())) {
        break;
      }
      results.add(result(group.get(results.size()), step, reply.ending()));
    }
    return results;
  }

  private ChangeResult result(Change change, ResultRow step, StatusRow ending) throws SQLException {
    if (step.is("masked")) {
      FileSql file = trips.sqlOf(change.file());
      throw Refusals.masked(
          file, GuardSql.masked(file), "Grant UNMASK, or give the table a rowversion column");
    }
    ChangeResult result = Outcomes.ofChange(change, step, ending);
    if (result.status() == ChangeResult.Status.DONE) {
      sessionOf(change).changed(ending);
      trips.holdings().granted(isOnFirst(change) ? result.lock() : null);
    }
    return result;
  }

  /** The leading adds that can share one statement. */
  private List<Change> alike(List<Change> changes) {
    Change model = changes.get(0);
    List<Integer> columns = ChangeSql.columnsOf(model);
    // VALUES would give a column of variants one type in all its rows.
    if (columns.isEmpty()
        || ChangeSql.asksForSlot(model)
        || lockOf(model) == ChangeSql.ResultLock.NAME
        || columns.stream()
            .anyMatch(i -> model.file().column(i).type().kind() == FieldType.Kind.OTHER)) {
      return List.of();
    }
    return changes.stream()
        .limit(Math.min(MOST_ADDS, MOST_VALUES / columns.size()))
        .takeWhile(
            change ->
                change.onSuccess().isEmpty()
                    && change.lockResult() == model.lockResult()
                    && ChangeSql.columnsOf(change).equals(columns))
        .toList();
  }

  private ChangeSql.ResultLock lockOf(Change change) {
    if (!change.lockResult()) {
      return ChangeSql.ResultLock.NONE;
    }
    return isOnFirst(change) ? ChangeSql.ResultLock.TAKE : ChangeSql.ResultLock.NAME;
  }

  private boolean isOnFirst(Change change) {
    return trips.first().equals(change.session());
  }

  private static SqlServerSession sessionOf(Change change) {
    return (SqlServerSession) change.session();
  }
}
