package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.file.FileDefinition;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job's sessions, and what every round trip on them needs: a failure that leaves locks unknown
 * aborts the job, so does an interrupt in a wait, and a batch that finds its table altered is sent
 * again if its definition still holds.
 */
final class BatchSender {
  private static final int MOST_FILES = 1000;
  private static final int MOST_RENEWALS = 5;
  private static final int NO_SUCH_COLUMN = 207;
  private static final int NO_SUCH_TABLE = 208;

  private final SqlServerSession first;
  private final List<SqlServerSession> further = new CopyOnWriteArrayList<>();
  private final Catalog catalog;
  private final LongSupplier clock;
  private final SessionLocks holdings = new SessionLocks();
  private final Map<FileDefinition, KnownFile> files = new Lru<>(MOST_FILES);
  private volatile boolean ended;

  /** What a batch puts at stake. */
  enum Stake {
    /** It takes no lock and changes nothing. */
    NOTHING,
    /** It takes a lock or changes a record. */
    STATE,
    /** It may also wait. */
    WAIT;

    static Stake ofWait(long waitMillis) {
      return waitMillis > 0 ? WAIT : STATE;
    }
  }

  BatchSender(Connection connection, boolean datetimeLoval, LongSupplier clock) {
    this.clock = clock;
    first = new SqlServerSession(connection, holdings::isEmpty, session -> {});
    catalog = new Catalog(first, datetimeLoval, clock);
  }

  SqlServerSession first() {
    return first;
  }

  List<SqlServerSession> all() {
    return Stream.concat(Stream.of(first), further.stream()).toList();
  }

  Catalog catalog() {
    return catalog;
  }

  SessionLocks holdings() {
    return holdings;
  }

  SqlServerSession open(Connection connection) throws SQLException {
    SqlServerSession session = new SqlServerSession(connection, () -> true, further::remove);
    further.add(session);
    try {
      // Checked after it is listed, so that an abort from another thread cannot miss it.
      requireAlive();
      connection.setAutoCommit(true);
      session.id();
      return session;
    } catch (SQLException e) {
      further.remove(session);
      session.abort();
      throw e;
    }
  }

  /** Sends a batch that works on no file, and that gives up {@code release} first. */
  StatusRow send(Release release, Stake stake, Function<Release, Batch> render)
      throws SQLException {
    return send(first, release, stake, render.apply(holdings.onServer(release)), Reply::texts)
        .ending();
  }

  /**
   * Sends a batch that works on a file. It throws if the batch declines to.
   *
   * @param changes whether the batch may change a record
   */
  Reply<ResultRow> send(
      SqlServerSession session,
      Release release,
      FileDefinition file,
      Stake stake,
      boolean changes,
      BiFunction<BatchHeader, FileSql, Batch> render)
      throws SQLException {
    KnownFile known = known(file);
    Release toFree = release;
    for (int renewals = 0; renewals < MOST_RENEWALS; renewals++) {
      long now = clock.getAsLong();
      BatchHeader header =
          new BatchHeader(
              holdings.onServer(toFree),
              session.expectedTransaction(),
              known.sql().facts().stamp(),
              known.isCheckDue(changes, now),
              session.beginsNoTransaction(),
              session.database());
      Reply<ResultRow> reply;
      try {
        reply = send(session, toFree, stake, render.apply(header, known.sql()), known);
      } catch (SQLException e) {
        known.doubt();
        // A batch that names what has been dropped does not compile, and so reaches no check.
        boolean dropped = e.getErrorCode() == NO_SUCH_COLUMN || e.getErrorCode() == NO_SUCH_TABLE;
        throw dropped ? KnownFile.altered(file, e) : e;
      }
      if (!reply.ending().refusal().equals("altered")) {
        requireWork(session, file, reply.ending());
        if (header.checkCatalog() && (reply.ending().error() == 0 || !reply.rows().isEmpty())) {
          known.checked(changes, now);
        }
        return reply;
      }
      known.doubt();
      TableFacts facts = catalog.renewed(file.table());
      if (facts == null) {
        break;
      }
      known = remember(file, facts);
      toFree = Release.NOTHING;
    }
    throw KnownFile.altered(file, null);
  }

  FileSql sqlOf(FileDefinition file) {
    return known(file).sql();
  }

  void release(Release release) throws SQLException {
    if (!holdings.onServer(release).isEmpty()) {
      send(release, Stake.STATE, LockSql::release);
    }
  }

  boolean hasEnded() {
    return ended || first.isClosed();
  }

  /** Ends all but the application's own connection, which is left with no lock or transaction. */
  void close() throws SQLException {
    try {
      if (hasEnded()) {
        further.forEach(SqlServerSession::abort);
        return;
      }
      for (SqlServerSession session : further) {
        session.close();
      }
      first.rollback();
      release(holdings.everything());
      first.closeStatements();
    } catch (SQLException e) {
      abort();
      throw e;
    } finally {
      ended = true;
    }
  }

  void abort() {
    ended = true;
    // Further sessions go first, as their changes are protected by the first one's locks.
    further.forEach(SqlServerSession::abort);
    first.abort();
  }

  private KnownFile known(FileDefinition file) {
    KnownFile known = files.get(file);
    return known == null ? remember(file, catalog.factsOf(file.table())) : known;
  }

  private KnownFile remember(FileDefinition file, TableFacts facts) {
    KnownFile known = new KnownFile(new FileSql(file, facts));
    files.put(file, known);
    return known;
  }

  private static void requireWork(SqlServerSession session, FileDefinition file, StatusRow ending)
      throws SQLException {
    if (ending.refusal().equals("lost")) {
      throw session.lossError();
    }
    if (ending.refusal().equals("trigger")) {
      throw Refusals.insteadOfTrigger(file);
    }
  }

  private <T> Reply<T> send(
      SqlServerSession session,
      Release release,
      Stake stake,
      Batch batch,
      Reply.RowReader<T> reader)
      throws SQLException {
    requireAlive();
    InterruptWatch watch = stake == Stake.WAIT ? InterruptWatch.begin(this::abort) : null;
    Reply<T> reply;
    try {
      reply = session.send(batch, reader);
    } catch (SQLException | RuntimeException e) {
      requireNoInterrupt(watch);
      if (stake == Stake.NOTHING && release.isEmpty() && !ended && !session.isClosed()) {

        throw e;
      }
      throw aborted("its locks are unknown after this failure: " + e.getMessage(), e);
    } finally {
      if (watch != null) {
        watch.end();
      }
    }
    requireNoInterrupt(watch);
    holdings.released(release);
    return reply;
  }

  private void requireNoInterrupt(@Nullable InterruptWatch watch) throws SQLException {
    if (watch != null && watch.end()) {
      throw aborted("its thread was interrupted while it waited for a lock", null);
    }
  }

  private void requireAlive() throws SQLException {
    if (ended) {
      throw new SQLNonTransientConnectionException("The connection is closed", "08003");
    }
  }

  private SQLException aborted(String reason, @Nullable Exception cause) {
    abort();
    return new SQLNonTransientConnectionException(
        "The connection was aborted, because " + reason,
        "08003",
        cause instanceof SQLException sql ? sql.getErrorCode() : 0,
        cause);
  }
}
