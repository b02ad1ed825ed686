package dev.rlajdbc.sqlserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.testing.SqlServerTest;
import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.testing.TestEngine;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** A session that uses the database {@code model} makes CREATE DATABASE fail with error 1807. */
class LockedModelTest {
  private static final String ATTEMPTS =
      """
      SELECT r.start_time FROM sys.dm_exec_requests r
      JOIN sys.dm_tran_locks l ON l.request_session_id = r.session_id
      WHERE l.resource_database_id = DB_ID('model') AND l.request_status <> 'GRANT'
      """;

  @SqlServerTest
  void aScratchDatabaseIsMadeOnceModelIsFree(TestDatabase database) throws Exception {
    CompletableFuture<TestDatabase> scratch;
    try (Connection user = DriverManager.getConnection(database.vendorUrl())) {
      user.setCatalog("model");
      scratch = CompletableFuture.supplyAsync(TestEngine.SQL_SERVER::newDatabase);
      Set<Object> attempts = new HashSet<>();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> attempts.addAll(database.column(ATTEMPTS)) && attempts.size() > 1);
    }
    try (TestDatabase made = scratch.get()) {
      assertThat(made.column("SELECT DB_NAME()").get(0)).asString().startsWith("RLA_SCRATCH_");
    }
  }
}
