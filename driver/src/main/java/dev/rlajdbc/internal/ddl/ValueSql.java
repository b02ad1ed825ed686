package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.ddl.Criterion.Compare;
import dev.rlajdbc.internal.ddl.Criterion.Junction;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyRule;
import dev.rlajdbc.internal.file.Zoned;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;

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
    return value(expression, expression.type());
  }

  /**
   * The value, and if it is text, in the order of a type. SQL Server takes no COLLATE around
   * another, so only a column or a number's digits get one, which then holds for what is made of
   * them.
   */
  String value(Expression expression, FieldType order) {
    if (expression instanceof Expression.Column column) {
      String sql = columns.apply(column);
      return column.type().isText() && !sortAlike(column.type(), order)
          ? collated(sql, order)
          : sql;
    }
    String sql;
    if (expression instanceof Expression.Concat concat) {
      sql = concat.type().isNumber() ? number(concat) : text(concat, order);
    } else if (expression instanceof Expression.Substring part) {
      sql = substring(characters(part.of(), order), part.start(), part.type().size());
    } else if (expression instanceof Expression.Absolute absolute) {
      sql = "ABS(" + value(absolute.of()) + ")";
    } else if (expression instanceof Expression.Ranked key) {
      sql =
          key.rule() instanceof KeyRule.Unsigned unsigned
              ? unsigned(value(key.of()), unsigned)
              : collated("(" + halves(key.of(), (KeyRule.HalfBytes) key.rule()) + ")", order);
    } else {
      sql = withoutLostDecimals((Expression.Retyped) expression, order);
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
    FieldType order = AbstractDialect.orderOf(compare);
    String operand = compare.operand() instanceof Expression other ? value(other, order) : null;
    return dialect.compare(compare, value(compare.field(), order), operand, ebcdic, stored);
  }

  String cast(String sql, FieldType type) {
    return dialect.cast(sql, type, AbstractDialect.isEbcdic(type, ebcdic));
  }

  private boolean sortAlike(FieldType one, FieldType other) {
    CodePage page = AbstractDialect.pageOf(one, ebcdic);
    CodePage otherPage = AbstractDialect.pageOf(other, ebcdic);
    return Objects.equals(
        page == null ? null : page.base(), otherPage == null ? null : otherPage.base());
  }

  private String collated(String text, FieldType order) {
    return dialect.collated(text, order, AbstractDialect.isEbcdic(order, ebcdic));
  }

  /** As {@link KeyRule.Unsigned#rank}. */
  private String unsigned(String number, KeyRule.Unsigned rule) {
    DdsType field = rule.field();
    String scaled = field.decimals() == 0 ? number : number + " * " + powerOfTen(field.decimals());
    String whole = cast(scaled, rule.columnType());
    if (rule.isBinary()) {
      return whole + bySign(number, rule.wrap(), 0);
    }
    String digits = "ABS(" + whole + ")";
    return field.kind() == DdsType.Kind.ZONED
        ? digits + " * 2 - " + digits + " % 10" + bySign(number, 0, 10)
        : digits + " * 2" + bySign(number, 0, 1);
  }

  private static String bySign(String number, Number negative, Number positive) {
    return " + CASE WHEN " + number + " < 0 THEN " + negative + " ELSE " + positive + " END";
  }

  /** As {@link KeyRule.HalfBytes#rank}. */
  private String halves(Expression field, KeyRule.HalfBytes rule) {
    int length = rule.field().length();
    if (rule.field().kind() == DdsType.Kind.BYTES) {
      String hex = dialect.hex(value(field));
      return dialect.concat(
          IntStream.range(0, length)
              .mapToObj(i -> substring(hex, 2 * i + (rule.zone() ? 1 : 2), 1))
              .toList());
    }
    StringBuilder halves = new StringBuilder();
    for (char character = 0; character <= 0xFF; character++) {
      halves.append(rule.halfOf(rule.page().codeOf(character)));
    }
    String text = field.type().isNumber() ? digits(field) : value(field);
    return dialect.translated(text, length, halves.toString());
  }

  private static String substring(String text, int start, int length) {
    return "SUBSTRING(" + text + ", " + start + ", " + length + ")";
  }

  /** CAST would round them, where RPG cuts. */
  private String withoutLostDecimals(Expression.Retyped retyped, FieldType order) {
    String sql = value(retyped.of(), order);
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

  private String text(Expression.Concat concat, FieldType order) {
    List<String> parts = new ArrayList<>();
    for (Expression part : concat.parts()) {
      FieldType type = part.type();
      boolean widened = concat.type().isUnicode() && type.isText() && !type.isUnicode();
      parts.add(widened ? cast(value(part, order), type.unicode()) : characters(part, order));
    }
    return dialect.concat(parts);
  }

  /** Text as it is, and a number as {@link Zoned} digits. */
  private String characters(Expression expression, FieldType order) {
    return expression.type().isNumber()
        ? collated("(" + digits(expression) + ")", order)
        : value(expression, order);
  }

  private String digits(Expression number) {
    String sql = value(number);
    FieldType type = number.type();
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
