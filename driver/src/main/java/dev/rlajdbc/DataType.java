package dev.rlajdbc;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a value lies in bytes on IBM i. It is immutable. A size or format that IBM i does not have is
 * a {@link RecordException} with {@code BAD_VALUE}.
 */
public final class DataType {
  private static final int LONGEST = 32_766;
  private static final int MOST_DIGITS = 63;

  /** The families of types. More may be added. */
  public enum Kind {
    CHARACTER,
    GRAPHIC,
    BYTES,
    ZONED,
    PACKED,
    BINARY,
    UNSIGNED,
    FLOAT,
    DATE,
    TIME,
    TIMESTAMP
  }

  private final Kind kind;
  private final int length;
  private final int decimals;
  private final boolean varying;
  private final int ccsid;
  private final String format;

  private DataType(Kind kind, int length, int decimals, boolean varying, int ccsid, String format) {
    this.kind = kind;
    this.length = length;
    this.decimals = decimals;
    this.varying = varying;
    this.ccsid = ccsid;
    this.format = format;
  }

  /** Text of so many bytes, padded with blanks. It is EBCDIC unless {@link #inCcsid} says not. */
  public static DataType character(int length) {
    return sized(Kind.CHARACTER, length, LONGEST, 0);
  }

  /** Text with two bytes for each character: UTF-16, unless {@link #inCcsid} says otherwise. */
  public static DataType graphic(int length) {
    return sized(Kind.GRAPHIC, length, LONGEST / 2, 0);
  }

  /** Bytes that are never converted. */
  public static DataType bytes(int length) {
    return sized(Kind.BYTES, length, LONGEST, 0);
  }

  /** A number with a byte for each digit: -123 is {@code F1 F2 D3}. */
  public static DataType zoned(int digits, int decimals) {
    return sized(Kind.ZONED, digits, MOST_DIGITS, decimals);
  }

  /** A number with two digits in a byte: -123 is {@code 12 3D}. COBOL's COMP-3. */
  public static DataType packed(int digits, int decimals) {
    return sized(Kind.PACKED, digits, MOST_DIGITS, decimals);
  }

  /**
   * A signed binary number: 2 bytes for up to 4 digits, 4 for up to 9, and 8 for up to 18. Without
   * decimals it has its bytes' whole range, and so is also RPG's INT.
   */
  public static DataType binary(int digits, int decimals) {
    return sized(Kind.BINARY, digits, 18, decimals);
  }

  /** An unsigned binary number of 1, 2, 4 or 8 bytes. */
  public static DataType unsigned(int bytes) {
    require(Set.of(1, 2, 4, 8).contains(bytes), "An unsigned number has 1, 2, 4 or 8 bytes", bytes);
    return sized(Kind.UNSIGNED, bytes, Long.BYTES, 0);
  }

  /** A floating-point number of 4 or 8 bytes. */
  public static DataType floating(int bytes) {
    require(bytes == Float.BYTES || bytes == Double.BYTES, "A float has 4 or 8 bytes", bytes);
    return sized(Kind.FLOAT, bytes, Double.BYTES, 0);
  }

  /**
   * A date as text, in a format of RPG's: {@code *ISO}, {@code *JIS}, {@code *USA} or {@code *EUR};
   * or, for the years 1940 to 2039, {@code *MDY}, {@code *DMY}, {@code *YMD} or {@code *JUL}. These
   * four may end in another separator than the slash, as {@code *DMY.} does.
   */
  public static DataType date(String format) {
    String name = format.toUpperCase(Locale.ROOT);
    require(
        name.matches("\\*(ISO|JIS|USA|EUR|(MDY|DMY|YMD|JUL)[-/.,& ]?)"),
        "A date's format is *ISO, *JIS, *USA, *EUR, *MDY, *DMY, *YMD or *JUL",
        format);
    int length = name.startsWith("*JUL") ? 6 : name.matches("\\*[MDY]{3}.?") ? 8 : 10;
    return new DataType(Kind.DATE, length, 0, false, 0, name);
  }

