package dev.rlajdbc.internal.observe;

import java.util.Locale;

/**
 * Two operations of a program whose outcome depends on a mode switch, or on rla.initialValues. It
 * has no field values.
 *
 * @param file the record file of the first operation
 * @param first the operation that sets the scene
 * @param second the one that then depends on the switch
 */
public record Finding(Kind kind, String file, Step first, Step second) {
  /** What the two operations are. The names are part of the audit's file format. */
  public enum Kind {
    /** UNLOCK, then a sequential read (DGL-3). */
    READ_AFTER_UNLOCK,
    /** UPDATE, then a locking read of that record through another open (DGL-2, LOCK-9). */
    OWN_LOCK,
    /** A read, then a sequential read of the other kind (DGL-5). */
    LOCK_SWITCH,
    /** OPEN for update, then a no-lock read (DGL-4). */
    NO_LOCK_READ,
    /** UPDATE, then UPDATE or DELETE without a new read (DGL-8). */
    CHANGE_AFTER_UPDATE,
    /** A no-lock read that locked all the same, then UPDATE or DELETE (DGL-12). */
    CHANGE_AFTER_NO_LOCK_READ,
    /** UPDATE, then whatever would free its record (DGL-2). */
    LINGERING_LOCK,
    /** OPEN, then a WRITE of a field that has only its initial value. */
    INITIAL_VALUES;

    /** As the file has it: {@code read-after-unlock}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** An operation, as {@code CHAIN(N)}, and where the program asked for it. */
  public record Step(String operation, CallSite site) {}
}
