package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.FieldType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * DataGate stores 0001-01-01 as 1753-01-01, the first day that a {@code datetime} can hold. Under
 * {@code rla.datetimeLoval} such a column's type starts at the year 1, and that marks it.
 */
final class DatetimeLoval {
  private static final LocalDate MEANT = LocalDate.of(1, 1, 1);
  private static final LocalDate STORED = LocalDate.of(1753, 1, 1);

  private DatetimeLoval() {}

  static FieldType widened(FieldType type) {
    return isDatetime(type)
        ? type.between(MEANT.atStartOfDay(), Objects.requireNonNull(type.highest()))
        : type;
  }

  static @Nullable Object toStored(FieldType type, @Nullable Object value) {
    return moved(type, value, MEANT, STORED);
  }

  static @Nullable Object fromStored(FieldType type, @Nullable Object value) {
    return moved(type, value, STORED, MEANT);
  }

  private static @Nullable Object moved(
      FieldType type, @Nullable Object value, LocalDate from, LocalDate to) {
    return value instanceof LocalDateTime moment
            && moment.toLocalDate().equals(from)
            && isDatetime(type)
            && MEANT.atStartOfDay().equals(type.lowest())
        ? to.atTime(moment.toLocalTime())
        : value;
  }

  private static boolean isDatetime(FieldType type) {
    return type.declared().equals("datetime");
  }
}
