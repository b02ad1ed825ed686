package dev.rlajdbc.jdbc;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** Unwraps to classes that we know only by name, because they may be absent. */
final class OptionalClasses {
  private OptionalClasses() {}

  /** The object of this class that the wrapper is or wraps; null if there is none. */
  static @Nullable Object find(Wrapper wrapper, String className) throws SQLException {
    Class<?> type = load(className, wrapper.getClass().getClassLoader());
    if (type == null) {
      type = load(className, OptionalClasses.class.getClassLoader());
    }
    if (type == null) {
      return null;
    }
    if (type.isInstance(wrapper)) {
      return wrapper;
    }
    return wrapper.isWrapperFor(type) ? wrapper.unwrap(type) : null;
  }

  private static @Nullable Class<?> load(String className, @Nullable ClassLoader loader) {
    try {
      return Class.forName(className, false, loader);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
