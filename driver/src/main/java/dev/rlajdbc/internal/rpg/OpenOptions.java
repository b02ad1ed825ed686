package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Nulls;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.config.Switches;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.naming.OverrideValues;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that an open asked for.
 *
 * @param own those of the switches that do not come from the connection
 * @param key the open's own key; empty for arrival order, and null for the file's
 * @param commit whether it joins commitment control; null if it did not say
 * @param member null for the first
 * @param shared whether an override has it share its data path
 */
public record OpenOptions(
    String name,
    OpenMode mode,
    Switches switches,
    Switches.Own own,
    @Nullable Duration recordWait,
    @Nullable List<KeyField> key,
    @Nullable Boolean commit,
    int block,
    boolean fenceAlways,
    Nulls nulls,
    ProgramView view,
    @Nullable String member,
    boolean shared) {

  /** These options, as overrides leave them (ENV-2). */
  OpenOptions under(OverrideValues override) {
    return new OpenOptions(
        Objects.requireNonNullElse(override.file(), name),
        mode,
        switches,
        own,
        override.recordWait() == null ? recordWait : override.recordWait(),
        key,
        commit,
        block,
        fenceAlways,
        nulls,
        view,
        override.member() == null ? member : override.member(),
        shared || override.shared());
  }
}
