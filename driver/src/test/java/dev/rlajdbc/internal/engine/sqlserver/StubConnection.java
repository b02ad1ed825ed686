package dev.rlajdbc.internal.engine.sqlserver;

import com.microsoft.sqlserver.jdbc.ISQLServerConnection;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.Row;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** A connection that records what it is sent and gives canned answers. It runs no SQL. */
final class StubConnection {
  final List<Sent> sent = new CopyOnWriteArrayList<>();
  final CountDownLatch aborted = new CountDownLatch(1);
  final CountDownLatch cancelledBeforeAbort = new CountDownLatch(1);
  final Connection connection = proxy(Connection.class, this::onConnection);
  boolean autoCommit = true;
  boolean canAbort = true;

  /** Is asked before the queued answers, and returns null for a batch that it leaves to them. */
  Responder standing = batch -> null;

  int networkTimeout;

  /** What mssql-jdbc calls the client connection id. A reconnect changes it. */
  volatile UUID login = UUID.randomUUID();

  String driverVersion = "13.6.2.0";
  int prepared;
  int closedStatements;
  private final Deque<Responder> responders = new ArrayDeque<>();

  record Sent(String sql, List<Object> parameters) {}

  interface Responder {
    Answer to(Sent batch) throws Exception;
  }

  private interface Handler {
    Object call(String method, Object[] arguments) throws Exception;
  }

  private record Result(String label, List<Object> row) {}

  /** The rows of one batch. Unless told otherwise, it ends without an error or a transaction. */
  static final class Answer {
    private final List<Result> results = new ArrayList<>();
    private final Object[] ending = {null, null, null, null, 0, 0, 51};
    private boolean ends = true;
    private SQLWarning warning;

    Answer row(Object... values) {
      results.add(new Result(FrameSql.ROW, Arrays.asList(values)));
      return this;
    }

    Answer step(String outcome, LockName lock, Row record) {
      Object[] head = {outcome, lock == null ? null : lock.resource()};
      return row(Stream.concat(Arrays.stream(head), Arrays.stream(record.toArray())).toArray());
    }

    /** A result straight from the table, with no row, whose columns all have this precision. */
    Answer types(int precision) {
      results.add(new Result(FrameSql.RECORD, List.of(precision)));
      return this;
    }

    Answer triggerRow(Object value) {
      results.add(new Result("audit", List.of(value)));
      return this;
    }

    Answer refusal(String reason) {
      ending[0] = reason;
      return this;
    }

    Answer error(int number) {
      ending[1] = number;
      ending[2] = "message " + number;
      return this;
    }

    Answer lockCode(int code) {
      ending[3] = code;
      return code < 0 ? error(50_000) : this;
    }

    Answer transaction(boolean wasOpen, boolean isOpen) {
      return transactions(wasOpen ? 1 : 0, isOpen ? 1 : 0);
    }

    Answer transactions(long earlier, long now) {
      ending[4] = earlier;
      ending[5] = now;
      return this;
    }

    Answer warning(int number) {
      warning = new SQLWarning("warning", "01000", number);
      return this;
    }

    Answer cutShort() {
      ends = false;
      return this;
    }
  }

  static Answer answer() {
    return new Answer();
  }

  void will(Answer... answers) {
    for (Answer answer : answers) {
      responders.add(batch -> answer);
    }
  }

  void will(Responder responder) {
    responders.add(responder);
  }

  void willFail(int number) {
    will(
        batch -> {
          throw new SQLException("message " + number, "S0001", number);
        });
  }

  Sent last() {
    return sent.get(sent.size() - 1);
  }

  /** Whether every queued answer has been asked for. */
  boolean hasAnswered() {
    return responders.isEmpty();
  }

  DataSource dataSource() {
    return proxy(
        DataSource.class,
        (method, arguments) -> method.equals("getConnection") ? connection : false);
  }

  boolean isAborted() {
    return aborted.getCount() == 0;
  }

