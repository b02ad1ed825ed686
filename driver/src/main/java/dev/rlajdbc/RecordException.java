package dev.rlajdbc;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failed record operation. It is unchecked, because an RPG error ends the program unless it is
 * monitored, and Spring rolls back only on unchecked exceptions.
 *
 * <pre>{@code
 * try {
 *   customers.chain(number);
 * } catch (RecordException e) {
 *   if (e.condition() != Condition.RECORD_LOCKED) {
 *     throw e;
 *   }
 *   System.out.println("In use by " + e.holder().map(JobIdentity::toString).orElse("another job"));
 * }
 * }</pre>
 *
 * <p>Each method lists the {@link Condition}s that are its own. These can come from any method that
 * reaches the database: {@code JOB_ENDED} once the connection is closed, broken or back in its
 * pool; {@code TRANSACTION_LOST} until the program rolls back what the server has rolled back;
 * {@code TOO_MANY_LOCKS} if it takes a lock; and {@code DATABASE_ERROR}. A write that {@link
 * FileBuilder#block} held back fails in the operation that sends it.
 */
public final class RecordException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Condition condition;
  private final int status;
  private final transient @Nullable JobIdentity holder;

  /** An error with the condition's usual status. */
  public RecordException(Condition condition, String message) {
    this(condition, message, null);
  }

  /** An error with the condition's usual status, and a cause. */
  public RecordException(Condition condition, String message, @Nullable Throwable cause) {
    this(condition, condition.status(), message, cause, null);
  }

  /** An error with every part given. */
  public RecordException(
      Condition condition,
      int status,
      String message,
      @Nullable Throwable cause,
      @Nullable JobIdentity holder) {
    super(message, cause);
    this.condition = condition;
    this.status = status;
    this.holder = holder;
  }

  /** What went wrong. */
  public Condition condition() {
    return condition;
  }

  /** %STATUS, such as 1218. */
  public int status() {
    return status;
  }

  /** The job that has the lock, after a timeout or deadlock, if it could be found out. */
  public Optional<JobIdentity> holder() {
    return Optional.ofNullable(holder);
  }
}
