package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.position.Keys;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses the reads that an open's mode forbids, in the order of DGL-8. It changes nothing. */
final class ReadRules {
  private final FileDefinition file;
  private final Switches switches;
  private final boolean updateOpen;

  ReadRules(FileDefinition file, Switches switches, OpenMode mode) {
    this.file = file;
    this.switches = switches;
    this.updateOpen = mode == OpenMode.UPDATE;
  }

  /** Whether a read locks its record for update (LOCK-1, DGL-4, DGL-12). */
  boolean locks(boolean noLock) {
    if (refuses(noLock)) {
      throw new RecordException(
          Condition.NO_LOCK_UNSUPPORTED,
          file
              + ": this mode has no no-lock reads on an update open (rla.noLockReads=refused). Read through a second, input open");
    }
    return wouldLock(noLock);
  }

  /** Whether the mode has no no-lock reads on an update open (DGL-4). */
  boolean refuses(boolean noLock) {
    return updateOpen && noLock && switches.noLockReads() == NoLockReads.REFUSED;
  }

  /** Whether the read would lock its record, were it allowed. */
  boolean wouldLock(boolean noLock) {
    return updateOpen && (!noLock || switches.noLockReads() == NoLockReads.LOCKING);
  }

  /** The current record's whole key, for READE and READPE without one (READ-5, READ-6). */
  @Nullable List<@Nullable Object> currentKey(Place place, boolean forward) {
    Keys.requireKeyed(file);
    if (place.isBeyond(!forward)) {
      throw new RecordException(
          Condition.POSITION_LOST, file + ": READE or READPE without a key needs a current record");
    }
    return place.isBeyond(forward) ? null : place.values().subList(0, file.key().size());
  }

  /** Whether an UNLOCK has cost the file its position (DGL-3). */
  boolean hasLost(Position position) {
    return position.unlocked() && switches.unlockLosesPosition();
  }

  /**
   * Whether this read would switch between locking and not, in a mode that forbids that (DGL-5).
   */
  boolean forbidsSwitch(Position position, boolean locking) {
    return switches.noLockReads() == NoLockReads.AFTER_REPOSITION
        && Boolean.valueOf(!locking).equals(position.locking());
  }

  /** Refuses a sequential read from a lost position (DGL-3), or one that switches kind (DGL-5). */
  void checkSequential(Position position, boolean locking) {
    if (hasLost(position)) {
      throw new RecordException(
          Condition.POSITION_LOST,
          file
              + ": UNLOCK has lost the position (rla.unlockLosesPosition). SETLL, SETGT or CHAIN first");
    }
    if (forbidsSwitch(position, locking)) {
      throw new RecordException(
          Condition.LOCK_SWITCH,
          file
              + ": sequential reads cannot switch between locking and no-lock (rla.noLockReads=after-reposition). SETLL, SETGT or CHAIN first");
    }
  }
}
