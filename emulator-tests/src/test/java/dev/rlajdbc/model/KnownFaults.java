package dev.rlajdbc.model;

import dev.rlajdbc.model.Definition.Change;

/** Steps in which the driver is known to break the rules. Delete each when its fault is mended. */
final class KnownFaults {
  private KnownFaults() {}

  /** CMT-6: the wait for the job's own key is then reported as one for another job's. */
  static boolean updateIntoSelectionMistakesOwnLock(AccessPath path, Change change) {
    return change.before() != null && !path.selects(change.before());
  }

  /** CMT-6: a wait for another job's key may be blamed on the job's own pending changes. */
  static boolean pendingChangesMistakeAnothersKey(ModelHandle open) {
    return open.job
        .definitions()
        .anyMatch(other -> other != open.definition() && !other.newestFirst.isEmpty());
  }
}
