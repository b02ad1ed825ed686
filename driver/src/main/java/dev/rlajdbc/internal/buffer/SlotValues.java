package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The getters of {@link FieldValues}, over any slots. */
public abstract class SlotValues implements FieldValues {
  private static final FieldType INT = FieldType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
  private static final FieldType LONG = FieldType.integer(Long.MIN_VALUE, Long.MAX_VALUE);

  public abstract Slots slots();

  /** What errors name: the file, or the program. */
  public abstract String owner();

  @Override
  public List<String> fieldNames() {
    return slots().names();
  }

  @Override
  public @Nullable Object getObject(String field) {
    Object value = slot(field).value();
    return value instanceof byte[] bytes ? bytes.clone() : value;
  }

  @Override
  public @Nullable String getString(String field) {
    return slot(field).value() instanceof String text ? text : as(field, "text", Values::text);
  }

  @Override
  public @Nullable String getTrimmed(String field) {
    return as(field, "text", value -> Values.trimmed(Values.text(value)));
  }

  @Override
  public int getInt(String field) {
    return slot(field).value() instanceof Integer whole
        ? whole
        : Objects.requireNonNullElse(
            as(field, "an int", value -> (Integer) Conversions.convert(value, INT)), 0);
  }

  @Override
  public long getLong(String field) {
    return slot(field).value() instanceof Long whole
        ? whole
        : Objects.requireNonNullElse(
            as(field, "a long", value -> (Long) Conversions.convert(value, LONG)), 0L);
  }

  @Override
  public double getDouble(String field) {
    return Objects.requireNonNullElse(
        as(field, "a double", value -> Conversions.number(value).doubleValue()), 0.0);
  }

  @Override
  public @Nullable BigDecimal getDecimal(String field) {
    return slot(field).value() instanceof BigDecimal number
        ? number
        : as(field, "a decimal", Conversions::number);
  }

  @Override
  public boolean getBoolean(String field) {
    return Boolean.TRUE.equals(
        as(field, "a boolean", value -> Conversions.convert(value, FieldType.bool())));
  }

  @Override
  public @Nullable LocalDate getDate(String field) {
    return as(
        field,
        "a date",
        value ->
            value instanceof LocalDateTime stamp
                ? stamp.toLocalDate()
                : (LocalDate) Conversions.convert(value, FieldType.date()));
  }

  @Override
  public @Nullable LocalTime getTime(String field) {
    return as(
        field,
        "a time",
        value ->
            value instanceof LocalDateTime stamp
                ? stamp.toLocalTime()
                : (LocalTime) Conversions.convert(value, FieldType.time(9)));
  }

  @Override
  public @Nullable LocalDateTime getTimestamp(String field) {
    return as(
        field,
        "a timestamp",
        value -> (LocalDateTime) Conversions.convert(value, FieldType.timestamp(9)));
  }

  @Override
  public byte @Nullable [] getBytes(String field) {
    return as(field, "bytes", value -> Conversions.bytesOf(value, slot(field).field().type()));
  }

  @Override
  public boolean is(String field, @Nullable Object value) {
    Slot slot = slot(field);
    try {
      return Values.matches(slot.value(), value, slot.field().type());
    } catch (RecordException e) {
      throw refused(slot, "compared with " + Values.show(value), e);
    }
  }

  @Override
  public boolean isBlank(String field) {
    return isNull(field) || is(field, "");
  }

  @Override
  public boolean isNull(String field) {
    return slot(field).value() == null;
  }

  @Override
  public FieldValues snapshot() {
    return new Snapshot(slots().copy(), owner());
  }

  @Override
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    fieldNames().forEach(name -> values.put(name, getObject(name)));
    return values;
  }

  @Override
  public String toString() {
    return fieldNames().stream()
        .map(name -> name + "=" + (slot(name).isValid() ? Values.show(getObject(name)) : "?"))
        .collect(Collectors.joining(" ", owner() + "[", "]"));
  }

  public Slot slot(String field) {
    return slots().get(field, owner());
  }

  private <T> @Nullable T as(String field, String wanted, Function<Object, T> reader) {
    Slot slot = slot(field);
    Object value = slot.value();
    try {
      return value == null ? null : reader.apply(value);
    } catch (RecordException e) {
      throw refused(slot, "read as " + wanted, e);
    }
  }

  private RecordException refused(Slot slot, String use, RecordException cause) {
    return new RecordException(
        cause.condition(),
        "%s: field %s, %s, cannot be %s: %s"
            .formatted(
                owner(), slot.name(), slot.field().type().description(), use, cause.getMessage()));
  }
}
