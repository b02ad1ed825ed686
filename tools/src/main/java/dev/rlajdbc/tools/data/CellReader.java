package dev.rlajdbc.tools.data;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one file into field values. Unlike an RPG assignment, it never cuts. */
final class CellReader {
  /** Room for signs, blanks and zeros around a number's digits. */
  private static final int LONGEST_PADDING = 400;

  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1", "*on");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0", "*off");

  private static final Pattern LAST_TIME = Pattern.compile("24[.:, ]00[.:, ]00");
  private static final Pattern LAST_STAMP =
      Pattern.compile("9999-12-31[-T ]24[.:]00[.:]00(\\.0++)?");

  private static final Pattern END_OF_DAY =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d[-T ]24[.:]00[.:]00(\\.0++)?");

  /** TIMFMT(*USA) writes 00.00.00 as the first, and 24.00.00 as the second. */
  private static final String IBM_MIDNIGHT = "00:00 AM";

  private static final String TWELVE_AM = "12:00 AM";

  private final Numbers numbers;
  private final Dates dates;
  private final Bytes bytes;
  private final Charset charset;
  private final Bytes.@Nullable Unconverted unconverted;
  private final boolean unescapeFormulas;
  private final boolean hival;
  private boolean hasIbmMidnight;
  private long firstTwelveAm;
  private long firstEndOfDay;

  /** What is {@code unloaded} has hex digits for bytes, and only text in its text fields. */
  CellReader(LoadOptions options, char delimiter, Charset charset, boolean unloaded) {
    numbers = new Numbers(options.decimal, delimiter);
    dates = new Dates(options.dateFormat);
    bytes = new Bytes(options.bytes, charset, unloaded);
    this.charset = charset;
    unconverted =
        options.unconverted == null && unloaded ? Bytes.Unconverted.TEXT : options.unconverted;
    unescapeFormulas = options.unescapeFormulas;
    hival = options.hival;
  }

  /** Whether the cell spells a value of the field, whatever the rest of the file says. */
  static boolean spells(@Nullable String cell, Field field) {
    LoadOptions lenient = new LoadOptions();
    lenient.hival = true;
    lenient.bytes = Bytes.Form.HEX;
    try {
      new CellReader(lenient, ',', StandardCharsets.UTF_8, true).read(cell, field, 0);
      return true;
    } catch (Unfit e) {
      return false;
    }
  }

  /**
   * The value as the field stores it. Before {@link #settle}, an ambiguous one reads as null.
   *
   * @throws Unfit if the field cannot hold all of it
   */
  @Nullable Object read(@Nullable String cell, Field field, long line) {
    FieldType type = field.type();
    boolean canBeEmpty = type.isText() || type.kind() == FieldType.Kind.VARYING_BINARY;
    boolean absent = cell == null || (!canBeEmpty && cell.isBlank() && !bytes.mayBeRaw(cell, type));
    if (absent && field.nullable()) {
      return null;
    }
    if (absent && !canBeEmpty) {
      throw new Unfit("it is empty, and the field allows no nulls");
    }
    if (cell != null && isHival(cell, type, line)) {
      if (!hival) {
        throw new Unfit(
            "a day ends before 24:00. This is RPG's *HIVAL: give --hival to store "
                + Values.show(type.highest()));
      }
      return type.highest();
    }
    try {
      if (cell != null && isEndOfDay(cell, type)) {
        if (hival) {
          return Conversions.convert(cell, type);
        }
        firstEndOfDay = firstEndOfDay == 0 ? line : firstEndOfDay;
      }
      Object value = parse(cell == null ? "" : cell, type, line);
      return value == null ? null : whole(value, type);
    } catch (RecordException e) {
      throw new Unfit(String.valueOf(e.getMessage()));
    }
  }

  /** Ends the gathering of evidence, and tells whether any value had to wait for it. */
  boolean settle() {
    boolean doubted = numbers.settle();
    doubted |= bytes.settle();
    return dates.settle() || doubted || (hasIbmMidnight && firstTwelveAm > 0);
  }

  /** What was taken for granted, for the user to see. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(bytes.notes());
    if (firstTwelveAm > 0 && !hasIbmMidnight) {
      notes.add(
          "12:00 AM, as on line %d, is read as the start of the day. If TIMFMT(*USA) wrote it for 24.00.00, export with TIMFMT(*ISO)."
              .formatted(firstTwelveAm));
    }
    if (firstEndOfDay > 0) {
      notes.add(
          "A timestamp at 24.00.00, as on line %d, is read as the start of the next day. --hival stores its own day's last moment, as a program does."
              .formatted(firstEndOfDay));
    }
    return notes;
  }

  private @Nullable Object parse(String cell, FieldType type, long line) {
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT, OTHER -> text(cell, type);
      case DECIMAL, INT, LONG -> numbers.read(plain(cell, type), true, line);
      case FLOAT, DOUBLE -> floating(numbers.read(plain(cell, type), false, line), type);
      case BOOLEAN -> flag(plain(cell, type).toLowerCase(Locale.ROOT));
      case TIME -> Times.time(plain(cell, type));
      case DATE, TIMESTAMP, OFFSET_TIMESTAMP ->
          moment(Times.stamp(plain(cell, type), dates, line), type.kind());
      case FIXED_BINARY, VARYING_BINARY -> bytes.read(cell, type);
      case GUID -> plain(cell, type).replaceFirst("^\\{(.*)}$", "$1");
    };
  }

  private Object text(String cell, FieldType type) {
    if (type.isUnconverted()) {
      if (unconverted == Bytes.Unconverted.RAW) {
        return Bytes.within(bytes.raw(cell), type);
      }
      if (unconverted == null && bytes.looksUnconverted(cell)) {
        throw new Unfit(
            "the field has CCSID 65535, and this may be its very bytes. Say so with --unconverted raw, or give --unconverted text");
      }
    }
    if (LosslessReader.hasBytes(cell)) {
      throw new Unfit(Encodings.undecodable(charset));
    }
    return unescapeFormulas ? Formulas.unescape(cell) : cell;
  }

  private boolean isLastTime(String time, long line) {
    hasIbmMidnight |= time.equals(IBM_MIDNIGHT);
    if (time.equals(TWELVE_AM)) {
      firstTwelveAm = firstTwelveAm == 0 ? line : firstTwelveAm;
      return hasIbmMidnight;
    }
    return LAST_TIME.matcher(time).matches();
  }

  private boolean isHival(String cell, FieldType type, long line) {
    return switch (type.kind()) {
      case TIME -> isLastTime(cell.strip(), line);
      case TIMESTAMP -> LAST_STAMP.matcher(cell.strip()).matches();
      default -> false;
    };
  }

  private static boolean isEndOfDay(String cell, FieldType type) {
    return type.kind() == FieldType.Kind.TIMESTAMP && END_OF_DAY.matcher(cell.strip()).matches();
  }

  /** Converts as an assignment does, and refuses if that loses anything. */
  private static Object whole(Object value, FieldType type) {
    Object stored = Conversions.convert(value, type);
    if (value instanceof String text && type.isText() && !Values.matches(stored, text, type)) {
      throw new Unfit(tooLong(Values.trimmed(text), type));
    }
    if (value instanceof BigDecimal && !Values.equalPadded(stored, value)) {
      throw new Unfit("it has too many decimals");
    }
    if (value instanceof Temporal moment && (!stored.equals(moment) || isRounded(moment, type))) {
      throw new Unfit("its seconds are finer than the field keeps");
    }
    return stored;
  }

  /** SQL Server's older types keep three-hundredths of a second, or minutes. */
  private static boolean isRounded(Temporal moment, FieldType type) {
    return switch (type.declared().toLowerCase(Locale.ROOT)) {
      case "datetime" -> "037".indexOf('0' + moment.get(ChronoField.MILLI_OF_SECOND) % 10) < 0;
      case "smalldatetime" -> moment.get(ChronoField.SECOND_OF_MINUTE) != 0;
      default -> false;
    };
  }

  private static String tooLong(String text, FieldType type) {
    if (text.length() <= type.size()) {
      return "it takes more than " + type.size() + " bytes in " + type.charset();
    }
    boolean hex = text.length() == 2L * type.size() && text.matches("[4C-F][0-9A-F]++");
    return "it has "
        + text.length()
        + " characters"
        + (hex ? ". If it is EBCDIC in hex, export again with CCSID 65535 converted" : "");
  }

  /** The cell with no-break spaces and full-width digits made plain, and stripped. */
  private static String plain(String cell, FieldType type) {
    String text = cell.strip();
    if (text.length() > LONGEST_PADDING + (long) type.size()) {
      throw new Unfit("it has " + text.length() + " characters");
    }
    StringBuilder plain = null;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      // Not the whole text: that would also read a footnote's superscript as a digit.
      if (next > 0x7F && (Character.isSpaceChar(next) || (next > 0xFF00 && next < 0xFF5F))) {
        plain = plain == null ? new StringBuilder(text) : plain;
        plain.setCharAt(
            i, Normalizer.normalize(String.valueOf(next), Normalizer.Form.NFKC).charAt(0));
      }
    }
    text = plain == null ? text : plain.toString().strip();
    if (text.isEmpty()) {
      throw new Unfit("it has only no-break spaces");
    }
    return text;
  }

  private static @Nullable Number floating(@Nullable BigDecimal number, FieldType type) {
    if (number == null) {
      return null;
    }
    boolean single = type.kind() == FieldType.Kind.FLOAT;
    Number value =
        single ? (Number) Float.valueOf(number.toString()) : Double.valueOf(number.toString());
    if (Double.isInfinite(value.doubleValue())
        || (value.doubleValue() == 0 && number.signum() != 0)) {
      throw new Unfit("it is out of range");
    }
    return value;
  }

  private static Boolean flag(String text) {
    if (!TRUE.contains(text) && !FALSE.contains(text)) {
      throw new Unfit("true, false, 1 or 0 is needed");
    }
    return TRUE.contains(text);
  }

  private static @Nullable Temporal moment(@Nullable Temporal stamp, FieldType.Kind kind) {
    if (stamp == null || kind == FieldType.Kind.OFFSET_TIMESTAMP) {
      return stamp;
    }
    if (!(stamp instanceof LocalDateTime local)) {
      throw new Unfit("the field cannot keep its offset from UTC");
    }
    if (kind == FieldType.Kind.TIMESTAMP) {
      return local;
    }
    if (!local.toLocalTime().equals(LocalTime.MIN)) {
      throw new Unfit("the field cannot keep its time of day");
    }
    return local.toLocalDate();
  }
}
