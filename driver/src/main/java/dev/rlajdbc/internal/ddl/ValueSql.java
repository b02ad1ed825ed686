package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.ddl.Criterion.Compare;
import dev.rlajdbc.internal.ddl.Criterion.Junction;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Zoned;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Writes expressions and criteria, in SQL that both engines read but for a dialect's few words. */
final class ValueSql {
  private final AbstractDialect dialect;
  private final boolean ebcdic;
  private final Function<Expression.Column, String> columns;

  ValueSql(AbstractDialect dialect, boolean ebcdic, Function<Expression.Column, String> columns) {
    this.dialect = dialect;
    this.ebcdic = ebcdic;
    this.columns = columns;
  }

  String value(Expression expression) {
    if (expression instanceof Expression.Column column) {
      return columns.apply(column);
    }
    String sql;
    if (expression instanceof Expression.Concat concat) {
      sql = concat.type().isNumber() ? number(concat) : text(concat);
    } else if (expression instanceof Expression.Substring part) {
      sql =
          "SUBSTRING("
              + characters(part.of())
              + ", "
              + part.start()
              + ", "
              + part.type().size()
              + ")";
    } else if (expression instanceof Expression.Absolute absolute) {
      sql = "ABS(" + value(absolute.of()) + ")";
    } else {
      sql = withoutLostDecimals((Expression.Retyped) expression);
    }
    return cast(sql, expression.type());
  }

  String condition(Criterion criterion) {
    return condition(criterion, false);
  }

  /** The condition, for a computed column if {@code stored} is set. */
  String condition(Criterion criterion, boolean stored) {
    if (criterion instanceof Junction junction) {
      StringJoiner all = new StringJoiner(junction.all() ? " AND " : " OR ");
      for (Criterion part : junction.parts()) {
        all.add(
            part instanceof Junction
                ? "(" + condition(part, stored) + ")"
                : condition(part, stored));
      }
      return all.setEmptyValue(junction.all() ? "1 = 1" : "1 = 0").toString();
    }
    Compare compare = (Compare) criterion;
    String operand = compare.operand() instanceof Expression other ? value(other) : null;
    return dialect.compare(compare, value(compare.field()), operand, ebcdic, stored);
  }

  String cast(String sql, FieldType type) {
    return dialect.cast(sql, type, AbstractDialect.isEbcdic(type, ebcdic));
  }

  /** CAST would round them, where RPG cuts. */
  private String withoutLostDecimals(Expression.Retyped retyped) {
    String sql = value(retyped.of());
    FieldType from = retyped.of().type();
    FieldType to = retyped.type();
    boolean exact = to.kind() != FieldType.Kind.FLOAT && to.kind() != FieldType.Kind.DOUBLE;
    return exact && from.kind() == FieldType.Kind.DECIMAL && to.scale() < from.scale()
        ? sql + " - " + sql + " % " + powerOfTen(-to.scale())
        : sql;
  }

  private String number(Expression.Concat concat) {
    StringJoiner sum = new StringJoiner(" + ", "(", ")");
    int digitsAfter = concat.type().size();
    String last = "";
    for (Expression part : concat.parts()) {
      digitsAfter -= part.type().size();
      last = value(part);
      sum.add("ABS(" + last + ")" + (digitsAfter == 0 ? "" : " * " + powerOfTen(digitsAfter)));
    }
    return sum + " * CASE WHEN " + last + " < 0 THEN -1 ELSE 1 END";
  }

  private String text(Expression.Concat concat) {
    List<String> parts = new ArrayList<>();
    for (Expression part : concat.parts()) {
      FieldType type = part.type();
      // Text of two collations cannot be joined.
      boolean widened = concat.type().isUnicode() && type.isText() && !type.isUnicode();
      parts.add(widened ? cast(value(part), type.unicode()) : characters(part));
    }
    return dialect.concat(parts);
  }

  /** Text as it is, and a number as {@link Zoned} digits. */
  private String characters(Expression expression) {
    String sql = value(expression);
    FieldType type = expression.type();
    if (!type.isNumber()) {
      return sql;
    }
    int width = type.size();
    String whole =
        type.scale() == 0
            ? "ABS(" + sql + ")"
            : "CAST(ABS("
                + sql
                + ") * "
                + powerOfTen(type.scale())
                + " AS DECIMAL("
                + width
                + ",0))";
    String padded =
        dialect.concat(
            List.of("'" + "0".repeat(width) + "'", "CAST(" + whole + " AS VARCHAR(64))"));
    String digits = "RIGHT(" + padded + ", " + width + ")";
    String sign =
        "SUBSTRING('" + Zoned.NEGATIVE_DIGITS + "', CAST(" + whole + " % 10 AS INT) + 1, 1)";
    String negative = dialect.concat(List.of("LEFT(" + digits + ", " + (width - 1) + ")", sign));
    return "CASE WHEN " + sql + " < 0 THEN " + negative + " ELSE " + digits + " END";
  }

  private static String powerOfTen(int exponent) {
    return BigDecimal.ONE.scaleByPowerOfTen(exponent).toPlainString();
  }
}
