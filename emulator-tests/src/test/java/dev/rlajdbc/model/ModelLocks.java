package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Who has which record locked, and until when: sections 7 and 8 of the rules. */
final class ModelLocks {
  enum Until {
    RELEASE,
    NEXT_READ,
    BOUNDARY
  }

  private record Lock(
      long number, boolean update, Until until, ModelHandle open, Definition definition) {
    boolean isHeld(ModelHandle by, long record) {
      return open == by && number == record && until == Until.RELEASE;
    }
  }

  private record Holder(ModelJob job, long number) {}

  private final List<Lock> locks = new ArrayList<>();
  private final Set<Holder> onceForUpdate = new HashSet<>();

  void add(ModelHandle open, long number, boolean update, Until until) {
    locks.add(new Lock(number, update, until, open, open.definition()));
    if (update) {
      noteUpdateLock(open.job, number);
    }
  }

  /** CMT-19. A change by key takes such a lock too, briefly, even if it fails. */
  void noteUpdateLock(ModelJob job, long number) {
    onceForUpdate.add(new Holder(job, number));
  }

  /** CMT-7, LOCK-9, CMT-11, CMT-12. */
  Set<Condition> againstUpdate(ModelHandle open, long number) {
    Set<Condition> refusals = EnumSet.noneOf(Condition.class);
    for (Lock lock : locks) {
      if (lock.number() == number && lock.open().job != open.job) {
        refusals.add(Condition.RECORD_LOCKED);
      } else if (lock.number() == number
          && lock.update()
          && (lock.until() == Until.RELEASE || lock.definition() != open.definition())) {
        refusals.add(Condition.OWN_LOCK);
      }
    }
    return refusals;
  }

  /** CMT-7, CMT-9. */
  boolean barsReading(ModelJob job, long number) {
    return locks.stream()
        .anyMatch(lock -> lock.number() == number && lock.update() && lock.open().job != job);
  }

  /** CMT-19. */
  boolean mayBarReading(ModelJob job, long number) {
    return onceForUpdate.stream().anyMatch(held -> held.number() == number && held.job() != job);
  }

  /** Whether the open has a lock on the record that it may release. */
  boolean holds(ModelHandle open, long number) {
    return locks.stream().anyMatch(lock -> lock.isHeld(open, number));
  }

  void release(ModelHandle open, long number) {
    locks.removeIf(lock -> lock.isHeld(open, number));
  }

  boolean isLocked(long number) {
    return locks.stream().anyMatch(lock -> lock.number() == number);
  }

  void end(ModelHandle open, Until until) {
    locks.removeIf(lock -> lock.open() == open && lock.until() == until);
  }

  /** CMT-13. */
  void endAtBoundary(Definition definition) {
    locks.removeIf(lock -> lock.definition() == definition && lock.until() != Until.RELEASE);
  }

  /** CMT-5. */
  void endOnDelete(long number) {
    locks.removeIf(lock -> lock.number() == number);
  }

  /** Between steps: a lock that has ended altogether starts afresh. */
  void forgetEnded() {
    onceForUpdate.removeIf(
        held ->
            locks.stream()
                .noneMatch(
                    lock -> lock.number() == held.number() && lock.open().job == held.job()));
  }
}
