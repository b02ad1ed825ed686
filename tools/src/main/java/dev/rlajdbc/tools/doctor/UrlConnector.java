package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.tools.DatabaseKind;
import dev.rlajdbc.tools.DatabaseUrl;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Connects by a user's URL, with limits that keep a silent server from hanging the doctor. */
final class UrlConnector implements Connector {
  private static final Map<String, String> LIMITS =
      Map.of("loginTimeout", "5", "socketTimeout", "30000");

  private DatabaseUrl url;
  private @Nullable String h2Schema;

  UrlConnector(DatabaseUrl given) {
    // H2's unnamed database is private to one connection, and the checks need several.
    String named =
        given.text().replaceFirst("^(jdbc:rla:h2:mem:)(?=;|$)", "$1" + UUID.randomUUID());
    // The doctor's own operations don't belong in the program's audit.
    url = DatabaseUrl.of(named).without("rla\\.audit");
    if (url.kind() == DatabaseKind.SQL_SERVER) {
      LIMITS.forEach((name, limit) -> url = url.with(name, url.setting(name).orElse(limit)));
    }
  }

  @Override
  public DatabaseUrl url() {
    return url;
  }

  @Override
  public Connection job(Properties properties) throws SQLException {
    return alike(url.connect(properties));
  }

  @Override
  public Connection plain() throws SQLException {
    return alike(DriverManager.getConnection(url.vendorText()));
  }

  /** H2's INIT script may create tables, so only the first connection runs it. */
  private Connection alike(Connection connection) throws SQLException {
    if (h2Schema != null) {
      connection.setSchema(h2Schema);
    } else if (url.kind() != DatabaseKind.SQL_SERVER) {
      h2Schema = connection.getSchema();
      url = url.without("INIT");
    }
    return connection;
  }
}
