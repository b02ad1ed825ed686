package dev.rlajdbc.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLWarning;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Wrapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardingResultSetTest {
  private static final Set<String> NOT_JUST_FORWARDED =
      Set.of("getStatement", "insertRow", "updateRow", "deleteRow");

  /** With two seeds, every value changes and each boolean is once true and once false. */
  @ParameterizedTest
  @ValueSource(ints = {10, 21})
  void forwardsEachMethodWithItsArgumentsAndReturnsItsResult(int seed) throws Exception {
    for (Method method : ResultSet.class.getMethods()) {
      if (method.getDeclaringClass() != Wrapper.class
          && !NOT_JUST_FORWARDED.contains(method.getName())) {
        assertForwarded(method, seed);
      }
    }
  }

  private void assertForwarded(Method method, int seed) throws Exception {
    Object[] arguments = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = sample(method.getParameterTypes()[i], seed + 1 + i);
    }
    Object result =
        method.getReturnType() == void.class ? null : sample(method.getReturnType(), seed);
    List<Object> calls = new ArrayList<>();
    Object vendors =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ResultSet.class},
            (proxy, called, given) -> {
              calls.add(List.of(called, given == null ? List.of() : Arrays.asList(given)));
              return result;
            });

    Object returned = method.invoke(new PlainResultSet((ResultSet) vendors, null, null), arguments);

    assertThat(calls).containsExactly(List.of(method, Arrays.asList(arguments)));
    if (returned instanceof Array array) {
      // An array is wrapped, as its result set would lead to the vendor's connection.
      assertThat(array.getBaseTypeName()).isEqualTo(result.toString());
    } else {
      assertThat(returned).as(method.toString()).isEqualTo(result);
    }
  }

  /** A value of the type that is neither null nor zero, and differs for each {@code n}. */
  private static Object sample(Class<?> type, int n) throws MalformedURLException {
    String text = "text" + n;
    Map<Class<?>, Object> samples =
        Map.ofEntries(
            Map.entry(boolean.class, n % 2 == 1),
            Map.entry(byte.class, (byte) n),
            Map.entry(short.class, (short) n),
            Map.entry(int.class, n),
            Map.entry(long.class, (1L << 40) + n),
            Map.entry(float.class, n + 0.5f),
            Map.entry(double.class, n + 0.1),
            Map.entry(byte[].class, new byte[] {(byte) n}),
            Map.entry(Object.class, text),
            Map.entry(String.class, text),
            Map.entry(Class.class, String.class),
            Map.entry(Map.class, Map.of(text, String.class)),
            Map.entry(BigDecimal.class, BigDecimal.valueOf(n, 2)),
            Map.entry(Date.class, new Date(n)),
            Map.entry(Time.class, new Time(n)),
            Map.entry(Timestamp.class, new Timestamp(n)),
            Map.entry(Calendar.class, new Calendar.Builder().setInstant(n).build()),
            Map.entry(InputStream.class, new ByteArrayInputStream(new byte[n])),
            Map.entry(Reader.class, new StringReader(text)),
            Map.entry(URL.class, URI.create("file:/" + text).toURL()),
            Map.entry(SQLWarning.class, new SQLWarning(text)));
    if (samples.containsKey(type)) {
      return samples.get(type);
    }
    return Proxy.newProxyInstance(
        ForwardingResultSetTest.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, given) ->
            switch (method.getName()) {
              case "equals" -> proxy == given[0];
              case "hashCode" -> n;
              default -> text;
            });
  }
}
