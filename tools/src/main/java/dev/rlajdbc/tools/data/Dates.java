package dev.rlajdbc.tools.data;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one file, as IBM i and spreadsheets spell them. */
final class Dates {
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})([-/., ])(\\d\\d?)\\2(\\d{4}|\\d\\d?)");
  private static final Pattern JULIAN = Pattern.compile("(\\d\\d|\\d{4})[-/., ](\\d{3})");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(?<day>\\d\\d?)[- ]?(?<month>[A-Za-z]{3,9})\\.?[- ]?(?<year>\\d{4}|\\d\\d)");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("(?<month>[A-Za-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})");

  /** IBM i reads two digits as a year from this one on. */
  private static final int WINDOW_START = 1940;

  private final Convention<Order> separated;
  private final Convention<Order> compact;
  private final boolean given;

  /** The order of day, month and year. */
  enum Order {
    DMY,
    MDY,
    YMD;

    private @Nullable LocalDate read(String first, String second, String third) {
      return switch (this) {
        case DMY -> day(third, second, first);
        case MDY -> day(third, first, second);
        case YMD -> day(first, second, third);
      };
    }
  }

  Dates(@Nullable Order order) {
    separated = new Convention<>(Order.class, "--date-format", order);
    compact = new Convention<>(Order.class, "--date-format", order);
    given = order != null;
  }

  /** The date; null until the whole file has shown the order of its parts. */
  @Nullable LocalDate read(String text, long line) {
    Matcher numeric = NUMERIC.matcher(text);
    if (numeric.matches()) {
      return numeric(numeric, line);
    }
    if (Numbers.allDigits(text)) {
      return digits(text, line);
    }
    Matcher julian = JULIAN.matcher(text);
    if (julian.matches()) {
      return julian(year(julian.group(1)), Integer.parseInt(julian.group(2)));
    }
    for (Pattern spelling : List.of(DAY_THEN_NAME, NAME_THEN_DAY)) {
      Matcher named = spelling.matcher(text);
      if (named.matches()) {
        return valid(day(named.group("year"), month(named.group("month")), named.group("day")));
      }
    }
    throw noDate();
  }

  boolean settle() {
    boolean doubted = separated.settle();
    return compact.settle() || doubted;
  }

  private @Nullable LocalDate numeric(Matcher parts, long line) {
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(4);
    if (first.length() == 4) {
      return valid(Order.YMD.read(first, second, third));
    }
    if (third.length() == 4 && parts.group(2).equals(".") && !given) {
      return valid(Order.DMY.read(first, second, third)); // *EUR
    }
    return choose(separated, order -> order.read(first, second, third), line);
  }

  private @Nullable LocalDate digits(String text, long line) {
    if (text.length() == 7 && text.charAt(0) < '2' && !text.startsWith("19")) { // CYYMMDD
      String year = Integer.toString(1900 + Integer.parseInt(text.substring(0, 3)));
      return valid(day(year, text.substring(3, 5), text.substring(5)));
    }
    if (text.length() == 6 || text.length() == 8) {
      return choose(compact, order -> compact(text, order), line);
    }
    throw new Unfit(
        text.length() == 5
            ? "it may be a spreadsheet's day number. Give the column a date format and save again"
            : "it is not a date");
  }

  /** Without separators only a likely year counts, or 20120309 would be a day in 309 too. */
  private static @Nullable LocalDate compact(String text, Order order) {
    int cut = order == Order.YMD ? text.length() - 4 : 2;
    LocalDate day =
        order.read(text.substring(0, cut), text.substring(cut, cut + 2), text.substring(cut + 2));
    int year = day == null ? 0 : day.getYear();
    return year == 1 || year == 9999 || (year >= 1800 && year < 2200) ? day : null;
  }

  private static @Nullable LocalDate choose(
      Convention<Order> convention, Function<Order, @Nullable LocalDate> reader, long line) {
    Map<Order, LocalDate> readings = new EnumMap<>(Order.class);
    for (Order order : Order.values()) {
      LocalDate day = reader.apply(order);
      if (day != null) {
        readings.put(order, day);
      }
    }
    if (readings.isEmpty()) {
      throw noDate();
    }
    return convention.choose(readings, null, line);
  }

  private static @Nullable LocalDate day(String yearText, String monthText, String dayText) {
    if (yearText.length() % 2 != 0 || dayText.length() > 2) {
      return null;
    }
    int year = year(yearText);
    int month = Integer.parseInt(monthText);
    int day = Integer.parseInt(dayText);
    boolean exists =
        month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day) : null;
  }

  private static LocalDate julian(int year, int day) {
    return valid(day >= 1 && day <= Year.of(year).length() ? LocalDate.ofYearDay(year, day) : null);
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : WINDOW_START + Math.floorMod(year - WINDOW_START, 100);
  }

  private static String month(String name) {
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, name, 0, name.length())) {
        return Integer.toString(month.getValue());
      }
    }
    throw noDate();
  }

  private static LocalDate valid(@Nullable LocalDate day) {
    if (day == null) {
      throw noDate();
    }
    return day;
  }

  private static Unfit noDate() {
    return new Unfit("it is not a date");
  }
}
