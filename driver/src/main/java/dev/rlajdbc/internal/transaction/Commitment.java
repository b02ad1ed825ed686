package dev.rlajdbc.internal.transaction;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.Condition;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.link.EngineLink;
import java.sql.Savepoint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job's commitment definitions, and their boundaries. The job's own definition is the
 * connection's transaction, and exists while autocommit is off. A group's runs on a further
 * session.
 */
public final class Commitment {
  private static final String SUBJECT = "Transaction";

  private final EngineLink link;
  private final LockLevel defaultLevel;
  private final OpenFiles opens;
  private final Map<ActivationGroup, CommitScope> groupScopes = new LinkedHashMap<>();
  private @Nullable CommitScope jobScope;
  private @Nullable Session outsideSession;

  /** Whether the job's definition came from STRCMTCTL, and not from turning autocommit off. */
  private boolean started;

  private boolean autoCommitBeforeStart;

  /** Whether autocommit is off only until the next boundary. */
  private boolean forOneTransaction;

  /** Whether a JTA manager, and not the program, ends the connection's transaction. */
  private volatile boolean enlisted;

  /** Whether that transaction goes on after the job. */
  private volatile boolean outlivesJob;

  public Commitment(EngineLink link, LockLevel defaultLevel, OpenFiles opens) {
    this.link = link;
    this.defaultLevel = defaultLevel;
    this.opens = opens;
  }

  /** Brings the job's definition in line with the connection's autocommit, whoever changed that. */
  public void followAutoCommit() {
    boolean autoCommit = link.autoCommit(SUBJECT);
    if (autoCommit && enlisted) {
      // An XA resource turns it on when it rolls back. The rest must not be stored by itself.
      throw new RecordException(Condition.TRANSACTION_LOST, "The JTA transaction has ended");
    }
    if (autoCommit && jobScope != null) {
      CommitScope ended = jobScope;
      jobScope = null;
      started = false;
      forOneTransaction = false;
      if (ended.hasPendingWork()) {
        link.observer().transactionEnded(true);
      }
      afterBoundary(ended, true);
      ended.members().forEach(CommitScope.Member::left);
    } else if (!autoCommit && jobScope == null) {
      CommitScope scope = new CommitScope(link.engine().firstSession(), defaultLevel);
      jobScope = scope;
      if (!started) {
        opens.forEach(open -> open.followAutoCommit(scope));
      }
    }
  }

  public void setEnlisted(boolean enlisted) {
    this.enlisted = enlisted;
  }

  /** Keeps the job's end from rolling back the connection's transaction. */
  public void outliveJob() {
    outlivesJob = true;
  }

