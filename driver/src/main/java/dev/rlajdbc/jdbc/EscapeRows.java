package dev.rlajdbc.jdbc;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Spelling;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.statement.StatementResult;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An escape's result set: forward only, read only, and a copy that no later operation changes. */
final class EscapeRows extends ProxyHandler {
  private final StatementResult.Rows result;
  private final Statement statement;
  private int row;
  private boolean wasNull;
  private boolean closed;

  EscapeRows(StatementResult.Rows result, Statement statement) {
    this.result = result;
    this.statement = statement;
  }

  static ResultSet none(Statement statement) {
    return new EscapeRows(new StatementResult.Rows(List.of(), List.of(), 0), statement)
        .proxy(ResultSet.class);
  }

  ResultSetMetaData metaData() {
    return new EscapeColumns(result.columns()).proxy(ResultSetMetaData.class);
  }

  void discard() {
    closed = true;
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] args) throws SQLException {
    String name = method.getName();
    if (name.equals("close")) {
      close();
      return null;
    }
    if (name.equals("isClosed")) {
      return isClosed();
    }
    if (isClosed()) {
      throw SqlErrors.misuse("The result set is closed");
    }
    int size = result.rows().size();
    return switch (name) {
      case "next" -> {
        row = Math.min(row, size) + 1;
        yield row <= size;
      }
      case "wasNull" -> wasNull;
      case "findColumn" -> find((String) args[0]);
      case "getMetaData" -> metaData();
      case "getStatement" -> statement;
      case "getRow" -> row <= size ? row : 0;
      case "isBeforeFirst" -> size > 0 && row == 0;
      case "isFirst" -> size > 0 && row == 1;
      case "isLast" -> size > 0 && row == size;
      case "isAfterLast" -> size > 0 && row > size;
      case "getType" -> ResultSet.TYPE_FORWARD_ONLY;
      case "getConcurrency" -> ResultSet.CONCUR_READ_ONLY;
      case "getHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
      case "getFetchDirection" -> ResultSet.FETCH_FORWARD;
      case "getFetchSize" -> size;
      case "rowInserted", "rowUpdated", "rowDeleted" -> false;
      case "getWarnings", "clearWarnings", "setFetchSize", "setFetchDirection" -> null;
      default -> {
        if (!name.startsWith("get") || args.length == 0) {
          throw SqlErrors.unsupported(
              name + " is not possible: an escape's result is forward only and read only");
        }
        yield get(method, args);
      }
    };
  }

  private @Nullable Object get(Method getter, Object[] args) throws SQLException {
    int column = args[0] instanceof Integer index ? index : find((String) args[0]);
    Field field = EscapeColumns.at(result.columns(), column);
    if (row < 1 || row > result.rows().size()) {
      throw SqlErrors.misuse("The result set is not on a row. Call next, and heed its answer");
    }
    Object value = result.rows().get(row - 1).get(column - 1);
    wasNull = value == null;
    Object option = args.length > 1 ? args[1] : null;
    Class<?> type = option instanceof Class<?> asked ? asked : getter.getReturnType();
    if (value == null) {
      return ResultValues.forNull(getter.getReturnType());
    }
    try {
      if (getter.getName().equals("getAsciiStream")) {
        value = Values.text(value).getBytes(StandardCharsets.US_ASCII);
      } else if (field.type().isUnconverted()
          && (type == byte[].class || type == InputStream.class)) {
        value = Conversions.bytesOf(value, field.type());
      }
      Object converted =
          ResultValues.read(value, type, option instanceof Calendar calendar ? calendar : null);
      return option instanceof Integer scale
          ? ((BigDecimal) converted).setScale(scale, RoundingMode.HALF_UP)
          : converted;
    } catch (RecordException e) {
      throw SqlErrors.of(
          e.condition(),
          "Field %s holds %s, which cannot be read as %s: %s"
              .formatted(field.name(), Values.show(value), type.getSimpleName(), e.getMessage()));
    }
  }

  private int find(@Nullable String label) throws SQLException {
    List<String> names = result.columns().stream().map(Field::name).toList();
    int index = names.indexOf(label);
    for (int i = 0; index < 0 && i < names.size(); i++) {
      index = names.get(i).equalsIgnoreCase(label) ? i : -1;
    }
    if (index < 0) {
      throw SqlErrors.of(
          Condition.NO_SUCH_FIELD,
          "The result has no field %s. Did you mean %s?"
              .formatted(label, Spelling.nearest(String.valueOf(label), names)));
    }
    return index + 1;
  }

  private boolean isClosed() throws SQLException {
    return closed || statement.isClosed();
  }

  private void close() throws SQLException {
    if (!isClosed() && statement.isCloseOnCompletion()) {
      statement.close();
    }
    closed = true;
  }
}
