package dev.rlajdbc.internal.file;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Reads the shapes of view that {@link ViewText} describes, and refuses any other. */
final class ViewParser {
  private static final Set<String> BEYOND_A_SELECTION =
      words("SELECT GROUP HAVING UNION EXCEPT INTERSECT ORDER FETCH");
  private static final Set<String> JOINS = words(", JOIN INNER LEFT CROSS");
  private static final Set<String> ACROSS_RECORDS =
      words(
          "COUNT COUNT_BIG SUM AVG MIN MAX STRING_AGG LISTAGG ROWNUM STDEV STDEVP VAR VARP"
              + " CHECKSUM_AGG APPROX_COUNT_DISTINCT JSON_ARRAYAGG JSON_OBJECTAGG ARRAY_AGG MEDIAN"
              + " STDDEV_POP STDDEV_SAMP VAR_POP VAR_SAMP EVERY ANY_VALUE");
  private static final Set<String> CONSTANTS =
      words("NULL CURRENT_DATE CURRENT_TIMESTAMP CURRENT_USER SESSION_USER SYSTEM_USER USER");
  private static final Set<String> H2_CONSTANTS =
      words("TRUE FALSE UNKNOWN CURRENT_TIME LOCALTIME LOCALTIMESTAMP CURRENT_SCHEMA");
  private static final Set<String> H2_CLAUSES = words("OFFSET QUALIFY");

  /** Anything else in brackets after a name is an argument of a table function. */
  private static final Set<String> HINTS_WITHOUT_WITH =
      words(
          "NOLOCK READUNCOMMITTED READCOMMITTED REPEATABLEREAD SERIALIZABLE SNAPSHOT UPDLOCK"
              + " XLOCK ROWLOCK PAGLOCK TABLOCK TABLOCKX NOWAIT READPAST NOEXPAND");

  private final String view;
  private final List<ViewToken> tokens;

  /** SQL Server keeps the statement as it was typed. H2 keeps only the query, in standard SQL. */
  private final boolean tsql;

  private int next;

  /** The tokens of an item of the select list, without its own name, if it has one. */
  private record Item(int start, int end, @Nullable String name) {}

