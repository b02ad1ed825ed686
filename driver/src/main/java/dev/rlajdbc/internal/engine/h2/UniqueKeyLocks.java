package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names the unique key values that a change takes or gives up. Locked until the boundary, they
 * stand in for the index key locks that SQL Server has and H2 lacks (CMT-5, CMT-6).
 */
final class UniqueKeyLocks {
  private static final Pattern CONSTANT = Pattern.compile("[-\\d]|[A-Z ]*'|TRUE$|FALSE$");

  private final TableLayout layout;
  private final StatementCache reader;

  UniqueKeyLocks(TableLayout layout, StatementCache reader) {
    this.layout = layout;
    this.reader = reader;
  }

  /** The keys, as far as they are known before the change is made. */
  List<LockName> ofRequest(Change change) throws SQLException {
    Row before = change.before();
    List<Assignment> values = change.values();
    if (values == null) {
      return between(before, null, column -> true);
    }
    List<Column> columns = layout.columns();
    @Nullable Object[] record = before != null ? before.toArray() : new Object[columns.size()];
    boolean[] known = new boolean[record.length];
    for (int i = 0; i < known.length; i++) {
      Field field = columns.get(i).field();
      known[i] =
          before != null
              ? field.origin() != Field.Origin.COMPUTED
              : field.writable() && field.defaultSql() == null;
    }
    values.forEach(assignment -> known[assignment.column()] = true);
    for (int i = 0; before == null && i < known.length; i++) {
      Field field = columns.get(i).field();
      String declared = field.defaultSql();
      if (!known[i] && declared != null && CONSTANT.matcher(declared).lookingAt()) {
        record[i] = field.initialValue();
        known[i] = true;
      }
    }
    return between(before, ChangeSql.assigned(record, values), column -> known[column]);
  }

  /** The keys of a change that was made, with those that defaults and triggers gave it. */
  List<LockName> ofResult(@Nullable Row before, Row after) throws SQLException {
    return between(before, after, column -> true);
  }

  private List<LockName> between(@Nullable Row before, @Nullable Row after, IntPredicate known)
      throws SQLException {
    List<LockName> keys = new ArrayList<>(0);
    for (TableLayout.Path path : layout.paths()) {
      Table.Index index = path.index();
      if (!index.unique() || (index.filter() == null && keepsKey(index, before, after))) {
        continue;
      }
      boolean foreseen = index.key().stream().allMatch(part -> known.test(part.column()));
      LockName old = keyOf(path, before);
      LockName fresh = foreseen ? keyOf(path, after) : old;
      if (!Objects.equals(old, fresh)) {
        Stream.of(old, fresh).filter(Objects::nonNull).forEach(keys::add);
      }
    }
    return keys;
  }

  private static boolean keepsKey(Table.Index index, @Nullable Row before, @Nullable Row after) {
    if (before == null || after == null) {
      return false;
    }
    for (KeyPart part : index.key()) {
      if (!Objects.deepEquals(before.get(part.column()), after.get(part.column()))) {
        return false;
      }
    }
    return true;
  }

  /** The row's value of the key; null if the index lets it repeat (VAL-5, LF-3). */
  private @Nullable LockName keyOf(TableLayout.Path path, @Nullable Row row) throws SQLException {
    Table.Index index = path.index();
    if (row == null || (!path.nullsEqual() && row.valuesOf(index.key()).contains(null))) {
      return null;
    }
    String filter = index.filter();
    return filter == null || selects(filter, row) ? LockNames.ofKey(layout, index, row) : null;
  }

  private boolean selects(String filter, Row row) throws SQLException {
    StringJoiner record = new StringJoiner(", ", " FROM (SELECT ", ")");
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < layout.table().columns().size(); i++) {
      Column column = layout.columns().get(i);
      record.add("CAST(? AS " + column.field().type().declared() + ") AS " + column.sql());
      values.add(row.get(i));
    }
    try (ResultSet rows = reader.bound("SELECT " + filter + record, values).executeQuery()) {
      return rows.next() && rows.getBoolean(1);
    }
  }
}
