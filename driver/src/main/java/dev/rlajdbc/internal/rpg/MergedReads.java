package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordReads;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The reads of a {@link MergedFile}, with or without RPG's (N). */
final class MergedReads implements RecordReads {
  private final MergedOpen open;
  private final MergedPath path;
  private final boolean noLock;

  MergedReads(MergedOpen open, MergedPath path, boolean noLock) {
    this.open = open;
    this.path = path;
    this.noLock = noLock;
  }

  @Override
  public boolean chain(@Nullable Object... key) {
    return open.call(
        Operation.CHAIN,
        () -> open.indicators.positioned(path.chain(path.key(key), path.locks(false, noLock))));
  }

  @Override
  public boolean chainRrn(long rrn) {
    throw open.noRecordNumbers();
  }

  @Override
  public boolean read() {
    return step(Operation.READ, true, () -> null);
  }

  @Override
  public boolean readp() {
    return step(Operation.READP, false, () -> null);
  }

  @Override
  public boolean reade(@Nullable Object... key) {
    return step(Operation.READE, true, () -> path.key(key));
  }

  @Override
  public boolean reade() {
    return step(Operation.READE, true, () -> path.currentKey(true));
  }

  @Override
  public boolean readpe(@Nullable Object... key) {
    return step(Operation.READPE, false, () -> path.key(key));
  }

  @Override
  public boolean readpe() {
    return step(Operation.READPE, false, () -> path.currentKey(false));
  }

  @Override
  public boolean readRange(KeyRange range) {
    return open.call(
        Operation.READRANGE,
        () ->
            open.indicators.positioned(
                path.readRange(
                    path.range(range), !range.startsAtLast(), path.locks(false, noLock))));
  }

  private boolean step(
      Operation operation, boolean forward, Supplier<@Nullable List<@Nullable Object>> key) {
    return open.call(
        operation,
        () -> {
          boolean locking = path.locks(true, noLock);
          return open.indicators.stepped(path.step(forward, key.get(), locking));
        });
  }
}
