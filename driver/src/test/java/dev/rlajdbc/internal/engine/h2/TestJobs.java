package dev.rlajdbc.internal.engine.h2;

import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.rpg.RpgJob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Jobs on a fresh in-memory database, straight on the engine. */
final class TestJobs implements AfterEachCallback {
  private final List<Member> members = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private String url = "jdbc:h2:mem:" + UUID.randomUUID();

  record Member(Connection connection, H2Engine engine, RecordJob core) {
    Job job() {
      return RpgJob.of(core);
    }

    RecordFile open(String file) {
      return job().file(file).waitFor(Duration.ofSeconds(30)).open(OpenMode.UPDATE);
    }

    RecordFile impatient(String file) {
      return job().file(file).waitFor(Duration.ZERO).open(OpenMode.UPDATE);
    }

    RecordFile input(String file) {
      return job().open(file, OpenMode.INPUT);
    }

    Member sql(String... statements) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        for (String sql : statements) {
          statement.execute(sql);
        }
      }
      return this;
    }

    Member create(PhysicalFile file) throws SQLException {
      return sql(engine.dialect().create(file).toArray(String[]::new));
    }

    Member create(LogicalFile file) throws SQLException {
      return sql(engine.dialect().create(file).toArray(String[]::new));
    }

    Member inTransaction() throws SQLException {
      core.transactions().setAutoCommit(false);
      return this;
    }

    List<Object> column(String query) throws SQLException {
      List<Object> values = new ArrayList<>();
      try (Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery(query)) {
        while (rows.next()) {
          values.add(rows.getObject(1));
        }
      }
      return values;
    }
  }

  /** One field of every record from the position on. */
  static List<Object> rest(RecordFile file, String field) {
    List<Object> values = new ArrayList<>();
    while (file.read()) {
      values.add(file.getObject(field));
    }
    return values;
  }

  static List<KeyField> key(String... fields) {
    return Stream.of(fields).map(name -> new KeyField(name, false)).toList();
  }

  static Field number(String name) {
    return Field.of(name, FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE), false);
  }

  TestJobs with(String settings) {
    return at(url + ";" + settings);
  }

  TestJobs at(String other) {
    url = other;
    return this;
  }

  Member connect() throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    Settings settings = new Settings(Map.of());
    H2Engine engine = new H2Engine(connection, () -> DriverManager.getConnection(url), settings);
    Member member = new Member(connection, engine, new RecordJob(engine, settings));
    members.add(member);
    return member;
  }

  <T> Future<T> start(Callable<T> work) {
    return threads.submit(work);
  }

  /** Starts the work, and returns once the engine shows the job waiting. */
  <T> Future<T> waiting(Member member, Callable<T> work) {
    Future<T> result = start(work);
    H2Engine observer = members.get(0).engine();
    await()
        .pollInterval(Duration.ofMillis(2))
        .until(() -> observer.anyWaiting(member.engine().sessionIds()));
    return result;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    members.forEach(member -> member.engine().abort());
    threads.shutdownNow();
  }
}
