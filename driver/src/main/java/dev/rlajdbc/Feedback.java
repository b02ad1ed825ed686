package dev.rlajdbc;

/** What RPG keeps in a file's INFDS. */
public interface Feedback {
  /** The file's name. */
  String file();

  /** The library in which the file was found. */
  String library();

  /** The member in use. That of a file without members has the file's name. */
  String member();

  /** The name of the record format. */
  String format();

  /** The last operation, such as {@code CHAIN}. */
  String operation();

  /** %STATUS of the last operation: 0, 11 at an end, 12 for not found, or an error's status. */
  int status();

  /** IBM's message id for that status, such as {@code CPF5027}; empty if there is none. */
  String messageId();

  /** The number of the record last read or written; 0 if there is none, or the file has none. */
  long rrn();

  /**
   * How many records the member has now, committed or not. Each call counts them.
   *
   * @throws RecordException {@code JOB_ENDED} if the job has ended; {@code DATABASE_ERROR} if the
   *     records cannot be counted
   */
  long recordCount();
}
