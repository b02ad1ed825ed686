package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.WantedLock;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.util.List;

/** Renders a {@link LockedRead}, whose fence is given by its cursor's number. */
final class ReadSql {
  private final Script script;
  private final FileSql sql;
  private final FileDefinition file;
  private final LockedRead read;
  private final SearchSql search;

  ReadSql(Script script, FileSql sql, LockedRead read) {
    this.script = script;
    this.sql = sql;
    this.file = sql.definition();
    this.read = read;
    this.search = new SearchSql(sql, read.search(), SearchSql.DIRTY);
  }

  static Batch read(BatchHeader header, FileSql file, LockedRead read) {
    return FrameSql.locking(
        header,
        file,
        read.thenDelete(),
        read.waitMillis(),
        script -> new ReadSql(script, file, read).render());
  }

  /** Makes the read once it has all the other locks. */
  static Batch lockAllAndRead(
      BatchHeader header, FileSql file, List<WantedLock> wanted, LockedRead read) {
    return FrameSql.locking(
        header,
        file,
        false,
        read.waitMillis(),
        script -> {
          LockSql.takeAll(script, wanted);

          script.block(
              "IF @refusal IS NULL",
              () -> {
                script.add("SET @rc = NULL");
                new ReadSql(script, file, read).render();
              });
        });
  }

  /**
   * Waits for the row by reading it.
   *
   * @param fenceAlways whether to wait for its update lock even in a transaction, which keeps it
   * @param pause whether the last such wait ended while the row was still busy, as it does if an
   *     index that the writer has not touched can answer the query
   */
  static Batch awaitRow(
      BatchHeader header,
      FileSql sql,
      Row row,
      long waitMillis,
      boolean fenceAlways,
      boolean pause) {
    FileDefinition file = sql.definition();
    String select = "SELECT " + sql.fetch(sql.rowColumns());
    String where = sql.whereIdentity(ChangeSql::before);
    String forUpdate = sql.from(sql.onRow("UPDLOCK"));
    return FrameSql.locking(
        header,
        sql,
        false,
        waitMillis,
        script ->
            script.attempt(
                () -> {
                  script.declare(ChangeSql.imageOf(file, row, FileSql.columnsOf(file.identity())));
                  if (pause) {
                    script.add("WAITFOR DELAY '00:00:00.010'");
                  }
                  if (fenceAlways) {
                    script.add(select, forUpdate, where);
                  } else {
                    script.add("IF @@TRANCOUNT = 0 " + select, forUpdate, where);
                    script.add("ELSE " + select, sql.from("READCOMMITTEDLOCK"), where);
                  }
                }));
  }

  /** Reports the outcome {@code read} or {@code deleted}; with any other, nothing is kept. */
  void render() {
    script.attempt(
        () -> {
          search.declare(script);
          script.declare(Variable.integer("@wait", read.waitMillis()));
          search.firstKey(script);
          script.block("IF @outcome = 'passed'", this::lockAndRead);
          if (read.thenDelete()) {
            delete();
          }
        });
    script.block(
        "IF @rc >= 0 AND ISNULL(@outcome, '') <> 'read'",
        () -> {
          if (fenced()) {
            LockSql.dropFence(script, read.fence());
          }
          LockSql.free(script, file.table().database(), "@lock");
        });
    script.add(sql.report());
  }

  private void lockAndRead() {
    script.add("SET @lock = " + sql.lockName());
    if (read.thenDelete()) {
      script.add("DECLARE @had nvarchar(32) = APPLOCK_MODE('public', @lock, 'Session')");
    }
    LockSql.take(script, file.table().database(), read.mode(), "@wait");
    // Never wait for a row while holding its applock: the row's owner may ask for that next.
    script.add(Tsql.setLockTimeout(0));
    // Code 1 is a grant after a wait, during which an earlier record may have been added.
    if (read.waitMillis() > 0) {
      script.block(
          "IF @rc = 1",
          () -> {
            search.firstKey(script);
            script.add(
                "IF @outcome = 'passed' AND @lock <> " + sql.lockName() + " SET @outcome = NULL");
          });
      script.block("IF @outcome = 'passed'", this::readLocked);
    } else {
      readLocked();
    }
  }

  private void readLocked() {
    LockName own = read.ownChange();
    if (own == null || !own.database().equals(file.table().database())) {
      readCommitted();
      return;
    }
    script.declare(Variable.text("@own", "nvarchar(32)", own.resource()));
    script.block("IF @lock = @own", () -> fetch("NOLOCK"));
    script.block("ELSE", this::readCommitted);
  }

  private void readCommitted() {
    if (fenced()) {
      script.block("IF @@TRANCOUNT = 0", this::fence);
    }
    fetch(read.fenceAlways() ? sql.onRow("UPDLOCK") : "READCOMMITTEDLOCK");
  }

  /** The search saw dirty data, so the row counts only if its key is still what was seen. */
  private void fetch(String hint) {
    script.add(
        "SELECT @outcome = 'read', " + sql.fetchAll(),
        sql.from(hint),
        sql.whereSelected(sql.same(file.order(), FileSql::held)));
  }

  /** A cursor's scroll lock outlasts the batch, and bars plain SQL from changing the row. */
  private void fence() {
    String cursor = LockSql.cursor(read.fence());
    List<Integer> columns = sql.rowColumns();
    script.add(
        "DECLARE "
            + FileSql.list(
                columns, i -> "@f" + i + " " + ColumnSql.variableType(file.column(i).type())));
    script.add(
        "DECLARE " + cursor + " CURSOR GLOBAL KEYSET SCROLL_LOCKS TYPE_WARNING FOR",
        "SELECT " + FileSql.list(columns, i -> ColumnSql.fetched(file.column(i))),
        sql.from("UPDLOCK, ROWLOCK"),
        sql.whereIdentity(FileSql::held));
    script.add("OPEN GLOBAL " + cursor);
    script.add(
        "FETCH NEXT FROM GLOBAL " + cursor + " INTO " + FileSql.list(columns, i -> "@f" + i));
  }

  private void delete() {

    script.block(
        "IF @outcome = 'read' AND @had = 'NoLock'",
        () -> {
          script.add(Tsql.setLockTimeout(read.waitMillis()));
          script.add(FrameSql.JOIN_TRANSACTION);
          ChangeSql.guardedDelete(script, sql, FileSql::held, true);
          script.add("IF @@ROWCOUNT = 1 SET @outcome = 'deleted'");
        });
  }

  private boolean fenced() {
    return read.fence() != LockedRead.NO_FENCE;
  }
}
