package dev.rlajdbc.tools.play;

import dev.rlajdbc.tools.DatabaseUrl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** An H2 database in a temporary file, for a scenario whose records may not fit the heap. */
final class DiskDatabase implements AutoCloseable {
  private final Path folder;
  private final Path file;
  private final DatabaseUrl url;
  private final Connection owner;

  DiskDatabase() throws IOException, SQLException {
    folder = Files.createTempDirectory("rla-play-");
    file = folder.resolve("scratch.mv.db");
    folder.toFile().deleteOnExit();
    file.toFile().deleteOnExit();
    url =
        DatabaseUrl.of(
            "jdbc:h2:" + folder.toAbsolutePath().resolve("scratch") + ";TRACE_LEVEL_FILE=0");
    owner = DriverManager.getConnection(url.vendorText());
  }

  Connection connect(Properties properties) throws SQLException {
    return url.connect(properties);
  }

  @Override
  public void close() throws IOException, SQLException {
    try (owner;
        Statement statement = owner.createStatement()) {
      statement.execute("SHUTDOWN IMMEDIATELY");
    } finally {
      Files.deleteIfExists(file);
      Files.deleteIfExists(folder);
    }
  }
}
