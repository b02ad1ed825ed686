package dev.rlajdbc.jdbc;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps passwords and keys out of the vendor's errors, some of which repeat the URL. */
final class Secrets {
  /** How the names of secrets end. A constructor's argument is whatever the user's class needs. */
  private static final String NAMES =
      "(?i)(?:password|pwd|secret|token|clientKey|bookmarkKey|ConstructorArg)";

  private static final Pattern SECRET_NAME = Pattern.compile(NAMES + "$");
  private static final Pattern SECRET_IN_URL = Pattern.compile(NAMES + "\\s*[=:]([^;]+)");

  /** The longest first, as one may be part of another. */
  private final Set<String> values =
      new TreeSet<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(Function.identity()));

  /** Starts with whatever looks like a password in the URL, even after a mistyped separator. */
  Secrets(String url) {
    SECRET_IN_URL.matcher(url).results().forEach(found -> add(found.group(1)));
  }

  static boolean isSecret(String propertyName) {
    return SECRET_NAME.matcher(propertyName).find();
  }

  /** Whether the text has what looks like a secret's name and value. */
  static boolean isIn(@Nullable String text) {
    return text != null && SECRET_IN_URL.matcher(text).find();
  }

  void note(String propertyName, String value) {
    if (isSecret(propertyName)) {
      add(value);
    }
  }

  /** The failure itself if it shows no secret, else a masked copy with its codes and no cause. */
  SQLException hiddenIn(SQLException failure) {
    if (!shownBy(failure, Collections.newSetFromMap(new IdentityHashMap<>()))) {
      return failure;
    }
    SQLException copy =
        new SQLException(
            masked(String.valueOf(failure.getMessage())),
            failure.getSQLState(),
            failure.getErrorCode());
    copy.setStackTrace(failure.getStackTrace());
    return copy;
  }

  private void add(String value) {
    if (!value.isBlank()) {
      values.add(value.strip());
      // H2 doubles these in what it quotes.
      values.add(value.strip().replace("\\", "\\\\").replace("\"", "\"\""));
    }
  }

  private boolean shownBy(@Nullable Throwable failure, Set<Throwable> seen) {
    if (failure == null || !seen.add(failure)) {
      return false;
    }
    String message = String.valueOf(failure.getMessage());
    return !masked(message).equals(message)
        || shownBy(failure.getCause(), seen)
        || (failure instanceof SQLException chain && shownBy(chain.getNextException(), seen))
        || Arrays.stream(failure.getSuppressed()).anyMatch(other -> shownBy(other, seen));
  }

  private String masked(String message) {
    String masked = message;
    for (String value : values) {
      // Whole words only, or a short password could be read from the gaps that it leaves.
      masked =
          masked.replaceAll("(?i)(?<!\\p{Alnum})" + Pattern.quote(value) + "(?!\\p{Alnum})", "***");
    }
    return masked;
  }
}
