package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.engine.SessionOpener;
import dev.rlajdbc.internal.engine.Term;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds the records of a {@link RecordCopy}, within a transaction that its caller ends. */
final class RecordCopier {
  private static final int RECORDS_AT_ONCE = 1000;

  private final RecordCopy copy;
  private final Connection connection;
  private final SessionOpener readers;
  private final List<Field> columns;
  private final String table;

  /**
   * A busy session would buffer all that it still has to read, so {@code readers} gives another.
   */
  RecordCopier(RecordCopy copy, Connection connection, SessionOpener readers) {
    this.copy = copy;
    this.connection = connection;
    this.readers = readers;
    this.columns = copy.columns().stream().map(copy.target()::column).toList();
    this.table = Tsql.name(copy.target().table());
  }

  long run() throws SQLException {
    Script settings = LibrarySql.yielding(copy.mayWait());
    boolean numbered = columns.stream().anyMatch(field -> field.origin() == Field.Origin.IDENTITY);
    if (numbered) {
      settings.add("SET IDENTITY_INSERT " + table + " ON");
    }
    try (Statement statement = connection.createStatement()) {
      statement.execute(settings.finish().sql());
      long count = 0;
      for (RecordCopy.Source source : copy.sources()) {
        Function<Row, List<@Nullable Object>> converter = source.converter();
        count += converter == null ? inDatabase(source) : throughJava(source, converter);
      }
      if (numbered) {
        statement.execute("SET IDENTITY_INSERT " + table + " OFF");
      }
      return count;
    }
  }

  /** An INSERT numbers its records in the order of its SELECT. */
  private long inDatabase(RecordCopy.Source source) throws SQLException {
    List<Variable> variables = new ArrayList<>();
    List<String> values = new ArrayList<>();
    source.from().forEach(column -> values.add(ColumnSql.of(source.file().column(column))));
    for (Assignment constant : copy.constants()) {
      String name = "@value" + variables.size();
      variables.add(
          Variable.of(name, copy.target().column(constant.column()).type(), constant.value()));
      values.add(name);
    }
    String select = select(source, values, variables);
    Script script = new Script();
    script.declare(variables);
    script.add(insert(), select);
    script.add("SELECT ROWCOUNT_BIG() AS " + FrameSql.ROW);
    try (PreparedStatement statement = prepare(connection, script.finish())) {
      return Long.parseLong(SqlServerLibrarian.answerOf(statement, statement.execute()));
    }
  }

  private long throughJava(
      RecordCopy.Source source, Function<Row, List<@Nullable Object>> converter)
      throws SQLException {
    List<Field> fields = source.file().columns();
    List<Variable> variables = new ArrayList<>();
    String select = select(source, fields.stream().map(ColumnSql::selected).toList(), variables);
    Script script = new Script();
    script.add("SET NOCOUNT ON");
    script.declare(variables);
    script.add(select);
    String markers = String.join(", ", Collections.nCopies(columns.size(), "?"));
    long count = 0;
    try (Connection reader = readers.open();
        PreparedStatement query = prepare(reader, script.finish());
        ResultSet rows = query.executeQuery();
        PreparedStatement insert =
            connection.prepareStatement(insert() + " VALUES (" + markers + ")")) {
      while (rows.next()) {
        @Nullable Object[] read = new Object[fields.size()];
        for (int i = 0; i < read.length; i++) {
          read[i] = JdbcValues.read(rows, i + 1, fields.get(i).type());
        }
        List<@Nullable Object> values = new ArrayList<>(converter.apply(new Row(read)));
        copy.constants().forEach(constant -> values.add(constant.value()));
        for (int i = 0; i < values.size(); i++) {
          JdbcValues.bind(
              insert, i + 1, new Batch.Parameter(columns.get(i).type().kind(), values.get(i)));
        }
        insert.addBatch();
        if (++count % RECORDS_AT_ONCE == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
    return count;
  }

  private String insert() {
    return columns.stream()
        .map(field -> Tsql.quote(field.column()))
        .collect(Collectors.joining(", ", "INSERT INTO " + table + " (", ")"));
  }

  /** The query, whose keys are added to {@code variables}. The TOP keeps its ORDER BY in force. */
  private static String select(
      RecordCopy.Source source, List<String> values, List<Variable> variables) {
    FileDefinition file = source.file();
    // ORDER BY refuses a name that is selected twice.
    StringJoiner list = new StringJoiner(", ");
    for (int i = 0; i < values.size(); i++) {
      list.add(values.get(i) + " AS rla_" + i);
    }
    StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    source.range().forEach(bound -> where.add(within(file, bound, variables)));
    if (file.selection() != null) {
      where.add("(" + file.selection() + ")");
    }
    StringJoiner order = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
    for (KeyPart part : source.order()) {
      Field field = file.column(part.column());
      String direction = part.descending() ? " DESC" : "";
      if (field.nullable()) {
        order.add("CASE WHEN " + ColumnSql.of(field) + " IS NULL THEN 1 ELSE 0 END" + direction);
      }
      order.add(ColumnSql.of(field) + direction);
    }
    return "SELECT TOP (%s) %s FROM %s WITH (NOLOCK)%s%s"
        .formatted(Long.MAX_VALUE, list, Tsql.name(file.table()), where, order);
  }

  private static String within(FileDefinition file, Bound bound, List<Variable> variables) {
    StringJoiner any = new StringJoiner(" OR ", "(", ")").setEmptyValue("1 = 0");
    for (List<Term> tier : bound.tiers(file)) {
      StringJoiner all = new StringJoiner(" AND ").setEmptyValue("1 = 1");
      for (Term term : tier) {
        Field field = file.column(file.order().get(term.level()).column());
        String name = "@key" + variables.size();
        if (term.comparison().takesValue()) {
          variables.add(Variable.of(name, field.type(), term.value()));
        }
        all.add(ColumnSql.compare(field, term.comparison(), name));
      }
      any.add(all.toString());
    }
    return any.toString();
  }

  /** Closing the connection closes the statement, should binding fail. */
  private static PreparedStatement prepare(Connection session, Batch batch) throws SQLException {
    PreparedStatement statement = session.prepareStatement(batch.sql());
    for (int i = 0; i < batch.parameters().size(); i++) {
      JdbcValues.bind(statement, i + 1, batch.parameters().get(i));
    }
    return statement;
  }
}
