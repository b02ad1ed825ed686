package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Duplicates;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.file.KeyRule;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A physical or logical file with every reference resolved.
 *
 * @param formats for a logical file, one for each record format and based-on file
 */
record DdsFile(
    SourcePosition place,
    String name,
    boolean logical,
    Duplicates duplicates,
    List<Format> formats) {

  /**
   * A record format.
   *
   * @param over the based-on file, or the files of a join; none for a physical file
   * @param merged how many leading key fields come before any {@code *NONE}
   * @param joins one for each secondary file, in the order of the J lines
   * @param joinDefaults JDFTVAL
   */
  record Format(
      String name,
      String text,
      List<DdsFile> over,
      List<DdsField> fields,
      List<Key> key,
      int merged,
      Criterion selection,
      List<Join> joins,
      boolean joinDefaults) {

    Optional<DdsField> field(String fieldName) {
      return fields.stream().filter(field -> field.name().equals(fieldName)).findFirst();
    }
  }

  /**
   * A field to sort by.
   *
   * @param rule null if it sorts by its value
   */
  record Key(DdsField field, boolean descending, @Nullable KeyRule rule) {
    /** What is sorted. */
    Expression value() {
      if (rule instanceof KeyRule.ByBytes bytes) {
        return new Expression.Ranked(field.source(), bytes);
      }
      return rule == null ? field.source() : new Expression.Absolute(field.source());
    }
  }

  /**
   * How one secondary file is joined.
   *
   * @param file its place in {@link Format#over}
   * @param order JDUPSEQ
   */
  record Join(int file, List<Criterion.Compare> on, List<Key> order) {}

  /** The only format of a physical file, or the first of a logical one. */
  Format format() {
    return formats.get(0);
  }
}
