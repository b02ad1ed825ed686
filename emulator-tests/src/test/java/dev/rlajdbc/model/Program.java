package dev.rlajdbc.model;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.model.CobolStep.Connector;
import java.util.List;
import java.util.Map;

/** A file, its first records, some jobs, and what they do in turn. */
record Program(Cast cast, List<List<Action>> phrases) {
  /** All but the steps. */
  record Cast(Layout layout, List<Map<Column, Object>> records, List<JobPlan> jobs) {}

  /**
   * One job's settings.
   *
   * @param jdbc whether its own transaction is begun by autocommit, and not by STRCMTCTL
   */
  record JobPlan(
      Mode mode,
      boolean jdbc,
      LockLevel level,
      LockLevel groupLevel,
      List<Open> opens,
      List<Connector> connectors,
      boolean cobolFreesOnSuccess) {}

  /**
   * One open's options. A null option is not given.
   *
   * @param inGroup whether it is opened in the job's named activation group
   */
  record Open(
      AccessPath path,
      OpenMode mode,
      Boolean commit,
      boolean inGroup,
      int block,
      Boolean updateKeepsLock,
      Boolean unlockLosesPosition,
      NoLockReads noLockReads) {
    /** What sets its steps apart in the list of outcomes that a run has met. */
    String kind() {
      return path.hasSeveralFormats() ? "formats " : "";
    }

    boolean holdsWritesBack() {
      return block > 0 && mode == OpenMode.OUTPUT;
    }
  }

  /**
   * One operation of RPG, or on the job.
   *
   * @param open which of the job's opens; a step on the job runs in that open's group
   * @param format the record format that it names, or null for the file
   * @param key empty for *KEY
   * @param assignments each is made to the buffer, and then the operation runs; only a block of
   *     writes has more than one
   */
  record Step(
      int job,
      int open,
      Verb verb,
      String format,
      boolean noLock,
      List<Object> key,
      KeyRange range,
      List<Map<Column, Object>> assignments)
      implements Action {
    static Step of(int job, int open, Verb verb) {
      return new Step(job, open, verb, null, false, List.of(), null, List.of(Map.of()));
    }

    /** A block of writes is sent by FEOD, unless it is left for whatever the job does next. */
    boolean leavesWritesPending() {
      return verb == Verb.WRITE && noLock;
    }

    /** Whether the feedback tells of this step. Neither CLEAR nor a second CLOSE does anything. */
    boolean isReported() {
      return verb.isOnFile() && verb != Verb.CLEAR && verb != Verb.CLOSE;
    }

    @Override
    public String toString() {
      return "job %d open %d %s%s%s %s%s%s"
          .formatted(
              job,
              open,
              verb,
              leavesWritesPending() ? " left pending" : noLock ? "(N)" : "",
              format == null ? "" : " " + format,
              key.isEmpty() ? "" : key,
              range == null ? "" : describe(range),
              assignments.get(0).isEmpty() ? "" : assignments);
    }

    private static String describe(KeyRange range) {
      return (range.includesFirst() ? "from " : "after ")
          + range.first()
          + (range.includesLast() ? " to " : " before ")
          + range.last()
          + (range.startsAtLast() ? " at last" : "");
    }
  }

  /** A failure's message shows the steps that ran, with their outcomes. */
  @Override
  public String toString() {
    return "a program of " + phrases.size() + " phrases";
  }
}
