package dev.rlajdbc.tools.codegen;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps users' names and descriptions text, wherever they stand in Java source. */
final class JavaText {
  private static final Pattern SPECIAL_IN_COMMENTS =
      Pattern.compile("[&<>@\\\\{}\\p{Cc}]|(?<=\\*)/");

  private JavaText() {}

  /** Text that stays text in a comment, for javac and for javadoc. */
  static String comment(String text) {
    return SPECIAL_IN_COMMENTS
        .matcher(text)
        .replaceAll(special -> "&#" + (int) special.group().charAt(0) + ";");
  }

  /** The text without line ends and other control characters, for which HTML has no entity. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc} ]+", " ").strip();
  }

  /** A control character is octal, since javac would read a Unicode escape as a line's end. */
  static String literal(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        literal.append("\\%03o".formatted((int) c));
      } else {
        literal.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return literal.append('"').toString();
  }

  /** The same source in ASCII, which javac reads under any encoding. */
  static String ascii(String source) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString();
  }

  /** The lines one level further in. */
  static String indented(String lines) {
    return lines.replaceAll("(?md)^(?=.)", "  ");
  }
}
