package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Lru;
import dev.rlajdbc.internal.engine.Term;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.FileDefinition;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The queries of a file's seeks. Each selects the record, then whether it passes the tests if there
 * are any, then H2's row number if it is to be locked. The text is made once for each shape.
 */
final class SeekSql {
  private final FileDefinition file;
  private final TableLayout layout;
  private final List<Column> order;
  private final TableLayout.@Nullable Path path;
  private final int sorted;
  private final Map<String, String> byShape = new Lru<>();

  /** What a search asks of each of its seeks. */
  record Ask(List<List<List<Term>>> tests, boolean forward, boolean locking) {}

  /**
   * Prepares to write queries.
   *
   * @param sorted how many leading columns of the order leave no ties
   */
  SeekSql(
      FileDefinition file,
      TableLayout layout,
      List<Column> order,
      TableLayout.@Nullable Path path,
      int sorted) {
    this.file = file;
    this.layout = layout;
    this.order = order;
    this.path = path;
    this.sorted = sorted;
  }

  /** The seek's statement, ready to give at most so many rows. */
  PreparedStatement prepare(StatementCache statements, Seeks.Seek seek, Ask ask, int most)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    return statements.bound(query(seek, ask, most, values), values);
  }

  /** The seek's text. Its parameters are added to {@code values}. */
  String query(Seeks.Seek seek, Ask ask, int most, List<@Nullable Object> values) {
    StringBuilder shape = new StringBuilder();
    shape.append(ask.forward() ? 'f' : 'b').append(ask.locking() ? 'l' : 'n');
    for (List<List<Term>> test : ask.tests()) {
      test.forEach(tier -> note(tier, shape.append('|'), values));
      shape.append('&');
    }
    note(seek.terms(), shape.append('w'), values);
    Term tie = seek.tie();
    if (tie != null) {
      note(List.of(notAtStart(seek), tie), shape.append('t'), values);
    }
    if (most > 1) {
      shape.append('m');
      values.add(most);
    }
    String key = shape.toString();
    String sql = byShape.get(key);
    if (sql == null) {
      sql = render(seek, ask, most);
      byShape.put(key, sql);
    }
    return sql;
  }

  /** A query that reads all that any of the seeks reads. */
  String whole() {
    String selection = file.selection() == null ? "" : " WHERE " + file.selection();
    return "SELECT " + layout.selectList() + " FROM " + layout.sql() + selection;
  }

  private static void note(List<Term> terms, StringBuilder shape, List<@Nullable Object> values) {
    for (Term term : terms) {
      shape.append(term.level()).append(term.comparison().sql());
      if (term.comparison().takesValue()) {
        values.add("".equals(term.value()) ? H2Internals.emptyText() : term.value());
      }
    }
  }

  private static Term notAtStart(Seeks.Seek seek) {
    Term last = seek.terms().get(seek.terms().size() - 1);
    return new Term(last.level(), Comparison.NE, last.value());
  }

  private String render(Seeks.Seek seek, Ask ask, int most) {
    StringBuilder sql = new StringBuilder("SELECT ").append(layout.selectList());
    if (!ask.tests().isEmpty()) {
      sql.append(", ")
          .append(ask.tests().stream().map(this::any).collect(Collectors.joining(" AND ")));
    }
    if (ask.locking()) {
      sql.append(", ").append(Column.ROW_ID);
    }
    sql.append(" FROM ").append(layout.sql());
    if (path != null) {
      sql.append(" USE INDEX (").append(Sql.quote(path.name())).append(')');
    }
    sql.append(" WHERE ").append(all(seek.terms()));
    Term tie = seek.tie();
    if (tie != null) {
      sql.append(" AND ").append(any(List.of(List.of(notAtStart(seek)), List.of(tie))));
    }
    if (file.selection() != null) {
      sql.append(" AND (").append(file.selection()).append(')');
    }
    int bounded =
        seek.terms().isEmpty() ? 0 : seek.terms().get(seek.terms().size() - 1).level() + 1;
    // H2 takes the order from an index only if the equal columns are listed too.
    StringJoiner orderBy = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
    boolean single = bounded >= sorted && isExact(seek);
    for (int level = 0; level < sorted && !single; level++) {
      orderBy.add(sortKey(level, ask.forward(), level < bounded));
    }
    return sql + orderBy.toString() + " FETCH FIRST " + (most > 1 ? "?" : "1") + " ROWS ONLY";
  }

  private static boolean isExact(Seeks.Seek seek) {
    return seek.terms().stream().allMatch(term -> term.comparison() == Comparison.EQ);
  }

  /** Where a term has settled a column's nulls, they may sort as the index has them. */
  private String sortKey(int level, boolean forward, boolean bounded) {
    boolean descending = forward == file.order().get(level).descending();
    boolean nullsHigh =
        !bounded || path == null || level >= path.nullsHigh().size() || path.nullsHigh().get(level);
    return order.get(level).sortSql()
        + (descending ? " DESC" : "")
        + (descending == nullsHigh ? " NULLS FIRST" : " NULLS LAST");
  }

  private String any(List<List<Term>> alternatives) {
    return alternatives.isEmpty()
        ? "FALSE"
        : alternatives.stream().map(this::all).collect(Collectors.joining(" OR ", "(", ")"));
  }

  private String all(List<Term> terms) {
    StringJoiner all = new StringJoiner(" AND ").setEmptyValue("TRUE");
    for (Term term : terms) {
      Comparison comparison = term.comparison();
      all.add(
          order.get(term.level()).sortSql()
              + " "
              + comparison.sql()
              + (comparison.takesValue() ? " ?" : ""));
    }
    return all.toString();
  }
}