  /**
   * A time as text, in the format {@code *ISO}, {@code *JIS}, {@code *USA}, {@code *EUR} or {@code
   * *HMS}. The last may end in another separator than the colon.
   */
  public static DataType time(String format) {
    String name = format.toUpperCase(Locale.ROOT);
    require(
        name.matches("\\*(ISO|JIS|USA|EUR|HMS[:.,& ]?)"),
        "A time's format is *ISO, *JIS, *USA, *EUR or *HMS",
        format);
    return new DataType(Kind.TIME, 8, 0, false, 0, name);
  }

  /**
   * A timestamp with 0 to 9 decimals. With the usual 6 it is {@code 2024-03-09-14.05.00.000000}.
   */
  public static DataType timestamp(int decimals) {
    require(decimals >= 0 && decimals <= 9, "A timestamp has 0 to 9 decimals", decimals);
    return new DataType(Kind.TIMESTAMP, decimals == 0 ? 19 : 20 + decimals, decimals, false, 0, "");
  }

  /** VARLEN: this text or these bytes, after two bytes that say how much of the length is used. */
  public DataType varying() {
    require(isText() || kind == Kind.BYTES, "Only text and bytes can be varying", this);
    return new DataType(kind, length, decimals, true, ccsid, format);
  }

  /** This text in a code page, such as 273 for German EBCDIC or 1208 for UTF-8. */
  public DataType inCcsid(int codePage) {
    require(isText(), "Only text has a CCSID", this);
    return new DataType(kind, length, decimals, varying, checkedCcsid(codePage), format);
  }

  /** The family. */
  public Kind kind() {
    return kind;
  }

  /**
   * The digits of a zoned, packed or binary number, the characters of text, and otherwise bytes.
   */
  public int length() {
    return length;
  }

  /** The decimals of a number, or of a timestamp's seconds. */
  public int decimals() {
    return decimals;
  }

  /** Whether it is VARLEN. */
  public boolean isVarying() {
    return varying;
  }

  /** The code page; 0 if none is named. */
  public int ccsid() {
    return ccsid;
  }

  /** The format of a date or time; empty for any other type. */
  public String format() {
    return format;
  }

  /** How many bytes a value takes. */
  public int size() {
    int data =
        switch (kind) {
          case GRAPHIC -> 2 * length;
          case PACKED -> length / 2 + 1;
          case BINARY -> length <= 4 ? Short.BYTES : length <= 9 ? Integer.BYTES : Long.BYTES;
          default -> length;
        };
    return varying ? Short.BYTES + data : data;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataType type && toString().equals(type.toString());
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, length, decimals);
  }

  @Override
  public String toString() {
    String size =
        switch (kind) {
          case DATE, TIME -> format;
          case TIMESTAMP -> String.valueOf(decimals);
          case ZONED, PACKED, BINARY -> length + "," + decimals;
          default -> String.valueOf(length);
        };
    return "%s%s(%s)%s"
        .formatted(
            varying ? "varying " : "",
            kind.name().toLowerCase(Locale.ROOT),
            size,
            ccsid == 0 ? "" : " in CCSID " + ccsid);
  }

  static int checkedCcsid(int codePage) {
    require(codePage >= 1 && codePage <= 65_535, "A CCSID is 1 to 65535", codePage);
    return codePage;
  }

  static void require(boolean holds, String rule, Object given) {
    if (!holds) {
      throw new RecordException(Condition.BAD_VALUE, rule + ", not " + given);
    }
  }

  private boolean isText() {
    return kind == Kind.CHARACTER || kind == Kind.GRAPHIC;
  }

  private static DataType sized(Kind kind, int length, int longest, int decimals) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    require(length >= 1 && length <= longest, "A " + name + " length is 1 to " + longest, length);
    require(
        decimals >= 0 && decimals <= length,
        "%d digits have 0 to %d decimals".formatted(length, length),
        decimals);
    return new DataType(kind, length, decimals, false, 0, "");
  }
}
