package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.OpenMode;

/** The operations on an open file, and the open modes that allow each (ERR-16). */
public enum Operation {
  OPEN(Need.NOTHING),
  CHAIN(Need.READING),
  SETLL(Need.READING),
  SETGT(Need.READING),
  READ(Need.READING),
  READP(Need.READING),
  READE(Need.READING),
  READPE(Need.READING),
  SETRANGE(Need.READING),
  READRANGE(Need.READING),
  BOOKMARK(Need.READING),
  RESUME(Need.READING),
  RECLAIM(Need.READING),
  WRITE(Need.WRITING),
  UPDATE(Need.UPDATING),
  DELETE(Need.UPDATING),
  DELETERANGE(Need.UPDATING),
  UNLOCK(Need.NOTHING),
  FEOD(Need.NOTHING),
  CLOSE(Need.NOTHING);

  private enum Need {
    NOTHING,
    READING,
    WRITING,
    UPDATING
  }

  private final Need need;

  Operation(Need need) {
    this.need = need;
  }

  /** How a report names this operation, once it has come to a read. */
  String labelOfRead(boolean noLock) {
    return this == UPDATE ? "UPDATE+READ" : name() + (noLock ? "(N)" : "");
  }

  /** Whether, when it succeeds, the buffer has the record that it was about. */
  boolean usesBuffer() {
    return switch (this) {
      case CHAIN, READ, READP, READE, READPE, READRANGE, RECLAIM, WRITE, UPDATE -> true;
      default -> false;
    };
  }

  boolean isAllowedIn(OpenMode mode) {
    return switch (need) {
      case NOTHING -> true;
      case READING -> mode != OpenMode.OUTPUT;
      case WRITING -> mode != OpenMode.INPUT;
      case UPDATING -> mode == OpenMode.UPDATE;
    };
  }
}
