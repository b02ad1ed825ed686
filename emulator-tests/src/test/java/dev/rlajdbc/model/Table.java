package dev.rlajdbc.model;

/** The physical files. They have the same fields, and only files from DDS have the second. */
enum Table {
  F,
  G;

  private static final long NUMBERS_EACH = 1_000_000;

  /** The {@link Row#number} of this file's record. No other file's record has it. */
  long number(long rrn) {
    return ordinal() * NUMBERS_EACH + rrn;
  }

  static Table of(long number) {
    return values()[(int) (number / NUMBERS_EACH)];
  }

  static long rrn(long number) {
    return number % NUMBERS_EACH;
  }
}
