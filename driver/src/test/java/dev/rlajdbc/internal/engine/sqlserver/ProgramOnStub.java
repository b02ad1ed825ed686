package dev.rlajdbc.internal.engine.sqlserver;

import static dev.rlajdbc.internal.engine.sqlserver.Samples.DATABASE;
import static dev.rlajdbc.internal.engine.sqlserver.StubConnection.answer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Answer;
import dev.rlajdbc.internal.engine.sqlserver.StubConnection.Sent;
import dev.rlajdbc.jdbc.RlaDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * A program's connection through the whole driver to a stub. Questions to the catalog have standing
 * answers, which describe ORDERS, ITEMS and STOCK; a test gives the answers to all other batches.
 */
final class ProgramOnStub {
  private static final String NAMES =
      CatalogSql.ask(List.of(CatalogSql.candidates(DATABASE, ""))).sql();
  private static final String DETAILS = CatalogSql.details(DATABASE, "").sql();
  private static final Map<String, List<Object[]>> TABLES =
      Map.of(
          "ORDERS",
          Samples.orders(Samples.STAMP, 6),
          "ITEMS",
          Samples.items(),
          "STOCK",
          Samples.stock());

  final StubConnection stub = new StubConnection();
  final StubConnection further = new StubConnection();
  final Connection connection;
  final Job job;

  ProgramOnStub() {
    this(Map.of());
  }

  ProgramOnStub(Map<String, String> settings) {
    Properties properties = new Properties();
    properties.putAll(settings);
    stub.standing = ProgramOnStub::fromCatalog;
    RlaDataSource source = new RlaDataSource(stub.dataSource(), properties);
    source.setSessionDataSource(further.dataSource());
    try {
      connection = source.getConnection();
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
    job = face(Job.class);
  }

  <T> T face(Class<T> type) {
    try {
      return connection.unwrap(type);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs an operation, which must ask for all these answers, and returns what it sent. */
  List<Sent> run(Runnable operation, Answer... answers) {
    stub.sent.clear();
    stub.will(answers);
    operation.run();
    assertThat(stub.hasAnswered()).as("every answer was asked for").isTrue();
    return List.copyOf(stub.sent);
  }

  /** Runs an operation, which must send exactly one batch, and returns that. */
  Sent once(Runnable operation, Answer answer) {
    List<Sent> sent = run(operation, answer);
    assertThat(sent).hasSize(1);
    return sent.get(0);
  }

  private static Answer fromCatalog(Sent batch) {
    if (batch.sql().equals(NAMES)) {
      Object name = batch.parameters().get(0);
      return TABLES.containsKey(name) ? answer().row("TABLE", name, "dbo", name, "dbo") : answer();
    }
    if (batch.sql().equals(DETAILS)) {
      return Samples.rows(tableIn(batch.parameters().get(0).toString()));
    }
    if (batch.sql().contains("SELECT " + CatalogSql.STAMP + " AS " + FrameSql.ROW)) {
      return answer().row(tableIn(batch.parameters().get(0).toString()).get(0)[2]);
    }
    return null;
  }

  private static List<Object[]> tableIn(String sql) {
    return TABLES.get(
        TABLES.keySet().stream()
            .filter(name -> sql.contains("[" + name + "]"))
            .findAny()
            .orElseThrow());
  }
}
