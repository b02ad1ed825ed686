package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.sql.Savepoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A nest of transactions: the connection's own, and a savepoint for each inner one. */
final class MultiValueNest implements CommitScope.Member {
  private static final int DEEPEST = 255;

  /** One name for each depth, so that the database keeps no savepoint of a level that has ended. */
  private static final String SAVEPOINT = "RLA_MV_";

  private final RecordJob job;
  private final MultiValueLocks locks;
  private final Deque<Savepoint> inner = new ArrayDeque<>();

  MultiValueNest(RecordJob job, MultiValueLocks locks) {
    this.job = job;
    this.locks = locks;
  }

  /**
   * The definition under which a change is made now: outside a nest, as for an open that says
   * nothing.
   */
  @Nullable CommitScope scope() {
    CommitScope scope =
        locks.depth() > 0 ? job.commitment().jobScope() : job.commitment().followedScope();
    if (scope != null) {
      scope.add(this);
    }
    return scope;
  }

  void begin() {
    job.blockedWrites().send();
    if (locks.depth() == DEEPEST) {
      throw new RecordException(
          Condition.NOT_ALLOWED, "Transactions nest at most " + DEEPEST + " deep");
    }
    if (locks.depth() == 0) {
      job.commitment().beginTransaction().add(this);
    } else {
      inner.push(job.transactions().setSavepoint(SAVEPOINT + locks.depth()));
    }
    locks.begin();
  }

  void commit() {
    CommitScope scope = requireBegun();
    if (inner.isEmpty()) {
      job.transactions().commitConnection();
    } else {
      try {
        job.blockedWrites().sendFor(scope);
      } catch (RecordException e) {
        // As with any commit that fails on a held-back write, nothing of this level may stay.
        if (!job.isEnded()) {
          rollback();
        }
        throw e;
      }
      job.commitment().requireIntact(scope);
      endInner(scope);
    }
  }

  void rollback() {
    CommitScope scope = requireBegun();
    if (inner.isEmpty()) {
      job.transactions().rollbackConnection();
      return;
    }
    try {
      job.transactions().rollbackTo(inner.getFirst());
    } catch (RecordException e) {
      // If the server has undone everything, each level must still be able to roll back.
      if (e.condition() != Condition.TRANSACTION_LOST) {
        throw e;
      }
    }
    endInner(scope);
  }

  /** MultiValue's locks outlast a lost transaction, until the program rolls back too (MV-7). */
  @Override
  public void dropLocks() {}

  @Override
  public void boundary(boolean committed) {
    inner.clear();
    locks.boundary(committed);
    locks.freeAndWeaken();
  }

  @Override
  public void partlyUndone() {
    locks.partlyUndone();
  }

  /** A definition ends only after a boundary, which has ended the nest. */
  @Override
  public void left() {}

  private void endInner(CommitScope scope) {
    inner.pop();
    locks.endInner(scope);
    locks.freeAndWeaken();
  }

  private CommitScope requireBegun() {

    if (locks.depth() == 0) {
      throw new RecordException(
          Condition.NO_COMMITMENT_CONTROL, "No MultiValue transaction has begun");
    }
    return Objects.requireNonNull(scope());
  }
}
