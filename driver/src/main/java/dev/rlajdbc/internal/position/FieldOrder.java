package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.nio.charset.Charset;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares a field's value with another, in the order that the field's column keeps. */
public final class FieldOrder {
  private FieldOrder() {}

  /** Null is highest (VAL-5). {@code file} is for errors. */
  public static int compare(
      String file, Field field, @Nullable Object stored, @Nullable Object given) {
    if (stored == null || given == null) {
      return Boolean.compare(stored == null, given == null);
    }
    FieldType type = field.type();
    Object other = uncut(field, given, file);
    if (other instanceof Extreme extreme) {
      return extreme == Extreme.LOWEST ? 1 : -1;
    }
    if (stored instanceof String text) {
      return compareText(file, field, text, (String) other);
    }
    if (stored instanceof Number) {
      return Conversions.number(stored).compareTo(Conversions.number(other));
    }
    if (stored instanceof byte[] bytes) {
      return Arrays.compareUnsigned(bytes, (byte[]) other);
    }
    if (stored instanceof OffsetDateTime moment) {
      return moment.toInstant().compareTo(((OffsetDateTime) other).toInstant());
    }
    if (type.kind() == FieldType.Kind.GUID || type.kind() == FieldType.Kind.OTHER) {
      throw unknownOrder(file, field, "type");
    }
    @SuppressWarnings("unchecked") // both are of the kind's one class
    Comparable<Object> comparable = (Comparable<Object>) stored;
    return comparable.compareTo(other);
  }

  /** Text and numbers are compared whole, though a key would be cut to fit its field. */
  private static Object uncut(Field field, Object given, String file) {
    if (field.type().isText() && (given instanceof CharSequence || given instanceof Character)) {
      return given.toString();
    }
    return field.type().isNumber() && given instanceof Number
        ? given
        : Objects.requireNonNull(field.searchValue(given, file));
  }

  private static int compareText(String file, Field field, String one, String other) {
    FieldType type = field.type();
    int length = Math.max(one.length(), other.length());
    String first = one + " ".repeat(length - one.length());
    String second = other + " ".repeat(length - other.length());
    CodePage page = CodePage.ofCollation(type.collation());
    if (page != null) {
      try {
        return Arrays.compareUnsigned(page.encode(first), page.encode(second));
      } catch (RecordException e) {
        throw new RecordException(
            e.condition(),
            "%s: field %s cannot be compared with %s: %s"
                .formatted(file, field.name(), Values.show(other), e.getMessage()));
      }
    }
    if (type.lowest() == null && type.isOrdered()) {
      throw unknownOrder(file, field, "collation " + type.collation());
    }
    Charset charset = type.charset();
    return charset == null
        ? first.compareTo(second)
        : Arrays.compareUnsigned(first.getBytes(charset), second.getBytes(charset));
  }

  private static RecordException unknownOrder(String file, Field field, String what) {
    return new RecordException(
        Condition.NOT_ALLOWED,
        "%s: only the database knows the order of field %s, under its %s. Use setRange"
            .formatted(file, field.name(), what));
  }
}
