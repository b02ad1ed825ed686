package dev.rlajdbc.internal.image;

import dev.rlajdbc.internal.file.DdsType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/**
 * A date, time or timestamp as EBCDIC text. It follows a pattern with a letter for each digit,
 * because a DateTimeFormatter takes longer than all the rest of a record.
 */
final class MomentCodec implements Codec {
  /** Year, short year, month, day, day of the year; hour, hour to 12, minute, second, fraction. */
  private static final String PARTS = "YyMdDHhmsf";

  /** In a pattern, the A or P of AM and PM, and then their M. */
  private static final String HALF_OF_DAY = "a!";

  private static final int FIRST_SHORT_YEAR = 1940;
  private static final int NANO_DIGITS = 9;
  private static final int ZERO = 0xF0;
  private static final byte A = (byte) 0xC1;
  private static final byte P = (byte) 0xD7;

  private final String pattern;
  private final boolean hasDate;
  private final boolean hasTime;
  private final boolean shortYear;
  private final int half;

  /** The bytes that are not digits. */
  private final byte[] template;

  /** For each run of digits, the offset at which it ends. */
  private final int[] ends;

  private MomentCodec(String pattern, boolean hasDate, boolean hasTime) {
    this.pattern = pattern;
    this.hasDate = hasDate;
    this.hasTime = hasTime;
    shortYear = pattern.indexOf('y') >= 0;
    half = pattern.indexOf(HALF_OF_DAY);
    template = new byte[pattern.length()];
    Encoding.of(37).write(pattern.replace('!', 'M'), bytes(), template, 0, bytes());
    ends = PARTS.chars().map(part -> pattern.lastIndexOf(part) + 1).filter(e -> e > 0).toArray();
  }

  static MomentCodec date(DdsType type) {
    String pattern =
        switch (type.format()) {
          case USA -> "MM/dd/YYYY";
          case EUR -> "dd/MM/YYYY";
          case MDY -> "MM/dd/yy";
          case DMY -> "dd/MM/yy";
          case YMD -> "yy/MM/dd";
          case JUL -> "yy/DDD";
          default -> "YYYY/MM/dd";
        };
    return new MomentCodec(pattern.replace('/', type.separator()), true, false);
  }

  static MomentCodec time(DdsType type) {
    String pattern = type.format() == DdsType.Format.USA ? "hh:mm " + HALF_OF_DAY : "HH:mm:ss";
    return new MomentCodec(pattern.replace(':', type.separator()), false, true);
  }

  /** With 0 to 9 decimals of a second. */
  static MomentCodec timestamp(int decimals) {
    String fraction = decimals == 0 ? "" : "." + "f".repeat(decimals);
    return new MomentCodec("YYYY-MM-dd-HH.mm.ss" + fraction, true, true);
  }

  @Override
  public int bytes() {
    return pattern.length();
  }

  @Override
  public Object blank() {
    return moment(LocalDate.of(shortYear ? FIRST_SHORT_YEAR : 1, 1, 1), LocalTime.MIN);
  }

  @Override
  public void write(Object value, byte[] image, int at) {
    LocalDate day = hasDate ? dayOf(value) : LocalDate.EPOCH;
    LocalTime time = value instanceof LocalDateTime both ? both.toLocalTime() : timeOf(value);
    int first = shortYear ? FIRST_SHORT_YEAR : 1;
    int last = shortYear ? FIRST_SHORT_YEAR + 99 : 9999;
    if (day.getYear() < first || day.getYear() > last) {
      throw Faults.dateMapping("its format has only the years %d to %d".formatted(first, last));
    }
    System.arraycopy(template, 0, image, at, template.length);
    for (int end : ends) {
      char part = pattern.charAt(end - 1);
      int rest = valueOf(part, day, time);
      for (int i = end - 1; i >= 0 && pattern.charAt(i) == part; i--, rest /= 10) {
        image[at + i] = (byte) (ZERO + rest % 10);
      }
    }
    if (half >= 0) {
      image[at + half] = time.getHour() < 12 ? A : P;
    }
  }

  @Override
  public Object read(byte[] image, int at) {
    int[] parts = new int[PARTS.length()];
    for (int i = 0; i < template.length; i++) {
      int part = PARTS.indexOf(pattern.charAt(i));
      byte code = image[at + i];
      int digit = (code & 0xFF) - ZERO;
      if (part >= 0 && digit >= 0 && digit <= 9) {
        parts[part] = parts[part] * 10 + digit;
      } else if (part >= 0 || (i == half ? code != A && code != P : code != template[i])) {
        throw invalid();
      }
    }
    try {
      return moment(
          hasDate ? day(parts) : LocalDate.EPOCH, time(parts, half >= 0 && image[at + half] == P));
    } catch (DateTimeException e) {
      throw invalid();
    }
  }

  private int valueOf(char part, LocalDate day, LocalTime time) {
    return switch (part) {
      case 'Y', 'y' -> day.getYear();
      case 'M' -> day.getMonthValue();
      case 'd' -> day.getDayOfMonth();
      case 'D' -> day.getDayOfYear();
      case 'H' -> time.getHour();
      // IBM i starts the day at 00:00 AM, and goes on with 12:01 AM.
      case 'h' -> time.getHour() + time.getMinute() == 0 ? 0 : (time.getHour() + 11) % 12 + 1;
      case 'm' -> time.getMinute();
      case 's' -> time.getSecond();
      default -> time.getNano() / nanosOfLastDigit();
    };
  }

  private LocalDate day(int[] parts) {
    int year =
        shortYear
            ? FIRST_SHORT_YEAR + Math.floorMod(part(parts, 'y') - FIRST_SHORT_YEAR, 100)
            : part(parts, 'Y');
    if (year == 0) {
      throw invalid();
    }
    return pattern.indexOf('D') >= 0
        ? LocalDate.ofYearDay(year, part(parts, 'D'))
        : LocalDate.of(year, part(parts, 'M'), part(parts, 'd'));
  }

  private LocalTime time(int[] parts, boolean afternoon) {
    if (part(parts, 'H') == 24 && part(parts, 'm') + part(parts, 's') + part(parts, 'f') == 0) {
      // No database holds 24.00.00.
      return LocalTime.MAX;
    }
    if (part(parts, 'h') > 12) {
      throw invalid();
    }
    return LocalTime.of(
        part(parts, 'H') + part(parts, 'h') % 12 + (afternoon ? 12 : 0),
        part(parts, 'm'),
        part(parts, 's'),
        part(parts, 'f') * nanosOfLastDigit());
  }

  private int nanosOfLastDigit() {
    int first = pattern.indexOf('f');
    return first < 0 ? 0 : (int) Math.pow(10, NANO_DIGITS - (bytes() - first));
  }

  private Object moment(LocalDate day, LocalTime time) {
    if (hasDate && hasTime) {
      return day.atTime(time);
    }
    return hasDate ? day : time;
  }

  private RuntimeException invalid() {
    String form = pattern.replace(HALF_OF_DAY, "AM").replace('Y', 'y');
    return Faults.invalidMoment(
        "that is not a %s of the form %s".formatted(hasTime ? "time" : "date", form));
  }

  private static int part(int[] parts, char letter) {
    return parts[PARTS.indexOf(letter)];
  }

  private static LocalDate dayOf(Object value) {
    return value instanceof LocalDateTime both ? both.toLocalDate() : (LocalDate) value;
  }

  private static LocalTime timeOf(Object value) {
    return value instanceof LocalTime time ? time : LocalTime.MIN;
  }
}
