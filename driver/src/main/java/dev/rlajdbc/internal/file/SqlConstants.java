package dev.rlajdbc.internal.file;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column's default, as either engine's catalog spells it, if it is a constant. */
final class SqlConstants {
  private static final String QUOTED = "'(?<text>(?:[^']++|'')*+)'";
  private static final Pattern LITERAL =
      Pattern.compile(
          "\\(*+(?:(?<number>[-+]?\\d*\\.?\\d+)|(?<flag>TRUE|FALSE)|(?:0x|X')(?<hex>(?:\\p{XDigit}{2})*+)'?"
              + "|(?:N|DATE |TIME |TIMESTAMP )?"
              + QUOTED
              + ")\\)*",
          Pattern.CASE_INSENSITIVE);

  /** One operand of T-SQL such as {@code (('a'+char((10)))+'b')}. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\\G[( ]*+(?:N?" + QUOTED + "|N?CHAR\\(++(?<code>\\d{1,3})\\))[) ]*+(?:\\+|$)",
          Pattern.CASE_INSENSITIVE);

  private SqlConstants() {}

  /** The value, not yet converted; null if only the database can work it out. */
  static @Nullable Object read(String sql, FieldType type) {
    Matcher literal = LITERAL.matcher(sql);
    if (!literal.matches()) {
      return type.isText() ? joined(sql) : null;
    }
    if (literal.group("flag") != null) {
      return Boolean.valueOf(literal.group("flag"));
    }
    if (literal.group("hex") != null) {
      return HexFormat.of().parseHex(literal.group("hex"));
    }
    String text = literal.group("text") == null ? literal.group("number") : unquoted(literal);
    return type.isNumber() ? new BigDecimal(text) : text;
  }

  private static @Nullable String joined(String sql) {
    StringBuilder text = new StringBuilder();
    for (Matcher piece = PIECE.matcher(sql); piece.find(); ) {
      String code = piece.group("code");
      text.append(code == null ? unquoted(piece) : Character.toString(Integer.parseInt(code)));
      if (piece.end() == sql.length()) {
        return text.toString();
      }
    }
    return null;
  }

  private static String unquoted(Matcher quoted) {
    return quoted.group("text").replace("''", "'");
  }
}
