package dev.rlajdbc;

/** What a file's fields hold when it is first opened, and after CLEAR. */
public enum InitialValues {
  /**
   * The column's default; else null where that is allowed; else blanks, zero, or the current date
   * or time.
   */
  COLUMN,
  /** As in RPG: blanks, zero and the earliest date or time, and never null. */
  RPG
}
