package dev.rlajdbc.internal.job;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.record.BlockedWrites;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happens around every operation of a job, in every language. */
public final class Operations {
  private final EngineLink link;
  private final Commitment commitment;
  private final BlockedWrites blockedWrites;
  private final JobGate gate;
  private volatile Guard guard = Guard.NONE;

  /** What an operation needs before it starts. */
  public enum Need {
    /** That its transaction has not been lost. */
    TRANSACTION,
    /** That too, and that every held-back write of the job has been sent. */
    TRANSACTION_AND_WRITES,
    /** Nothing: it only lets go, as UNLOCK does, and so works after the transaction is lost. */
    NOTHING
  }

  /** An operation. Plain SQL's throws {@link java.sql.SQLException}. */
  @FunctionalInterface
  public interface Work<T, E extends Exception> {
    T run() throws E;
  }

  /** What the owner of the job's connection checks before each operation. It throws to refuse. */
  @FunctionalInterface
  public interface Guard {
    Guard NONE = need -> {};

    void check(Need need);
  }

  Operations(EngineLink link, Commitment commitment, BlockedWrites blockedWrites, JobGate gate) {
    this.gate = gate;
    this.link = link;
    this.commitment = commitment;
    this.blockedWrites = blockedWrites;
  }

  public void setGuard(Guard guard) {
    this.guard = guard;
  }

  /**
   * Checks that the job is alive, follows the connection's autocommit, and does the work. If it
   * fails and takes the transaction along, the error says so.
   *
   * @param subject what an error names
   * @param scope gives the commitment definition that the work is under; null if none
   */
  public <T, E extends Exception> T run(
      Object subject, Need need, Supplier<@Nullable CommitScope> scope, Work<T, E> work) throws E {
    if (!gate.isEntered() && !link.isEnded()) {
      // Outside the gate, as it may end the job.
      guard.check(need);
    }
    if (!gate.enter()) {
      throw EngineLink.jobEnded(subject);
    }
    try {
      link.requireAlive(subject);
      commitment.followAutoCommit();
      if (need == Need.TRANSACTION_AND_WRITES) {
        blockedWrites.send();
      }
      if (need != Need.NOTHING) {
        commitment.requireIntact(scope.get());
      }
      T result = work.run();
      if ((gate.isClosing() || link.isEnded()) && scope.get() != null) {
        // It has worked, but is about to be rolled back.
        throw EngineLink.jobEnded(subject);
      }
      return result;
    } catch (RecordException e) {
      throw commitment.explain(e, scope.get());
    } finally {
      gate.leave();
    }
  }

  /** Runs an operation that is under no commitment definition. */
  public <T, E extends Exception> T get(Object subject, Work<T, E> work) throws E {
    return run(subject, Need.NOTHING, () -> null, work);
  }

  /** Runs one that has no result either. */
  public void perform(Object subject, Runnable work) {
    get(
        subject,
        () -> {
          work.run();
          return true;
        });
  }

  /** Runs an operation such as CLOSE, for which a job that has ended is no error. */
  public void performUnlessEnded(Runnable work) {
    if (gate.enter()) {
      try {
        if (!link.isEnded()) {
          work.run();
        }
      } finally {
        gate.leave();
      }
    }
  }
}
