package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.internal.config.Switches;
import org.jspecify.annotations.Nullable;

/** What an open says about the mode's switches. Each part is null if it leaves that open. */
record OwnSwitches(
    @Nullable Mode mode,
    @Nullable Boolean updateKeepsLock,
    @Nullable Boolean unlockLosesPosition,
    @Nullable NoLockReads noLockReads) {

  /** The open's switches on a connection that has these. */
  Switches over(Switches connection) {
    return (mode == null ? connection : Switches.of(mode))
        .overriddenBy(updateKeepsLock, unlockLosesPosition, noLockReads);
  }
}
