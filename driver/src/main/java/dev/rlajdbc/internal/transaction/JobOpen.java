package dev.rlajdbc.internal.transaction;

import dev.rlajdbc.internal.job.FileOpener;
import dev.rlajdbc.internal.job.RecordJob;
import org.jspecify.annotations.Nullable;

/**
 * An open, in any language, as commitment control sees it: which definition it is under, as
 * autocommit and STRCMTCTL move it in and out (CMT-16, CMT-20).
 */
public abstract class JobOpen implements CommitScope.Member {
  private final OpenFiles opens;
  private final @Nullable Boolean commit;
  private @Nullable CommitScope scope;

  /** {@code commit} is whether the open asked to join; null if it did not say. */
  protected JobOpen(RecordJob job, @Nullable Boolean commit) {
    this.opens = job.paths();
    this.commit = commit;
  }

  /** The open's definition; null outside commitment control. */
  public final @Nullable CommitScope scope() {
    return scope;
  }

  @Override
  public final void left() {
    if (scope != null) {
      scope.remove(this);
      scope = null;
      scopeChanged();
    }
  }

  /** The open has joined a definition, or left one. */
  protected abstract void scopeChanged();

  /** OPEN, under the definition that {@link FileOpener#scopeFor} gave. */
  protected final void attach(@Nullable CommitScope first) {
    opens.add(this);
    if (first != null) {
      join(first);
    }
  }

  /** CLOSE. */
  protected final void detach() {
    left();
    opens.remove(this);
  }

  /** Autocommit has been turned off: joins, unless the open asked not to or has a definition. */
  final void followAutoCommit(CommitScope started) {
    if (scope == null && !Boolean.FALSE.equals(commit)) {
      join(started);
    }
  }

  /** STRCMTCTL has taken over the connection's transaction, to which only COMMIT files belong. */
  final void leaveUnlessAsked(CommitScope taken) {
    if (taken.equals(scope) && commit == null) {
      left();
    }
  }

  private void join(CommitScope joined) {
    joined.add(this);
    scope = joined;
    scopeChanged();
  }
}
