package dev.rlajdbc.internal.engine.h2;

import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.h2.command.query.Query;
import org.h2.engine.Database;
import org.h2.engine.DbObject;
import org.h2.engine.SessionLocal;
import org.h2.expression.ExpressionVisitor;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.db.MVIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.table.Table;
import org.jspecify.annotations.Nullable;

/** The tables that a query reads, to tell whether running it again could give another result. */
final class SourceInternals {
  private final Database database;
  private final long version;
  private final List<Table> tables = new ArrayList<>();
  private final List<MVMap<?, ?>> maps = new ArrayList<>();
  private boolean watchable;

  private SourceInternals(Database database) {
    this.database = database;
    this.version = database.getModificationMetaId();
  }

  /** Null if the database is in another process, or the query cannot be prepared just now. */
  static @Nullable SourceInternals of(Connection connection, String sql) {
    if (!(connection instanceof JdbcConnection h2
        && h2.getSession() instanceof SessionLocal session)) {
      return null;
    }
    session.lock();
    try {
      SourceInternals sources = new SourceInternals(session.getDatabase());
      Query query = (Query) session.prepare(sql);
      HashSet<DbObject> used = new HashSet<>();
      query.isEverything(ExpressionVisitor.getDependenciesVisitor(used));
      sources.watchable = query.isEverything(ExpressionVisitor.DETERMINISTIC_VISITOR);
      for (DbObject object : used) {
        if (object instanceof Table table) {
          sources.add(table);
        }
      }
      return sources;
    } catch (DbException e) {
      return null;
    } finally {
      session.unlock();
    }
  }

  /** Whether the query still reads these tables. */
  boolean isCurrent() {
    for (Table table : tables) {
      if (!table.isValid()) {
        return false;
      }
    }
    return version == database.getModificationMetaId();
  }

  /** The contents as of now; null if the result depends on more, such as the time of day. */
  @Nullable Contents contents() {
    return watchable ? new Contents() : null;
  }

  private void add(Table table) {
    tables.add(table);
    watchable &= table instanceof MVTable || table.isView();
    // Of the ways to a table's indexes, this one has the same signature in every H2.
    for (DbObject child : table.getChildren()) {
      if (child instanceof MVIndex<?, ?> index) {
        maps.add(index.getMVMap());
      }
    }
  }

  /** Every change, committed or not, and every rollback gives an index a new root page. */
  final class Contents {
    private final List<WeakReference<Object>> roots =
        maps.stream().map(map -> new WeakReference<Object>(map.getRootPage())).toList();

    boolean areUnchanged() {
      for (int i = 0; i < roots.size(); i++) {
        if (!roots.get(i).refersTo(maps.get(i).getRootPage())) {
          return false;
        }
      }
      return isCurrent();
    }
  }
}
