package dev.rlajdbc.internal.file;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A base table, as an engine's catalog describes it.
 *
 * @param id what the engine builds lock names from; the same for every file over the table
 * @param columns every column that a record holds, in table order, under its own name
 * @param manyMembers whether DataGate allows the file more than one member (DGL-18)
 */
public record Table(
    String database,
    String schema,
    String name,
    String id,
    List<Field> columns,
    List<Index> indexes,
    boolean manyMembers) {

  /** Marks the template of a file with members. It takes no null, and so keeps the table empty. */
  public static final String TEMPLATE_COLUMN = Field.OWN_PREFIX + "TEMPLATE";

  public Table(
      String database,
      String schema,
      String name,
      String id,
      List<Field> columns,
      List<Index> indexes) {
    this(database, schema, name, id, columns, indexes, false);
  }

  /** The table as a file: every column, under its own key. */
  public FileDefinition definition() {
    return new CatalogEntry(CatalogEntry.Kind.TABLE, name, this, null, null).definition();
  }

  public boolean hasTemplateColumn() {
    return columns.stream().anyMatch(field -> field.column().equalsIgnoreCase(TEMPLATE_COLUMN));
  }

  public boolean mayHaveMembers() {
    return manyMembers || hasTemplateColumn();
  }

  /** Whether both describe one table, if perhaps at different times. */
  public boolean isSameAs(Table other) {
    return id.equals(other.id) && database.equals(other.database);
  }

  /**
   * An index of the table.
   *
   * @param key its key columns, by their places in {@link Table#columns}
   * @param filter the SQL condition on the rows that it covers; null if it covers all
   */
  public record Index(
      String name, List<KeyPart> key, boolean unique, boolean primary, @Nullable String filter) {}
}
