package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.h2.engine.DbObject;
import org.h2.engine.Right;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.mvstore.db.MVSecondaryIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueToObjectConverter;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a block forward, straight from an index and its table. It gives what a dirty query would,
 * without evaluating and copying each row. It takes only the plain cases, and leaves all others,
 * and all errors, to the query.
 */
final class ScanInternals {
  private static final Set<FieldType.Kind> KEYS =
      EnumSet.of(
          FieldType.Kind.INT, FieldType.Kind.LONG, FieldType.Kind.DECIMAL, FieldType.Kind.DATE);
  private static final Set<FieldType.Kind> NEED_JDBC =
      EnumSet.of(FieldType.Kind.FIXED_BINARY, FieldType.Kind.VARYING_BINARY, FieldType.Kind.OTHER);

  private final SessionLocal session;
  private final MVTable table;
  private final MVSecondaryIndex index;
  private final MVMap<Long, VersionedValue<SearchRow>> rows;
  private final FieldType[] types;

  /** For each of the record's columns, its place in a stored row. */
  private final int[] places;

  private final List<Level> order = new ArrayList<>();
  private final int indexed;

  /** A column of the file's order, and the place in a stored row of what sorts for it. */
  private record Level(Column column, int place, boolean descending) {}

  private ScanInternals(
      SessionLocal session,
      MVTable table,
      MVSecondaryIndex index,
      FileDefinition file,
      List<Column> columns,
      int indexed) {
    this.session = session;
    this.table = table;
    this.index = index;
    this.indexed = indexed;
    this.rows = ((MVPrimaryIndex) table.getScanIndex(session)).getMVMap();
    this.types = columns.stream().map(column -> column.field().type()).toArray(FieldType[]::new);
    this.places =
        columns.stream()
            .mapToInt(column -> table.getColumn(column.field().column()).getColumnId())
            .toArray();
    for (KeyPart part : file.order()) {
      int level = order.size();
      int place = level < indexed ? index.getColumns()[level].getColumnId() : places[part.column()];
      order.add(new Level(columns.get(part.column()), place, part.descending()));
    }
  }

  /**
   * Null unless the file is a plain case.
   *
   * @param indexed how many leading columns of the order are the index's, and leave no ties
   */
  static @Nullable ScanInternals of(
      SessionLocal session,
      MVTable table,
      String indexName,
      FileDefinition file,
      TableLayout layout,
      int indexed) {
    List<Column> columns = layout.columns();
    boolean plain =
        file.selection() == null
            && !layout.hasTriggers()
            && !layout.local()
            && columns.stream().allMatch(ScanInternals::isStoredPlainly);
    for (int level = 0; level < file.order().size(); level++) {
      Column column = columns.get(file.order().get(level).column());
      boolean ownSortColumn = column.order() != null && level < indexed;
      plain &= !column.field().nullable();
      plain &= ownSortColumn || KEYS.contains(column.field().type().kind());
    }
    if (!plain) {
      return null;
    }
    try {
      for (DbObject child : table.getChildren()) {
        if (child instanceof MVSecondaryIndex index && indexName.equals(index.getName())) {
          return new ScanInternals(session, table, index, file, columns, indexed);
        }
      }
      return null;
    } catch (DbException changedMeanwhile) {
      return null;
    }
  }

  /** Up to {@code most} records from the start on; null if a query must answer. */
  @Nullable List<Row> read(Bound start, int most) {
    if (!start.forward() || start.fixed() > indexed) {
      return null;
    }
    try {
      Value[] point = pointOf(start);
      if (point == null || !session.getUser().hasTableRight(table, Right.SELECT)) {
        return null;
      }
      MVStore store = rows.getStore();
      // Or the file's space for the pages that are being read could be used again.
      MVStore.TxCounter usage = store.registerVersionUsage();
      try {
        return scan(start, point, most);
      } finally {
        store.deregisterVersionUsage(usage);
      }
    } catch (DbException | MVStoreException e) {
      return null;
    }
  }

  private static boolean isStoredPlainly(Column column) {
    FieldType type = column.field().type();
    return column.field().formula() == null
        && !column.isRowId()
        && type.isOrdered()
        && !NEED_JDBC.contains(type.kind());
  }

