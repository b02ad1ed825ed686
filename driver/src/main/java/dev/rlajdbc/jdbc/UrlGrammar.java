package dev.rlajdbc.jdbc;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a vendor's URL spells its settings, each of which is {@code ;name=value}. */
enum UrlGrammar {
  /** A value in braces may hold semicolons, and doubles a closing brace. */
  BRACES(";([^=;]*+)=?(\\s*+\\{(?:[^}]++|}})*+[^;]*+|[^;]*+)"),
  /** A backslash escapes the character after it. */
  BACKSLASHES("(?s);([^=;]*+)=?((?:[^\\\\;]++|\\\\.?)*+)");

  private final Pattern setting;

  UrlGrammar(String setting) {
    this.setting = Pattern.compile(setting);
  }

  /** Finds each setting. Its groups are the name and the value, as they are written. */
  Matcher settingsIn(String text) {
    return setting.matcher(text);
  }

  /** Whether the value opens a brace that it does not close. */
  boolean isUnfinished(String value) {
    return this == BRACES && value.startsWith("{") && !value.endsWith("}");
  }

  String unescape(String value) {
    return switch (this) {
      case BRACES ->
          value.startsWith("{") && value.endsWith("}")
              ? value.substring(1, value.length() - 1).replace("}}", "}")
              : value;
      case BACKSLASHES -> value.replaceAll("(?s)\\\\(.)", "$1");
    };
  }
}
