package dev.rlajdbc.tools.audit;

import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.observe.Finding.Kind;
import java.util.function.Predicate;

/**
 * What a kind of finding means for its program.
 *
 * @param property the switch that it depends on
 * @param breaks whether the second operation fails under these switches
 * @param locksMore whether under these it leaves a record locked that it otherwise would not
 */
record Meaning(
    String title,
    String remedy,
    Property property,
    Predicate<Switches> breaks,
    Predicate<Switches> locksMore) {

  static Meaning of(Kind kind) {
    return switch (kind) {
      case READ_AFTER_UNLOCK ->
          new Meaning(
              "a sequential read after UNLOCK",
              "Take the UNLOCK out of the loop, and put one after it if it reads by READ or READP. Or reposition before the read, or use a range (DGL-10).",
              Property.UNLOCK_LOSES_POSITION,
              Switches::unlockLosesPosition,
              Meaning::never);
      case OWN_LOCK ->
          new Meaning(
              "another open asks for a record just updated",
              "UNLOCK after the UPDATE, and reposition if a sequential read follows (DGL-11).",
              Property.UPDATE_KEEPS_LOCK,
              Switches::updateKeepsLock,
              Meaning::never);
      case LOCK_SWITCH ->
          new Meaning(
              "a switch between locking and no-lock reads",
              "SETLL, SETGT or CHAIN between the two, or do the no-lock reads on a second, input open (DGL-12).",
              Property.NO_LOCK_READS,
              reads(NoLockReads.AFTER_REPOSITION),
              Meaning::never);
      case NO_LOCK_READ ->
          new Meaning(
              "a no-lock read on an update open",
              "Read through a second, input open (DGL-12).",
              Property.NO_LOCK_READS,
              reads(NoLockReads.REFUSED),
              reads(NoLockReads.LOCKING));
      case CHANGE_AFTER_UPDATE ->
          new Meaning(
              "a second change without a new read",
              "CHAIN to the record again before the second change, or make both in one UPDATE (DGL-11).",
              Property.UPDATE_KEEPS_LOCK,
              Predicate.not(Switches::updateKeepsLock),
              Meaning::never);
      case CHANGE_AFTER_NO_LOCK_READ ->
          new Meaning(
              "a change after a no-lock read",
              "It works only under rla.noLockReads=locking. Read the record with its lock (DGL-12).",
              Property.NO_LOCK_READS,
              reads(NoLockReads.LOCKING).negate(),
              Meaning::never);
      case LINGERING_LOCK ->
          new Meaning(
              "an updated record stays locked",
              "Where the time is long, UNLOCK after the UPDATE, and reposition if a sequential read follows (DGL-11).",
              Property.UPDATE_KEEPS_LOCK,
              Meaning::never,
              Switches::updateKeepsLock);
      case INITIAL_VALUES ->
          new Meaning(
              "a WRITE stores other data under rla.initialValues=rpg",
              "A field that was neither read nor set got its column's default, null or today's date, where RPG gives blanks, zero or the earliest date. Open the file through a Program, or say initialValues on the open.",
              Property.INITIAL_VALUES,
              Meaning::never,
              Meaning::never);
    };
  }

  private static boolean never(Switches unused) {
    return false;
  }

  private static Predicate<Switches> reads(NoLockReads reads) {
    return switches -> switches.noLockReads() == reads;
  }
}
