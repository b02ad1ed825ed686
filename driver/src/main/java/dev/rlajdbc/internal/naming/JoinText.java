package dev.rlajdbc.internal.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The statement that creates a join's view, read just far enough to tell and change its tables. */
public final class JoinText {
  private static final String PART =
      "\"(?:[^\"]++|\"\")*+\"|\\[(?:[^\\]]++|\\]\\])*+\\]|[\\p{L}_@#][\\p{L}\\p{N}_@#$]*+";
  private static final Pattern ONE_PART = Pattern.compile(PART);
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<gap>\\s++|--[^\\n]*+|/\\*.*?\\*/)|'(?:[^']++|'')*+'|(?<name>(?:%1$s)(?:\\.++(?:%1$s))*+)|."
              .formatted(PART),
          Pattern.DOTALL);
  private static final Set<String> BEFORE_A_TABLE = Set.of("FROM", "JOIN", ",");

  private final String sql;
  private final List<Name> names = new ArrayList<>();

  private enum Role {
    VIEW,
    TABLE,
    ALIAS,
    OTHER
  }

  private record Part(String name, int start, int end) {}

  private record Name(Role role, List<Part> parts) {}

  public JoinText(String sql) {
    this.sql = sql;
    Role next = Role.OTHER;
    int depth = 0;
    boolean inFrom = false;
    for (Matcher token = TOKEN.matcher(sql); token.find(); ) {
      String word = token.group().toUpperCase(Locale.ROOT);
      if (token.group("gap") != null
          || (next == Role.TABLE && word.equals("("))
          || (next == Role.ALIAS && word.equals("AS"))) {
        continue;
      }
      depth = Math.max(0, depth + (word.equals("(") ? 1 : word.equals(")") ? -1 : 0));
      if (depth == 0) {
        inFrom = word.equals("FROM") || (inFrom && !word.equals("WHERE"));
      }
      if (word.equals("VIEW") && with(Role.VIEW).isEmpty()) {
        next = Role.VIEW;
      } else if (inFrom && depth == 0 && BEFORE_A_TABLE.contains(word)) {
        next = Role.TABLE;
      } else {
        if (token.group("name") != null) {
          names.add(new Name(next, partsOf(token.start(), token.end())));
        }
        next = next == Role.TABLE ? Role.ALIAS : Role.OTHER;
      }
    }
  }

  /** The joined tables, each as the unquoted parts of its name, the table's own last. */
  public List<List<String>> tables() {
    return with(Role.TABLE).stream()
        .map(table -> table.parts().stream().map(Part::name).toList())
        .toList();
  }

  /**
   * The statement for another view, which reads other tables.
   *
   * @param view the new view's name, as SQL
   * @param tables the quoted name that takes the place of each of these tables' own
   */
  public String rewritten(String view, Map<String, String> tables) {
    Map<String, String> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    inAnyCase.putAll(tables);
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Name name : names) {
      List<Part> parts = name.parts();
      // In any other name, the part before the last is a table's, as in ORDERS.CUST.
      int place = parts.size() - (name.role() == Role.OTHER ? 2 : 1);
      if (name.role() == Role.VIEW) {
        result.append(sql, done, parts.get(0).start()).append(view);
        done = parts.get(place).end();
      } else if (place >= 0 && inAnyCase.containsKey(parts.get(place).name())) {
        Part table = parts.get(place);
        result.append(sql, done, table.start()).append(inAnyCase.get(table.name()));
        done = table.end();
      }
    }
    return result.append(sql, done, sql.length()).toString();
  }

  private List<Name> with(Role role) {
    return names.stream().filter(name -> name.role() == role).toList();
  }

  private List<Part> partsOf(int start, int end) {
    List<Part> parts = new ArrayList<>();
    for (Matcher part = ONE_PART.matcher(sql).region(start, end); part.find(); ) {
      String text = part.group();
      if (text.startsWith("\"") || text.startsWith("[")) {
        String close = text.substring(text.length() - 1);
        text = text.substring(1, text.length() - 1).replace(close + close, close);
      }
      parts.add(new Part(text, part.start(), part.end()));
    }
    return parts;
  }
}
