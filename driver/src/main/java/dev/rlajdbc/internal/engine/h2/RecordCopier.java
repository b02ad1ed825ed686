package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.engine.Term;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link RecordCopy}. */
final class RecordCopier {
  private static final String NEXT_NUMBER =
      "SELECT IDENTITY_BASE FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_NAME = ?";

  private final Sessions sessions;
  private final RecordCopy copy;
  private final Plan target;
  private final List<Plan> sources = new ArrayList<>();
  private final List<Column> columns;

  /** The record number, if the copy counts from 1 again: TRUNCATE would commit. */
  private final @Nullable Column renumbered;

  RecordCopier(Sessions sessions, RecordCopy copy) throws SQLException {
    this.sessions = sessions;
    this.copy = copy;
    Catalog catalog = new Catalog(sessions);
    this.target = catalog.plan(copy.target());
    for (RecordCopy.Source source : copy.sources()) {
      sources.add(catalog.plan(source.file()));
    }
    List<Column> all = target.layout().columns();
    this.columns = new ArrayList<>(copy.columns().stream().map(all::get).toList());
    this.renumbered =
        all.stream()
            .filter(column -> copy.replace() && isNumbered(column))
            .filter(column -> column.field().column().equals(Field.RRN_COLUMN))
            .findAny()
            .orElse(null);
    if (renumbered != null) {
      columns.add(renumbered);
    }
  }

  /** The files that it reads and changes. */
  List<Plan> plans() {
    List<Plan> all = new ArrayList<>(sources);
    all.add(target);
    return all;
  }

  /** Runs under the latches of all {@link #plans}, on a session that has no other work. */
  long run(H2Session session) throws SQLException {
    Connection connection = session.connection();
    StatementCache statements = session.statements();
    long count = 0;
    try {
      if (copy.replace()) {
        Emptying.begin(session, target.layout().sql());
      } else {
        connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
        connection.setAutoCommit(false);
      }
      for (int i = 0; i < sources.size(); i++) {
        RecordCopy.Source source = copy.sources().get(i);
        Function<Row, List<@Nullable Object>> converter = source.converter();
        count +=
            converter == null
                ? inDatabase(statements, source, sources.get(i), count)
                : throughJava(statements, source, sources.get(i), converter, count);
      }
      for (Column column : columns) {
        if (isNumbered(column)) {
          numberBeyondRecords(statements, column);
        }
      }
      if (sessions.isClosed()) {
        throw Sessions.ended();
      }
      connection.commit();
    } finally {
      // The session's own rollback would ask for the latches again.
      if (!connection.isClosed()) {
        connection.rollback();
      }
    }
    if (renumbered != null) {
      restart(statements, renumbered, count + 1);
    }
    return count;
  }

  private long inDatabase(StatementCache statements, RecordCopy.Source source, Plan plan, long done)
      throws SQLException {
    StringJoiner list = new StringJoiner(", ", "SELECT ", "");
    List<@Nullable Object> values = new ArrayList<>();
    int place = 0;
    for (int column : source.from()) {
      list.add(plan.layout().columns().get(column).sql() + " AS C" + place++);
    }
    for (Assignment constant : copy.constants()) {
      list.add(
          "CAST(? AS %s) AS C%s".formatted(columns.get(place).field().type().declared(), place++));
      values.add(constant.value());
    }
    String query = list + from(source, plan, values);
    if (renumbered != null) {
      query = "SELECT *, ROWNUM() + %s FROM (%s)".formatted(done, query);
    }
    return statements.bound(insert() + query, values).executeLargeUpdate();
  }

  private long throughJava(
      StatementCache statements,
      RecordCopy.Source source,
      Plan plan,
      Function<Row, List<@Nullable Object>> converter,
      long done)
      throws SQLException {
    String insert =
        insert()
            + columns.stream()
                .map(ChangeSql::parameter)
                .collect(Collectors.joining(", ", "VALUES (", ")"));
    List<@Nullable Object> keys = new ArrayList<>();
    String select = "SELECT " + plan.layout().selectList() + from(source, plan, keys);
    PreparedStatement query = statements.bound(select, keys);
    long count = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        List<@Nullable Object> values = new ArrayList<>(converter.apply(plan.layout().read(rows)));
        copy.constants().forEach(constant -> values.add(constant.value()));
        count++;
        if (renumbered != null) {
          values.add(done + count);
        }
        statements.bound(insert, values).executeUpdate();
      }
    }
    return count;
  }

  private String insert() {
    return "INSERT INTO %s (%s) %s"
        .formatted(
            target.layout().sql(),
            columns.stream().map(Column::sql).collect(Collectors.joining(", ")),
            columns.stream().anyMatch(RecordCopier::isNumbered) ? "OVERRIDING SYSTEM VALUE " : "");
  }

  /** The rest of the query, whose parameters are added to {@code values}. */
  private static String from(RecordCopy.Source source, Plan plan, List<@Nullable Object> values) {
    List<Column> all = plan.layout().columns();
    StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    for (List<List<Term>> bound : plan.seeks().tests(source.range())) {
      StringJoiner any = new StringJoiner(" OR ", "(", ")").setEmptyValue("FALSE");
      for (List<Term> tier : bound) {
        StringJoiner terms = new StringJoiner(" AND ").setEmptyValue("TRUE");
        for (Term term : tier) {
          String column = all.get(source.file().order().get(term.level()).column()).sortSql();
          boolean takesValue = term.comparison().takesValue();
          terms.add(column + " " + term.comparison().sql() + (takesValue ? " ?" : ""));
          if (takesValue) {
            values.add("".equals(term.value()) ? H2Internals.emptyText() : term.value());
          }
        }
        any.add(terms.toString());
      }
      where.add(any.toString());
    }
    if (source.file().selection() != null) {
      where.add("(" + source.file().selection() + ")");
    }
    StringJoiner order = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
    for (KeyPart part : source.order()) {
      order.add(
          all.get(part.column()).sortSql()
              + (part.descending() ? " DESC NULLS FIRST" : " NULLS LAST"));
    }
    return " FROM " + plan.layout().sql() + where + order;
  }

  /** No rollback undoes this, so it only ever goes up. */
  private void numberBeyondRecords(StatementCache statements, Column column) throws SQLException {
    Table table = target.layout().table();
    String highest =
        "SELECT COALESCE(MAX(%s), 0) AS HIGHEST FROM %s"
            .formatted(column.sql(), target.layout().sql());
    long next = SchemaRow.query(statements, highest).get(0).number("HIGHEST") + 1;
    SchemaRow facts =
        SchemaRow.query(
                statements, NEXT_NUMBER, table.schema(), table.name(), column.field().column())
            .get(0);
    if (facts.get("IDENTITY_BASE") != null && facts.number("IDENTITY_BASE") < next) {
      restart(statements, column, next);
    }
  }

  private void restart(StatementCache statements, Column column, long next) throws SQLException {
    String sql =
        "ALTER TABLE %s ALTER COLUMN %s RESTART WITH %s"
            .formatted(target.layout().sql(), column.sql(), next);
    statements.bound(sql, List.of()).execute();
  }

  private static boolean isNumbered(Column column) {
    return column.field().origin() == Field.Origin.IDENTITY;
  }
}
