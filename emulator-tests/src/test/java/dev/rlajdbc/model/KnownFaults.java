package dev.rlajdbc.model;

import dev.rlajdbc.model.Definition.Change;
import dev.rlajdbc.model.Program.Step;

/** Steps in which the driver is known to break the rules. Delete each when its fault is mended. */
final class KnownFaults {
  private KnownFaults() {}

  static boolean wouldMeet(Step step, ModelOpen open, ModelFile file) {
    return groupEndLeavesEofOffInSeveralFormats(step, open.job)
        || groupEndLeavesCobolOpen(step, open.job)
        || deleteRangeStopsOutOfOrderInSeveralFormats(step, open, file);
  }

  /** DGL-15: it goes format by format, which shows only if a lock stops it. */
  private static boolean deleteRangeStopsOutOfOrderInSeveralFormats(
      Step step, ModelOpen open, ModelFile file) {
    return step.verb() == Verb.DELETE_RANGE
        && open.plan.path().seenBy(step.format()).size() > 1
        && file.rows().stream().anyMatch(row -> file.locks.isLocked(row.number()));
  }

  /** CMT-6: the wait for the job's own key is then reported as one for another job's. */
  static boolean updateIntoSelectionMistakesOwnLock(AccessPath path, Change change) {
    return change.before() != null && !path.selects(change.before());
  }

  /** CMT-15. */
  private static boolean groupEndLeavesCobolOpen(Step step, ModelJob job) {
    return (step.verb() == Verb.END_GROUP || step.verb() == Verb.ABEND_GROUP)
        && job.connectors.stream().anyMatch(connector -> connector.inGroup && connector.isOpen);
  }

  /** CMT-6: a wait for another job's key may be blamed on the job's own pending changes. */
  static boolean pendingChangesMistakeAnothersKey(ModelHandle open) {
    return open.job
        .definitions()
        .anyMatch(other -> other != open.definition() && !other.newestFirst.isEmpty());
  }

  /** POS-6. */
  private static boolean groupEndLeavesEofOffInSeveralFormats(Step step, ModelJob job) {
    return (step.verb() == Verb.END_GROUP || step.verb() == Verb.ABEND_GROUP)
        && job.opens.stream()
            .anyMatch(
                open ->
                    open.plan.inGroup()
                        && open.plan.path().hasSeveralFormats()
                        && open.isOpen()
                        && !open.reads.eof);
  }

  /** ERR-6, CMT-16, ENV-7. The step is taken, and all but its feedback is compared. */
  static boolean failedOpenOfSeveralFormatsLeavesNoFeedback(
      AccessPath path, Verb verb, Object result) {
    return verb == Verb.OPEN && path.hasSeveralFormats() && result != null;
  }
}
