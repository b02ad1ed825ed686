package dev.rlajdbc.internal.file;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.rlajdbc.RecordException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times from java.time, java.sql and ISO text. */
final class Moments {
  /** A day, then perhaps a time. IBM writes 2024-03-09-14.05.00 for 2024-03-09T14:05:00. */
  private static final Pattern DAY_AND_TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[-T ](.+)");

  private static final Pattern DOTTED_TIME = Pattern.compile("^(\\d\\d)\\.(\\d\\d)\\.");

  /** IBM's end of a day. */
  private static final Pattern MIDNIGHT =
      Pattern.compile("^24[.:]00([.:]00(\\.0++)?+)?+(?![.:\\d])");

  private Moments() {}

  /** The value as the type's Java class, with its seconds cut to so many decimals. */
  static Object convert(Object value, FieldType type, int decimals) {
    FieldType.Kind kind = type.kind();
    Object moment =
        value instanceof CharSequence text ? parse(text.toString().strip(), type) : modern(value);
    if (kind == FieldType.Kind.TIMESTAMP && moment instanceof LocalDate day) {
      return day.atStartOfDay();
    }
    if (!kind.javaType().isInstance(moment)) {
      throw needed(kind);
    }
    if (moment instanceof Temporal time && time.isSupported(NANO_OF_SECOND)) {
      return time.with(NANO_OF_SECOND, FieldType.cutNanos(time.get(NANO_OF_SECOND), decimals));
    }
    return moment;
  }

  private static Object modern(Object value) {
    if (value instanceof java.sql.Date day) {
      return day.toLocalDate();
    }
    if (value instanceof java.sql.Time time) {
      return time.toLocalTime();
    }
    if (value instanceof java.sql.Timestamp stamp) {
      return stamp.toLocalDateTime();
    }
    if (value instanceof ZonedDateTime zoned) {
      return zoned.toOffsetDateTime();
    }
    return value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value;
  }

  private static Object parse(String text, FieldType type) {
    FieldType.Kind kind = type.kind();
    try {
      if (kind == FieldType.Kind.TIME) {
        return LocalTime.parse(isoTime(text, type));
      }
      Matcher parts = DAY_AND_TIME.matcher(text);
      if (!parts.matches()) {
        return LocalDate.parse(text);
      }
      String iso = parts.group(1) + "T" + isoTime(parts.group(2), type).replace(" ", "");
      return kind == FieldType.Kind.OFFSET_TIMESTAMP
          ? OffsetDateTime.parse(iso)
          : LocalDateTime.parse(iso);
    } catch (DateTimeException e) {
      throw needed(kind);
    }
  }

  /** No database holds 24.00.00, so the last moment that the field has in a day stands for it. */
  private static String isoTime(String time, FieldType type) {
    Matcher midnight = MIDNIGHT.matcher(time);
    if (midnight.find()
        && type.highest() instanceof Temporal last
        && last.isSupported(NANO_OF_SECOND)) {
      return LocalTime.from(last) + time.substring(midnight.end());
    }
    return DOTTED_TIME.matcher(time).replaceFirst("$1:$2:");
  }

  private static RecordException needed(FieldType.Kind kind) {
    String example =
        switch (kind) {
          case DATE -> "date, such as 2024-03-09,";
          case TIME -> "time, such as 14:05:00,";
          case TIMESTAMP -> "timestamp, such as 2024-03-09T14:05:00,";
          default -> "timestamp with an offset, such as 2024-03-09T14:05:00+01:00,";
        };
    return Conversions.unfit("a valid " + example + " is needed");
  }
}
