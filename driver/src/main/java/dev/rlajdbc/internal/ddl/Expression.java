package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyRule;
import java.util.List;
import java.util.stream.Collectors;

/** Where a logical file's field gets its value. */
public sealed interface Expression {
  FieldType type();

  /** The stored columns that the value is made of, in order. */
  List<Column> columns();

  /**
   * The expression in a few letters and no blanks. Stored names are made of it, so it must stay.
   */
  String formula();

  /** The column that holds the value: the stored one, or one that the table computes. */
  default Field asColumn() {
    String name = formula();
    int longest = 100;
    name = name.length() > longest ? name.substring(0, longest) + Digest.of(name) : name;
    return Field.of(Field.OWN_PREFIX + name, type(), nullable());
  }

  default boolean nullable() {
    return columns().stream().anyMatch(column -> column.field().nullable());
  }

  /**
   * A column as it is stored.
   *
   * @param file which file of a join has it, from 0
   */
  record Column(int file, Field field) implements Expression {
    @Override
    public FieldType type() {
      return field.type();
    }

    @Override
    public List<Column> columns() {
      return List.of(this);
    }

    @Override
    public String formula() {
      return field.column();
    }

    @Override
    public Field asColumn() {
      return field;
    }
  }

  /** CONCAT. A number counts as its zoned digits, and a numeric result has the last part's sign. */
  record Concat(List<Expression> parts, FieldType type) implements Expression {
    @Override
    public List<Column> columns() {
      return parts.stream().flatMap(part -> part.columns().stream()).toList();
    }

    @Override
    public String formula() {
      return parts.stream()
          .map(Expression::formula)
          .collect(Collectors.joining(",", "CONCAT(", ")"));
    }
  }

  /** An expression of one operand. */
  sealed interface Unary extends Expression {
    Expression of();

    @Override
    default List<Column> columns() {
      return of().columns();
    }
  }

  /** SST, from the 1-based {@code start}. A number counts as its zoned digits. */
  record Substring(Expression of, int start, FieldType type) implements Unary {
    @Override
    public String formula() {
      return "SST(" + of.formula() + "," + start + "," + type.size() + ")";
    }
  }

  /** The value in another length or type. */
  record Retyped(Expression of, FieldType type) implements Unary {
    @Override
    public String formula() {
      return type.kind() + "(" + of.formula() + "," + type.size() + "," + type.scale() + ")";
    }
  }

  /** What an UNSIGNED, ZONE or DIGIT key sorts by. */
  record Ranked(Expression of, KeyRule.ByBytes rule) implements Unary {
    @Override
    public FieldType type() {
      return rule.columnType();
    }

    @Override
    public String formula() {
      DdsType field = rule.field();
      return rule.keyword() + "(" + of.formula() + "," + field.letter() + field.length() + ")";
    }
  }

  /** ABSVAL. */
  record Absolute(Expression of) implements Unary {
    @Override
    public FieldType type() {
      return of.type();
    }

    @Override
    public String formula() {
      return "ABS(" + of.formula() + ")";
    }
  }
}