  private Value @Nullable [] pointOf(Bound start) {
    Value[] point = new Value[start.values().size()];
    for (int level = 0; level < point.length; level++) {
      Object value = order.get(level).column().sortValue(start.values().get(level));
      if (value == null || value instanceof Extreme) {
        return null;
      }
      point[level] = ValueToObjectConverter.objectToValue(session, value, Value.UNKNOWN);
    }
    return point;
  }

  private @Nullable List<Row> scan(Bound start, Value[] point, int most) {
    StoredRows stored = new StoredRows();
    Cursor<SearchRow, VersionedValue<Value>> entries = index.getMVMap().cursor(firstKey(point));
    if (!stored.areCurrent()) {
      return null;
    }
    List<Row> found = new ArrayList<>(Math.min(most, 128));
    while (found.size() < most && entries.hasNext()) {
      SearchRow key = entries.next();
      if (entries.getValue().getCurrentValue() == null) {
        continue;
      }
      if (compare(key, point, start.fixed()) != 0) {
        break;
      }
      VersionedValue<SearchRow> version = stored.get(key.getKey());
      SearchRow row = version == null ? null : version.getCurrentValue();
      if (version == null || row == null || (!version.isCommitted() && !hasKey(row, key))) {
        // Plain SQL has changed the row, but not yet the index.
        return null;
      }
      if (!found.isEmpty() || compare(row, point, point.length) > (start.inclusive() ? -1 : 0)) {
        found.add(recordOf(row));
      }
    }
    return found;
  }

  private @Nullable SearchRow firstKey(Value[] point) {
    if (point.length == 0) {
      return null;
    }
    SearchRow key = index.getRowFactory().createRow();
    for (int level = 0; level < Math.min(indexed, point.length); level++) {
      key.setValue(order.get(level).place(), point[level]);
    }
    key.setKey(Long.MIN_VALUE);
    return key;
  }

  /** Positive if the row comes after the point, by so many leading columns. */
  private int compare(SearchRow row, Value[] point, int levels) {
    for (int i = 0; i < levels; i++) {
      Level level = order.get(i);
      int sign = table.compareValues(session, row.getValue(level.place()), point[i]);
      if (sign != 0) {
        return level.descending() ? -Integer.signum(sign) : Integer.signum(sign);
      }
    }
    return 0;
  }

  private boolean hasKey(SearchRow row, SearchRow key) {
    for (int level = 0; level < indexed; level++) {
      int place = order.get(level).place();
      if (!row.getValue(place).equals(key.getValue(place))) {
        return false;
      }
    }
    return true;
  }

  private Row recordOf(SearchRow row) {
    @Nullable Object[] values = new Object[places.length];
    for (int i = 0; i < values.length; i++) {
      Value value = row.getValue(places[i]);
      values[i] = value instanceof ValueNull ? null : objectOf(value, types[i]);
    }
    return new Row(values);
  }

  /** As {@link ColumnTypes#read}. None of these kinds needs a connection to be converted. */
  private static Object objectOf(Value value, FieldType type) {
    return switch (type.kind()) {
      case FIXED_TEXT -> TextOrder.padded(value.getString(), type.size());
      case VARYING_TEXT -> value.getString();
      case DECIMAL -> value.getBigDecimal();
      case INT -> Integer.valueOf(value.getInt());
      case LONG -> Long.valueOf(value.getLong());
      default -> ValueToObjectConverter.valueToObject(type.kind().javaType(), value, null);
    };
  }

  /** The table at one moment. Rows that were added in turn are found without a search. */
  private final class StoredRows {
    private final RootReference<Long, VersionedValue<SearchRow>> root = rows.flushAndGetRoot();
    private @Nullable Cursor<Long, VersionedValue<SearchRow>> following;
    private long last = Long.MAX_VALUE;

    boolean areCurrent() {
      return root.root == rows.getRootPage();
    }

    @Nullable VersionedValue<SearchRow> get(long rowId) {
      boolean inTurn = rowId > last && rowId - 1 == last;
      last = rowId;
      if (!inTurn) {
        following = null;
        return rows.get(root.root, rowId);
      }
      if (following == null) {
        following = rows.cursor(root, rowId, null, false);
      }
      return following.hasNext() && following.next() == rowId ? following.getValue() : null;
    }
  }
}