  private Object onConnection(String method, Object[] arguments) throws SQLException {
    if (method.equals("abort") && !canAbort) {
      throw new SQLFeatureNotSupportedException("abort");
    }
    switch (method) {
      case "setAutoCommit" -> autoCommit = (Boolean) arguments[0];
      case "abort", "close" -> aborted.countDown();
      case "commit", "rollback" -> sent.add(new Sent(method, List.of()));
      case "prepareStatement" -> prepared++;
      default -> {}
    }
    return switch (method) {
      case "prepareStatement" -> proxy(PreparedStatement.class, new Run((String) arguments[0]));
      case "createStatement" -> proxy(Statement.class, new Run(null));
      case "getAutoCommit" -> autoCommit;
      case "getNetworkTimeout" -> networkTimeout;
      case "getCatalog" -> Samples.DATABASE;
      case "getMetaData" ->
          proxy(
              DatabaseMetaData.class,
              (name, none) ->
                  name.equals("getDriverVersion") ? driverVersion : "Microsoft SQL Server");
      case "isClosed" -> isAborted();
      case "isWrapperFor" -> arguments[0] == ISQLServerConnection.class;
      case "unwrap" -> proxy(ISQLServerConnection.class, (name, none) -> login);
      default -> null;
    };
  }

  private final class Run implements Handler {
    private final String sql;
    private final Map<Integer, Object> parameters = new TreeMap<>();
    private final Deque<Result> results = new ArrayDeque<>();
    private SQLWarning warning;

    Run(String sql) {
      this.sql = sql;
    }

    @Override
    public Object call(String method, Object[] arguments) throws Exception {
      switch (method) {
        case "setNString", "setObject" -> parameters.put((Integer) arguments[0], arguments[1]);
        case "setNull" -> parameters.put((Integer) arguments[0], null);
        case "clearParameters" -> parameters.clear();
        case "close" -> closedStatements++;
        case "cancel" -> {
          if (!isAborted()) {
            cancelledBeforeAbort.countDown();
          }
        }
        case "execute" -> execute(sql == null ? (String) arguments[0] : sql);
        case "executeQuery", "executeUpdate" -> execute((String) arguments[0]);
        default -> {}
      }
      return switch (method) {
        case "execute", "getMoreResults" -> !results.isEmpty();
        case "getResultSet", "executeQuery" -> resultSet(results.remove());
        case "getUpdateCount", "executeUpdate" -> -1;
        case "getWarnings" -> warning;
        case "isClosed" -> false;
        default -> null;
      };
    }

    private void execute(String text) throws Exception {
      if (text.chars().filter(c -> c == '?').count() != parameters.size()) {
        throw new AssertionError(parameters.size() + " values were bound for " + text);
      }
      Sent batch = new Sent(text, new ArrayList<>(parameters.values()));
      sent.add(batch);
      Answer answer = standing.to(batch);
      if (answer == null && responders.isEmpty()) {
        throw new AssertionError("An unexpected round trip: " + text);
      }
      answer = answer == null ? responders.remove().to(batch) : answer;
      if (answer.ending[1] instanceof Integer error
          && error != 0
          && !text.contains(FrameSql.ENDING)) {
        throw new SQLException("message " + error, "S0001", error);
      }
      results.addAll(answer.results);
      if (answer.ends && text.contains(FrameSql.ENDING)) {
        results.add(new Result(FrameSql.ENDING, Arrays.asList(answer.ending)));
      }
      warning = answer.warning;
    }
  }

  private static ResultSet resultSet(Result result) {
    Iterator<?> once =
        (result.label().equals(FrameSql.RECORD) ? List.of() : List.of(result)).iterator();
    ResultSetMetaData columns =
        proxy(
            ResultSetMetaData.class,
            (method, arguments) ->
                switch (method) {
                  case "getColumnCount" -> result.row().size();
                  case "getColumnType", "getScale" -> 0;
                  case "getPrecision" -> result.row().get(0);
                  default -> result.label();
                });
    return proxy(
        ResultSet.class,
        (method, arguments) -> {
          Object value = arguments == null ? null : result.row().get((Integer) arguments[0] - 1);
          return switch (method) {
            case "next" -> once.hasNext() && once.next() != null;
            case "getMetaData" -> columns;
            case "getString" -> value == null ? null : value.toString();
            case "getLong" -> value == null ? 0L : ((Number) value).longValue();
            case "getInt" -> value == null ? 0 : value;
            default -> value;
          };
        });
  }

  private static <T> T proxy(Class<T> type, Handler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            StubConnection.class.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> handler.call(method.getName(), arguments)));
  }
}
