package dev.rlajdbc.internal.file;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of a file: the table, and the fields, order and selection that the file
 * shows of it. Two definitions are equal only if they are one object, so they make cheap cache
 * keys.
 */
public final class FileDefinition {
  private final String name;
  private final Table table;
  private final List<Field> columns;
  private final List<Integer> fields;
  private final List<KeyPart> key;
  private final List<KeyPart> identity;
  private final List<KeyPart> order;
  private final @Nullable String selection;
  private final @Nullable Duration recordWait;
  private final Traits traits;

  private final String storedName;
  private final Map<List<List<KeyPart>>, FileDefinition> rekeyed = new ConcurrentHashMap<>();
  private final Map<String, FileDefinition> renamed = new ConcurrentHashMap<>();

  /**
   * Describes a file.
   *
   * @param tieBreak what orders equal keys; the identity follows it
   */
  public FileDefinition(
      String name,
      Table table,
      List<Field> columns,
      List<Integer> fields,
      List<KeyPart> key,
      List<KeyPart> tieBreak,
      List<KeyPart> identity,
      @Nullable String selection,
      @Nullable Duration recordWait,
      Traits traits) {
    this(
        name, name, table, columns, fields, key, tieBreak, identity, selection, recordWait, traits);
  }

  private FileDefinition(
      String name,
      String storedName,
      Table table,
      List<Field> columns,
      List<Integer> fields,
      List<KeyPart> key,
      List<KeyPart> tieBreak,
      List<KeyPart> identity,
      @Nullable String selection,
      @Nullable Duration recordWait,
      Traits traits) {
    this.name = name;
    this.storedName = storedName;
    this.traits = traits;
    this.table = table;
    this.columns = List.copyOf(columns);
    this.fields = List.copyOf(fields);
    this.key = List.copyOf(key);
    this.identity = List.copyOf(identity);
    this.selection = selection;
    this.recordWait = recordWait;
    Set<Integer> seen = new HashSet<>();
    this.order =
        Stream.of(key, tieBreak, identity)
            .flatMap(List::stream)
            .filter(part -> seen.add(part.column()))
            .toList();
  }

  public String name() {
    return name;
  }

  /**
   * The name of the table, view or index. A member or a copy is stored under another than its own.
   */
  public String storedName() {
    return storedName;
  }

  /** The record format's name: its own, or else as DataGate makes it (DGL-16). */
  public String format() {
    return traits.format() == null ? "R" + name : traits.format();
  }

  public Traits traits() {
    return traits;
  }

  public Table table() {
    return table;
  }

  /**
   * Every column of the table, in the table's order, with those that the file lacks hidden; then
   * any that have a {@link Field#formula}.
   */
  public List<Field> columns() {
    return columns;
  }

  public Field column(int index) {
    return columns.get(index);
  }

  /** The places in {@link #columns} of the file's fields, in record order. */
  public List<Integer> fields() {
    return fields;
  }

  /** Whether a change to the table may change the file's records. A join's tables are not known. */
  public boolean mayShow(Table changed) {
    return traits.readOnly() || table.isSameAs(changed);
  }

  /** Whether a buffer made for the other file suits this one. */
  public boolean hasSameFieldsAs(FileDefinition other) {
    return fields.size() == other.fields.size()
        && IntStream.range(0, fields.size())
            .allMatch(i -> column(fields.get(i)).isLike(other.column(other.fields.get(i))));
  }

  /** What programs search by. Empty in arrival order. */
  public List<KeyPart> key() {
    return key;
  }

  /**
   * The {@link #key} as programs know it. Where that has a column of ours, such as a field's
   * absolute value, this has the field.
   */
  public List<KeyPart> keyFields() {
    Map<Integer, Integer> sources = traits.keyFields();
    return sources.isEmpty()
        ? key
        : key.stream()
            .map(
                part ->
                    new KeyPart(
                        sources.getOrDefault(part.column(), part.column()), part.descending()))
            .toList();
  }

  /** The unique columns, never null, that name a record and its lock. Empty if there are none. */
  public List<KeyPart> identity() {
    return identity;
  }

  /** The key, then whatever orders equal keys. Records can tie only if there is no identity. */
  public List<KeyPart> order() {
    return order;
  }

  /** Whether a unique index of the table allows no two of the file's records the same key. */
  public boolean hasUniqueKey() {
    List<Integer> keyColumns = key.stream().map(KeyPart::column).toList();
    return table.indexes().stream()
        .filter(index -> index.unique() && !index.key().isEmpty())
        .filter(index -> index.filter() == null || index.name().equalsIgnoreCase(storedName))
        .anyMatch(
            index -> index.key().stream().allMatch(part -> keyColumns.contains(part.column())));
  }

  /**
   * Refuses to look before or after a value in this column of the {@link #order}, if records could
   * be missed: SQL cannot tell on which side an ARRAY or ROW with a null element lies.
   */
  public void requireComparable(KeyPart part) {
    Field field = column(part.column());
    if (field.type().isComposite()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: it cannot be read in the order of field %s, %s, since a null element would make it skip records. Read it by its whole key, or open it with another"
              .formatted(name, field.name(), field.type().description()));
    }
  }

  /** Whether the identity is an identity column, and so the relative record number. */
  public boolean hasRrn() {
    return identity.size() == 1
        && column(identity.get(0).column()).origin() == Field.Origin.IDENTITY;
  }

  /** The row's relative record number; 0 if the file has none. */
  public long rrnOf(Row row) {
    return hasRrn() && row.get(identity.get(0).column()) instanceof Number rrn
        ? rrn.longValue()
        : 0;
  }

  /**
   * The SQL condition on the records that the file shows, in the engine's dialect and with bare
   * column names. It comes from the catalog, never from a program.
   */
  public @Nullable String selection() {
    return selection;
  }

  public @Nullable Duration recordWait() {
    return recordWait;
  }

  /**
   * The same file under the name that programs know, where a member or copy is stored as another.
   */
  public FileDefinition named(String known) {
    return known.equals(name)
        ? this
        : renamed.computeIfAbsent(
            known,
            unused ->
                new FileDefinition(
                    known,
                    storedName,
                    table,
                    columns,
                    fields,
                    key,
                    order,
                    identity,
                    selection,
                    recordWait,
                    traits));
  }

  /** The same records under another key; an empty one gives arrival order. */
  public FileDefinition withKey(List<KeyPart> newKey) {
    return withKey(newKey, List.of());
  }

  /** The same records under another key, whose equal values are ordered by {@code tieBreak}. */
  public FileDefinition withKey(List<KeyPart> newKey, List<KeyPart> tieBreak) {
    return newKey.equals(key) && tieBreak.isEmpty()
        ? this
        : rekeyed.computeIfAbsent(
            List.of(List.copyOf(newKey), List.copyOf(tieBreak)),
            unused ->
                new FileDefinition(
                    name,
                    storedName,
                    table,
                    columns,
                    fields,
                    newKey,
                    tieBreak,
                    identity,
                    selection,
                    recordWait,
                    traits.underAnotherKey()));
  }

  /** The record as a message names it: by its key, and by its number if it has one. */
  public String describe(Row row) {
    List<KeyPart> shown = key.isEmpty() && !hasRrn() ? identity : keyFields();
    String values = shown.isEmpty() ? "" : " " + Values.showAll(row.valuesOf(shown));
    return "record"
        + (hasRrn() ? " " + rrnOf(row) : "")
        + (hasRrn() && !values.isEmpty() ? ", key" : "")
        + values;
  }

  @Override
  public String toString() {
    return name;
  }
}
