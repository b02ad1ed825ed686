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
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Renders a {@link Search} as a row of index seeks, which see the latest data. A record found has
 * the outcome {@code passed} or {@code failed} by the search's tests, or {@code moved} if it
 * changed while it was fetched. It goes straight to the client or, where later statements need it,
 * into {@code @outcome} and the record's variables.
 */
final class SearchSql {
  /** Takes no lock and heeds none. */
  static final String DIRTY = "NOLOCK";

  /** Finds the same, or fails at once if it meets an uncommitted change. */
  static final String SETTLED = "READCOMMITTEDLOCK, NOWAIT";

  private final FileSql sql;
  private final FileDefinition file;
  private final Search search;
  private final Map<String, Variable> arguments = new LinkedHashMap<>();
  private final List<Argument> sources = new ArrayList<>();
  private final List<Seek> seeks = new ArrayList<>();
  private final String verdict;
  private final String hints;

  /**
   * One seek's conditions.
   *
   * @param firstFree the first level of the order on which there is no condition
   * @param equal how many leading levels it fixes
   */
  private record Seek(List<String> conditions, int firstFree, int equal) {}

  /** Where a parameter's value is in a search: in its start, or in the test of this number. */
  record Argument(int bound, int level) {
    static final int START = -1;
  }

  SearchSql(FileSql sql, Search search, String hints) {
    this.hints = hints;
    this.sql = sql;
    this.file = sql.definition();
    this.search = search;
    for (List<Term> tier : search.start().tiers(file)) {
      int equal = (int) tier.stream().takeWhile(SearchSql::isEquality).count();
      seeks.add(new Seek(conditions(tier, Argument.START), tier.size(), equal));
    }
    StringJoiner tests =
        new StringJoiner(" AND ", "CASE WHEN ", " THEN 'passed' ELSE 'failed' END");
    for (int i = 0; i < search.tests().size(); i++) {
      tests.add(within(search.tests().get(i), i));
    }
    verdict = tests.setEmptyValue("'passed'").toString();
  }

  /** Finds the first record. */
  Batch find(BatchHeader header) {
    if (!needsVariables()) {
      return straight(header, script -> untilFound(script, 0));
    }
    return inVariables(
        header,
        script -> {
          firstOf(script, seeks, true);
          script.add("IF @outcome IS NOT NULL " + sql.report());
        });
  }

  /** Finds up to so many records. */
  Batch findAll(BatchHeader header, int most) {
    arguments.put("@left", Variable.integer("@left", most));
    return needsVariables() && !file.identity().isEmpty()
        ? inVariables(header, this::stepThrough)
        : straight(header, script -> seeks.forEach(seek -> block(script, seek)));
  }

  /** One for each of the search's parameters, in their order. */
  List<Argument> sources() {
    return sources;
  }

  void declare(Script script) {
    script.declare(List.copyOf(arguments.values()));
  }

  /** Finds the first record, and fetches only what the file's index has of it. */
  void firstKey(Script script) {
    firstOf(script, seeks, false);
  }

  private Batch straight(BatchHeader header, Consumer<Script> queries) {
    // A search that heeds locks must be able to fail without harm to the transaction.
    if (header.isIdle() && hints.equals(DIRTY) && !seeks.isEmpty()) {
      return FrameSql.light(
          header,
          script -> {
            declare(script);
            queries.accept(script);
          });
    }
    return framed(header, queries);
  }

  private Batch inVariables(BatchHeader header, Consumer<Script> work) {
    return framed(
        header,
        script -> {
          script.add(sql.declarations());
          work.accept(script);
          script.add(sql.showTypes());
        });
  }

  private Batch framed(BatchHeader header, Consumer<Script> work) {
    return FrameSql.searching(
        header,
        sql,
        script ->
            script.attempt(
                () -> {
                  declare(script);
                  work.accept(script);
                  if (seeks.isEmpty()) {
                    script.add(sql.showTypes());
                  }
                }));
  }

