package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Renders changes. Each reports the outcome {@code done} with the record as it now is, {@code made}
 * if there is no record to show, {@code stale}, {@code masked}, {@code ignored} or {@code no slot};
 * or none, after an error.
 */
final class ChangeSql {
  private static final String MADE = "@outcome IN ('made', 'done')";

  private final Script script;
  private final FileSql sql;
  private final FileDefinition file;
  private final Change change;
  private final List<Integer> assigned;
  private final List<Integer> identity;

  /** What to do about the lock of the record as it will be. */
  enum ResultLock {
    NONE,
    TAKE,
    /** Only report its name, for the first session to take. */
    NAME
  }

  private ChangeSql(Script script, FileSql sql, Change change) {
    this.script = script;
    this.sql = sql;
    this.file = sql.definition();
    this.change = change;
    this.assigned = columnsOf(change);
    this.identity = FileSql.columnsOf(file.identity());
  }

  /** Makes the change and, if that succeeds, gives up {@code onSuccess} and makes the next read. */
  static Batch change(
      BatchHeader preface,
      FileSql file,
      Change change,
      ResultLock lock,
      Release onSuccess,
      @Nullable LockedRead next) {
    return FrameSql.locking(
        preface,
        file,
        true,
        change.waitMillis(),
        script -> {
          new ChangeSql(script, file, change).one(lock, preface.database());
          if (onSuccess.isEmpty() && next == null) {
            return;
          }
          script.block(
              "IF " + MADE,
              () -> {
                LockSql.release(script, onSuccess, "@then");
                if (next != null) {
                  script.add("SELECT @lock = NULL, @rc = NULL, @error = NULL, @message = NULL");
                  script.add(FrameSql.BEGIN_NO_TRANSACTION);
                  script.add(Tsql.setLockTimeout(next.waitMillis()));
                  new ReadSql(script, file, next).render();
                }
              });
        });
  }

  /** Adds records that set the same columns, one by one without waiting, until one fails. */
  static Batch addAll(BatchHeader preface, FileSql file, List<Change> changes, ResultLock lock) {
    return FrameSql.locking(
        preface,
        file,
        true,
        0,
        script -> new ChangeSql(script, file, changes.get(0)).many(changes, lock));
  }

  static List<Change.Assignment> valuesOf(Change change) {
    return Objects.requireNonNullElse(change.values(), List.of());
  }

  static List<Integer> columnsOf(Change change) {
    return valuesOf(change).stream().map(Change.Assignment::column).toList();
  }

  /** Whether the change adds a record under a number of its own choosing. */
  static boolean asksForSlot(Change change) {
    return change.before() == null
        && columnsOf(change).stream()
            .anyMatch(i -> change.file().column(i).origin() == Field.Origin.IDENTITY);
  }

  static String before(int column) {
    return "@old" + column;
  }

  static List<Variable> imageOf(FileDefinition file, Row row, List<Integer> columns) {
    return columns.stream()
        .map(i -> Variable.of(before(i), file.column(i).type(), row.get(i)))
        .toList();
  }

  static void guardedDelete(Script script, FileSql sql, IntFunction<String> image, boolean atOnce) {
    script.add("DELETE " + sql.from(guardHints(sql, atOnce)), GuardSql.where(sql, image));
  }

  private static String guardHints(FileSql sql, boolean atOnce) {
    return sql.onRow("READCOMMITTEDLOCK") + (atOnce ? ", NOWAIT" : "");
  }

  /**
   * Triggers inherit LOCK_TIMEOUT, and one that times out loses the transaction. So an attempt that
   * must not wait says NOWAIT for its own table, and leaves them the whole record wait.
   */
  private boolean atOnce() {
    return change.waitMillis() == 0;
  }

  private void letTriggersWait() {
    if (atOnce()) {
      script.add(Tsql.setLockTimeout(change.recordWaitMillis()));
    }
  }

  private static String after(int column) {
    return "@new" + column;
  }

