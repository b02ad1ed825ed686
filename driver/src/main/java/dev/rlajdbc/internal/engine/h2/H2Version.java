package dev.rlajdbc.internal.engine.h2;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Refuses an H2 whose catalog or classes are too old for record access. */
final class H2Version {
  /** docs/h2.md names it, and .ci/run plays the scenarios on it. */
  private static final String OLDEST = "2.2.224";

  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  private H2Version() {}

  /** Over {@code tcp:}, the jar here and the server can be of different versions. */
  static void requireSupported(DatabaseMetaData h2) throws SQLException {
    requireSupported("the H2 on the class path", h2.getDriverVersion());
    requireSupported("the H2 server", h2.getDatabaseProductVersion());
  }

  /** The version is as H2 gives it, such as {@code 2.1.214 (2022-06-13)}. */
  static void requireSupported(String what, String version) throws SQLException {
    if (Arrays.compare(numbers(version), numbers(OLDEST)) < 0) {
      throw new SQLFeatureNotSupportedException(
          "Record access needs H2 %s or later, but %s is %s. Upgrade com.h2database:h2"
              .formatted(OLDEST, what, version),
          "0A000");
    }
  }

  private static int[] numbers(String version) {
    return NUMBER
        .matcher(version)
        .results()
        .limit(3)
        .map(MatchResult::group)
        .mapToInt(Integer::parseInt)
        .toArray();
  }
}
