package dev.rlajdbc.jdbc;

import java.lang.reflect.Method;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** Unwraps to, and calls, classes that we know only by name, because they may be absent. */
final class OptionalClasses {
  private OptionalClasses() {}

  /** The object of this class that the wrapper is or wraps; null if there is none. */
  static @Nullable Object find(Wrapper wrapper, String className) throws SQLException {
    Class<?> type = load(className, wrapper);
    if (type == null) {
      return null;
    }
    if (type.isInstance(wrapper)) {
      return wrapper;
    }
    return wrapper.isWrapperFor(type) ? wrapper.unwrap(type) : null;
  }

  /** The class as the wrapper sees it, or else as we do; null if it is absent. */
  static @Nullable Class<?> load(String className, Wrapper wrapper) {
    Class<?> type = loadWith(className, wrapper.getClass().getClassLoader());
    return type != null ? type : loadWith(className, OptionalClasses.class.getClassLoader());
  }

  /** Calls methods that take nothing, joined by dots, each on what the one before it gives. */
  static @Nullable Object call(Object start, String methods) throws SQLException {
    Object result = start;
    Class<?> type = start.getClass();
    for (String name : methods.split("\\.", -1)) {
      Method method = method(type, name);
      result = ProxyHandler.forward(result, method, new Object[0]);
      if (result == null) {
        return null;
      }
      // The object's own class may not be public.
      type = method.getReturnType();
    }
    return result;
  }

  static void call(Object target, String name, Class<?> type, Object argument) throws SQLException {
    ProxyHandler.forward(target, method(target.getClass(), name, type), new Object[] {argument});
  }

  private static Method method(Class<?> type, String name, Class<?>... parameters)
      throws SQLException {
    try {
      return type.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new SQLException("This version of " + type.getName() + " has no " + name, e);
    }
  }

  private static @Nullable Class<?> loadWith(String className, @Nullable ClassLoader loader) {
    try {
      return Class.forName(className, false, loader);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