  ViewParser(String view, String sql) {
    this.view = view;
    this.tokens = ViewToken.split(sql);
    this.tsql = !at(0, "SELECT");
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  ViewText parse() {
    List<String> declaredNames = tsql ? header() : List.of();
    unwrapQuery();
    expect("SELECT");
    take("ALL");
    dropOrder(takeTopOfAll());
    if (at(0, "DISTINCT")) {
      throw refused();
    }
    List<Item> items = new ArrayList<>();
    do {
      items.add(item());
    } while (take(","));
    expect("FROM");
    while (at(0, "(")) {
      next++;
    }
    if (at(0, "SELECT")) {
      throw refused();
    }
    List<String> table = qualifiedName();
    String alias = table.get(table.size() - 1);
    if (take("AS") || !(atEnd() || at(0, "WHERE") || at(0, "WITH") || at(0, "(") || atAny(JOINS))) {
      alias = name();
    }
    skipHints();
    boolean joined = atAny(JOINS);
    String rest = joined || take("WHERE") ? text(tokens.size(), table, alias) : null;
    if (!atEnd()) {
      throw refused();
    }
    List<ViewText.Column> columns = new ArrayList<>();
    for (Item item : items) {
      next = item.end() - 1;
      if (!at(0, "*")) {
        ViewText.Column column = column(item, table, alias);
        columns.add(
            columns.size() < declaredNames.size()
                ? column.named(declaredNames.get(columns.size()))
                : column);
      } else if (items.size() > 1 || !declaredNames.isEmpty()) {
        throw refused();
      }
    }
    return new ViewText(table, columns, joined ? null : rest, joined);
  }

  private List<String> header() {
    List<String> names = new ArrayList<>();
    skipPast("VIEW");
    qualifiedName();
    if (take("(")) {
      do {
        names.add(name());
      } while (take(","));
    }
    skipPast("AS");
    return names;
  }

  /** Drops the brackets around the query, and what ends the statement after it. */
  private void unwrapQuery() {
    int start = next;
    while (!atEnd() && !at(0, ";") && !at(0, "WITH", "CHECK")) {
      next++;
    }
    dropFrom(next);
    for (next = start; at(0, "(") && at(tokens.size() - 1 - next, ")"); next++) {
      dropFrom(tokens.size() - 1);
    }
  }

  /** Passes {@code TOP (100) PERCENT}, which view designers write. Any other TOP is refused. */
  private boolean takeTopOfAll() {
    if (!at(0, "TOP")) {
      return false;
    }
    if (!take("TOP", "100", "PERCENT") && !take("TOP", "(", "100", ")", "PERCENT")) {
      throw refused();
    }
    take("WITH", "TIES");
    return true;
  }

  /**
   * Drops an ORDER BY that was made legal by a limit that leaves nothing out. It does not order the
   * view's rows.
   */
  private void dropOrder(boolean topOfAll) {
    int start = next;
    int last = tokens.size() - 1 - next;
    if (topOfAll || (tsql && at(last - 2, "OFFSET", "0"))) {
      skipTo(() -> at(0, "ORDER", "BY"));
      int order = next;
      skipTo(() -> at(0, "UNION") || at(0, "EXCEPT") || at(0, "INTERSECT") || at(0, "FOR"));
      if (!atEnd()) {
        throw refused();
      }
      dropFrom(order);
    }
    next = start;
  }

  private void skipHints() {
    int start = next;
    boolean with = take("WITH");
    if (take("(") && (with || atAny(HINTS_WITHOUT_WITH))) {
      skipTo(() -> at(0, ")"));
      expect(")");
    } else {
      next = start;
    }
  }

  /** Passes the next item of the select list. */
  private Item item() {
    String name = null;
    if (tsql && at(1, "=")) {
      name = tokens.get(next).unquoted();
      next += 2;
    }
    int start = next;
    skipTo(() -> at(0, ",") || (at(0, "FROM") && !at(-1, "DISTINCT")));
    int end = next;
    if (end == start) {
      throw refused();
    }
    if (end - start > 2 && at(-2, "AS")) {
      return new Item(start, end - 2, tokens.get(end - 1).unquoted());
    }
    if (tsql && name == null && end - start > 1 && afterNameWithoutAs()) {
      return new Item(start, end - 1, tokens.get(end - 1).unquoted());
    }
    return new Item(start, end, name);
  }

  /** Whether the item just passed ends as {@code A X} or {@code A 'X'} does. */
  private boolean afterNameWithoutAs() {
    ViewToken last = tokens.get(next - 1);
    return (last.isName() || last.isString())
        && tokens.get(next - 2).endsValue()
        && !at(-1, "END")
        && !at(-2, "COLLATE")
        && !at(-3, "TIME", "ZONE");
  }

  private ViewText.Column column(Item item, List<String> table, String alias) {
    next = item.start();
    skipQualifier(table, alias);
    ViewToken only = tokens.get(next);
    boolean plain =
        next == item.end() - 1
            && only.isName()
            && !atAny(CONSTANTS)
            && (tsql || !atAny(H2_CONSTANTS));
    String column = plain ? only.unquoted() : text(item.end(), table, alias);
    return new ViewText.Column(column, item.name() == null ? column : item.name(), !plain);
  }

  /** The SQL up to this token, with bare column names. */
  private String text(int end, List<String> table, String alias) {
    StringBuilder sql = new StringBuilder();
    while (next < end) {
      if (beyondASelection()) {
        throw refused();
      }
      if (tokens.get(next).afterGap() && !sql.isEmpty()) {
        sql.append(' ');
      }
      skipQualifier(table, alias);
      sql.append(tokens.get(next++).text());
    }
    return sql.toString();
  }

  private boolean beyondASelection() {
    return atAny(BEYOND_A_SELECTION)
        || (!tsql && atAny(H2_CLAUSES))
        || (atAny(ACROSS_RECORDS) && at(1, "(") && !at(-1, "."))
        || at(0, "OVER")
        || at(0, "FOR", "XML")
        || at(0, "FOR", "JSON");
  }

  /** Passes the table's name or alias in front of a column, but not a function's schema. */
  private void skipQualifier(List<String> table, String alias) {
    int length = 0;
    while (at(length + 1, ".") && next + length + 2 < tokens.size()) {
      length += 2;
    }
    if (length > 0 && !at(length + 1, "(")) {
      String qualifier = tokens.get(next + length - 2).unquoted();
      if (qualifier.equalsIgnoreCase(alias)
          || qualifier.equalsIgnoreCase(table.get(table.size() - 1))) {
        next += length;
      }
    }
  }

  private List<String> qualifiedName() {
    List<String> parts = new ArrayList<>();
    do {
      parts.add(at(0, ".") ? "" : name());
    } while (take("."));
    return parts;
  }

  private String name() {
    if (next >= tokens.size() || !tokens.get(next).isName()) {
      throw refused();
    }
    return tokens.get(next++).unquoted();
  }

  private boolean atEnd() {
    return next >= tokens.size();
  }

  private boolean at(int ahead, String... words) {
    int index = next + ahead;
    for (String word : words) {
      if (index < 0 || index >= tokens.size() || !tokens.get(index).text().equalsIgnoreCase(word)) {
        return false;
      }
      index++;
    }
    return true;
  }

  private boolean atAny(Set<String> words) {
    return next < tokens.size() && words.contains(tokens.get(next).text().toUpperCase(Locale.ROOT));
  }

  private boolean take(String... words) {
    boolean there = at(0, words);
    if (there) {
      next += words.length;
    }
    return there;
  }

  private void expect(String word) {
    if (!take(word)) {
      throw refused();
    }
  }

  private void skipPast(String word) {
    while (next < tokens.size() && !at(0, word)) {
      next++;
    }
    expect(word);
  }

  /** Goes to the first such place outside brackets, or else to the end. */
  private void skipTo(BooleanSupplier place) {
    for (int depth = 0; !atEnd() && (depth > 0 || !place.getAsBoolean()); next++) {
      depth += at(0, "(") ? 1 : at(0, ")") ? -1 : 0;
    }
  }

  private void dropFrom(int index) {
    tokens.subList(index, tokens.size()).clear();
  }

  private RecordException refused() {
    String found = next < tokens.size() ? "at " + tokens.get(next).text() : "at its end";
    return new RecordException(
        Condition.NO_SUCH_FILE,
        "View %s cannot be opened as a file: it must select from one table or a join, with at most a WHERE, and departs from that %s"
            .formatted(view, found));
  }
}
