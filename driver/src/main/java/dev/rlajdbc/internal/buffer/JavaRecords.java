package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FieldName;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Values;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Moves values between a buffer and a Java record. A component that is a record is a part of it.
 */
public final class JavaRecords {
  private static final int DEEPEST = 8;

  private static final Map<Class<?>, Getter> GETTERS =
      Map.of(
          String.class, FieldValues::getString,
          BigDecimal.class, FieldValues::getDecimal,
          int.class, FieldValues::getInt,
          Integer.class, FieldValues::getInt,
          long.class, FieldValues::getLong,
          Long.class, FieldValues::getLong,
          double.class, FieldValues::getDouble,
          Double.class, FieldValues::getDouble,
          boolean.class, FieldValues::getBoolean,
          Boolean.class, FieldValues::getBoolean);

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return Shape.of(type, 0);
        }
      };

  private interface Getter {
    @Nullable Object get(FieldValues values, String field);
  }

  private record Component(String field, Method accessor, @Nullable Shape part) {}

  private record Shape(Constructor<?> constructor, List<Component> components) {
    static Shape of(Class<?> type, int depth) {
      if (!type.isRecord() || depth > DEEPEST) {
        throw unusable(
            type, "it must be a record, with records at most " + DEEPEST + " deep in it", null);
      }
      List<Component> components = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) {
        FieldName name = component.getAnnotation(FieldName.class);
        Method accessor = component.getAccessor();
        accessor.trySetAccessible();
        Shape part = component.getType().isRecord() ? of(component.getType(), depth + 1) : null;
        components.add(
            new Component(name == null ? component.getName() : name.value(), accessor, part));
      }
      Class<?>[] types =
          components.stream().map(c -> c.accessor.getReturnType()).toArray(Class<?>[]::new);
      Constructor<?> constructor =
          (Constructor<?>) reflect(type, () -> type.getDeclaredConstructor(types));
      Objects.requireNonNull(constructor).trySetAccessible();
      return new Shape(constructor, components);
    }
  }

  private interface Reflection {
    @Nullable Object run() throws ReflectiveOperationException;
  }

  private JavaRecords() {}

  public static <R extends Record> R read(FieldValues values, FieldNaming naming, Class<R> type) {
    return type.cast(read(values, naming, SHAPES.get(type)));
  }

  /** The record's values by field name. */
  public static Map<String, @Nullable Object> values(Record record, FieldNaming naming) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    collect(record, SHAPES.get(record.getClass()), naming, values);
    return values;
  }

  private static Object read(FieldValues values, FieldNaming naming, Shape shape) {
    @Nullable Object[] arguments = new Object[shape.components.size()];
    for (int i = 0; i < arguments.length; i++) {
      Component component = shape.components.get(i);
      arguments[i] =
          component.part == null
              ? value(values, naming.nameOf(component.field), component.accessor)
              : read(values, naming, component.part);
    }
    return Objects.requireNonNull(
        reflect(
            shape.constructor.getDeclaringClass(), () -> shape.constructor.newInstance(arguments)));
  }

  private static @Nullable Object value(FieldValues values, String field, Method accessor) {
    Class<?> type = accessor.getReturnType();
    Object value =
        values.isNull(field)
            ? null
            : GETTERS
                .getOrDefault(
                    type, type == byte[].class ? FieldValues::getBytes : FieldValues::getObject)
                .get(values, field);
    boolean fits =
        value == null
            ? !type.isPrimitive()
            : GETTERS.containsKey(type)
                || type.isInstance(value)
                || (type == float.class && value instanceof Float);
    if (!fits) {
      throw unusable(
          accessor.getDeclaringClass(),
          "%s %s cannot hold field %s, which is %s"
              .formatted(type.getSimpleName(), accessor.getName(), field, Values.show(value)),
          null);
    }
    return value;
  }

  private static void collect(
      Object record, Shape shape, FieldNaming naming, Map<String, @Nullable Object> values) {
    for (Component component : shape.components) {
      Object value = reflect(record.getClass(), () -> component.accessor.invoke(record));
      if (component.part == null) {
        values.put(naming.nameOf(component.field), value);
      } else if (value != null) {
        collect(value, component.part, naming, values);
      }
    }
  }

  private static @Nullable Object reflect(Class<?> type, Reflection reflection) {
    try {
      return reflection.run();
    } catch (InvocationTargetException e) {
      throw unusable(type, "it threw " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw unusable(
          type, "make it public and export its package, or open the package to the driver", e);
    }
  }

  private static RecordException unusable(Class<?> type, String reason, @Nullable Throwable cause) {
    return new RecordException(
        Condition.BAD_VALUE, "Record " + type.getName() + ": " + reason, cause);
  }
}
