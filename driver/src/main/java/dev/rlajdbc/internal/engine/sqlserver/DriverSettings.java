package dev.rlajdbc.internal.engine.sqlserver;

import com.microsoft.sqlserver.jdbc.SQLServerConnection;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What record access needs of mssql-jdbc's version and settings. */
final class DriverSettings {
  /** Before it, a handle that was prepared before a reconnect can run another statement. */
  private static final int[] FIRST_SAFE_VERSION = {12, 6, 2};

  private static final Pattern VERSION =
      Pattern.compile("([0-9]{1,4})\\.([0-9]{1,4})\\.([0-9]{1,4}).*");
  private static final Pattern RECONNECTS = Pattern.compile("(?i);connectRetryCount=0*[1-9]");
  private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

  private DriverSettings() {}

  /** Whether this version of mssql-jdbc can mix up prepared statements after it reconnects. */
  static boolean confusesHandles(@Nullable String version) {
    Matcher parts = VERSION.matcher(String.valueOf(version));
    return parts.matches()
        && Arrays.compare(
                IntStream.of(1, 2, 3).map(part -> Integer.parseInt(parts.group(part))).toArray(),
                FIRST_SAFE_VERSION)
            < 0;
  }

  /** Throws for a setting that breaks batches. Logs each mere risk, once in a JVM. */
  static void check(Connection connection) throws SQLException {
    if (connection.isWrapperFor(SQLServerConnection.class)) {
      SQLServerConnection vendor = connection.unwrap(SQLServerConnection.class);
      requireSound(ifKnown(() -> vendor.getPrepareMethod()), ifKnown(() -> vendor.getRetryExec()));
    }
    DatabaseMetaData driver = connection.getMetaData();
    for (String risk : risks(driver.getDriverVersion(), driver.getURL())) {
      if (LOGGED.add(risk)) {
        System.getLogger(DriverSettings.class.getName()).log(System.Logger.Level.WARNING, risk);
      }
    }
  }

  /** The URL is the one that mssql-jdbc reports, which has its defaults too. */
  static List<String> risks(@Nullable String version, @Nullable String url) {
    List<String> risks = new ArrayList<>();
    if (RECONNECTS.matcher(String.valueOf(url)).find()) {
      risks.add(
          "connectRetryCount lets mssql-jdbc replace a broken session, and no lock survives that. Set it to 0");
    }
    if (confusesHandles(version)) {
      risks.add(
          "After a reconnect, mssql-jdbc "
              + version
              + " can run one prepared statement in place of another. Use 12.6.2 or later");
    }
    return risks;
  }

  /**
   * Null for a setting that came after this mssql-jdbc, whose version Spring Boot chooses. A method
   * reference would fail before it got here.
   */
  static @Nullable String ifKnown(Supplier<@Nullable String> setting) {
    try {
      return setting.get();
    } catch (NoSuchMethodError older) {
      return null;
    }
  }

  static void requireSound(@Nullable String prepareMethod, @Nullable String retryExec)
      throws SQLException {
    if (prepareMethod != null && !prepareMethod.matches("(?i)prepexec|prepare")) {
      throw new SQLNonTransientException(
          "Record access cannot work with prepareMethod="
              + prepareMethod
              + ", under which a batch's SET statements stay in force. Use prepexec or prepare.",
          "HY000");
    }
    if (retryExec != null && !retryExec.isBlank()) {
      throw new SQLNonTransientException(
          "Record access cannot work with retryExec, which would repeat a batch that has already"
              + " freed locks or changed a record. Remove it.",
          "HY000");
    }
  }
}
