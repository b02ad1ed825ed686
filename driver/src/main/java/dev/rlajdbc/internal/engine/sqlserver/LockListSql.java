package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lists the driver's applocks in all of the server's databases. */
final class LockListSql {
  private static final Set<Integer> PERMISSION_ERRORS = Set.of(229, 262, 297, 300);

  /** In {@code principal:[name]:(hash)}, the name's letter is followed by the table's object id. */
  private static final String REQUESTS =
      """
      SELECT l.resource_description AS rla_row, DB_NAME(l.resource_database_id), DB_NAME(),
              OBJECT_SCHEMA_NAME(o.id, l.resource_database_id), OBJECT_NAME(o.id, l.resource_database_id),
              l.request_mode, l.request_status, l.request_session_id, s.context_info
            FROM sys.dm_tran_locks l
            CROSS APPLY (SELECT SUBSTRING(l.resource_description, CHARINDEX(':[', l.resource_description) + 3, 10) + '#' AS rest) n
            CROSS APPLY (SELECT TRY_CAST(LEFT(n.rest, PATINDEX('%[^0-9]%', n.rest) - 1) AS int) AS id) o
            LEFT JOIN sys.dm_exec_sessions s ON s.session_id = l.request_session_id
            LEFT JOIN sys.dm_os_waiting_tasks w ON w.resource_address = l.lock_owner_address
            WHERE l.resource_type = 'APPLICATION'
            ORDER BY w.wait_duration_ms DESC, l.request_session_id\
      """;

  private static final Pattern DESCRIPTION = Pattern.compile("[0-9]+:\\[(.*)\\]:\\(.*\\)\\s*");

  private LockListSql() {}

  /** One session's grant of a lock, or its wait for it. */
  private record Request(
      String description,
      String database,
      String library,
      String table,
      String mode,
      String status,
      JobIdentity job) {

    LockName name() {
      Matcher described = DESCRIPTION.matcher(description);
      return new LockName(database, described.matches() ? described.group(1) : "");
    }
  }

  /** The query is a batch of its own, so that whatever is wrong with it can be caught. */
  static Batch list() {
    return FrameSql.around(
        Release.NOTHING,
        script -> script.attempt(() -> script.add("EXEC sp_executesql " + Tsql.literal(REQUESTS))));
  }

  static List<ListedLock> list(SqlServerSession session) throws SQLException {
    Reply<Request> reply = session.send(list(), LockListSql::request);
    if (PERMISSION_ERRORS.contains(reply.ending().error())) {
      throw new SQLException(
          "the login needs VIEW SERVER STATE (in Azure SQL Database, VIEW DATABASE STATE)",
          reply.ending().failure());
    }
    reply.ending().requireSuccess();
    List<ListedLock> locks = new ArrayList<>();
    reply.rows().stream()
        .collect(Collectors.groupingBy(Request::name))
        .forEach(
            (name, requests) -> {
              Request any = requests.get(0);
              ListedLock.About about = LockNames.about(name.resource(), any.library(), any.table());
              if (about != null) {
                locks.add(lock(name, about, requests));
              }
            });
    return locks;
  }

  /** A session that converts its lock both holds it and waits. */
  private static ListedLock lock(LockName name, ListedLock.About about, List<Request> requests) {
    return new ListedLock(
        name,
        about,
        requests.stream().anyMatch(it -> it.status().equals("GRANT") && it.mode().equals("X")),
        jobsBut("WAIT", requests),
        jobsBut("GRANT", requests));
  }

  private static List<JobIdentity> jobsBut(String status, List<Request> requests) {
    return requests.stream()
        .filter(it -> !it.status().equals(status))
        .map(Request::job)
        .distinct()
        .toList();
  }

  private static Request request(ResultSet row) throws SQLException {
    String description = text(row, 1);
    String database = text(row, 2);
    boolean here = database.equals(text(row, 3));
    String schema = text(row, 4);
    return new Request(
        description,
        database,
        here ? schema : database,
        text(row, 5),
        text(row, 6),
        text(row, 7),
        JobsSql.identityOf(text(row, 8), row.getBytes(9)));
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return Objects.requireNonNullElse(row.getString(column), "");
  }
}
