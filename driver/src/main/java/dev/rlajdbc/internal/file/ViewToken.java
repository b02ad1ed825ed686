package dev.rlajdbc.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name, literal or sign in a view's definition.
 *
 * @param afterGap whether blanks or a comment came before it
 */
record ViewToken(String text, boolean isName, boolean afterGap) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<gap>[\\s\\p{Z}]++|--[^\\n]*+)|(?<comment>/\\*)|(?:N|X|U&)?'(?:[^']++|'')*+'"
              + "|(?<name>\"(?:[^\"]++|\"\")*+\"|\\[(?:[^\\]]++|\\]\\])*+\\]"
              + "|[\\p{L}_#][\\p{L}\\p{M}\\p{N}_@#$]*+)|[\\d@][\\w.@]*+|.",
          Pattern.DOTALL);
  private static final Pattern COMMENT_MARK = Pattern.compile("/\\*|\\*/");

  static List<ViewToken> split(String sql) {
    List<ViewToken> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(sql);
    boolean afterGap = false;
    for (int from = 0; token.find(from); ) {
      boolean comment = token.group("comment") != null;
      boolean gap = comment || token.group("gap") != null;
      if (!gap) {
        tokens.add(new ViewToken(token.group(), token.group("name") != null, afterGap));
      }
      afterGap = gap;
      from = comment ? endOfComment(sql, token.end()) : token.end();
    }
    return tokens;
  }

  /** Comments nest. */
  private static int endOfComment(String sql, int inside) {
    Matcher mark = COMMENT_MARK.matcher(sql).region(inside, sql.length());
    for (int depth = 1; mark.find(); ) {
      depth += mark.group().equals("/*") ? 1 : -1;
      if (depth == 0) {
        return mark.end();
      }
    }
    return sql.length();
  }

  boolean isString() {
    return text.length() > 1 && !isName && text.endsWith("'");
  }

  /** Whether a value can end with this token. */
  boolean endsValue() {
    return isName || isString() || text.matches("[\\d@].*|[)}]");
  }

  String unquoted() {
    if (!isString() && !text.startsWith("\"") && !text.startsWith("[")) {
      return text;
    }
    String close = text.substring(text.length() - 1);
    int start = isString() ? text.indexOf('\'') + 1 : 1;
    return text.substring(start, text.length() - 1).replace(close + close, close);
  }
}
