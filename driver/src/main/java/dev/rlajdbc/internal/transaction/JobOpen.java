package dev.rlajdbc.internal.transaction;

import dev.rlajdbc.internal.file.Table;
import org.jspecify.annotations.Nullable;

/**
 * An open, in any language, as the job sees it: which table it is on, how to close it, and which
 * commitment definition it is under, as autocommit and STRCMTCTL move it in and out (CMT-16,
 * CMT-20).
 */
public abstract class JobOpen implements CommitScope.Member {
  private final OpenFiles opens;
  private final @Nullable Boolean commit;
  private @Nullable CommitScope scope;

  /** {@code commit} is whether the open asked to join; null if it did not say. */
  protected JobOpen(OpenFiles opens, @Nullable Boolean commit) {
    this.opens = opens;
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

  @Override
  public void dropLocks() {}

  @Override
  public void boundary(boolean committed) {}

  @Override
  public void partlyUndone() {}

  /** The open has joined a definition, or left one. A rollback returns it to where it is now. */
  protected void scopeChanged() {
    boundary(true);
  }

  /** Whether dropping this table would pull it from under the open. */
  protected abstract boolean isOn(Table table);

  /** The activation group in which it was opened is ending: closes it as its language does. */
  protected abstract void closeWithGroup();

  /** Drops records fetched in advance that may come from this table or, with null, from any. */
  protected void forgetReadAhead(@Nullable Table changed) {}

  /** OPEN, under the definition that it joins; null for none. */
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
