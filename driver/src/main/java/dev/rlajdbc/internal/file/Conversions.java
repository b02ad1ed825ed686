package dev.rlajdbc.internal.file;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.RecordException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a program's value into the value that a field stores (VAL-1, VAL-2). */
public final class Conversions {
  private static final Pattern GUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final int MOST_WHOLE_DIGITS = 100_000;

  private Conversions() {}

  /**
   * The value in the type's Java class, cut or padded to fit.
   *
   * @throws RecordException whose message gives only the cause, for the caller to name the field
   */
  public static Object convert(Object value, FieldType type) {
    Extreme extreme = extremeOf(value);
    if (extreme != null) {
      Object stored = valueOf(extreme, type);
      if (stored == null) {
        throw unfit("it has no " + extreme + " under its collation");
      }
      return stored;
    }
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT -> Texts.fitted(value, type);
      case DECIMAL -> exact(value, type);
      case INT -> Integer.valueOf((int) whole(value, type));
      case LONG -> Long.valueOf(whole(value, type));
      case FLOAT -> Float.valueOf(finite(number(value).floatValue()).floatValue());
      case DOUBLE -> finite(number(value).doubleValue());
      case BOOLEAN -> indicator(value);
      case DATE, TIME, TIMESTAMP, OFFSET_TIMESTAMP -> moment(value, type);
      case FIXED_BINARY, VARYING_BINARY -> bytes(value, type);
      case GUID -> guid(value);
      case OTHER -> value;
    };
  }

  /** Blanks, zero, or the current date or time (VAL-3). */
  static @Nullable Object blank(FieldType type) {
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT -> convert("", type);
      case DECIMAL, INT, LONG, FLOAT, DOUBLE, BOOLEAN -> convert(0, type);
      case DATE -> LocalDate.now(ZoneId.systemDefault());
      case TIME -> convert(LocalTime.now(ZoneId.systemDefault()), type);
      case TIMESTAMP -> convert(LocalDateTime.now(ZoneId.systemDefault()), type);
      case OFFSET_TIMESTAMP -> convert(OffsetDateTime.now(ZoneId.systemDefault()), type);
      case FIXED_BINARY, VARYING_BINARY, GUID, OTHER -> type.lowest();
    };
  }

  static @Nullable Extreme extremeOf(@Nullable Object value) {
    if (value instanceof Figurative constant) {
      return Extreme.of(constant);
    }
    return value instanceof Extreme extreme ? extreme : null;
  }

  /** *LOVAL or *HIVAL as RPG has it: for a date with a two-digit year, in 1940 or 2039. */
  static @Nullable Object valueOf(Extreme extreme, FieldType type) {
    DdsType dds = type.dds();
    if (dds != null && dds.kind() == DdsType.Kind.DATE && dds.format().hasShortYears()) {
      return extreme == Extreme.LOWEST ? LocalDate.of(1940, 1, 1) : LocalDate.of(2039, 12, 31);
    }
    return limitOf(extreme, type);
  }

  /** The value that none in the column lies beyond. */
  static @Nullable Object limitOf(Extreme extreme, FieldType type) {
    return extreme == Extreme.LOWEST ? type.lowest() : type.highest();
  }

  /** Any of Java's numbers, exactly as it prints. */
  public static BigDecimal number(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (value instanceof Integer || value instanceof Long) {
      return BigDecimal.valueOf(((Number) value).longValue());
    }
    if (!(value instanceof Number)) {
      throw unfit("a number is needed");
    }
    try {
      return new BigDecimal(value.toString());
    } catch (NumberFormatException e) {
      throw unfit("a finite number is needed");
    }
  }

  /** As {@link #exact}. Most keys come this way, and need no decimal arithmetic. */
  private static long whole(Object value, FieldType type) {
    if ((value instanceof Integer || value instanceof Long)
        && type.lowest() instanceof Number least
        && type.highest() instanceof Number most) {
      long whole = ((Number) value).longValue();
      if (whole >= least.longValue() && whole <= most.longValue()) {
        return whole;
      }
    }
    return exact(value, type).longValue();
  }

  private static BigDecimal exact(Object value, FieldType type) {
    BigDecimal number = number(value);
    // An extreme exponent is settled first, because setScale would write out all its digits.
    long wholeDigits =
        number.signum() == 0 ? Long.MIN_VALUE : (long) number.precision() - number.scale();
    if (wholeDigits <= MOST_WHOLE_DIGITS) {
      BigDecimal cut =
          (wholeDigits < -type.scale() ? BigDecimal.ZERO : number)
              .setScale(type.scale(), RoundingMode.DOWN);
      if (cut.compareTo(number(Objects.requireNonNull(type.lowest()))) >= 0
          && cut.compareTo(number(Objects.requireNonNull(type.highest()))) <= 0) {
        return cut;
      }
    }
    throw new RecordException(Condition.OVERFLOW, range(type));
  }

  private static Double finite(double value) {
    if (Double.isInfinite(value)) {
      throw new RecordException(Condition.OVERFLOW, "the number is too large");
    }
    return value;
  }

  private static Boolean indicator(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    if (Values.equalPadded(value, 1) || Values.equalPadded(value, "1")) {
      return true;
    }
    if (Values.equalPadded(value, 0) || Values.equalPadded(value, "0")) {
      return false;
    }
    throw unfit("true, false, 1 or 0 is needed");
  }

  /** The bytes of a field's value, which text has only under CCSID 65535. */
  public static byte[] bytesOf(Object value, FieldType type) {
    if (value instanceof String text && type.isUnconverted()) {
      return CodePage.US.encode(text);
    }
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    throw unfit("it is neither binary nor text with CCSID 65535");
  }

  private static byte[] bytes(Object value, FieldType type) {
    if (!(value instanceof byte[] bytes)) {
      throw unfit("bytes are needed");
    }
    boolean fixed = type.kind() == FieldType.Kind.FIXED_BINARY;
    return Arrays.copyOf(bytes, fixed ? type.size() : Math.min(bytes.length, type.size()));
  }

  private static UUID guid(Object value) {
    if (value instanceof UUID id) {
      return id;
    }
    if (value instanceof String text && GUID.matcher(text).matches()) {
      return UUID.fromString(text);
    }
    throw unfit("a UUID is needed");
  }

  @SuppressWarnings("unchecked") // the limits are of the moment's own class
  private static Object moment(Object value, FieldType type) {
    Comparable<Object> moment = (Comparable<Object>) Moments.convert(value, type, type.scale());
    if (moment.compareTo(Objects.requireNonNull(type.lowest())) < 0
        || moment.compareTo(Objects.requireNonNull(type.highest())) > 0) {
      throw unfit(range(type));
    }
    return moment;
  }

  private static String range(FieldType type) {
    return "its range is " + Values.show(type.lowest()) + " to " + Values.show(type.highest());
  }

  static RecordException unfit(String cause) {
    return new RecordException(Condition.BAD_VALUE, cause);
  }
}
