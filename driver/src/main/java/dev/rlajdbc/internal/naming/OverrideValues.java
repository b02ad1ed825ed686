package dev.rlajdbc.internal.naming;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What overrides make of an open (ENV-2). A null part is left as the open asks.
 *
 * @param secure whether overrides further out are shut off
 */
public record OverrideValues(
    @Nullable String file,
    @Nullable String member,
    @Nullable Duration recordWait,
    boolean shared,
    boolean secure) {
  static final OverrideValues NONE = new OverrideValues(null, null, null, false, false);

  /** This, with whatever an override further out says in its place. */
  OverrideValues under(OverrideValues outer) {
    return new OverrideValues(
        outer.file == null ? file : outer.file,
        outer.member == null ? member : outer.member,
        outer.recordWait == null ? recordWait : outer.recordWait,
        shared || outer.shared,
        outer.secure);
  }
}
