package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Folding;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.engine.WantedLock;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Row;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Records and locks on SQL Server: applocks between jobs, and a cursor against plain SQL. */
public final class SqlServerEngine implements Engine {
  private final SessionOpener opener;
  private final BatchSender trips;
  private final Searches searches;
  private final Reads reads;
  private final Changes changes;
  private List<String> names = List.of("", "", "");

  /** Makes no round trip. */
  public SqlServerEngine(Connection connection, SessionOpener opener, Settings settings) {
    this(connection, opener, settings, System::nanoTime);
  }

  SqlServerEngine(
      Connection connection, SessionOpener opener, Settings settings, LongSupplier clock) {
    this.opener = opener;
    trips = new BatchSender(connection, settings.flag(Property.DATETIME_LOVAL), clock);
    searches = new Searches(trips);
    reads = new Reads(trips, settings.fences());
    changes = new Changes(trips, reads, settings.recordWait());
  }

  @Override
  public Dialect dialect() {
    return new SqlServerDialect();
  }

  @Override
  public Librarian librarian() {
    return new SqlServerLibrarian(trips.first(), opener);
  }

  @Override
  public @Nullable CatalogEntry describe(FileName name) throws SQLException {
    return trips.catalog().describe(name);
  }

  @Override
  public @Nullable String whyNoLocks() {
    return null;
  }

  @Override
  public @Nullable Found find(Release first, Search search) throws SQLException {
    return searches.find(first, search);
  }

  @Override
  public List<Row> findAll(Release first, Search search, int most) throws SQLException {
    return searches.findAll(first, search, most);
  }

  @Override
  public ReadResult read(Release first, LockedRead read) throws SQLException {
    return reads.read(first, read);
  }

  @Override
  public boolean awaitRow(FileDefinition file, Row row, long waitMillis) throws SQLException {
    return reads.awaitRow(file, row, waitMillis);
  }

  @Override
  public ChangeResult change(Change change) throws SQLException {
    return changes.change(change, null).change();
  }

  @Override
  public List<ChangeResult> changeSome(List<Change> adds) throws SQLException {
    return changes.changeSome(adds);
  }

  @Override
  public ChangeAndRead changeAndRead(Change change, LockedRead read) throws SQLException {
    return changes.change(change, read);
  }

  @Override
  public LockName nameOf(LockSubject subject) throws SQLException {
    return LockNames.of(subject, trips.first().database());
  }

  @Override
  public @Nullable Folding foldingOf(FieldType text) {
    return LockNames.foldingOf(text);
  }

  @Override
  public Grant lock(Release first, LockName name, LockMode mode, long waitMillis)
      throws SQLException {
    long wait = trips.first().oneWait(waitMillis);
    StatusRow ending =
        trips.send(
            first, BatchSender.Stake.ofWait(wait), free -> LockSql.lock(free, name, mode, wait));
    Grant refusal = ending.lockRefusal();
    if (refusal != null) {
      return refusal;
    }
    ending.requireSuccess();
    trips.holdings().granted(name);
    return Grant.GRANTED;
  }

  @Override
  public LocksAndRead lockAll(Release first, List<WantedLock> wanted, @Nullable LockedRead read)
      throws SQLException {
    return reads.lockAll(first, wanted, read);
  }

  @Override
  public void release(Release release) throws SQLException {
    trips.release(release);
  }

  @Override
  public Session firstSession() {
    return trips.first();
  }

  @Override
  public Session openSession() throws SQLException {
    return trips.open(opener.open());
  }

  /** A job that gives no names leaves CONTEXT_INFO to the application. */
  @Override
  public void identify(String name, String user, String program) throws SQLException {
    List<String> given = List.of(name, user, program);
    if (!given.equals(names)) {
      trips.first().query(JobsSql.identify(name, user, program));
      names = given;
    }
  }

  @Override
  public @Nullable JobIdentity holderOf(LockName name) {
    try {
      List<JobIdentity> holders =
          trips.first().send(JobsSql.holderOf(name), JobsSql::readHolder).rows();
      return holders.isEmpty() ? null : holders.get(0);
    } catch (SQLException e) {
      // This failure must not take the place of the timeout that is being reported.
      return null;
    }
  }

  @Override
  public List<ListedLock> locks() throws SQLException {
    return LockListSql.list(trips.first());
  }

  @Override
  public List<String> sessionIds() {
    List<String> ids = new ArrayList<>();
    try {
      for (SqlServerSession session : trips.all()) {
        ids.add(session.id());
      }
      return ids;
    } catch (SQLException e) {
      // A connection that cannot tell its number has no session left.
      return List.of();
    }
  }

  @Override
  public boolean anyWaiting(List<String> sessionIds) throws SQLException {
    return !sessionIds.isEmpty() && !trips.first().query(JobsSql.anyWaiting(sessionIds)).isEmpty();
  }

  @Override
  public boolean isClosed() {
    return trips.hasEnded();
  }

  @Override
  public void close() throws SQLException {
    trips.close();
  }

  @Override
  public void abort() {
    trips.abort();
  }
}
