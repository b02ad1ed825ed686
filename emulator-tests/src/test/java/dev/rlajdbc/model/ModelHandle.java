package dev.rlajdbc.model;

/** An open in any language: it owns locks, and may be under a commitment definition. */
abstract class ModelHandle {
  final ModelJob job;
  final ModelFile file;
  final boolean inGroup;
  boolean isOpen;

  private final Boolean commit;
  private Definition joined;
  private boolean followsAutocommit;

  /** With a null {@code commit} the program says nothing of commitment control. */
  ModelHandle(ModelJob job, ModelFile file, Boolean commit, boolean inGroup) {
    this.job = job;
    this.file = file;
    this.commit = commit;
    this.inGroup = inGroup;
  }

  abstract void close();

  /** Notes the position that a rollback returns to. */
  abstract void markPosition();

  abstract void atBoundary(boolean committed);

  final boolean canJoin() {
    return !Boolean.TRUE.equals(commit) || job.findDefinition(inGroup).isPresent();
  }

  /** CMT-16. */
  final void join() {
    boolean asks = Boolean.TRUE.equals(commit);
    Definition current = asks ? job.currentDefinition(inGroup) : null;
    followsAutocommit = asks ? current == job.byAutocommit : commit == null;
    joined = followsAutocommit ? null : current;
    isOpen = true;
  }

  /** The definition that the open is under just now, or null. */
  final Definition definition() {
    return followsAutocommit ? job.byAutocommit : joined;
  }

  final void leaveDefinition() {
    joined = null;
  }

  /** An open that has no definition joins, unless it asked not to. */
  final void autocommitTurnedOff() {
    if (joined == null && !Boolean.FALSE.equals(commit)) {
      followsAutocommit = true;
      markPosition();
    }
  }
}
