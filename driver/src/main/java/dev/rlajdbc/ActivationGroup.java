package dev.rlajdbc;

/**
 * A part of a job that owns the files opened in it, and may have a transaction of its own.
 *
 * <p>Besides what it lists, a method that reaches the database can fail as {@link RecordException}
 * describes.
 */
public interface ActivationGroup {
  /**
   * Makes this the job's current group, until another is activated.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void activate();

  /**
   * Runs a program in this group, then returns to the group that was current.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void run(Runnable program);

  /**
   * Closes the group's files and commits its own commitment definition, if it has one.
   *
   * @throws RecordException {@code TRANSACTION_LOST} if the server has rolled the group's work back
   */
  void end();

  /**
   * Closes the group's files and rolls back its own commitment definition, if it has one.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended
   */
  void endAbnormally();
}
