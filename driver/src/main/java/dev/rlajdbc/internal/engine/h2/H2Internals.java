package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Values;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.h2.constraint.ConstraintActionType;
import org.h2.constraint.ConstraintReferential;
import org.h2.engine.Constants;
import org.h2.engine.Database;
import org.h2.engine.DbObject;
import org.h2.engine.IsolationLevel;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcResultSet;
import org.h2.message.DbException;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.mvstore.tx.Transaction;
import org.h2.result.SearchRow;
import org.h2.schema.Schema;
import org.h2.store.fs.FileUtils;
import org.h2.table.Table;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueVarchar;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/** A session of a database in this JVM. Only the ...Internals classes use H2's own. */
final class H2Internals {
  /** H2's shortest lock timeout; 0 would mean two seconds. */
  private static final int NO_WAIT = 1;

  /** Long enough for a statement that H2 is trying over and over to settle into a wait. */
  private static final long CANCEL_MILLIS = 1_000;

  private final SessionLocal session;
  private final Database database;

  private H2Internals(SessionLocal session) {
    this.session = session;
    this.database = session.getDatabase();
  }

  /** H2's own connection, from under any pool's proxy. */
  static Connection unwrap(Connection connection) throws SQLException {
    return connection.unwrap(JdbcConnection.class);
  }

  /** The session of an unwrapped connection; null if its database is in another process. */
  static @Nullable H2Internals of(Connection connection) {
    return ((JdbcConnection) connection).getSession() instanceof SessionLocal local
        ? new H2Internals(local)
        : null;
  }

  /** The current row as H2 holds it, in this JVM or from a server. */
  static Snapshot snapshot(ResultSet rows) {
    return new Snapshot(((JdbcResultSet) rows).getResult().currentRow());
  }

  /** The empty text, to bind. H2's Oracle mode would bind an empty String as null. */
  static Object emptyText() {
    return ValueVarchar.EMPTY;
  }

  /** One object for all sessions of the database. */
  Object database() {
    return database;
  }

  String id() {
    return Integer.toString(session.getId());
  }

  /** Changes with every SET and with most DDL; {@link Storage#isCurrent} sees the rest. */
  long schemaVersion() {
    return database.getModificationMetaId();
  }

  /**
   * Opens a session for dirty reads, as the same user. The database does not count it, so it keeps
   * no database open, needs no password, runs no INIT script, and reaches an unnamed database too.
   */
  Connection openReader(String url) throws SQLException {
    try {
      SessionLocal reader = new SessionLocal(database, session.getUser(), session.getId());
      reader.setIsolationLevel(IsolationLevel.READ_UNCOMMITTED);
      reader.setLockTimeout(NO_WAIT);
      reader.setTimeZone(session.currentTimeZone());
      reader.setAllowLiterals(true);
      return new JdbcConnection(reader, session.getUser().getName(), url) {
        /** H2's own close fails on a connection that was made for an existing session. */
        @Override
        public void close() {
          reader.cancel();
          reader.lock();
          try {
            // Leaving a database that has closed would close it again.
            if (!database.isClosing()) {
              reader.close();
            }
          } finally {
            reader.unlock();
          }
        }
      };
    } catch (RuntimeException e) {
      throw DbException.toSQLException(e);
    }
  }

  /**
   * Runs work that fails rather than waits. SET LOCK_TIMEOUT would make every session recompile.
   */
  <T extends @Nullable Object> T withoutWaiting(Latches.Work<T> work) throws SQLException {
    int timeout = session.getLockTimeout();
    session.setLockTimeout(NO_WAIT);
    try {
      return keepingToTimeouts(work);
    } finally {
      session.setLockTimeout(timeout);
    }
  }

  /** Within {@link #withoutWaiting}, spares the next statement even its millisecond for a row. */
  void refuseRowWaits() {
    WaitInternals.refuseRowWaits(session);
  }

  <T extends @Nullable Object> T keepingToTimeouts(Latches.Work<T> work) throws SQLException {
    return WaitInternals.keepingToTimeouts(database, work);
  }

  /** The latches of the tables that the transaction has changed, by plain SQL too. */
  long latchesOfChangedTables() {
    try {
      return session.getLocks().stream()
          .filter(table -> table.isValid())
          .mapToLong(table -> Latches.of(table.getName()))
          .reduce(0, (one, other) -> one | other);
    } catch (DbException closed) {
      // An abort may close the session at any moment, and then it has nothing left to undo.
      return 0;
    }
  }

  /** Whether any other session has changed or locked a row, and not committed. */
  boolean othersHaveChanges() {
    int changing = 0;
    for (Transaction open : database.getStore().getTransactionStore().getOpenTransactions()) {
      changing += open.hasChanges() ? 1 : 0;
    }
    return changing > (session.hasPendingTransaction() ? 1 : 0);
  }

