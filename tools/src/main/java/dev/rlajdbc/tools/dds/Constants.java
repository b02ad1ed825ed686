package dev.rlajdbc.tools.dds;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.DdsType.Format;
import dev.rlajdbc.internal.file.DdsType.Kind;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.tools.dds.Keyword.Form;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of DFT, COMP, RANGE and VALUES. None is ever cut to fit. */
final class Constants {
  private static final Charset EBCDIC = Charset.forName("IBM037");
  private static final Page AS_DIGESTED =
      new Page(bytes -> new String(bytes, EBCDIC), text -> text.getBytes(EBCDIC));
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,63}([.,]\\d{0,63})?|[.,]\\d{1,63})(E[-+]?\\d{1,3})?");
  private static final Pattern THREE_PARTS = Pattern.compile("(\\d{1,4})\\D(\\d\\d?)\\D(\\d{1,4})");
  private static final Pattern JULIAN = Pattern.compile("(\\d\\d)\\D(\\d{3})");
  private static final Pattern CLOCK =
      Pattern.compile("(\\d\\d?)\\D(\\d\\d)(?:\\D(\\d\\d)(?:\\.(\\d{1,6}))?| ([AP])M)");
  private static final List<String> DATE_FORMATS =
      List.of("*ISO", "*JIS", "*USA", "*EUR", "*MDY", "*DMY", "*YMD", "*JUL", "*JOB");
  private static final List<String> TIME_FORMATS = List.of("*ISO", "*JIS", "*USA", "*EUR", "*HMS");

  /** How text and bytes turn into each other. */
  private record Page(Function<byte[], String> decode, Function<String, byte[]> encode) {}

  private Constants() {}

  /** The parameter of DATFMT or TIMFMT. */
  static Format format(Keyword keyword) {
    List<String> known = keyword.name().equals("DATFMT") ? DATE_FORMATS : TIME_FORMATS;
    if (!known.contains(keyword.only().text())) {
      throw keyword
          .only()
          .place()
          .fault("%s takes one of %s", keyword.name(), String.join(" ", known));
    }
    return Format.valueOf(keyword.only().text().substring(1));
  }

  static boolean isNumber(Parameter constant) {
    return NUMBER.matcher(constant.text()).matches();
  }

  static DdsField.Default readDefault(Parameter constant, String field, DataType type) {
    return new DdsField.Default(
        read(constant, field, type), read(constant, field, type, AS_DIGESTED));
  }

  /** The constant in the Java class of the field's values. */
  static Object read(Parameter constant, String field, DataType type) {
    return read(constant, field, type, new Page(type.page()::decode, type.page()::encode));
  }

  private static Object read(Parameter constant, String field, DataType type, Page page) {
    try {
      Object written = written(constant, type, page);
      Object value = Conversions.convert(written, type.stored());
      boolean cut =
          written instanceof byte[] bytes
              ? bytes.length > type.length()
              : !type.kind().isFloat() && !Values.equalPadded(value, written);
      if (cut) {
        throw new IllegalArgumentException("it is too long");
      }
      return value instanceof String text && !type.varying() ? Values.trimmed(text) : value;
    } catch (RecordException | DateTimeException | IllegalArgumentException e) {
      throw constant
          .place()
          .fault(
              "%s does not fit %s field %s: %s",
              Values.show(constant.text()), type.kind(), field, String.valueOf(e.getMessage()));
    }
  }

  private static Object written(Parameter constant, DataType type, Page page) {
    Kind kind = type.kind();
    String text = constant.text();
    if (kind.isNumber()) {
      if (constant.form() == Form.HEX || !isNumber(constant)) {
        throw new IllegalArgumentException("a number is needed");
      }
      return new BigDecimal(text.replace(',', '.'));
    }
    if (constant.form() == Form.WORD) {
      throw new IllegalArgumentException("a value in quotes is needed");
    }
    if (constant.form() == Form.HEX) {
      byte[] bytes = HexFormat.of().parseHex(text);
      return switch (kind) {
        case BYTES -> bytes;
        case GRAPHIC -> new String(bytes, StandardCharsets.UTF_16BE);
        default -> page.decode().apply(bytes);
      };
    }
    return switch (kind) {
      case BYTES -> page.encode().apply(text);
      case DATE -> date(text.strip(), type.dds().format());
      case TIME -> time(text.strip(), type);
      case TIMESTAMP -> timestamp(text.strip(), type);
      default -> text;
    };
  }

  private static LocalDate date(String text, Format format) {
    Matcher julian = JULIAN.matcher(text);
    if (format == Format.JUL && julian.matches()) {
      return LocalDate.ofYearDay(year(julian.group(1)), Integer.parseInt(julian.group(2)));
    }
    Matcher parts = THREE_PARTS.matcher(text);
    boolean parsed = parts.matches();
    String order =
        switch (parsed && parts.group(1).length() == 4 ? Format.YMD : format) {
          case YMD -> "ymd";
          case USA, MDY -> "mdy";
          case EUR, DMY -> "dmy";
          default -> "";
        };
    if (!parsed || order.isEmpty()) {
      throw new IllegalArgumentException("write it as yyyy-mm-dd");
    }
    return LocalDate.of(
        year(parts.group(order.indexOf('y') + 1)),
        Integer.parseInt(parts.group(order.indexOf('m') + 1)),
        Integer.parseInt(parts.group(order.indexOf('d') + 1)));
  }

  /** Two digits mean 1940 to 2039. */
  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 40 ? 2000 : 1900);
  }

  private static LocalTime time(String text, DataType type) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      throw new IllegalArgumentException("write the time as hh.mm.ss");
    }
    int hour = Integer.parseInt(clock.group(1));
    int minute = Integer.parseInt(clock.group(2));
    if (clock.group(5) != null) {
      return LocalTime.of(hour % 12 + (clock.group(5).equals("P") ? 12 : 0), minute);
    }
    String nanos = (Objects.requireNonNullElse(clock.group(4), "") + "0".repeat(9)).substring(0, 9);
    int second = Integer.parseInt(clock.group(3));
    if (hour == 24 && minute + second + Integer.parseInt(nanos) == 0) {
      return LocalTime.from((Temporal) Objects.requireNonNull(type.stored().highest()));
    }
    return LocalTime.of(hour, minute, second, Integer.parseInt(nanos));
  }

  private static LocalDateTime timestamp(String text, DataType type) {
    if (text.length() < 12) {
      throw new IllegalArgumentException("write it as yyyy-mm-dd-hh.mm.ss.ffffff");
    }
    return date(text.substring(0, 10), Format.ISO).atTime(time(text.substring(11), type));
  }
}
