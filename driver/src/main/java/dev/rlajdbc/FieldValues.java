package dev.rlajdbc;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Named values, read by field name in any letter case. As in JDBC, a null field gives {@code null}
 * from getters of objects, and zero or false from the others.
 */
public interface FieldValues {
  /** The names of the fields, in record order. */
  List<String> fieldNames();

  /**
   * The value, as String, BigDecimal, Integer, Long, a java.time class, byte[] and so on.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}
   */
  @Nullable Object getObject(String field);

  /**
   * Any field as text. A fixed-length field is padded with blanks to its length.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}
   */
  @Nullable String getString(String field);

  /**
   * %TRIMR: as {@link #getString}, without trailing blanks.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}
   */
  @Nullable String getTrimmed(String field);

  /**
   * A number, without its decimals. One that does not fit is an error.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value is not a number;
   *     {@code OVERFLOW} if it does not fit
   */
  int getInt(String field);

  /**
   * A number, without its decimals. One that does not fit is an error.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value is not a number;
   *     {@code OVERFLOW} if it does not fit
   */
  long getLong(String field);

  /**
   * A number.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value is not a number
   */
  double getDouble(String field);

  /**
   * A number, exactly.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value is not a number
   */
  @Nullable BigDecimal getDecimal(String field);

  /**
   * A bit, or an indicator kept as '1' and '0' or as 1 and 0.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value cannot be read as
   *     this type
   */
  boolean getBoolean(String field);

  /**
   * A date, or a timestamp's date.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value cannot be read as
   *     this type
   */
  @Nullable LocalDate getDate(String field);

  /**
   * A time, or a timestamp's time.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value cannot be read as
   *     this type
   */
  @Nullable LocalTime getTime(String field);

  /**
   * A timestamp.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value cannot be read as
   *     this type
   */
  @Nullable LocalDateTime getTimestamp(String field);

  /**
   * A binary field.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the value cannot be read as
   *     this type
   */
  byte @Nullable [] getBytes(String field);

  /**
   * Whether the field equals the value as RPG compares: padding and decimal zeros don't count.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the two cannot be compared
   */
  boolean is(String field, @Nullable Object value);

  /**
   * Whether a text field is empty, all blanks or null.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} if the field cannot be
   *     compared with text
   */
  boolean isBlank(String field);

  /**
   * %NULLIND.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}
   */
  boolean isNull(String field);

  /** A new map of each field's name to its {@link #getObject}, in record order, as for JSON. */
  Map<String, @Nullable Object> toMap();

  /**
   * An immutable copy of the values as they stand. It is {@link java.io.Serializable}, and equal to
   * another snapshot that has the same names and values in the same order.
   */
  FieldValues snapshot();
}
