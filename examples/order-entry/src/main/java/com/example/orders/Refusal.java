package com.example.orders;

import dev.rlajdbc.Condition;
import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.spring.RlaTemplate;

/** Why a user's request is not done. It is unchecked, so it rolls a transaction back. */
final class Refusal extends RuntimeException {
  Refusal(String reason) {
    super(reason);
  }

  /** What to tell the user. A failure that is no user's business is thrown again. */
  static String reasonFor(RuntimeException failure) {
    if (failure instanceof Refusal) {
      return String.valueOf(failure.getMessage());
    }
    RecordException error = RlaTemplate.recordErrorIn(failure).orElseThrow(() -> failure);
    return switch (error.condition()) {
      case RECORD_LOCKED, DEADLOCK ->
          "A record is in use by " + holderIn(error) + ". Try again later.";
      case RECORD_CHANGED -> "Someone else changed this record first. Check it, and save again.";
      case TOO_MANY_LEASES -> "Too many counts are under way. Try again later.";
      case BAD_VALUE, BAD_KEY, OVERFLOW -> String.valueOf(error.getMessage());
      default -> throw failure;
    };
  }

  static boolean has(RuntimeException failure, Condition condition) {
    return RlaTemplate.recordErrorIn(failure).filter(e -> e.condition() == condition).isPresent();
  }

  private static String holderIn(RecordException error) {
    return error
        .holder()
        .map(JobIdentity::name)
        .filter(name -> !name.isEmpty())
        .orElse("another job");
  }
}