  /** Whether plain SQL in one of these sessions is waiting for a row. */
  boolean anyBlocked(List<String> ids) {
    return Stream.of(database.getSessions(false))
        .anyMatch(other -> isBlocked(other) && ids.contains(Integer.toString(other.getId())));
  }

  /**
   * Cancels a running statement, and ends the session if that is or comes to be waiting for a row,
   * which JDBC's close would sit out.
   */
  boolean endIfBlocked() {
    Deadline deadline = new Deadline(CANCEL_MILLIS);
    while (!isBlocked(session)) {
      if (session.getCurrentCommand() == null
          || session.isLockedByCurrentThread()
          || deadline.passed()) {
        return false;
      }
      session.cancel();
      LockSupport.parkNanos(1_000_000);
    }
    session.close();
    return true;
  }

  /** Whether AUTO_SERVER has opened the database to other processes. */
  boolean isServed() throws SQLException {
    String path = database.getDatabasePath();
    if (path == null || !FileUtils.exists(path + Constants.SUFFIX_LOCK_FILE)) {
      return false;
    }
    try (InputStream lockFile = FileUtils.newInputStream(path + Constants.SUFFIX_LOCK_FILE)) {
      Properties lock = new Properties();
      lock.load(lockFile);
      return lock.containsKey("server");
    } catch (IOException e) {
      throw new SQLException("Cannot read the lock file of " + path, e);
    }
  }

  /** Whether anything has this name, in any letter case. INFORMATION_SCHEMA is slow to say no. */
  boolean mayHave(FileName name) {
    for (Schema schema : database.getAllSchemas()) {
      if (schema.getName().equalsIgnoreCase(name.library())
          && Stream.of(
                  schema.getAllTablesAndViews(session),
                  schema.getAllIndexes(),
                  schema.getAllConstraints())
              .flatMap(Collection::stream)
              // An object that another session is dropping has no name any more.
              .anyMatch(object -> name.name().equalsIgnoreCase(object.getName()))) {
        return true;
      }
    }
    return !session.getLocalTempTables().isEmpty();
  }

  /** The table's storage; null if there is no such table, or H2 does not store it itself. */
  @Nullable Storage storage(String schemaName, String name) {
    long version = schemaVersion();
    Schema schema = database.findSchema(schemaName);
    return schema != null && schema.findTableOrView(session, name) instanceof MVTable table
        ? new Storage(table, version)
        : null;
  }

  private static boolean isBlocked(SessionLocal session) {
    return session.getBlockingSessionId() != 0 && session.getLockTimeout() != NO_WAIT;
  }

  private boolean hasChanged(MVMap<Long, VersionedValue<SearchRow>> rows, long rowId) {
    return session.hasPendingTransaction()
        && session.getTransaction().openMapX(rows).isSameTransaction(rowId);
  }

  /** One row of a result, read without JDBC's checks. Places count from 1, as in JDBC. */
  static final class Snapshot {
    private final Value[] values;

    private Snapshot(Value[] values) {
      this.values = values;
    }

    boolean isNull(int place) {
      return values[place - 1] instanceof ValueNull;
    }

    String getString(int place) {
      return values[place - 1].getString();
    }

    BigDecimal getBigDecimal(int place) {
      return values[place - 1].getBigDecimal();
    }

    int getInt(int place) {
      return values[place - 1].getInt();
    }

    long getLong(int place) {
      return values[place - 1].getLong();
    }
  }

  /** How a row stands, beside what a dirty read saw of it. */
  enum RowState {
    /** It is as seen, and committed or the job's own. */
    SETTLED,
    /** It is gone, or differs. */
    CHANGED,
    /** It is as seen, but another session has changed or locked it and not committed. */
    BUSY
  }

  /** A table's rows as stored. Looking at one takes no lock, unlike SELECT FOR UPDATE. */
  final class Storage {
    private final MVTable table;
    private final long version;
    private final MVMap<Long, VersionedValue<SearchRow>> rows;
    private final List<Shape> shapes;

    /** What ALTER TABLE can change in place, without a new schema version. */
    private record Shape(
        org.h2.table.Column column,
        String name,
        Object type,
        boolean nullable,
        boolean visible,
        @Nullable Object sequence,
        @Nullable Object initial,
        @Nullable Object onUpdate) {

      static Shape of(org.h2.table.Column column) {
        return new Shape(
            column,
            column.getName(),
            column.getType(),
            column.isNullable(),
            column.getVisible(),
            column.getSequence(),
            column.getDefaultExpression(),
            column.getOnUpdateExpression());
      }

      boolean holds() {
        return name.equals(column.getName())
            && type == column.getType()
            && nullable == column.isNullable()
            && visible == column.getVisible()
            && sequence == column.getSequence()
            && initial == column.getDefaultExpression()
            && onUpdate == column.getOnUpdateExpression();
      }
    }

