package dev.rlajdbc.jdbc;

import java.lang.reflect.Method;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code ?} values of a prepared escape. Each takes its type from its field when it runs. */
final class EscapeParameters {
  private static final Object UNSET = new Object();

  private final @Nullable Object[] values;

  EscapeParameters(int count) {
    values = new Object[count];
    Arrays.fill(values, UNSET);
  }

  /** A copy of the values, all of which must be set. */
  List<@Nullable Object> values() throws SQLException {
    List<@Nullable Object> copy = Arrays.asList(values.clone());
    int missing = copy.indexOf(UNSET);
    if (missing >= 0) {
      throw SqlErrors.misuse("Parameter " + (missing + 1) + " of the escape has no value");
    }
    return copy;
  }

  /** Answers a method that PreparedStatement or CallableStatement adds to Statement. */
  @Nullable Object handle(Method method, Object[] args) throws SQLException {
    String name = method.getName();
    if (name.equals("getParameterMetaData")) {
      return new Description().proxy(ParameterMetaData.class);
    }
    if (name.equals("clearParameters")) {
      Arrays.fill(values, UNSET);
    } else if (name.startsWith("set") && args[0] instanceof Integer number) {
      values[indexOf(number)] = name.equals("setNull") ? null : ParameterValues.of(name, args);
    } else {
      throw SqlErrors.unsupported(
          name + " is not possible: an escape has only input parameters, which go by number");
    }
    return null;
  }

  private int indexOf(int number) throws SQLException {
    if (number < 1 || number > values.length) {
      throw SqlErrors.misuse(
          "There is no parameter " + number + ": the escape has " + values.length);
    }
    return number - 1;
  }

  private final class Description extends ProxyHandler {
    @Override
    Object handle(Object proxy, Method method, Object[] args) throws SQLException {
      if (method.getName().equals("getParameterCount")) {
        return values.length;
      }
      indexOf((int) args[0]);
      return switch (method.getName()) {
        case "getParameterMode" -> ParameterMetaData.parameterModeIn;
        case "isNullable" -> ParameterMetaData.parameterNullableUnknown;
        case "getParameterType" -> Types.JAVA_OBJECT;
        case "getParameterTypeName" -> "JAVA_OBJECT";
        case "getParameterClassName" -> Object.class.getName();
        case "isSigned" -> false;
        case "getPrecision", "getScale" -> 0;
        default -> throw SqlErrors.unsupported(method.getName() + " is not known for an escape");
      };
    }
  }
}
