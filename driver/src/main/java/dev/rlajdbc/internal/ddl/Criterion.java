package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.Comparison;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which records a logical file selects. A comparison with a null field is false. */
public sealed interface Criterion {
  static Criterion always() {
    return new Junction(true, List.of());
  }

  static Criterion never() {
    return new Junction(false, List.of());
  }

  /** What holds exactly where this does not, nulls included, which SQL's NOT would not give. */
  Criterion negated();

  default boolean isAlways() {
    return equals(always());
  }

  default Criterion and(Criterion other) {
    return Junction.of(true, this, other);
  }

  default Criterion or(Criterion other) {
    return Junction.of(false, this, other);
  }

  /**
   * One comparison.
   *
   * @param operand a value of the field's Java class, another {@link Expression}, or null if the
   *     comparison takes none
   */
  record Compare(Expression field, Comparison comparison, @Nullable Object operand)
      implements Criterion {
    @Override
    public Criterion negated() {
      Criterion opposite = new Compare(field, comparison.opposite(), operand);
      if (comparison.takesValue()) {
        opposite = orNull(opposite, field);
      }
      return operand instanceof Expression other ? orNull(opposite, other) : opposite;
    }

    private static Criterion orNull(Criterion criterion, Expression value) {
      return value.nullable()
          ? criterion.or(new Compare(value, Comparison.IS_NULL, null))
          : criterion;
    }
  }

  /** Holds if {@code all} of its parts do, or else if any does. */
  record Junction(boolean all, List<Criterion> parts) implements Criterion {
    private static Criterion of(boolean all, Criterion one, Criterion other) {
      List<Criterion> parts = new ArrayList<>();
      for (Criterion part : List.of(one, other)) {
        if (part instanceof Junction inner && inner.all == all) {
          parts.addAll(inner.parts);
        } else if (part instanceof Junction inner && inner.parts.isEmpty()) {
          return inner;
        } else {
          parts.add(part);
        }
      }
      return parts.size() == 1 ? parts.get(0) : new Junction(all, List.copyOf(parts));
    }

    @Override
    public Criterion negated() {
      return parts.stream()
          .map(Criterion::negated)
          .reduce(all ? never() : always(), (one, other) -> of(!all, one, other));
    }
  }
}
