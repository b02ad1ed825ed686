package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Resolves the J lines of a join logical file. */
final class Joins {
  private Joins() {}

  static List<DdsFile.Join> of(Member.Format source, int files, LogicalFields fields) {
    if (source.joins().size() != files - 1) {
      throw source
          .record()
          .place()
          .fault(
              "a join of %d files needs %d J lines, not %d",
              files, files - 1, source.joins().size());
    }
    List<DdsFile.Join> joins = new ArrayList<>();
    Set<Integer> reached = new HashSet<>(Set.of(0));
    for (Entry entry : source.joins()) {
      entry.allowOnly(Set.of("JDUPSEQ", "JFLD", "JOIN"), "a J line");
      List<Integer> pair =
          entry
              .keyword("JOIN")
              .map(join -> join.parameters(2, 2).stream().map(fields::fileNumber).toList())
              .orElse(List.of(0, 1));
      if (!reached.contains(pair.get(0)) || !reached.add(pair.get(1))) {
        throw entry
            .place()
            .fault("JOIN must lead from a file that is already joined to one that is not");
      }
      if (!entry.has("JFLD")) {
        throw entry.place().fault("a J line needs JFLD");
      }
      List<Criterion.Compare> on = new ArrayList<>();
      for (Keyword jfld : entry.all("JFLD")) {
        List<Parameter> names = jfld.parameters(2, 2);
        DdsField from = field(names.get(0), pair.get(0), fields);
        DdsField to = field(names.get(1), pair.get(1), fields);
        on.add(SelectOmit.between(to, Comparison.EQ, from, jfld.place()));
      }
      List<DdsFile.Key> order =
          entry.all("JDUPSEQ").stream().map(k -> order(k, pair.get(1), fields)).toList();
      joins.add(new DdsFile.Join(pair.get(1), on, order));
    }
    return joins;
  }

  private static DdsFile.Key order(Keyword jdupseq, int file, LogicalFields fields) {
    List<Parameter> parameters = jdupseq.parameters(1, 2);
    if (parameters.size() == 2 && !parameters.get(1).is("*DESCEND")) {
      throw parameters.get(1).place().fault("only *DESCEND may follow JDUPSEQ's field");
    }
    return new DdsFile.Key(field(parameters.get(0), file, fields), parameters.size() == 2, null);
  }

  /** The format's own field if it comes from that file, and else the file's. */
  private static DdsField field(Parameter name, int file, LogicalFields fields) {
    return fields
        .named(name.name())
        .filter(field -> comesFrom(field, file))
        .orElseGet(() -> fields.physical(name.name(), file, name.place()));
  }

  static boolean comesFrom(DdsField field, int file) {
    return field.source().columns().stream().allMatch(column -> column.file() == file);
  }
}
