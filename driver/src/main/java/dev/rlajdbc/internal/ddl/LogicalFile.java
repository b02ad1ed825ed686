package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.KeyField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A logical file to create: a view, and an index of the same name on the physical file's table.
 *
 * @param over the physical file, or a join's primary file
 * @param duplicates uniqueness holds among the selected records only
 * @param joins the secondary files, each after the one that it is joined to
 */
public record LogicalFile(
    String name,
    PhysicalFile over,
    List<Shown> fields,
    List<Sort> key,
    Duplicates duplicates,
    Criterion selection,
    List<Join> joins) {

  /** A column of the view. */
  public record Shown(String name, Expression value) {}

  /**
   * A secondary file.
   *
   * @param file what {@link Expression.Column#file} calls it
   * @param on equalities, each with this file's field first
   * @param defaults whether a record with no match is kept, with this file's defaults (LF-7)
   */
  public record Join(int file, PhysicalFile to, List<Criterion.Compare> on, boolean defaults) {}

  /** Selects the records whose field compares so with a value of the field's own type. */
  public record Selection(String field, Comparison comparison, @Nullable Object value) {}

  /** A file with all the fields of the physical one, keyed by some of them. */
  public LogicalFile(
      String name,
      PhysicalFile over,
      List<KeyField> key,
      boolean unique,
      @Nullable Selection selection) {
    this(
        name,
        over,
        over.fields().stream()
            .map(field -> new Shown(field.column(), new Expression.Column(0, field)))
            .toList(),
        Sort.of(key, over.fields(), over.name()),
        unique ? Duplicates.UNIQUE : Duplicates.FIFO,
        selection == null
            ? Criterion.always()
            : new Criterion.Compare(
                Sort.column(selection.field(), over.fields(), over.name()),
                selection.comparison(),
                selection.value()),
        List.of());
  }
}
