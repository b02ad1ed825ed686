package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.JobOpen;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * MBR(*ALL): an opening of each member, of which one is current (ENV-1). Which one is part of the
 * position, so ROLBK restores it.
 */
final class MemberChain extends JobOpen {
  private final List<RpgOpen> members;
  private int current;
  private int atLastBoundary;

  MemberChain(
      RecordJob job, @Nullable Boolean commit, @Nullable CommitScope scope, List<RpgOpen> members) {
    super(job, commit);
    this.members = members;
    attach(scope);
  }

  RpgOpen current() {
    return members.get(current);
  }

  /** Goes on to further members, after READ or READP has come to the end of one. */
  boolean readOn(boolean forward, boolean noLock) {
    while (current != (forward ? members.size() - 1 : 0)) {
      current += forward ? 1 : -1;
      current().setll(Place.beyond(!forward));
      if (current().step(forward, null, noLock)) {
        return true;
      }
    }
    return false;
  }

  /** Stands at the start of the first member, or at the end of the last. */
  void standAt(Place end) {
    current().setll(end);
    current = end.equals(Place.START) ? 0 : members.size() - 1;
    current().path.seek(end);
  }

  /** Returns the openings, which are the caller's to close. */
  List<RpgOpen> close() {
    detach();
    return members;
  }

  @Override
  public void dropLocks() {}

  @Override
  public void partlyUndone() {}

  @Override
  public void boundary(boolean committed) {
    if (committed) {
      atLastBoundary = current;
    } else {
      current = atLastBoundary;
    }
  }

  @Override
  protected void scopeChanged() {
    boundary(true);
  }
}
