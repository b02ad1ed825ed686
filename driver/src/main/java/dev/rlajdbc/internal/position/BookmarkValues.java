package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Key values in a bookmark. What is read back is checked against the types of the file's order. */
final class BookmarkValues {
  private static final int NULL = 0;
  private static final int LOWEST = 1;
  private static final int HIGHEST = 2;
  private static final int VALUE = 3;

  /** Text that ends in blanks: the text without them, and its whole length. */
  private static final int PADDED = 4;

  private static final int LAST_YEAR = 9999;
  private static final int MOST_DECIMALS = 1000;

  private BookmarkValues() {}

  static void write(DataOutput out, List<@Nullable Object> values) throws IOException {
    out.writeByte(values.size());
    for (Object value : values) {
      if (value == null || value instanceof Extreme) {
        out.writeByte(value == null ? NULL : value == Extreme.LOWEST ? LOWEST : HIGHEST);
      } else if (value instanceof String text && text.endsWith(" ")) {
        out.writeByte(PADDED);
        out.writeUTF(Values.trimmed(text));
        out.writeShort(text.length());
      } else if (!hasCommonYear(value)) {
        throw new RecordException(
            Condition.NOT_ALLOWED,
            "A bookmark cannot hold the key value %s: its year is not from 1 to %d"
                .formatted(value, LAST_YEAR));
      } else {
        out.writeByte(VALUE);
        out.writeUTF(Values.text(value));
      }
    }
  }

  /**
   * Reads values of the leading columns of the file's order. Any that is unfit is an IOException.
   */
  static List<@Nullable Object> read(DataInput in, FileDefinition file) throws IOException {
    int count = in.readUnsignedByte();
    require(count <= file.order().size());
    List<@Nullable Object> values = new ArrayList<>(count);
    for (KeyPart part : file.order().subList(0, count)) {
      FieldType type = file.column(part.column()).type();
      values.add(
          switch (in.readUnsignedByte()) {
            case NULL -> null;
            case LOWEST -> Extreme.LOWEST;
            case HIGHEST -> Extreme.HIGHEST;
            case VALUE -> checked(in.readUTF(), type);
            case PADDED -> checked(padded(in.readUTF(), in.readUnsignedShort()), type);
            default -> throw new IOException("An unknown kind of value");
          });
    }
    return values;
  }

  static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("It is not as a bookmark is written");
    }
  }

  private static String padded(String text, int length) {
    return text + " ".repeat(Math.max(0, length - text.length()));
  }

  private static Object checked(String text, FieldType type) throws IOException {
    try {
      Object value = parse(text, type.kind());
      require(fits(value, type));
      return value;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IOException("A value is not of its field's type", e);
    }
  }

  private static Object parse(String text, FieldType.Kind kind) {
    return switch (kind) {
      case FIXED_TEXT, VARYING_TEXT -> text;
      case DECIMAL -> new BigDecimal(text);
      case INT -> Integer.valueOf(text);
      case LONG -> Long.valueOf(text);
      case FLOAT -> Float.valueOf(text);
      case DOUBLE -> Double.valueOf(text);
      case BOOLEAN -> Boolean.valueOf(text);
      case DATE -> LocalDate.parse(text);
      case TIME -> LocalTime.parse(text);
      case TIMESTAMP -> LocalDateTime.parse(text);
      case OFFSET_TIMESTAMP -> OffsetDateTime.parse(text);
      case FIXED_BINARY, VARYING_BINARY -> HexFormat.of().parseHex(text);
      case GUID -> UUID.fromString(text);
      case OTHER -> throw new IllegalArgumentException();
    };
  }

  /**
   * A value that its column could not hold might be an error on the server, and end a transaction.
   */
  private static boolean fits(Object value, FieldType type) {
    if (value instanceof String text) {
      return text.length() <= type.size();
    }
    if (value instanceof byte[] bytes) {
      return bytes.length <= type.size();
    }

    if (value instanceof BigDecimal || value instanceof Integer || value instanceof Long) {
      BigDecimal number = Conversions.number(value);
      return Math.abs((long) number.scale()) <= MOST_DECIMALS
          && number.compareTo(Conversions.number(Objects.requireNonNull(type.lowest()))) >= 0
          && number.compareTo(Conversions.number(Objects.requireNonNull(type.highest()))) <= 0;
    }
    return hasCommonYear(value);
  }

  /** False only for a date that H2 can store and SQL Server cannot. */
  private static boolean hasCommonYear(Object value) {
    return !(value instanceof TemporalAccessor moment && moment.isSupported(ChronoField.YEAR))
        || (moment.get(ChronoField.YEAR) >= 1 && moment.get(ChronoField.YEAR) <= LAST_YEAR);
  }
}
