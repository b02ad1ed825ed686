package dev.rlajdbc.internal.file;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a field can hold. An engine starts from a factory and adds what its catalog says.
 *
 * @param size characters, bytes or digits; {@link #UNLIMITED} for a large object
 * @param scale decimals, of a number or of the seconds
 * @param lowest the least value, which as a rule is *LOVAL; null if there is no such value
 * @param highest likewise the greatest
 * @param declared the engine's own spelling of the type; empty until an engine gives it
 * @param collation the engine's name for the order of text; empty for its default
 * @param charset for text whose size counts bytes of this encoding; null if it counts UTF-16 units
 * @param dds the type on IBM i; null unless the file was made from DDS
 */
public record FieldType(
    Kind kind,
    int size,
    int scale,
    @Nullable Object lowest,
    @Nullable Object highest,
    String declared,
    String collation,
    @Nullable Charset charset,
    @Nullable DdsType dds) {

  public static final int UNLIMITED = Integer.MAX_VALUE;

  private static final String UNICODE = "Unicode";
  private static final int LONGEST_WITH_EXTREMES = 32_768;
  private static final LocalDate FIRST_DAY = LocalDate.of(1, 1, 1);
  private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);

  /** The kinds of value, each with the one Java class in which rows and buffers hold it. */
  public enum Kind {
    FIXED_TEXT(String.class),
    VARYING_TEXT(String.class),
    DECIMAL(BigDecimal.class),
    INT(Integer.class),
    LONG(Long.class),
    FLOAT(Float.class),
    DOUBLE(Double.class),
    BOOLEAN(Boolean.class),
    DATE(LocalDate.class),
    TIME(LocalTime.class),
    TIMESTAMP(LocalDateTime.class),
    OFFSET_TIMESTAMP(OffsetDateTime.class),
    FIXED_BINARY(byte[].class),
    VARYING_BINARY(byte[].class),
    GUID(UUID.class),
    /** Whatever the vendor's driver gives and takes, such as sql_variant. */
    OTHER(Object.class);

    private final Class<?> javaType;

    Kind(Class<?> javaType) {
      this.javaType = javaType;
    }

    public Class<?> javaType() {
      return javaType;
    }
  }

  /** A limit that is one character or byte throughout. It is written out only when asked for. */
  private record Filler(char unit) {}

  @Override
  public @Nullable Object lowest() {
    return spelledOut(lowest);
  }

  @Override
  public @Nullable Object highest() {
    return spelledOut(highest);
  }

  /** Text in code point order. Call {@link #collated} for any other order. */
  public static FieldType text(int length, boolean varying) {
    return of(varying ? Kind.VARYING_TEXT : Kind.FIXED_TEXT, length, 0, null, null)
        .collated("", '\0', Character.MAX_VALUE);
  }

  public static FieldType binary(int length, boolean varying) {
    Kind kind = varying ? Kind.VARYING_BINARY : Kind.FIXED_BINARY;
    Filler highest = length <= LONGEST_WITH_EXTREMES ? new Filler((char) 0xFF) : null;
    return of(kind, length, 0, varying ? new byte[0] : new Filler('\0'), highest);
  }

  public static FieldType decimal(int digits, int decimals) {
    BigDecimal nines =
        new BigDecimal(BigInteger.TEN.pow(digits).subtract(BigInteger.ONE), decimals);
    return of(Kind.DECIMAL, digits, decimals, nines.negate(), nines);
  }

  public static FieldType integer(long least, long most) {
    int digits = Long.toString(most).length();
    return most <= Integer.MAX_VALUE
        ? of(Kind.INT, digits, 0, (int) least, (int) most)
        : of(Kind.LONG, digits, 0, least, most);
  }

  public static FieldType floating(boolean doublePrecision) {
    return doublePrecision
        ? of(Kind.DOUBLE, 53, 0, -Double.MAX_VALUE, Double.MAX_VALUE)
        : of(Kind.FLOAT, 24, 0, -Float.MAX_VALUE, Float.MAX_VALUE);
  }

  public static FieldType bool() {
    return of(Kind.BOOLEAN, 1, 0, false, true);
  }

  public static FieldType date() {
    return of(Kind.DATE, 0, 0, FIRST_DAY, LAST_DAY);
  }

  public static FieldType time(int decimals) {
    return of(Kind.TIME, 0, decimals, LocalTime.MIN, lastMoment(decimals));
  }

  public static FieldType timestamp(int decimals) {
    return of(
        Kind.TIMESTAMP,
        0,
        decimals,
        FIRST_DAY.atStartOfDay(),
        LAST_DAY.atTime(lastMoment(decimals)));
  }

  public static FieldType offsetTimestamp(int decimals) {
    return of(
        Kind.OFFSET_TIMESTAMP,
        0,
        decimals,
        FIRST_DAY.atStartOfDay().atOffset(ZoneOffset.UTC),
        LAST_DAY.atTime(lastMoment(decimals)).atOffset(ZoneOffset.UTC));
  }

  public static FieldType guid() {
    return of(Kind.GUID, 0, 0, new UUID(0, 0), new UUID(-1, -1));
  }

  public static FieldType other() {
    return of(Kind.OTHER, UNLIMITED, 0, null, null);
  }

  public FieldType declaredAs(String sqlType) {
    return new FieldType(kind, size, scale, lowest, highest, sqlType, collation, charset, dds);
  }

  /** This type with a narrower range, as money and datetime have. */
  public FieldType between(Object least, Object most) {
    return new FieldType(kind, size, scale, least, most, declared, collation, charset, dds);
  }

  /** This text in another order, with its first and last character if the order has them. */
  public FieldType collated(String name, @Nullable Character first, @Nullable Character last) {
    return new FieldType(
        kind, size, scale, filled(first), filled(last), declared, name, charset, dds);
  }

  /** This text, to be created so that it holds any character, and sorts by code point. */
  public FieldType unicode() {
    return collated(UNICODE, '\0', Character.MAX_VALUE);
  }

  public boolean isUnicode() {
    return collation.equals(UNICODE);
  }

  /** This text, to be created so that it sorts as the page does. */
  public FieldType sortedAs(CodePage page) {
    return collated(page.toString(), '\0', Character.MAX_VALUE);
  }

  /** This text as a program has it: it compares by the page's bytes, and its *HIVAL is X'FF'. */
  public FieldType orderedBy(CodePage page) {
    return collated(page.toString(), '\0', page.characters().charAt(0xFF));
  }

  /** The EBCDIC page whose order the collation gives; null if it names none. */
  public @Nullable CodePage sortPage() {
    return CodePage.ofCollation(collation);
  }

  /** Whether it is text with CCSID 65535, which also takes and gives bytes. */
  public boolean isUnconverted() {
    return dds != null
        && dds.kind() == DdsType.Kind.CHARACTER
        && dds.ccsid() == DdsType.UNCONVERTED;
  }

  public FieldType encodedIn(Charset encoding) {
    return new FieldType(kind, size, scale, lowest, highest, declared, collation, encoding, dds);
  }

  public FieldType describedAs(DdsType original) {
    return new FieldType(
        kind, size, scale, lowest, highest, declared, collation, charset, original);
  }

  public boolean isText() {
    return kind.javaType() == String.class;
  }

  public boolean isNumber() {
    return Number.class.isAssignableFrom(kind.javaType());
  }

  /** Whether a field of this type can be part of a key. */
  public boolean isOrdered() {
    return size != UNLIMITED;
  }

  /** Whether it is an ARRAY or a ROW, whose elements may be null. */
  public boolean isComposite() {
    return kind == Kind.OTHER
        && (declared.startsWith("ROW(") || declared.matches("(?s).* ARRAY(\\[\\d+])?"));
  }

  /** Whether two fields can be one field of a program. */
  public boolean sameShapeAs(FieldType other) {
    return kind == other.kind && size == other.size && scale == other.scale;
  }

  /** The type as a message names it. */
  public String description() {
    if (!declared.isEmpty()) {
      return declared;
    }
    String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    if (kind == Kind.DECIMAL) {
      return name + "(" + size + "," + scale + ")";
    }
    return isText() && isOrdered() ? name + "(" + size + ")" : name;
  }

  /** The nanoseconds of a second, cut to so many decimals. */
  static int cutNanos(int nanos, int decimals) {
    return nanos - nanos % (int) Math.pow(10, 9 - decimals);
  }

  private @Nullable Filler filled(@Nullable Character character) {
    return character == null || size > LONGEST_WITH_EXTREMES ? null : new Filler(character);
  }

  private @Nullable Object spelledOut(@Nullable Object limit) {
    if (!(limit instanceof Filler filler)) {
      return limit;
    }
    if (isText()) {
      return String.valueOf(filler.unit()).repeat(size);
    }
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, (byte) filler.unit());
    return bytes;
  }

  private static LocalTime lastMoment(int decimals) {
    return LocalTime.MAX.withNano(cutNanos(999_999_999, decimals));
  }

  private static FieldType of(
      Kind kind, int size, int scale, @Nullable Object lowest, @Nullable Object highest) {
    return new FieldType(kind, size, scale, lowest, highest, "", "", null, null);
  }
}
