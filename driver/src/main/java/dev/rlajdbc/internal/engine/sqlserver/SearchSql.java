package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.Term;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Renders a {@link Search} as a row of index seeks. Each takes no lock and sees the latest data.
 * What is found goes into the record's variables, and {@code @outcome} becomes {@code passed} or
 * {@code failed} by the search's tests; it is null if nothing is found.
 */
final class SearchSql {
  private final FileSql sql;
  private final FileDefinition file;
  private final Search search;
  private final Map<String, Variable> arguments = new LinkedHashMap<>();
  private final List<Seek> seeks = new ArrayList<>();
  private final String verdict;

  /**
   * One seek's conditions.
   *
   * @param firstFree the first level of the order on which there is no condition
   */
  private record Seek(List<String> conditions, int firstFree) {}

  SearchSql(FileSql sql, Search search) {
    this.sql = sql;
    this.file = sql.definition();
    this.search = search;
    for (List<Term> tier : search.start().tiers(file)) {
      seeks.add(new Seek(conditions(tier, "@key"), tier.size()));
    }
    StringJoiner tests =
        new StringJoiner(" AND ", "CASE WHEN ", " THEN 'passed' ELSE 'failed' END");
    for (int i = 0; i < search.tests().size(); i++) {
      tests.add(within(search.tests().get(i), "@test" + i + "_"));
    }
    verdict = tests.setEmptyValue("'passed'").toString();
  }

  static Batch find(BatchHeader preface, FileSql file, Search search) {
    SearchSql seek = new SearchSql(file, search);
    return FrameSql.reading(
        preface,
        file,
        script ->
            script.attempt(
                () -> {
                  seek.declare(script);
                  seek.first(script, file.fetchAll());
                  script.add("IF @outcome IS NOT NULL " + file.report());
                }));
  }

  static Batch findAll(BatchHeader preface, FileSql file, Search search, int most) {
    SearchSql seek = new SearchSql(file, search);
    return FrameSql.reading(
        preface,
        file,
        script ->
            script.attempt(
                () -> {
                  seek.declare(script);
                  script.declare(Variable.integer("@left", most));
                  if (seek.mustStep()) {
                    seek.stepThrough(script);
                  } else {
                    seek.seeks.forEach(each -> seek.block(script, each));
                  }
                }));
  }

  void declare(Script script) {
    script.declare(List.copyOf(arguments.values()));
  }

  /** Finds the first record, and fetches with this select list. */
  void first(Script script, String fetch) {
    firstOf(script, seeks, fetch);
  }

  private void firstOf(Script script, List<Seek> tiers, String fetch) {
    script.add("SET @outcome = NULL");
    for (int i = 0; i < tiers.size(); i++) {
      Seek seek = tiers.get(i);
      String guard = i == 0 ? "" : "IF @outcome IS NULL ";
      if (nullableLevels(seek.firstFree()).isEmpty()) {
        one(script, guard, seek.conditions(), fetch);
      } else {
        script.block(
            "IF @outcome IS NULL",
            () -> {
              one(script, "", seek.conditions(), fetch);
              nullableLevels(seek.firstFree()).forEach(level -> nullsLast(script, level, fetch));
            });
      }
    }
  }

  /**
   * SQL Server sorts null lowest, and VAL-5 highest. So where the record found stands at the wrong
   * end of its group, this looks at the other. Finding nothing there leaves the record as it is.
   */
  private void nullsLast(Script script, int level, String fetch) {
    boolean up = goesUp(level);
    String guard =
        "IF @outcome IS NOT NULL AND " + heldAt(level) + (up ? " IS NULL " : " IS NOT NULL ");
    one(script, guard, beside(level, up ? Comparison.NOT_NULL : Comparison.IS_NULL), fetch);
  }

  private void one(Script script, String guard, List<String> conditions, String fetch) {
    script.add(
        guard + "SELECT TOP (1) @outcome = " + verdict + ", " + fetch,
        sql.from("NOLOCK"),
        (sql.whereSelected(conditions) + orderBy(List.of())).strip());
  }

  /** Whether no index gives the records in order, though one can give each record's successor. */
  private boolean mustStep() {
    return !file.identity().isEmpty()
        && seeks.stream().anyMatch(seek -> !nullableLevels(seek.firstFree()).isEmpty());
  }

