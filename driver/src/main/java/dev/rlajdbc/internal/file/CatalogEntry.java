package dev.rlajdbc.internal.file;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an engine found under a name: facts only. {@link Definitions} makes a file of them. */
public final class CatalogEntry {
  private final Kind kind;
  private final String name;
  private final Table table;
  private final @Nullable ViewText view;
  private final @Nullable Duration recordWait;
  private final @Nullable Table result;
  private @Nullable FileDefinition definition;
  private @Nullable FileDefinition completed;

  /** What can be opened. Where names clash, the earlier kind wins. */
  public enum Kind {
    TABLE,
    VIEW,
    INDEX
  }

  public CatalogEntry(
      Kind kind, String name, Table table, @Nullable ViewText view, @Nullable Duration recordWait) {
    this(kind, name, table, view, recordWait, null);
  }

  public CatalogEntry(
      Kind kind,
      String name,
      Table table,
      @Nullable ViewText view,
      @Nullable Duration recordWait,
      @Nullable Table result) {
    this.result = result;
    this.kind = kind;
    this.name = name;
    this.table = table;
    this.view = view;
    this.recordWait = recordWait;
  }

  public Kind kind() {
    return kind;
  }

  /** The object's name as the catalog spells it. */
  public String name() {
    return name;
  }

  /** The table itself, or the one under the index or view. */
  public Table table() {
    return table;
  }

  /** The view's text, for a view. */
  public @Nullable ViewText view() {
    return view;
  }

  /** The view itself as a table, if it {@link ViewText#hasOwnTypes}. */
  public @Nullable Table result() {
    return result;
  }

  /** The file's own WAITRCD, if it has one. */
  public @Nullable Duration recordWait() {
    return recordWait;
  }

  /** Always the same object, so that an engine that keeps this entry can keep statements too. */
  public FileDefinition definition() {
    if (definition == null) {
      definition = Definitions.of(this);
    }
    return definition;
  }

  /** The definition with what the catalog table adds to it, which is asked for only once. */
  public FileDefinition definition(Supplier<@Nullable CatalogRow> stored) {
    if (completed == null) {
      CatalogRow layout = stored.get();
      completed = layout == null ? definition() : CatalogRowApplier.apply(layout, this);
    }
    return completed;
  }
}