  /** Refuses to let the program commit or roll back a JTA transaction. */
  public void requireOwnBoundary(@Nullable CommitScope scope) {
    if (enlisted && usesFirstSession(scope)) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "The connection is in a JTA transaction, which only its manager can commit or roll back");
    }
  }

  public void setAutoCommit(boolean on) {
    forOneTransaction = false;
    // A program that turns it off under commitment control expects it off after ENDCMTCTL too.
    autoCommitBeforeStart &= on;
    if (on && jobScope != null) {
      commit(jobScope);
    }
    switchAutoCommit(on);
  }

  /** STRCMTCTL (CMT-20). A null group is the default one. */
  public void start(@Nullable ActivationGroup group, LockLevel level) {
    if (group == null ? started : groupScopes.containsKey(group)) {
      throw new RecordException(Condition.NOT_ALLOWED, "Commitment control is already started");
    }
    if (group != null) {
      Session session = link.request(SUBJECT, Engine::openSession);
      groupScopes.put(group, new CommitScope(session, level));
      link.requestVoid(SUBJECT, engine -> session.setAutoCommit(false));
      return;
    }
    requireNothingPending("Commitment control");
    autoCommitBeforeStart = jobScope == null || forOneTransaction;
    forOneTransaction = false;
    link.requestVoid(SUBJECT, engine -> engine.firstSession().setAutoCommit(false));
    started = true;
    followAutoCommit();
    CommitScope scope = Objects.requireNonNull(jobScope);
    scope.setLevel(level);
    opens.forEach(open -> open.leaveUnlessAsked(scope));
    link.freeUnclaimedLocks();
  }

  /**
   * Takes over the connection's transaction as STRCMTCTL does (CMT-20), but only until its next
   * boundary, after which autocommit is as it was.
   */
  public CommitScope beginTransaction() {
    requireOwnBoundary(jobScope);
    requireNothingPending("A transaction");
    if (jobScope == null) {
      setAutoCommit(false);
      forOneTransaction = true;
    }
    return Objects.requireNonNull(jobScope);
  }

  /** Whether the definition that this group uses came from STRCMTCTL. */
  public boolean isStarted(@Nullable ActivationGroup group) {
    return started || groupScopes.containsKey(group);
  }

  /** ENDCMTCTL, which rolls back (CMT-15). */
  public void end(@Nullable ActivationGroup group) {
    CommitScope own = groupScopes.get(group);
    if (group != null && own != null) {
      rollback(own);
      removeGroup(group);
      return;
    }
    if (jobScope == null || !started) {
      throw notStarted();
    }
    rollback(jobScope);
    jobScope.members().forEach(CommitScope.Member::left);
    jobScope = null;
    started = false;
    setAutoCommit(autoCommitBeforeStart);
  }

  /** The definition that the group has started for itself; null if none. */
  public @Nullable CommitScope ownScopeOf(ActivationGroup group) {
    return groupScopes.get(group);
  }

  /** Ends the group's own definition, which has just been committed or rolled back. */
  public void removeGroup(ActivationGroup group) {
    CommitScope scope = Objects.requireNonNull(groupScopes.remove(group));
    scope.members().forEach(CommitScope.Member::left);
    if (!link.isEnded()) {
      link.requestVoid(SUBJECT, engine -> scope.session().close());
    }
  }

  /** Rolls back every definition whose work would end with the job. */
  public void rollBackPendingWork() {
    others(outlivesJob ? jobScope : null)
        .filter(CommitScope::hasPendingWork)
        .toList()
        .forEach(this::rollback);
  }

  /** Rolls everything back, and leaves the connection as the job found it. Frees no lock. */
  public void endJob() {
    link.requestVoid(
        SUBJECT,
        engine -> {
          for (CommitScope scope : groupScopes.values()) {
            scope.session().close();
          }
          if (outsideSession != null) {
            outsideSession.close();
          }
          if (!outlivesJob && !engine.firstSession().autoCommit()) {
            engine.firstSession().rollback();
          }
          if (forOneTransaction || (started && autoCommitBeforeStart)) {
            engine.firstSession().setAutoCommit(true);
          }
        });
  }

  /** The job's own definition; null while autocommit is on. */
  public @Nullable CommitScope jobScope() {
    return jobScope;
  }

  /** The definition that COMMIT, ROLBK and a joining open use in this group; null if none. */
  public @Nullable CommitScope scopeOf(@Nullable ActivationGroup group) {
    return groupScopes.getOrDefault(group, jobScope);
  }

  /** The definition that an open joins if it says nothing; null if none. */
  public @Nullable CommitScope followedScope() {
    return started ? null : jobScope;
  }

  public void commit(CommitScope scope) {
    requireIntact(scope);
    try {
      link.requestVoid(SUBJECT, engine -> scope.session().commit());
    } catch (RecordException e) {
      throw explain(e, scope);
    }
    link.observer().transactionEnded(true);
    try {
      afterBoundary(scope, true);
    } catch (RecordException e) {
      // The work is committed, and must not be reported as failed. The abort frees the locks.
      link.abort();
    }
  }

  public void rollback(CommitScope scope) {
    link.requestVoid(SUBJECT, engine -> scope.session().rollback());
    link.observer().transactionEnded(false);
    afterBoundary(scope, false);
  }

  /** Undoes part of the job's transaction. Its locks stay, but no record is held any more. */
  public void rollbackTo(Savepoint savepoint) {
    requireIntact(jobScope);
    link.requestVoid(SUBJECT, engine -> engine.firstSession().rollback(savepoint));
    opens.forgetReadAhead();
    if (jobScope != null) {
      jobScope.members().forEach(CommitScope.Member::partlyUndone);
    }
    link.freeUnclaimedLocks();
  }

  /** Where a change is made. One outside commitment control must not join the connection's work. */
  public Session sessionFor(@Nullable CommitScope scope) {
    if (scope != null) {
      return scope.session();
    }
    if (jobScope == null) {
      return link.engine().firstSession();
    }
    if (outsideSession == null) {
      outsideSession = link.request(SUBJECT, Engine::openSession);
    }
    return outsideSession;
  }

  public boolean usesFirstSession(@Nullable CommitScope scope) {
    return Objects.equals(scope, jobScope);
  }

  public boolean changedOnFurtherSession(LockName lock) {
    return groupScopes.values().stream().anyMatch(scope -> scope.changed().modeOf(lock) != null);
  }

  /** Whether any of the job's definitions has changes. */
  public boolean hasPendingWork() {
    return others(null).anyMatch(CommitScope::hasPendingWork);
  }

  public boolean othersHavePendingWork(@Nullable CommitScope scope) {
    return hasOthers(scope) && others(scope).anyMatch(CommitScope::hasPendingWork);
  }

  /** Whether a change under this definition could wait for another of the job's own sessions. */
  public boolean othersMayBlock(@Nullable CommitScope scope) {
    return hasOthers(scope) && others(scope).anyMatch(CommitScope::mayBlock);
  }

  public boolean othersReserve(@Nullable CommitScope scope, List<String> uniqueKeys) {
    return others(scope).anyMatch(other -> other.reservesAny(uniqueKeys));
  }

  /** Refuses work in a transaction that the server has rolled back, or half would be committed. */
  public void requireIntact(@Nullable CommitScope scope) {
    if (scope != null && scope.session().lost()) {
      throw lost(scope, null);
    }
  }

  /** The error to report for a failure: that the transaction went with it, if it did. */
  public RecordException explain(RecordException failure, @Nullable CommitScope scope) {
    boolean worse =
        scope != null
            && !link.isEnded()
            && failure.condition() != Condition.TRANSACTION_LOST
            && scope.session().lost();
    return worse ? lost(Objects.requireNonNull(scope), failure) : failure;
  }

  public static RecordException notStarted() {
    return new RecordException(
        Condition.NO_COMMITMENT_CONTROL,
        "Commitment control is not started. Start it, or turn the connection's autocommit off");
  }

  private RecordException lost(CommitScope scope, @Nullable RecordException cause) {
    scope.dropLocks(link.ledger());
    link.freeUnclaimedLocks();
    return new RecordException(
        Condition.TRANSACTION_LOST,
        "The server has rolled the transaction back. Roll back too, then do it again"
            + (cause == null ? "" : ". " + cause.getMessage()),
        cause);
  }

  private void afterBoundary(CommitScope scope, boolean committed) {
    scope.dropLocks(link.ledger());
    scope.members().forEach(member -> member.boundary(committed));
    if (!committed) {
      opens.forgetReadAhead();
    }
    link.freeUnclaimedLocks();
    if (forOneTransaction && scope.equals(jobScope)) {
      switchAutoCommit(true);
    }
  }

  private void switchAutoCommit(boolean on) {
    if (!link.isEnded()) {
      link.requestVoid(SUBJECT, engine -> engine.firstSession().setAutoCommit(on));
      followAutoCommit();
    }
  }

  private void requireNothingPending(String what) {
    requireIntact(jobScope);
    if (jobScope != null && jobScope.hasPendingWork()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          what
              + " cannot start while the connection has uncommitted work. Commit or roll back first");
    }
  }

  private boolean hasOthers(@Nullable CommitScope scope) {
    return !(groupScopes.isEmpty() && usesFirstSession(scope));
  }

  private Stream<CommitScope> others(@Nullable CommitScope scope) {
    return Stream.concat(Stream.ofNullable(jobScope), groupScopes.values().stream())
        .filter(other -> !other.equals(scope));
  }
}