    private Storage(MVTable table, long version) {
      this.table = table;
      this.version = version;
      this.rows = ((MVPrimaryIndex) table.getScanIndex(session)).getMVMap();
      this.shapes = Stream.of(table.getColumns()).map(Shape::of).toList();
    }

    /** Whether no DDL can have touched the table since this object was made. */
    boolean isCurrent() {
      if (version != schemaVersion() || !table.isValid()) {
        return false;
      }
      for (Shape shape : shapes) {
        if (!shape.holds()) {
          return false;
        }
      }
      return true;
    }

    /**
     * Compares a row with a dirty read of it.
     *
     * @param snapshot from {@link H2Internals#snapshot}, of a query that begins with the layout's
     *     columns
     * @param own the job's sessions
     */
    RowState state(long rowId, Snapshot snapshot, TableLayout layout, List<H2Session> own) {
      VersionedValue<SearchRow> stored = rows.get(rowId);
      SearchRow row = stored == null ? null : stored.getCurrentValue();
      if (stored == null || row == null || !same(row, snapshot.values, layout)) {
        return RowState.CHANGED;
      }
      if (stored.isCommitted()) {
        return RowState.SETTLED;
      }
      for (H2Session other : own) {
        H2Internals embedded = other.embedded();
        if (embedded != null && embedded.hasChanged(rows, rowId)) {
          return RowState.SETTLED;
        }
      }
      return RowState.BUSY;
    }

    /** Whether another job has the whole table. H2's wait for that would swallow an interrupt. */
    boolean isLockedWhole() {
      return table.isLockedExclusively() && !table.isLockedExclusivelyBy(session);
    }

    /** The latches of the tables that foreign keys change along with this one's rows. */
    long latchesOfCascade() {
      Set<Table> reached = new HashSet<>();
      addCascade(table, reached);
      long latches = 0;
      for (Table child : reached) {
        latches |= Latches.of(child.getName());
      }
      return latches;
    }

    private static void addCascade(Table parent, Set<Table> reached) {
      // Of the ways to a table's constraints, this one has the same signature in every H2.
      for (DbObject object : parent.getChildren()) {
        if (object instanceof ConstraintReferential key
            && parent.equals(key.getRefTable())
            && (acts(key.getDeleteAction()) || acts(key.getUpdateAction()))
            && reached.add(key.getTable())) {
          addCascade(key.getTable(), reached);
        }
      }
    }

    private static boolean acts(ConstraintActionType action) {
      return action == ConstraintActionType.CASCADE
          || action == ConstraintActionType.SET_NULL
          || action == ConstraintActionType.SET_DEFAULT;
    }

    /** See {@link ScanInternals#of}. */
    @Nullable ScanInternals scan(
        FileDefinition file, TableLayout layout, String index, int indexed) {
      return ScanInternals.of(session, table, index, file, layout, indexed);
    }

    /** The integer primary key that is also the rows' id; null if the table has none. */
    @Nullable String rowIdColumn() {
      int column = table.getMainIndexColumn();
      return column < 0 ? null : shapes.get(column).name();
    }

    /** Whether a session other than this one has an uncommitted change to the row. */
    boolean isBusyFor(H2Internals asker, long rowId) {
      VersionedValue<SearchRow> stored = rows.get(rowId);
      return stored != null && !stored.isCommitted() && !asker.hasChanged(rows, rowId);
    }

    /** Both have the columns in table order, but the row has our helper columns among them. */
    private boolean same(SearchRow row, Value[] seen, TableLayout layout) {
      List<Column> columns = layout.columns();
      int place = 0;
      for (int i = 0; i < shapes.size() && place < columns.size(); i++) {
        if (shapes.get(i).name().equals(columns.get(place).field().column())) {
          if (!same(row.getValue(i), seen[place])) {
            return false;
          }
          place++;
        }
      }
      return true;
    }

    @SuppressWarnings("ReferenceEquality") // a shortcut: most often they are one object
    private static boolean same(Value stored, Value seen) {
      if (stored == seen) {
        return true;
      }
      if (DataType.isStringType(stored.getValueType())
          && DataType.isStringType(seen.getValueType())) {
        return stored.getValueType() == Value.CHAR
            ? Values.equalPadded(stored.getString(), seen.getString())
            : stored.getString().equals(seen.getString());
      }
      return stored.equals(seen);
    }
  }
}
