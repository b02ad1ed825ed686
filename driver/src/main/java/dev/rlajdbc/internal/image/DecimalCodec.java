package dev.rlajdbc.internal.image;

import dev.rlajdbc.internal.file.Conversions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A packed or zoned number. Packed has two digits in a byte, and the sign in its last half byte:
 * -123 is {@code 12 3D}. Zoned has one, and the sign in the first half of its last byte: {@code F1
 * F2 D3}.
 */
record DecimalCodec(boolean packed, int digits, int decimals) implements Codec {
  private static final int DIGITS_OF_A_LONG = 18;
  private static final int PLUS = 0xF;
  private static final int MINUS = 0xD;
  private static final int OTHER_MINUS = 0xB;
  private static final int ZONE = 0xF0;

  /** The number's digits as a whole number. */
  static BigDecimal unscaled(Object value, int decimals) {
    try {
      return Conversions.number(value).setScale(decimals).scaleByPowerOfTen(decimals);
    } catch (ArithmeticException e) {
      throw Faults.badValue("it has more than " + decimals + " decimals");
    }
  }

  @Override
  public int bytes() {
    return packed ? digits / 2 + 1 : digits;
  }

  @Override
  public Object blank() {
    return BigDecimal.ZERO;
  }

  @Override
  public void write(Object value, byte[] image, int at) {
    BigDecimal whole = unscaled(value, decimals);
    int count = whole.precision();
    if (count > digits) {
      throw Faults.overflow("it has more than " + (digits - decimals) + " whole digits");
    }
    int last = at + bytes() - 1;
    int sign = whole.signum() < 0 ? MINUS : PLUS;
    Arrays.fill(image, at, last, (byte) (packed ? 0 : ZONE));
    image[last] = (byte) (packed ? sign : sign << 4);
    if (count <= DIGITS_OF_A_LONG) {
      long rest = Math.abs(whole.longValue());
      for (int place = 0; rest != 0; place++, rest /= 10) {
        put((int) (rest % 10), image, last, place);
      }
    } else {
      String text = whole.unscaledValue().abs().toString();
      for (int place = 0; place < count; place++) {
        put(text.charAt(count - 1 - place) - '0', image, last, place);
      }
    }
  }

  /** As on IBM i, any sign from A to F is valid, and only the last byte's zone is looked at. */
  @Override
  public Object read(byte[] image, int at) {
    int last = at + bytes() - 1;
    int sign = (image[last] >> (packed ? 0 : 4)) & 0xF;
    boolean spareDigit = packed && digits % 2 == 0 && digit(image, last, digits) != 0;
    if (sign <= 9 || spareDigit) {
      throw invalid();
    }
    boolean negative = sign == MINUS || sign == OTHER_MINUS;
    if (digits <= DIGITS_OF_A_LONG) {
      long whole = 0;
      for (int place = digits - 1; place >= 0; place--) {
        whole = whole * 10 + digit(image, last, place);
      }
      return BigDecimal.valueOf(negative ? -whole : whole, decimals);
    }
    StringBuilder text = new StringBuilder(negative ? "-" : "");
    for (int place = digits - 1; place >= 0; place--) {
      text.append(digit(image, last, place));
    }
    return new BigDecimal(new BigInteger(text.toString()), decimals);
  }

  /** Places count from the right, starting at 0. */
  private void put(int digit, byte[] image, int last, int place) {
    int index = last - back(place);
    image[index] = (byte) (image[index] | (digit << shift(place)));
  }

  private int digit(byte[] image, int last, int place) {
    int digit = (image[last - back(place)] >> shift(place)) & 0xF;
    if (digit > 9) {
      throw invalid();
    }
    return digit;
  }

  private int back(int place) {
    return packed ? (place + 1) / 2 : place;
  }

  private int shift(int place) {
    return packed && place % 2 == 0 ? 4 : 0;
  }

  private RuntimeException invalid() {
    return Faults.decimalData(
        "that is not a %s number of %d digits".formatted(packed ? "packed" : "zoned", digits));
  }
}
