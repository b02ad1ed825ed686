package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.internal.buffer.JavaRecords;
import dev.rlajdbc.internal.buffer.SlotValues;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What files of one format and of several have in common. */
public abstract class ProgramFile extends SlotValues implements RecordFile {
  ProgramFile() {}

  /** The definition of the record format that the buffer shows. */
  public abstract FileDefinition definition();

  /** The names that {@link #format} takes. */
  public abstract List<String> formatNames();

  /**
   * UPDATE, then READ or READE, in one round trip where that can be done.
   *
   * @param fields those to change; null for all
   * @param key READE's key; null for READ
   */
  public abstract boolean updateAndStep(
      String @Nullable [] fields, @Nullable Object @Nullable [] key);

  abstract RecordReads reads(boolean noLock);

  abstract Indicators indicators();

  abstract String prefix();

  @Override
  public RecordReads noLock() {
    return reads(true);
  }

  @Override
  public boolean chain(@Nullable Object... key) {
    return reads(false).chain(key);
  }

  @Override
  public boolean chainRrn(long rrn) {
    return reads(false).chainRrn(rrn);
  }

  @Override
  public boolean read() {
    return reads(false).read();
  }

  @Override
  public boolean readp() {
    return reads(false).readp();
  }

  @Override
  public boolean reade(@Nullable Object... key) {
    return reads(false).reade(key);
  }

  @Override
  public boolean reade() {
    return reads(false).reade();
  }

  @Override
  public boolean readpe(@Nullable Object... key) {
    return reads(false).readpe(key);
  }

  @Override
  public boolean readpe() {
    return reads(false).readpe();
  }

  @Override
  public boolean readRange(KeyRange range) {
    return reads(false).readRange(range);
  }

  @Override
  public boolean updateAndRead() {
    return updateAndStep(null, null);
  }

  @Override
  public boolean updateAndReade(@Nullable Object... key) {
    // A null array is what Java passes for a lone null.
    return updateAndStep(null, key == null ? new Object[1] : key);
  }

  @Override
  public <R extends Record> R getRecord(Class<R> type) {
    return JavaRecords.read(this, prefix(), type);
  }

  @Override
  public boolean found() {
    return indicators().found;
  }

  @Override
  public boolean equal() {
    return indicators().equal;
  }

  @Override
  public boolean eof() {
    return indicators().eof;
  }

  /** The format's name as the file spells it. */
  String knownFormat(String name) {
    int index = Names.indexOf(name, formatNames());
    if (index < 0) {
      throw new RecordException(
          Condition.NO_SUCH_FILE,
          "%s: there is no record format %s, only %s"
              .formatted(owner(), name, String.join(", ", formatNames())));
    }
    return formatNames().get(index);
  }
}
