package dev.rlajdbc.internal.image;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;

/** What a {@link Codec} throws, with RPG's status for each cause. */
final class Faults {
  private static final int INVALID_MOMENT = 112;
  private static final int DATE_MAPPING = 114;
  private static final int VARYING_LENGTH = 115;
  private static final int DECIMAL_DATA = 907;

  private Faults() {}

  static RecordException badValue(String cause) {
    return new RecordException(Condition.BAD_VALUE, cause);
  }

  static RecordException overflow(String cause) {
    return new RecordException(Condition.OVERFLOW, cause);
  }

  static RecordException decimalData(String cause) {
    return badValue(DECIMAL_DATA, cause);
  }

  static RecordException invalidMoment(String cause) {
    return badValue(INVALID_MOMENT, cause);
  }

  static RecordException dateMapping(String cause) {
    return badValue(DATE_MAPPING, cause);
  }

  static RecordException varyingLength(String cause) {
    return badValue(VARYING_LENGTH, cause);
  }

  /** The same error, with what it is about put before its cause. */
  static RecordException about(String subject, RecordException e) {
    return new RecordException(
        e.condition(), e.status(), subject + ": " + e.getMessage(), null, null);
  }

  private static RecordException badValue(int status, String cause) {
    return new RecordException(Condition.BAD_VALUE, status, cause, null, null);
  }
}
