package dev.rlajdbc.internal.engine.sqlserver;

import com.microsoft.sqlserver.jdbc.ISQLServerConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Notices that mssql-jdbc has put a new session behind a connection. It gives each login a new id,
 * where the server may well give it the same number.
 */
final class Reconnects {
  private final Connection connection;
  private boolean unwrapped;
  private @Nullable ISQLServerConnection vendor;
  private @Nullable UUID login;

  Reconnects(Connection connection) {
    this.connection = connection;
  }

  /** Whether there has been one since the last call. It makes no round trip. */
  boolean happened() throws SQLException {
    if (!unwrapped && connection.isWrapperFor(ISQLServerConnection.class)) {
      vendor = connection.unwrap(ISQLServerConnection.class);
    }
    unwrapped = true;
    UUID earlier = login;
    login = vendor == null ? null : vendor.getClientConnectionId();
    return earlier != null && !earlier.equals(login);
  }
}
