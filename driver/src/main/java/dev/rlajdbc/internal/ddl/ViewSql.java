package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.ddl.LogicalFile.Join;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes the view of a logical file. */
final class ViewSql {
  private final AbstractDialect dialect;
  private final LogicalFile file;
  private final ValueSql stored;
  private final ValueSql defaulted;

  ViewSql(AbstractDialect dialect, LogicalFile file) {
    this.dialect = dialect;
    this.file = file;
    this.stored = new ValueSql(dialect, file.over().ebcdic(), this::column);
    this.defaulted = new ValueSql(dialect, file.over().ebcdic(), this::columnOrDefault);
  }

  String create() {
    boolean join = !file.joins().isEmpty();
    boolean simple =
        file.fields().stream().allMatch(shown -> item(shown).equals(dialect.quote(shown.name())));
    String gap = simple ? " " : "\n";
    String indent = simple ? " " : "\n  ";
    StringBuilder sql = new StringBuilder("CREATE VIEW ").append(dialect.sqlName(file.name()));
    sql.append(join ? dialect.joinViewOptions(file) : "").append(" AS SELECT").append(indent);
    sql.append(file.fields().stream().map(this::item).collect(Collectors.joining("," + indent)));
    sql.append(gap)
        .append("FROM ")
        .append(dialect.sqlName(file.over().name()))
        .append(join ? " " + alias(0) : "");
    for (Join each : file.joins()) {
      sql.append(gap)
          .append(each.defaults() ? "LEFT JOIN " : "JOIN ")
          .append(dialect.sqlName(each.to().name()));
      sql.append(' ').append(alias(each.file())).append(" ON ").append(on(each));
    }
    if (!file.selection().isAlways()) {
      sql.append(gap).append("WHERE ").append(defaulted.condition(file.selection()));
    }
    return sql.toString();
  }

  /** Our own columns order the records, and so take no default, which might be the time of day. */
  private String item(LogicalFile.Shown shown) {
    Expression value = shown.value();
    String sql =
        file.key().stream().anyMatch(part -> isSame(part.value(), value))
            ? column(new Expression.Column(0, value.asColumn()))
            : (Field.isOwn(shown.name()) ? stored : defaulted).value(value);
    String name = dialect.quote(shown.name());
    return sql.equals(name) ? name : sql + " AS " + name;
  }

  private static boolean isSame(Expression key, Expression value) {
    return value.columns().get(0).file() == 0
        && key.asColumn().column().equals(value.asColumn().column());
  }

  private String on(Join join) {
    StringJoiner on = new StringJoiner(" AND ");
    for (Criterion.Compare equality : join.on()) {
      Field to = equality.field().asColumn();
      FieldType order = AbstractDialect.orderOf(equality);
      String from = defaulted.value((Expression) Objects.requireNonNull(equality.operand()), order);
      on.add(
          dialect.compare(
              equality,
              stored.value(new Expression.Column(join.file(), to), order),
              from,
              file.over().ebcdic(),
              false));
      String indexed = dialect.indexedEquality(alias(join.file()), to, from, join.to().ebcdic());
      if (indexed != null) {
        on.add(indexed);
      }
    }
    return on.toString();
  }

  private String column(Expression.Column column) {
    return (file.joins().isEmpty() ? "" : alias(column.file()) + ".")
        + dialect.quote(column.field().column());
  }

  private String columnOrDefault(Expression.Column column) {
    for (Join join : file.joins()) {
      if (join.file() == column.file() && join.defaults()) {
        String declared =
            join.to().fields().stream()
                .filter(field -> field.column().equals(column.field().column()))
                .findFirst()
                .map(Field::defaultSql)
                .orElse(column.nullable() ? null : Literals.blank(column.type()));
        if (declared != null) {
          String missing = alias(join.file()) + "." + dialect.quote(Field.RRN_COLUMN) + " IS NULL";
          String value =
              dialect.constant(
                  declared, AbstractDialect.isEbcdic(column.type(), join.to().ebcdic()));
          return stored.cast(
              "CASE WHEN " + missing + " THEN " + value + " ELSE " + column(column) + " END",
              column.type());
        }
      }
    }
    return column(column);
  }

  private static String alias(int file) {
    return "T" + (file + 1);
  }
}
