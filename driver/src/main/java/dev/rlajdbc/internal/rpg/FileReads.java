package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordReads;
import org.jspecify.annotations.Nullable;

/** The reads of an {@link RpgFile}, with or without RPG's (N). It has no state of its own. */
final class FileReads implements RecordReads {
  private final RpgFile file;
  private final boolean noLock;

  FileReads(RpgFile file, boolean noLock) {
    this.file = file;
    this.noLock = noLock;
  }

  @Override
  public boolean chain(@Nullable Object... key) {
    return file.call(Operation.CHAIN, open -> open.chain(open.key(key), noLock));
  }

  @Override
  public boolean chainRrn(long rrn) {
    return file.call(Operation.CHAIN, open -> open.chain(open.rrn(rrn), noLock));
  }

  @Override
  public boolean read() {
    return file.call(
        Operation.READ, open -> open.step(true, null, noLock) || file.readsOn(true, noLock));
  }

  @Override
  public boolean readp() {
    return file.call(
        Operation.READP, open -> open.step(false, null, noLock) || file.readsOn(false, noLock));
  }

  @Override
  public boolean reade(@Nullable Object... key) {
    return file.call(Operation.READE, open -> open.step(true, open.key(key), noLock));
  }

  @Override
  public boolean reade() {
    return file.call(Operation.READE, open -> open.stepInCurrentKey(true, noLock));
  }

  @Override
  public boolean readpe(@Nullable Object... key) {
    return file.call(Operation.READPE, open -> open.step(false, open.key(key), noLock));
  }

  @Override
  public boolean readpe() {
    return file.call(Operation.READPE, open -> open.stepInCurrentKey(false, noLock));
  }

  @Override
  public boolean readRange(KeyRange range) {
    return file.call(Operation.READRANGE, open -> open.readRange(range, noLock));
  }
}
