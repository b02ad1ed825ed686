package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Digest;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.ddl.Literals;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyRule;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sums up all that decides how a record format behaves, and nothing that only describes it. The
 * catalog table keeps the result, so a change here makes every existing file look changed.
 */
final class Meaning {
  private Meaning() {}

  static String digest(DdsFile file, DdsFile.Format format, boolean ebcdic) {
    StringJoiner text =
        new StringJoiner("\n").add(format.name()).add(file.duplicates() + " " + ebcdic);
    format.over().forEach(over -> text.add(over.name()));
    for (DdsField field : format.fields()) {
      text.add(
          field.name() + " " + field.use() + " " + of(field.source()) + " " + of(field.initial()));
    }
    text.add(of(format.key())).add(of(format.selection()));
    for (DdsFile.Join join : format.joins()) {
      text.add(join.file() + " " + format.joinDefaults() + of(join.on()) + of(join.order()));
    }
    return Digest.of(text.toString());
  }

  private static String of(@Nullable Object part) {
    if (part instanceof List<?> list) {
      return list.stream().map(Meaning::of).collect(Collectors.joining(",", "(", ")"));
    }
    if (part instanceof Expression value) {
      FieldType type = value.type();
      return List.of(
              value.formula(),
              value.columns().get(0).file(),
              type.kind(),
              type.size(),
              type.scale(),
              type.isUnicode(),
              value.nullable())
          .toString();
    }
    if (part instanceof DdsField.Default initial) {
      return of(initial.digested());
    }
    if (part instanceof DdsFile.Key key) {
      String rule = key.rule() instanceof KeyRule.ByBytes ? key.value().formula() : "";
      return of(key.field().source())
          + key.descending()
          + (key.rule() instanceof KeyRule.Absolute)
          + rule;
    }
    if (part instanceof Criterion.Junction junction) {
      return junction.all() + of(junction.parts());
    }
    if (part instanceof Criterion.Compare compare) {
      return of(compare.field()) + compare.comparison() + of(compare.operand());
    }
    return part == null ? "" : Literals.of(part);
  }
}
