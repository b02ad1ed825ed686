package dev.rlajdbc.internal.file;

import dev.rlajdbc.RecordException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A key that does not sort by its field's value (VAL-7). Its column holds a value that is computed
 * to sort rightly, and this computes the same of a search argument.
 */
public sealed interface KeyRule {
  /** What to look for in the key's column. {@code file} is for the errors. */
  @Nullable Object searchValue(Field column, @Nullable Object value, String file);

  /** As {@link #searchValue}, but no stored value lies beyond *LOVAL and *HIVAL. */
  default @Nullable Object boundValue(Field column, @Nullable Object value, String file) {
    return Conversions.extremeOf(value) == null
        ? searchValue(column, value, file)
        : column.boundValue(value, file);
  }

  /** ABSVAL. */
  record Absolute() implements KeyRule {
    @Override
    public @Nullable Object searchValue(Field column, @Nullable Object value, String file) {
      Object converted = column.searchValue(value, file);
      return value instanceof Number && converted != null
          ? column.convert(Conversions.number(converted).abs(), file)
          : converted;
    }
  }

  /** A key that sorts by the bytes that its field has on IBM i, or by a part of them. */
  sealed interface ByBytes extends KeyRule {
    DdsType field();

    /** The DDS keyword. */
    String keyword();

    FieldType columnType();

    /** The column's value for one of the field. */
    Object rank(Object value);

    @Override
    default @Nullable Object searchValue(Field column, @Nullable Object value, String file) {
      FieldType type = field().stored().describedAs(field());
      if (type.isText() && Conversions.extremeOf(value) != null) {
        type = type.collated("", '\0', '\u009F');
      }
      Object own = column.typed(type).convert(value, file);
      try {
        return own == null ? null : column.convert(rank(own), file);
      } catch (RecordException e) {
        throw new RecordException(
            e.condition(),
            "%s: %s cannot be a %s key: %s"
                .formatted(file, Values.show(value), keyword(), e.getMessage()));
      }
    }
  }

  /** UNSIGNED, of a zoned, packed or binary number. Its column numbers the bytes in their order. */
  record Unsigned(DdsType field) implements ByBytes {
    private static final int DIGITS_OF_64_BITS = 20;

    @Override
    public String keyword() {
      return "UNSIGNED";
    }

    @Override
    public FieldType columnType() {
      return FieldType.decimal(isBinary() ? DIGITS_OF_64_BITS : field.length() + 1, 0);
    }

    public boolean isBinary() {
      return field.kind() == DdsType.Kind.BINARY;
    }

    /** What a negative binary number gains when its bytes are read without a sign. */
    public BigInteger wrap() {
      return BigInteger.ONE.shiftLeft(Byte.SIZE * field.bytes());
    }

    /**
     * Minus, X'D', comes before plus, X'F': after all digits if packed, before the last if zoned.
     */
    @Override
    public Object rank(Object value) {
      BigInteger whole = Conversions.number(value).movePointRight(field.decimals()).toBigInteger();
      boolean negative = whole.signum() < 0;
      if (isBinary()) {
        return new BigDecimal(negative ? whole.add(wrap()) : whole);
      }
      BigInteger afterSign = field.kind() == DdsType.Kind.ZONED ? BigInteger.TEN : BigInteger.ONE;
      BigInteger digits = whole.abs();
      BigInteger rank = digits.shiftLeft(1).subtract(digits.mod(afterSign));
      return new BigDecimal(negative ? rank : rank.add(afterSign));
    }
  }

  /** ZONE or DIGIT. Its column has the left or the right half of each byte, as a hex digit. */
  record HalfBytes(DdsType field, boolean zone) implements ByBytes {
    @Override
    public String keyword() {
      return zone ? "ZONE" : "DIGIT";
    }

    @Override
    public FieldType columnType() {
      return FieldType.text(field.length(), false).unicode();
    }

    /** The page of the field's characters, or of a zoned number's. */
    public CodePage page() {
      return Objects.requireNonNullElse(CodePage.of(field.ccsid()), CodePage.US);
    }

    public char halfOf(int code) {
      HexFormat hex = HexFormat.of().withUpperCase();
      return zone ? hex.toHighHexDigit(code) : hex.toLowHexDigit(code);
    }

    @Override
    public Object rank(Object value) {
      StringBuilder halves = new StringBuilder();
      for (byte code : value instanceof byte[] bytes ? bytes : page().encode(characters(value))) {
        halves.append(halfOf(code));
      }
      return halves.toString();
    }

    private String characters(Object value) {
      return value instanceof String text
          ? text + " ".repeat(field.length() - text.length())
          : Zoned.text(
              Conversions.number(value).movePointRight(field.decimals()), field.length(), "");
    }
  }
}