  private void stepThrough(Script script) {
    first(script, sql.fetchAll());
    script.block(
        "WHILE @outcome = 'passed'",
        () -> {
          script.add(sql.report());
          script.add("SET @left = @left - 1");
          script.add("IF @left = 0 BREAK");
          firstOf(script, successors(), sql.fetchAll());
        });
  }

  /**
   * {@link Bound#tiers} from the record in the variables, where only the server knows the nulls.
   */
  private List<Seek> successors() {
    List<Seek> tiers = new ArrayList<>();
    for (int level = sql.sortedLevels() - 1; level >= search.start().fixed(); level--) {
      boolean up = goesUp(level);
      tiers.add(new Seek(beside(level, up ? Comparison.GT : Comparison.LT), level + 1));
      if (fieldAt(level).nullable()) {
        List<String> across = beside(level, up ? Comparison.IS_NULL : Comparison.NOT_NULL);
        across.add(heldAt(level) + (up ? " IS NOT NULL" : " IS NULL"));
        tiers.add(new Seek(across, level + 1));
      }
    }
    return tiers;
  }

  private void block(Script script, Seek seek) {
    String columns = FileSql.list(sql.allColumns(), this::selected);
    String order = orderBy(nullableLevels(seek.firstFree()));
    script.block(
        "IF @left > 0",
        () -> {
          script.add(
              "SELECT TOP (@left) " + verdict + " AS " + FrameSql.ROW + ", @lock, " + columns,
              sql.from("NOLOCK"),
              (sql.whereSelected(seek.conditions()) + order).strip());
          script.add("SET @left = @left - @@ROWCOUNT");
        });
  }

  /** A view may repeat a key column, and ORDER BY refuses a name that is selected twice. */
  private String selected(int column) {
    Field field = file.column(column);
    return ColumnSql.fetched(field) + (field.formula() == null ? "" : " AS rla_" + column);
  }

  /**
   * Conditions for records that agree with the one found up to this level, and compare so at it.
   */
  private List<String> beside(int level, Comparison comparison) {
    List<String> conditions =
        new ArrayList<>(sql.same(file.order().subList(0, level), FileSql::held));
    conditions.add(ColumnSql.compare(fieldAt(level), comparison, heldAt(level)));
    return conditions;
  }

  /** The ORDER BY clause. Putting nulls last at some levels costs a sort. */
  private String orderBy(List<Integer> nullsLast) {
    StringJoiner order = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
    for (int level = 0; level < sql.sortedLevels(); level++) {
      String column = ColumnSql.of(fieldAt(level));
      String direction = goesUp(level) ? "" : " DESC";
      if (nullsLast.contains(level)) {
        order.add("CASE WHEN " + column + " IS NULL THEN 1 ELSE 0 END" + direction);
      }
      order.add(column + direction);
    }
    return order.toString();
  }

  private String within(Bound test, String prefix) {
    StringJoiner any = new StringJoiner(" OR ", "(", ")").setEmptyValue("1 = 0");
    for (List<Term> tier : test.tiers(file)) {
      any.add(tier.isEmpty() ? "1 = 1" : String.join(" AND ", conditions(tier, prefix)));
    }
    return any.toString();
  }

  private List<String> conditions(List<Term> tier, String prefix) {
    List<String> conditions = new ArrayList<>(tier.size());
    for (Term term : tier) {
      Field field = fieldAt(term.level());
      String name = prefix + term.level();
      if (term.comparison().takesValue()) {
        arguments.putIfAbsent(name, Variable.of(name, field.type(), term.value()));
      }
      conditions.add(ColumnSql.compare(field, term.comparison(), name));
    }
    return conditions;
  }

  private List<Integer> nullableLevels(int from) {
    return IntStream.range(from, sql.sortedLevels())
        .filter(level -> fieldAt(level).nullable())
        .boxed()
        .toList();
  }

  private boolean goesUp(int level) {
    return search.forward() != file.order().get(level).descending();
  }

  private Field fieldAt(int level) {
    return file.column(file.order().get(level).column());
  }

  private String heldAt(int level) {
    return FileSql.held(file.order().get(level).column());
  }
}