  /** Sends the first record of this seek, or else of a later one. */
  private void untilFound(Script script, int at) {
    if (at < seeks.size()) {
      select(script, "", "1", sql::record, seeks.get(at), List.of());
    }
    if (at + 1 < seeks.size()) {
      script.block("IF @@ROWCOUNT = 0", () -> untilFound(script, at + 1));
    }
  }

  private void firstOf(Script script, List<Seek> tiers, boolean whole) {
    script.add("SET @outcome = NULL");
    for (int i = 0; i < tiers.size(); i++) {
      Seek seek = tiers.get(i);
      String guard = i == 0 ? "" : "IF @outcome IS NULL ";
      if (nullableLevels(seek.firstFree()).isEmpty()) {
        one(script, guard, seek, whole);
      } else {
        script.block(
            "IF @outcome IS NULL",
            () -> {
              one(script, "", seek, whole);
              nullableLevels(seek.firstFree()).forEach(level -> nullsLast(script, level, whole));
            });
      }
    }
  }

  /**
   * SQL Server sorts null lowest, and VAL-5 highest. So where the record found stands at the wrong
   * end of its group, this looks at the other. Finding nothing there leaves the record as it is.
   */
  private void nullsLast(Script script, int level, boolean whole) {
    boolean up = goesUp(level);
    String guard =
        "IF @outcome <> 'moved' AND " + heldAt(level) + (up ? " IS NULL " : " IS NOT NULL ");
    one(script, guard, beside(level, up ? Comparison.NOT_NULL : Comparison.IS_NULL), whole);
  }

  private void one(Script script, String guard, Seek seek, boolean whole) {
    if (whole) {
      select(
          script,
          guard,
          "1",
          outcome -> "@outcome = " + outcome + ", " + sql.fetchAll(),
          seek,
          List.of());
    } else {
      script.add(
          guard + "SELECT TOP (1) @outcome = " + verdict + ", " + sql.fetchOrder(),
          sql.from(hints),
          whereAndOrder(seek, List.of()));
    }
  }

  /**
   * Selects whole records.
   *
   * @param list makes the select list from the expression for the outcome
   */
  private void select(
      Script script,
      String guard,
      String top,
      UnaryOperator<String> list,
      Seek seek,
      List<Integer> nullsLast) {
    if (!invitesScan(seek)) {
      script.add(
          guard + "SELECT TOP (" + top + ") " + list.apply(verdict),
          sql.from(hints),
          whereAndOrder(seek, nullsLast));
      return;
    }
    List<Integer> levels = IntStream.range(0, file.order().size()).boxed().toList();
    List<String> same =
        levels.stream().map(level -> ColumnSql.same(fieldAt(level), found(level))).toList();
    String identity = ColumnSql.of(file.column(file.identity().get(0).column()));
    String outcome = "CASE WHEN " + identity + " IS NULL THEN 'moved' ELSE " + verdict + " END";
    script.add(
        guard + "SELECT " + list.apply(outcome),
        "FROM (SELECT TOP ("
            + top
            + ") "
            + FileSql.list(levels, level -> ColumnSql.of(fieldAt(level)) + " AS " + found(level)),
        "  " + sql.from(hints),
        "  " + whereAndOrder(seek, nullsLast) + ") AS rla_found",
        "LEFT JOIN " + sql.table() + " WITH (" + hints + ")",
        "  ON "
            + sql.selected(same)
            + (top.equals("1") ? "" : orderBy(SearchSql::found, nullsLast)));
  }

  /**
   * Among equal keys the order is that of the identity, so the optimizer may scan the table in hope
   * of an early match. It has no reason to if only the index's columns are asked for, so those are
   * sought first, and the records fetched by them.
   */
  private boolean invitesScan(Seek seek) {
    int keyLevels = file.key().size();
    return keyLevels > 0
        && seek.equal() >= keyLevels
        && seek.equal() < sql.sortedLevels()
        && !file.identity().isEmpty()
        && !file.traits().readOnly();
  }

