package dev.rlajdbc.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A field's type on IBM i, which says more than its column can: zoned or packed, the code page, a
 * date's format.
 *
 * @param letter the type in column 35 of DDS, which tells O from J and E, and H from 5
 * @param length characters, bytes or digits; 0 for dates and times
 * @param ccsid the code page of text; {@link #NO_CCSID} if none is named
 * @param format of a date or time; ISO for anything else
 * @param separator between the parts of a date or time
 */
public record DdsType(
    Kind kind,
    char letter,
    int length,
    int decimals,
    boolean varying,
    int ccsid,
    Format format,
    char separator) {

  public static final int NO_CCSID = 0;

  /** The CCSID of text whose bytes IBM i never converts. */
  public static final int UNCONVERTED = 65_535;

  /** The types, with their letters in column 35 and their greatest lengths. */
  public enum Kind {
    CHARACTER("A", 32_766),
    DOUBLE_BYTE("OJE", 32_766),
    GRAPHIC("G", 16_383),
    BYTES("H5", 32_766),
    PACKED("P", 63),
    ZONED("S", 63),
    BINARY("B", 18),
    FLOAT("F", 9),
    DOUBLE("F", 17),
    DATE("L", 0),
    TIME("T", 0),
    TIMESTAMP("Z", 0);

    private final String letters;
    private final int longest;

    Kind(String letters, int longest) {
      this.letters = letters;
      this.longest = longest;
    }

    public static Optional<Kind> of(char letter) {
      return Stream.of(values()).filter(kind -> kind.letters.indexOf(letter) >= 0).findFirst();
    }

    public int longest() {
      return longest;
    }

    public boolean isText() {
      return this == CHARACTER || this == DOUBLE_BYTE || this == GRAPHIC;
    }

    public boolean isFloat() {
      return this == FLOAT || this == DOUBLE;
    }

    public boolean isNumber() {
      return this == PACKED || this == ZONED || this == BINARY || isFloat();
    }

    public boolean isMoment() {
      return longest == 0;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** DATFMT and TIMFMT. A program sees a date of the format JOB as ISO. */
  public enum Format {
    ISO('-', '.'),
    JIS('-', ':'),
    USA('/', ':'),
    EUR('.', '.'),
    JOB('-', '.'),
    MDY('/', ':'),
    DMY('/', ':'),
    YMD('/', ':'),
    JUL('/', ':'),
    HMS('/', ':');

    private final char inDates;
    private final char inTimes;

    Format(char inDates, char inTimes) {
      this.inDates = inDates;
      this.inTimes = inTimes;
    }

    /** Whether years have two digits, which mean 1940 to 2039. */
    public boolean hasShortYears() {
      return this == MDY || this == DMY || this == YMD || this == JUL;
    }

    /** Whether DATSEP or TIMSEP can choose another separator. */
    public boolean takesSeparator() {
      return hasShortYears() || this == HMS;
    }

    private char separatorOf(Kind kind) {
      return kind == Kind.TIME ? inTimes : inDates;
    }
  }

  /** A type of fixed length, with no keywords. */
  public static DdsType of(Kind kind, int length, int decimals) {
    char separator = Format.ISO.separatorOf(kind);
    return new DdsType(
        kind, kind.letters.charAt(0), length, decimals, false, NO_CCSID, Format.ISO, separator);
  }

  public DdsType lettered(char other) {
    return new DdsType(kind, other, length, decimals, varying, ccsid, format, separator);
  }

  public DdsType varying(boolean varies) {
    return new DdsType(kind, letter, length, decimals, varies, ccsid, format, separator);
  }

  public DdsType inCcsid(int other) {
    return new DdsType(kind, letter, length, decimals, varying, other, format, separator);
  }

  /** This date or time in another format, with that format's usual separator. */
  public DdsType formatted(Format other) {
    return new DdsType(
        kind, letter, length, decimals, varying, ccsid, other, other.separatorOf(kind));
  }

  public DdsType separatedBy(char other) {
    return new DdsType(kind, letter, length, decimals, varying, ccsid, format, other);
  }

  /** What the field takes of a record, with the two bytes in which VARLEN keeps its length. */
  public int bytes() {
    int data =
        switch (kind) {
          case CHARACTER, DOUBLE_BYTE, BYTES, ZONED -> length;
          case GRAPHIC -> 2 * length;
          case PACKED -> length / 2 + 1;
          case BINARY -> length <= 4 ? 2 : length <= 9 ? 4 : 8;
          case FLOAT -> 4;
          case DOUBLE, TIME -> 8;
          case DATE -> format == Format.JUL ? 6 : format.hasShortYears() ? 8 : 10;
          case TIMESTAMP -> 26;
        };
    return varying ? data + 2 : data;
  }

  /** What the field holds in the database. */
  public FieldType stored() {
    return switch (kind) {
      case CHARACTER, DOUBLE_BYTE, GRAPHIC -> FieldType.text(length, varying);
      case BYTES -> FieldType.binary(length, varying);
      case PACKED, ZONED -> FieldType.decimal(length, decimals);
      case BINARY -> decimals == 0 ? integer() : FieldType.decimal(length, decimals);
      case FLOAT, DOUBLE -> FieldType.floating(kind == Kind.DOUBLE);
      case DATE -> FieldType.date();
      case TIME -> FieldType.time(0);
      case TIMESTAMP -> FieldType.timestamp(6);
    };
  }

  /** SQL on IBM i fills a binary field's bytes, whatever its digits say, so all of them count. */
  private FieldType integer() {
    long most = Long.MAX_VALUE >> (Long.SIZE - Byte.SIZE * bytes());
    return FieldType.integer(-most - 1, most);
  }

  /** False once the column has been altered. A long field may have got a varying type. */
  boolean describes(FieldType column) {
    FieldType own = stored();
    return (kind.isText() || kind == Kind.BYTES)
        ? own.kind().javaType() == column.kind().javaType()
            && (column.size() == length || !column.isOrdered())
        : own.sameShapeAs(column);
  }

  /** The type in the catalog table, such as {@code L 0 0 FORMAT=MDY SEPARATOR=2F}. */
  public List<String> words() {
    List<String> words =
        new ArrayList<>(
            List.of(String.valueOf(letter), String.valueOf(length), String.valueOf(decimals)));
    if (kind == Kind.DOUBLE) {
      words.add("DOUBLE");
    }
    if (varying) {
      words.add("VARLEN");
    }
    if (ccsid != NO_CCSID) {
      words.add("CCSID=" + ccsid);
    }
    if (format != Format.ISO) {
      words.add("FORMAT=" + format);
    }
    if (separator != format.separatorOf(kind)) {
      words.add("SEPARATOR=%02X".formatted((int) separator));
    }
    return words;
  }

  /**
   * Reads {@link #words}, passing over those of later releases.
   *
   * @throws IllegalArgumentException if they are damaged
   */
  public static DdsType parse(List<String> words) {
    char letter = words.get(0).charAt(0);
    Kind kind =
        words.contains("DOUBLE")
            ? Kind.DOUBLE
            : Kind.of(letter).orElseThrow(IllegalArgumentException::new);
    DdsType type =
        of(kind, Integer.parseInt(words.get(1)), Integer.parseInt(words.get(2)))
            .lettered(letter)
            .varying(words.contains("VARLEN"));
    if (type.length > kind.longest) {
      throw new IllegalArgumentException();
    }
    for (String word : words) {
      String value = word.substring(word.indexOf('=') + 1);
      if (word.startsWith("CCSID=")) {
        type = type.inCcsid(Integer.parseInt(value));
      } else if (word.startsWith("FORMAT=")) {
        type = type.formatted(Format.valueOf(value));
      } else if (word.startsWith("SEPARATOR=")) {
        type = type.separatedBy((char) Integer.parseInt(value, 16));
      }
    }
    return type;
  }
}
