package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.ddl.Literals;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names and values as H2 spells them. */
final class Sql {
  private static final Pattern QUOTED =
      Pattern.compile("(U&)?('(?:[^']++|'')*+'|\"(?:[^\"]++|\"\")*+\")");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:\\+(\\p{XDigit}{6})|(\\p{XDigit}{4})|\\\\)");

  private Sql() {}

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  static String quote(String schema, String name) {
    return quote(schema) + '.' + quote(name);
  }

  static String literal(Object value) {
    return value instanceof String text ? text(text) : Literals.of(value);
  }

  /** Catalog text with its {@code U&} names and strings written plainly, as the core reads them. */
  static String unescaped(String sql) {
    return QUOTED
        .matcher(sql)
        .replaceAll(
            quoted ->
                Matcher.quoteReplacement(
                    quoted.group(1) == null ? quoted.group() : decoded(quoted.group(2))));
  }

  private static String decoded(String quoted) {
    return ESCAPE
        .matcher(quoted)
        .replaceAll(
            escape -> {
              String hex = escape.group(1) != null ? escape.group(1) : escape.group(2);
              return Matcher.quoteReplacement(
                  hex == null ? "\\" : Character.toString(Integer.parseInt(hex, 16)));
            });
  }

  private static String text(String text) {
    String doubled = text.replace("'", "''");
    if (text.chars().noneMatch(Character::isISOControl)) {
      return "'" + doubled + "'";
    }
    StringBuilder escaped = new StringBuilder("U&'");
    for (int i = 0; i < doubled.length(); i++) {
      char c = doubled.charAt(i);
      if (c < ' ' || c > '~' || c == '\\') {
        escaped.append('\\').append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.append('\'').toString();
  }
}
