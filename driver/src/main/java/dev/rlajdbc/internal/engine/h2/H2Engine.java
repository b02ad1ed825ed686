package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.Condition;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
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
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Row;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Record access on H2, with locks in this JVM. docs/h2.md tells how it works. */
public final class H2Engine implements Engine {
  private static final String BLOCKED =
      "SELECT SESSION_ID FROM INFORMATION_SCHEMA.SESSIONS WHERE BLOCKER_ID IS NOT NULL";

  private final Dialect dialect = new H2Dialect();
  private final Sessions sessions;
  private final Catalog catalog;
  private final Searcher searcher;
  private final LockingReader reader;
  private @Nullable Boolean served;

  /** An engine on the application's connection, which may be a pool's proxy. */
  public H2Engine(Connection connection, SessionOpener opener, Settings settings) {
    try {
      sessions = new Sessions(connection, opener);
    } catch (SQLException e) {
      throw new RecordException(
          Condition.DATABASE_ERROR, "Cannot reach H2's own connection: " + e.getMessage(), e);
    }
    catalog = new Catalog(sessions);
    searcher = new Searcher(sessions, catalog);
    reader = new LockingReader(sessions, searcher);
    sessions.identify(
        settings.text(Property.JOB_NAME),
        settings.text(Property.JOB_USER),
        settings.text(Property.JOB_PROGRAM));
  }

  @Override
  public Dialect dialect() {
    return dialect;
  }

  @Override
  public Librarian librarian() {
    return new H2Librarian(sessions);
  }

  @Override
  public @Nullable CatalogEntry describe(FileName name) throws SQLException {
    sessions.checkOpen();
    return catalog.describe(name);
  }

  @Override
  public @Nullable String whyNoLocks() throws SQLException {
    H2Internals embedded = sessions.embedded();
    if (served == null) {
      served = embedded == null || embedded.isServed();
    }
    return served
        ? "H2's record locks live in one JVM, and other processes can reach this database "
            + (embedded == null ? "through its server" : "through AUTO_SERVER")
        : null;
  }

  @Override
  public @Nullable Found find(Release first, Search search) throws SQLException {
    release(first);
    Searcher.Hit hit = searcher.first(search, false);
    return hit == null ? null : new Found(hit.row(), hit.passed());
  }

  @Override
  public List<Row> findAll(Release first, Search search, int most) throws SQLException {
    release(first);
    return most > 0 ? searcher.all(search, most) : List.of();
  }

  @Override
  public ReadResult read(Release first, LockedRead read) throws SQLException {
    release(first);
    return reader.read(read);
  }

  @Override
  public boolean awaitRow(FileDefinition file, Row row, long waitMillis) throws SQLException {
    sessions.checkOpen();
    return reader.awaitRow(file, row, waitMillis);
  }

  @Override
  public ChangeResult change(Change change) throws SQLException {
    sessions.checkOpen();
    ChangeResult result = new Changer(sessions, catalog, change).run();
    if (result.status() == ChangeResult.Status.DONE) {
      free(change.onSuccess());
    }
    return result;
  }

  @Override
  public LockName nameOf(LockSubject subject) {
    return LockNames.of(subject);
  }

  @Override
  public @Nullable Folding foldingOf(FieldType text) {
    return LockNames.foldingOf(text);
  }

  @Override
  public Grant lock(Release first, LockName name, LockMode mode, long waitMillis)
      throws SQLException {
    release(first);
    return sessions.acquire(sessions.owner(), name, mode, waitMillis);
  }

  @Override
  public void release(Release release) throws SQLException {
    sessions.checkOpen();
    free(release);
  }

  @Override
  public Session firstSession() {
    return sessions.first();
  }

  @Override
  public Session openSession() throws SQLException {
    return sessions.open();
  }

  @Override
  public void identify(String name, String user, String program) {
    sessions.identify(name, user, program);
  }

  @Override
  public @Nullable JobIdentity holderOf(LockName name) {
    return sessions.locks().holders(name.resource()).stream()
        .filter(job -> job != sessions)
        .findFirst()
        .map(LockHolder::identity)
        .orElse(null);
  }

  @Override
  public List<ListedLock> locks() throws SQLException {
    sessions.checkOpen();
    SchemaRow database =
        SchemaRow.query(sessions.reader(), "SELECT CURRENT_CATALOG AS NAME").get(0);
    return sessions.locks().list(database.text("NAME"));
  }

  @Override
  public List<String> sessionIds() {
    return sessions.sessionIds();
  }

  @Override
  public boolean anyWaiting(List<String> sessionIds) throws SQLException {
    H2Internals embedded = sessions.embedded();
    if (embedded == null) {
      return SchemaRow.query(sessions.reader(), BLOCKED).stream()
          .anyMatch(session -> sessionIds.contains(session.text("SESSION_ID")));
    }
    return embedded.anyBlocked(sessionIds)
        || sessions.locks().waiters().stream()
            .anyMatch(job -> !Collections.disjoint(job.sessionIds(), sessionIds));
  }

  @Override
  public boolean isClosed() {
    return sessions.isClosed();
  }

  @Override
  public void close() throws SQLException {
    sessions.close();
  }

  @Override
  public void abort() {
    sessions.abort();
  }

  /** H2 has no fences, so only the locks count. */
  private void free(Release release) {
    for (LockName lock : release.locks()) {
      sessions.locks().release(sessions.owner(), lock.resource());
    }
  }
}
