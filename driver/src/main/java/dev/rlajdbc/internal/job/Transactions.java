package dev.rlajdbc.internal.job;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.link.Failures;
import dev.rlajdbc.internal.record.BlockedWrites;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import dev.rlajdbc.internal.transaction.OpenFiles;
import java.sql.Savepoint;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a program can ask of its job's transactions and activation groups. Each request sends or
 * drops the held-back writes, and leaves the rest to {@link Commitment}.
 */
public final class Transactions {
  private static final String SUBJECT = "Job";

  private final EngineLink link;
  private final Operations operations;
  private final Commitment commitment;
  private final BlockedWrites blockedWrites;
  private final OpenFiles opens;
  private final Map<String, Group> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Group defaultGroup = new Group(this);
  private Group currentGroup = defaultGroup;

  Transactions(
      EngineLink link,
      Operations operations,
      Commitment commitment,
      BlockedWrites blockedWrites,
      OpenFiles opens) {
    this.link = link;
    this.operations = operations;
    this.commitment = commitment;
    this.blockedWrites = blockedWrites;
    this.opens = opens;
  }

  public void startCommitmentControl(LockLevel level) {
    operations.perform(
        SUBJECT,
        () -> {
          blockedWrites.send();
          commitment.start(ownGroup(), level);
        });
  }

  public void endCommitmentControl() {
    operations.perform(
        SUBJECT,
        () -> {
          if (commitment.isStarted(ownGroup())) {
            commitment.requireOwnBoundary(currentScope());
            blockedWrites.discard(scope -> scope.equals(currentScope()));
          }
          commitment.end(ownGroup());
          blockedWrites.sendFor(null);
        });
  }

  /** COMMIT, of the current group's definition. */
  public void commit() {
    operations.perform(SUBJECT, () -> commit(requireScope()));
  }

  /** ROLBK, of the current group's definition. */
  public void rollback() {
    operations.perform(SUBJECT, () -> rollback(requireScope()));
  }

  public void setAutoCommit(boolean on) {
    operations.perform(
        SUBJECT,
        () -> {
          CommitScope scope = commitment.jobScope();
          if (on && scope != null) {
            sendOrRollBack(scope);
          } else {
            blockedWrites.send();
          }
          commitment.setAutoCommit(on);
        });
  }

  /** {@code Connection.commit}, which is about the job's definition from whichever group. */
  public void commitConnection() {
    operations.perform(
        SUBJECT,
        () -> {
          CommitScope scope = commitment.jobScope();
          if (scope == null) {
            blockedWrites.send();
            link.requestVoid(SUBJECT, engine -> engine.firstSession().commit());
          } else {
            commit(scope);
          }
        });
  }

  public void rollbackConnection() {
    operations.perform(
        SUBJECT,
        () -> {
          CommitScope scope = commitment.jobScope();
          if (scope == null) {
            link.requestVoid(SUBJECT, engine -> engine.firstSession().rollback());
          } else {
            rollback(scope);
          }
        });
  }

  public Savepoint setSavepoint(@Nullable String name) {
    return operations.run(
        SUBJECT,
        Operations.Need.TRANSACTION_AND_WRITES,
        commitment::jobScope,
        () -> link.request(SUBJECT, engine -> engine.firstSession().setSavepoint(name)));
  }

  public void rollbackTo(Savepoint savepoint) {
    operations.perform(
        SUBJECT,
        () -> {
          commitment.rollbackTo(savepoint);
          // Setting the savepoint sent all earlier writes.
          blockedWrites.discard(scope -> scope.equals(commitment.jobScope()));
        });
  }

  /** Says whether only a JTA manager may end the connection's transaction. */
  public void setEnlisted(boolean enlisted) {
    commitment.setEnlisted(enlisted);
  }

  /** Keeps the job's end from rolling back the connection's transaction, which is another's. */
  public void outliveJob() {
    commitment.outliveJob();
  }

  /** Sends every later write at once, where a commit may come that the job does not see. */
  public void stopHoldingBack() {
    blockedWrites.stopHoldingBack();
  }

  /** Whether any write has been accepted and not yet sent. */
  public boolean holdsWritesBack() {
    return !blockedWrites.isEmpty();
  }

  public ActivationGroup group(String name) {
    return groups.computeIfAbsent(name, unused -> new Group(this));
  }

  public ActivationGroup defaultGroup() {
    return defaultGroup;
  }

  public ActivationGroup currentGroup() {
    return currentGroup;
  }

  /** The definition that COMMIT, ROLBK and a joining open use now; null if none. */
  @Nullable CommitScope currentScope() {
    return commitment.scopeOf(ownGroup());
  }

  /** Returns the group that was current. */
  Group activate(Group group) {
    link.requireAlive(SUBJECT);
    Group before = currentGroup;
    currentGroup = group;
    return before;
  }

  /** Returns to the group of a program's caller, even if the job has ended meanwhile. */
  void returnTo(Group caller) {
    currentGroup = caller;
  }

  /**
   * Closes the group's files and ends its own definition; the job's outlives it (CMT-15). Whatever
   * fails, the end is finished first, by a rollback, and the failure reported afterwards.
   */
  void endGroup(Group group, boolean normally) {
    operations.perform(
        SUBJECT,
        () -> {
          Failures failures = new Failures();
          CommitScope own = commitment.ownScopeOf(group);
          if (own != null && !normally) {
            failures.attempt(() -> rollback(own));
          }
          failures.attempt(() -> opens.closeAllOf(group));
          failures.attempt(() -> blockedWrites.sendFor(commitment.jobScope()));
          if (own != null) {
            if (normally && failures.isEmpty()) {
              failures.attempt(() -> commit(own));
            }
            if (normally && !failures.isEmpty()) {
              failures.attempt(() -> rollback(own));
            }
            failures.attempt(() -> commitment.removeGroup(group));
          }
          if (group.equals(currentGroup)) {
            currentGroup = defaultGroup;
          }
          failures.report();
        });
  }

  private void commit(CommitScope scope) {
    sendOrRollBack(scope);
    commitment.commit(scope);
  }

  /**
   * Sends the writes that a commit covers. Frameworks take a failed commit for a finished
   * transaction, and their next call would commit what is left of it; so a failure rolls back.
   */
  private void sendOrRollBack(CommitScope scope) {
    commitment.requireOwnBoundary(scope);
    Failures failures = new Failures();
    failures.attempt(() -> blockedWrites.sendFor(scope));
    if (!failures.isEmpty()) {
      failures.attempt(() -> rollback(scope));
    }
    failures.report();
  }

  private void rollback(CommitScope scope) {
    commitment.requireOwnBoundary(scope);
    blockedWrites.discard(scope::equals);
    commitment.rollback(scope);
  }

  private @Nullable Group ownGroup() {
    return currentGroup.equals(defaultGroup) ? null : currentGroup;
  }

  private CommitScope requireScope() {
    CommitScope scope = currentScope();
    if (scope == null) {
      throw Commitment.notStarted();
    }
    return scope;
  }
}
