package dev.rlajdbc.jdbc;

import dev.rlajdbc.RecordException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** What all our proxies share: identity, unwrapping, and record errors as SQL errors. */
abstract class ProxyHandler implements InvocationHandler {
  private static final Object[] NO_ARGUMENTS = {};

  /** Answers every method but those of Object and Wrapper. */
  abstract @Nullable Object handle(Object proxy, Method method, Object[] args) throws SQLException;

  /** What {@code unwrap} goes on to; null if nothing lies beneath. */
  @Nullable Wrapper beneath() throws SQLException {
    return null;
  }

  boolean wraps(Class<?> type) throws SQLException {
    Wrapper beneath = beneath();
    return beneath != null && (type.isInstance(beneath) || beneath.isWrapperFor(type));
  }

  Object unwrap(Class<?> type) throws SQLException {
    Wrapper beneath = beneath();
    if (beneath == null || !wraps(type)) {
      throw SqlErrors.misuse("This object does not wrap a " + type.getName());
    }
    return type.isInstance(beneath) ? beneath : beneath.unwrap(type);
  }

  /** The error that the caller gets for this failure. */
  SQLException reported(SQLException failure) {
    return failure;
  }

  final <T> T proxy(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(ProxyHandler.class.getClassLoader(), new Class<?>[] {type}, this));
  }

  @Override
  public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws SQLException {
    Object[] args = arguments == null ? NO_ARGUMENTS : arguments;
    try {
      if (method.getDeclaringClass() == Object.class) {
        return identity(proxy, method, args);
      }
      if (method.getDeclaringClass() == Wrapper.class) {
        return unwrapping(proxy, method, (Class<?>) args[0]);
      }
      return handle(proxy, method, args);
    } catch (RecordException e) {
      throw reported(SqlErrors.of(e));
    } catch (SQLException e) {
      throw reported(e);
    }
  }

  /** Calls the method on the target, and throws what it throws. */
  static @Nullable Object forward(Object target, Method method, Object[] args) throws SQLException {
    try {
      return method.invoke(target, args);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof SQLException failure) {
        throw failure;
      }
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw new SQLException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + method, e);
    }
  }

  private Object unwrapping(Object proxy, Method method, @Nullable Class<?> type)
      throws SQLException {
    if (type == null) {
      throw SqlErrors.misuse("The class to unwrap to is null");
    }
    if (method.getName().equals("isWrapperFor")) {
      return type.isInstance(proxy) || wraps(type);
    }
    return type.isInstance(proxy) ? proxy : unwrap(type);
  }

  /** The text leaves out what lies beneath, whose own may show a URL with its password. */
  private static Object identity(Object proxy, Method method, Object[] args) {
    int hash = System.identityHashCode(proxy);
    return switch (method.getName()) {
      case "equals" -> proxy == args[0];
      case "hashCode" -> hash;
      default -> "Rla%s@%x".formatted(proxy.getClass().getInterfaces()[0].getSimpleName(), hash);
    };
  }
}
