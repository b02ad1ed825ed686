package dev.rlajdbc.internal.ddl;

/** The order of records with equal keys (DUP-1, DUP-2), or that there are none. */
public enum Duplicates {
  FIFO,
  LIFO,
  FCFO,
  /** No equal keys, with nulls counted as equal (VAL-5). */
  UNIQUE,
  /** No equal keys, but for those with a null, which come in arrival order. */
  UNIQUE_EXCEPT_NULL;

  public boolean unique() {
    return this == UNIQUE || this == UNIQUE_EXCEPT_NULL;
  }
}