  private void one(ResultLock lock, String currentDatabase) {
    String identityInsert = "SET IDENTITY_INSERT " + Tsql.nameFrom(currentDatabase, file.table());
    Row before = change.before();
    boolean slot = asksForSlot(change);
    if (slot) {
      script.add("DECLARE @direct bit = 0");
    }
    declareIdentityOutput();
    script.attempt(
        () -> {
          if (before != null) {
            script.declare(imageOf(file, before, GuardSql.columns(file)));
          }
          script.declare(
              valuesOf(change).stream()
                  .map(set -> Variable.of(after(set.column()), typeOf(set.column()), set.value()))
                  .toList());
          letTriggersWait();
          if (slot) {
            intoSlot(lock, identityInsert);
          } else {
            make(lock);
          }
        });
    if (slot) {
      script.add("IF @direct = 1 " + identityInsert + " OFF");
    }
    script.add(sql.report());
  }

  private void many(List<Change> changes, ResultLock lock) {
    IntFunction<String> typed = i -> "c" + i + " " + ColumnSql.variableType(typeOf(i));
    script.add("DECLARE @rows TABLE (n int PRIMARY KEY, " + nullable(assigned, typed) + ")");
    StringJoiner rows = new StringJoiner(", ", "INSERT INTO @rows VALUES ", "");
    List<Batch.Parameter> values = new ArrayList<>();
    for (int n = 0; n < changes.size(); n++) {
      rows.add("(" + n + ", ?".repeat(assigned.size()) + ")");
      for (Change.Assignment set : valuesOf(changes.get(n))) {
        values.add(JdbcValues.parameter(typeOf(set.column()), set.value()));
      }
    }
    script.add(rows.toString(), values);
    script.add(
        "DECLARE @n int = 0, "
            + FileSql.list(assigned, i -> after(i) + " " + ColumnSql.variableType(typeOf(i))));
    declareIdentityOutput();
    letTriggersWait();
    script.block(
        "WHILE @n < " + changes.size(),
        () -> {
          script.add(
              "SELECT @outcome = NULL, @lock = NULL, "
                  + FileSql.list(assigned, i -> after(i) + " = c" + i),
              "FROM @rows WHERE n = @n");
          if (needsIdentityOutput()) {
            script.add("DELETE FROM @made");
          }
          script.attempt(() -> make(lock));
          script.add(sql.report());
          script.add("IF @error IS NOT NULL OR @outcome = 'ignored' BREAK");
          script.add("SET @n = @n + 1");
        });
  }

  /** IDENT_CURRENT would not do: it gives the seed for a table that has never had a record. */
  private void intoSlot(ResultLock lock, String identityInsert) {
    int number =
        assigned.stream()
            .filter(i -> file.column(i).origin() == Field.Origin.IDENTITY)
            .findFirst()
            .orElseThrow();
    script.add(
        "IF NOT EXISTS (SELECT 1 FROM " + Tsql.system(file.table().database(), "identity_columns"),
        "WHERE object_id = " + file.table().id(),
        "AND CAST(last_value AS decimal(38,0)) >= " + after(number) + ") SET @outcome = 'no slot'");
    script.block(
        "ELSE",
        () -> {
          script.add(
              "IF HAS_PERMS_BY_NAME(" + Tsql.literal(sql.table()) + ", 'OBJECT', 'ALTER') = 0",
              "THROW 50000, N'A write to a record number needs ALTER permission on the table.', 1");
          script.add(identityInsert + " ON");
          script.add("SET @direct = 1");
          make(lock);
        });
  }

