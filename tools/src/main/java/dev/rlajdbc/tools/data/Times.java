package dev.rlajdbc.tools.data;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times of day, and timestamps, whose dates it leaves to {@link Dates}. */
final class Times {
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?<mark>[:.])(?<minute>\\d\\d)"
          + "(?:\\k<mark>(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?"
          + "(?: ?(?<half>[AaPp])[Mm])?";
  private static final Pattern TIME = Pattern.compile(CLOCK);
  private static final Pattern STAMP =
      Pattern.compile(
          "(?<day>.{5,20}?)(?:[-T]|,? +)" + CLOCK + " ?(?<offset>Z|[-+]\\d\\d:?\\d\\d)?");
  private static final Pattern COMPACT_STAMP =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d{6})?");

  /** Bare digits, or *HMS with a comma or a blank for its separator. */
  private static final Pattern COMPACT_TIME =
      Pattern.compile("(\\d\\d?)([, ]?)(\\d\\d)\\2(\\d\\d)");

  private static final int NANO_DIGITS = 9;
  private static final Duration DAY = Duration.ofDays(1);

  private Times() {}

  static LocalTime time(String text) {
    Matcher compact = COMPACT_TIME.matcher(text);
    Matcher parts = TIME.matcher(compact.matches() ? compact.replaceFirst("$1:$3:$4") : text);
    // 8.50 may as well be eight hours and a half.
    if (!parts.matches()
        || (parts.group("second") == null && text.length() < 5 && text.contains("."))) {
      throw noTime();
    }
    Duration time = sinceMidnight(parts);
    if (time.equals(DAY)) {
      throw new Unfit("a time field ends before 24:00");
    }
    return LocalTime.MIN.plus(time);
  }

  /**
   * A date, perhaps with a time and an offset.
   *
   * @return a LocalDateTime or an OffsetDateTime; null until the date's order is known
   */
  static @Nullable Temporal stamp(String text, Dates dates, long line) {
    Matcher compact = COMPACT_STAMP.matcher(text);
    Matcher parts =
        STAMP.matcher(compact.matches() ? compact.replaceFirst("$1-$2-$3 $4:$5:$6.$70") : text);
    if (!parts.matches()) {
      LocalDate day = dates.read(text, line);
      return day == null ? null : day.atStartOfDay();
    }
    Duration time = sinceMidnight(parts);
    LocalDate day = dates.read(parts.group("day"), line);
    if (day == null) {
      return null;
    }
    LocalDateTime stamp = day.atStartOfDay().plus(time);
    String offset = parts.group("offset");
    try {
      return offset == null ? stamp : stamp.atOffset(ZoneOffset.of(offset));
    } catch (DateTimeException e) {
      throw new Unfit("its offset is out of range");
    }
  }

  /** Up to a whole day: Db2 allows 24.00.00. */
  private static Duration sinceMidnight(Matcher parts) {
    int hour = Integer.parseInt(parts.group("hour"));
    int minute = Integer.parseInt(parts.group("minute"));
    int second = Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0"));
    String fraction = Objects.requireNonNullElse(parts.group("fraction"), "") + "000000000";
    if (Long.parseLong("0" + fraction.substring(NANO_DIGITS)) != 0) {
      throw new Unfit("it has too many decimals of a second");
    }
    String half = parts.group("half");
    if (minute > 59 || second > 59 || (half != null && hour > 12)) {
      throw noTime();
    }
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
    }
    int nanos = Integer.parseInt(fraction.substring(0, NANO_DIGITS));
    Duration time = Duration.ofSeconds(hour * 3600L + minute * 60L + second, nanos);
    if (time.compareTo(DAY) > 0) {
      throw noTime();
    }
    return time;
  }

  private static Unfit noTime() {
    return new Unfit("it is not a time of day");
  }
}
