package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Turns select/omit rules, of which the first to match decides, into one criterion (LF-2). */
final class SelectOmit {
  static final int MOST_LINES = 200;

  private static final int MOST_VALUES = 100;
  private static final Set<String> KEYWORDS = Set.of("ALL", "CMP", "COMP", "RANGE", "VALUES");

  private final Function<String, Optional<DdsField>> fields;

  SelectOmit(Function<String, Optional<DdsField>> fields) {
    this.fields = fields;
  }

  Criterion selection(List<Entry> lines) {
    if (lines.size() > MOST_LINES) {
      throw lines
          .get(MOST_LINES)
          .place()
          .fault("a format may have at most %d select/omit lines", MOST_LINES);
    }
    Criterion selected = null;
    Criterion rule = Criterion.always();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Entry line = lines.get(i);
      line.allowOnly(KEYWORDS, "a select/omit line");
      boolean select = line.kind() == 'S';
      if (line.has("ALL") || line.name().isEmpty()) {
        if (!line.name().isEmpty()
            || i < lines.size() - 1
            || line.keywords().size() != 1
            || !line.has("ALL")) {
          throw line.place()
              .fault("ALL stands alone on the last S or O line, and every other names a field");
        }
        selected = select ? Criterion.always() : Criterion.never();
        continue;
      }
      rule = test(line).and(rule);
      if (line.kind() != ' ') {
        if (selected == null) {
          selected = select ? rule : rule.negated();
        } else {
          selected = select ? rule.or(selected) : rule.negated().and(selected);
        }
        rule = Criterion.always();
      }
    }
    return selected == null ? Criterion.always() : selected;
  }

  private Criterion test(Entry line) {
    DdsField field = field(line.name(), line.place());
    Keyword keyword =
        line.keyword("CMP", "COMP", "RANGE", "VALUES")
            .orElseThrow(() -> line.place().fault("%s needs COMP, RANGE or VALUES", line.name()));
    if (keyword.name().equals("VALUES")) {
      return keyword.parameters(1, MOST_VALUES).stream()
          .map(value -> compare(field, Comparison.EQ, value))
          .reduce(Criterion.never(), Criterion::or);
    }
    List<Parameter> pair = keyword.parameters(2, 2);
    return keyword.name().equals("RANGE")
        ? compare(field, Comparison.GE, pair.get(0)).and(compare(field, Comparison.LE, pair.get(1)))
        : compare(field, comparison(pair.get(0)), pair.get(1));
  }

  private static Comparison comparison(Parameter operator) {
    return switch (operator.text()) {
      case "EQ", "NE", "LT", "LE", "GT", "GE" -> Comparison.valueOf(operator.text());
      case "NL" -> Comparison.GE;
      case "NG" -> Comparison.LE;
      default ->
          throw operator
              .place()
              .fault("COMP takes EQ, NE, LT, NL, GT, NG, LE or GE, not %s", operator.text());
    };
  }

  private Criterion compare(DdsField field, Comparison comparison, Parameter operand) {
    if (operand.is("*NULL")) {
      if (comparison != Comparison.EQ && comparison != Comparison.NE) {
        throw operand.place().fault("*NULL goes only with EQ or NE");
      }
      return new Criterion.Compare(
          field.source(),
          comparison == Comparison.EQ ? Comparison.IS_NULL : Comparison.NOT_NULL,
          null);
    }
    if (operand.form() == Keyword.Form.WORD && !Constants.isNumber(operand)) {
      return between(field, comparison, field(operand.text(), operand.place()), operand.place());
    }
    return new Criterion.Compare(
        field.source(), comparison, Constants.read(operand, field.name(), field.type()));
  }

  /** A comparison of two fields, which must be of one sort. */
  static Criterion.Compare between(
      DdsField one, Comparison comparison, DdsField other, SourcePosition place) {
    DdsType.Kind left = one.type().kind();
    DdsType.Kind right = other.type().kind();
    if (left != right
        && !(left.isText() && right.isText())
        && !(left.isNumber() && right.isNumber())) {
      throw place.fault(
          "%s field %s cannot be compared with %s field %s", left, one.name(), right, other.name());
    }
    return new Criterion.Compare(one.source(), comparison, other.source());
  }

  private DdsField field(String name, SourcePosition place) {
    return fields
        .apply(name)
        .orElseThrow(() -> place.fault("%s is no field of the record format", name));
  }
}
