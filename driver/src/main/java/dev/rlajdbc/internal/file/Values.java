package dev.rlajdbc.internal.file;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares and prints field values. */
public final class Values {
  private static final int LONGEST_SHOWN = 60;

  private Values() {}

  /** Equality as RPG sees it: trailing blanks and trailing decimal zeros don't count. */
  public static boolean equalPadded(@Nullable Object one, @Nullable Object other) {
    if (one instanceof Number && other instanceof Number) {
      return Conversions.number(one).compareTo(Conversions.number(other)) == 0;
    }
    if (one instanceof String text
        && (other instanceof CharSequence || other instanceof Character)) {
      return trimmed(text).equals(trimmed(other.toString()));
    }
    return Objects.deepEquals(one, other);
  }

  /**
   * Whether a field's value equals one that a program wrote, which is never cut to fit.
   *
   * @throws RecordException if the two cannot be compared, giving only the cause
   */
  public static boolean matches(@Nullable Object stored, @Nullable Object value, FieldType type) {
    if (stored == null || value == null) {
      return stored == null && value == null;
    }
    Extreme extreme = Conversions.extremeOf(value);
    if (extreme != null) {
      return equalPadded(stored, Conversions.valueOf(extreme, type))
          || equalPadded(stored, Conversions.limitOf(extreme, type));
    }
    Object whole =
        switch (type.kind()) {
          case FIXED_TEXT, VARYING_TEXT -> Texts.whole(value, type);
          case DECIMAL, INT, LONG, FLOAT, DOUBLE -> Conversions.number(value);
          case DATE, TIME, TIMESTAMP, OFFSET_TIMESTAMP -> Moments.convert(value, type, 9);
          case FIXED_BINARY, VARYING_BINARY ->
              Conversions.convert(value, FieldType.binary(FieldType.UNLIMITED, true));
          case BOOLEAN, GUID, OTHER -> Conversions.convert(value, type);
        };
    return equalPadded(stored, whole);
  }

  /** The text without trailing blanks. Other white space is data. */
  public static String trimmed(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }

  /** The value as plain text: numbers without exponents, times in ISO form, bytes in hex. */
  public static String text(Object value) {
    if (value instanceof BigDecimal number) {
      return Math.abs((long) number.scale()) > 1000 ? number.toString() : number.toPlainString();
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof LocalDateTime stamp) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(stamp);
    }
    if (value instanceof OffsetDateTime stamp) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(stamp);
    }
    return value instanceof byte[] bytes
        ? HexFormat.of().withUpperCase().formatHex(bytes)
        : value.toString();
  }

  /** The value as a message shows it: quoted if it is text, and cut short if it is long. */
  public static String show(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    String text = trimmed(text(value));
    if (text.length() > LONGEST_SHOWN) {
      text = text.substring(0, LONGEST_SHOWN) + "...";
    }
    return value instanceof CharSequence ? "'" + text.replace("'", "''") + "'" : text;
  }

  /** A key as a message shows it: {@code (1, 'A')}. */
  public static String showAll(List<? extends @Nullable Object> values) {
    return values.stream().map(Values::show).collect(Collectors.joining(", ", "(", ")"));
  }
}
