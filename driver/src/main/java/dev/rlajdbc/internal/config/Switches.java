package dev.rlajdbc.internal.config;

import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import org.jspecify.annotations.Nullable;

/** The three behaviours in which the modes differ. */
public record Switches(
    boolean updateKeepsLock, boolean unlockLosesPosition, NoLockReads noLockReads) {
  /**
   * What an open says about the switches. Each part is null if it leaves that to the connection.
   */
  public record Own(
      @Nullable Mode mode,
      @Nullable Boolean updateKeepsLock,
      @Nullable Boolean unlockLosesPosition,
      @Nullable NoLockReads noLockReads) {
    /** The open's switches on a connection that has these. */
    public Switches over(Switches connection) {
      return (mode == null ? connection : of(mode))
          .overriddenBy(updateKeepsLock, unlockLosesPosition, noLockReads);
    }
  }

  public static Switches of(Mode mode) {
    return new Switches(mode.updateKeepsLock(), mode.unlockLosesPosition(), mode.noLockReads());
  }

  /** These switches, with each one that is given replaced. */
  public Switches overriddenBy(
      @Nullable Boolean keepsLock, @Nullable Boolean losesPosition, @Nullable NoLockReads reads) {
    return new Switches(
        keepsLock == null ? updateKeepsLock : keepsLock,
        losesPosition == null ? unlockLosesPosition : losesPosition,
        reads == null ? noLockReads : reads);
  }
}