  private static String found(int level) {
    return "rla_key" + level;
  }

  private static boolean isEquality(Term term) {
    return term.comparison() == Comparison.EQ || term.comparison() == Comparison.IS_NULL;
  }

  private String whereAndOrder(Seek seek, List<Integer> nullsLast) {
    String order = orderBy(level -> ColumnSql.of(fieldAt(level)), nullsLast);
    return (sql.whereSelected(seek.conditions()) + order).strip();
  }

  /** Whether no index gives the records in order, though one can give each record's successor. */
  private boolean needsVariables() {
    return seeks.stream().anyMatch(seek -> !nullableLevels(seek.firstFree()).isEmpty());
  }

  private void stepThrough(Script script) {
    firstOf(script, seeks, true);
    script.block(
        "WHILE @outcome = 'passed'",
        () -> {
          script.add(sql.report());
          script.add("SET @left = @left - 1");
          script.add("IF @left = 0 BREAK");
          firstOf(script, successors(), true);
        });
    script.add("IF @outcome = 'moved' " + sql.report());
  }

  /**
   * {@link Bound#tiers} from the record in the variables, where only the server knows the nulls.
   */
  private List<Seek> successors() {
    List<Seek> tiers = new ArrayList<>();
    for (int level = sql.sortedLevels() - 1; level >= search.start().fixed(); level--) {
      boolean up = goesUp(level);
      tiers.add(beside(level, up ? Comparison.GT : Comparison.LT));
      if (fieldAt(level).nullable()) {
        Seek across = beside(level, up ? Comparison.IS_NULL : Comparison.NOT_NULL);
        across.conditions().add(heldAt(level) + (up ? " IS NOT NULL" : " IS NULL"));
        tiers.add(across);
      }
    }
    return tiers;
  }

  private void block(Script script, Seek seek) {
    script.block(
        "IF @left > 0",
        () -> {
          select(script, "", "@left", sql::record, seek, nullableLevels(seek.firstFree()));
          script.add("SET @left = @left - @@ROWCOUNT");
        });
  }

  /** Seeks records that agree with the one found up to this level, and compare so at it. */
  private Seek beside(int level, Comparison comparison) {
    List<String> conditions =
        new ArrayList<>(sql.same(file.order().subList(0, level), FileSql::held));
    conditions.add(ColumnSql.compare(fieldAt(level), comparison, heldAt(level)));
    return new Seek(conditions, level + 1, comparison == Comparison.IS_NULL ? level + 1 : level);
  }

  /** The ORDER BY clause. Putting nulls last at some levels costs a sort. */
  private String orderBy(IntFunction<String> columnAt, List<Integer> nullsLast) {
    StringJoiner order = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
    for (int level = 0; level < sql.sortedLevels(); level++) {
      String column = columnAt.apply(level);
      String direction = goesUp(level) ? "" : " DESC";
      if (nullsLast.contains(level)) {
        order.add("CASE WHEN " + column + " IS NULL THEN 1 ELSE 0 END" + direction);
      }
      order.add(column + direction);
    }
    return order.toString();
  }

  private String within(Bound test, int number) {
    StringJoiner any = new StringJoiner(" OR ", "(", ")").setEmptyValue("1 = 0");
    for (List<Term> tier : test.tiers(file)) {
      any.add(tier.isEmpty() ? "1 = 1" : String.join(" AND ", conditions(tier, number)));
    }
    return any.toString();
  }

  private List<String> conditions(List<Term> tier, int bound) {
    String prefix = bound == Argument.START ? "@key" : "@test" + bound + "_";
    List<String> conditions = new ArrayList<>(tier.size());
    for (Term term : tier) {
      Field field = fieldAt(term.level());
      String name = prefix + term.level();
      if (term.comparison().takesValue() && !arguments.containsKey(name)) {
        arguments.put(name, Variable.of(name, field.type(), term.value()));
        sources.add(new Argument(bound, term.level()));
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