  private void make(ResultLock lock) {
    script.add(FrameSql.JOIN_TRANSACTION);
    if (change.before() == null) {
      insert();
    } else if (change.values() == null) {
      guardedDelete(script, sql, ChangeSql::before, atOnce());
    } else {
      update();
    }
    // An index with IGNORE_DUP_KEY drops a duplicate without an error.
    String otherwise = change.before() == null ? "ignored" : "stale";
    script.add("SET @outcome = CASE WHEN @@ROWCOUNT = 1 THEN 'made' ELSE '" + otherwise + "' END");
    script.add(FrameSql.NOTE_TRANSACTION);
    if (change.before() != null) {
      GuardSql.explainStale(script, sql, ChangeSql::before);
    }
    if (change.values() != null && !identity.isEmpty()) {
      script.block("IF @outcome = 'made'", () -> readBack(lock));
    }
  }

  private void insert() {
    String into = "INSERT INTO " + sql.table() + (atOnce() ? " WITH (NOWAIT)" : "");
    if (assigned.isEmpty()) {
      script.add(into + identityOutput() + " DEFAULT VALUES");
      return;
    }
    script.add(
        into + " (" + FileSql.list(assigned, this::quoted) + ")" + identityOutput(),
        "VALUES (" + FileSql.list(assigned, ChangeSql::after) + ")");
  }

  private void update() {
    String where = GuardSql.where(sql, ChangeSql::before);
    if (assigned.isEmpty()) {
      script.add("SELECT " + sql.fetch(sql.rowColumns()), sql.from("READCOMMITTEDLOCK"), where);
      return;
    }
    script.add(
        "UPDATE " + sql.table() + " WITH (" + guardHints(sql, atOnce()) + ")",
        "SET " + FileSql.list(assigned, i -> quoted(i) + " = " + after(i)) + identityOutput(),
        where);
  }

  /** OUTPUT would show the record as it was before triggers ran, so it is read again. */
  private void readBack(ResultLock lock) {
    if (needsIdentityOutput()) {
      script.add(
          "SELECT " + FileSql.list(identity, i -> FileSql.held(i) + " = c" + i), "FROM @made");
    } else {
      script.add("SELECT " + FileSql.list(identity, i -> FileSql.held(i) + " = " + newValue(i)));
    }
    script.add(
        "SELECT @outcome = 'done', " + sql.fetchAll(),
        sql.from(sql.hasLargeObjects() ? SearchSql.SETTLED : SearchSql.DIRTY),
        sql.whereIdentity(FileSql::held));
    if (lock == ResultLock.TAKE) {
      LockSql.tryToTake(script, file.table().database(), sql.lockName());
    } else if (lock == ResultLock.NAME) {
      script.add("SET @lock = " + sql.lockName());
    }
  }

  private String newValue(int column) {
    if (assigned.contains(column)) {
      return after(column);
    }
    return change.before() == null ? "SCOPE_IDENTITY()" : before(column);
  }

  /** Whether a default or a formula gives part of the identity, so that only OUTPUT can tell it. */
  private boolean needsIdentityOutput() {
    if (change.before() != null && assigned.isEmpty()) {
      return false;
    }
    return identity.stream()
        .filter(i -> !assigned.contains(i))
        .map(i -> file.table().columns().get(i).origin())
        .anyMatch(
            origin ->
                origin != Field.Origin.IDENTITY
                    && (origin != Field.Origin.STORED || change.before() == null));
  }

  private void declareIdentityOutput() {
    if (needsIdentityOutput()) {
      IntFunction<String> typed = i -> "c" + i + " " + ColumnSql.variableType(typeOf(i));
      script.add("DECLARE @made TABLE (" + nullable(identity, typed) + ")");
    }
  }

  private String identityOutput() {
    return needsIdentityOutput()
        ? " OUTPUT " + FileSql.list(identity, i -> "inserted." + quoted(i)) + " INTO @made"
        : "";
  }

  private static String nullable(List<Integer> columns, IntFunction<String> definition) {
    return FileSql.list(columns, i -> definition.apply(i) + " NULL");
  }

  private String quoted(int column) {
    return Tsql.quote(file.column(column).column());
  }

  private FieldType typeOf(int column) {
    return file.column(column).type();
  }
}
