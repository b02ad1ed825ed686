package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Feedback;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.InitialValues;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.Layout;
import dev.rlajdbc.Page;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.internal.buffer.JavaRecords;
import dev.rlajdbc.internal.buffer.Slot;
import dev.rlajdbc.internal.buffer.SlotValues;
import dev.rlajdbc.internal.buffer.Slots;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.position.FieldOrder;
import dev.rlajdbc.internal.position.Place;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file as an RPG program has it, seen by the file's name or by one record format's (LF-5). */
public final class RpgFile extends SlotValues implements RecordFile {
  private final DeclaredFile file;
  private final Indicators indicators;
  private final FileReads reads;
  private final FileReads noLockReads;

  /** Null for all formats. */
  private final @Nullable String format;

  RpgFile(DeclaredFile file, @Nullable String format) {
    this.file = file;
    this.format = format;
    this.indicators = file.indicators;
    this.reads = new FileReads(file, this, false);
    this.noLockReads = new FileReads(file, this, true);
  }

  /** The definition of the record format that the buffer shows. */
  public FileDefinition definition() {
    return path().shown().file();
  }

  public boolean hasSeveralFormats() {
    return file.opening().hasSeveralFormats();
  }

  /** The names that {@link #format} takes. */
  public List<String> formatNames() {
    return file.opening().formatNames();
  }

  /** The key of the record just read, which the fields need not show. */
  public List<@Nullable Object> keyJustRead() {
    OpenPart part = path().current();
    return part.path.position().place().values().subList(0, part.file().key().size());
  }

  @Override
  public void open() {
    file.reopen();
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() {
    file.close();
  }

  @Override
  public RecordFile format(String name) {
    String known = file.opening().spellingOf(name);
    return hasSeveralFormats() ? new RpgFile(file, known) : this;
  }

  @Override
  public RecordReads noLock() {
    return noLockReads;
  }

  @Override
  public boolean chain(@Nullable Object... key) {
    return reads.chain(key);
  }

  @Override
  public boolean chainRrn(long rrn) {
    return reads.chainRrn(rrn);
  }

  @Override
  public boolean read() {
    return reads.read();
  }

  @Override
  public boolean readp() {
    return reads.readp();
  }

  @Override
  public boolean reade(@Nullable Object... key) {
    return reads.reade(key);
  }

  @Override
  public boolean reade() {
    return reads.reade();
  }

  @Override
  public boolean readpe(@Nullable Object... key) {
    return reads.readpe(key);
  }

  @Override
  public boolean readpe() {
    return reads.readpe();
  }

  @Override
  public boolean readRange(KeyRange range) {
    return reads.readRange(range);
  }

  @Override
  public boolean setll(@Nullable Object... key) {
    return call(Operation.SETLL, path -> seek(path, path.bound(key), true));
  }

  @Override
  public boolean setgt(@Nullable Object... key) {
    return call(Operation.SETGT, path -> seek(path, path.bound(key), false));
  }

  @Override
  public boolean setllRrn(long rrn) {
    return call(Operation.SETLL, path -> seek(path, path.rrn(rrn), true));
  }

  @Override
  public boolean setgtRrn(long rrn) {
    return call(Operation.SETGT, path -> seek(path, path.rrn(rrn), false));
  }

  @Override
  public void setllStart() {
    standAt(Place.START);
  }

  @Override
  public void setllEnd() {
    standAt(Place.END);
  }

  @Override
  public boolean setRange(KeyRange range) {
    return call(
        Operation.SETRANGE,
        path -> indicators.positioned(path.enter(path.range(range), !range.startsAtLast())));
  }

  @Override
  public String bookmark() {
    return file.bookmark();
  }

  @Override
  public void resume(String bookmark) {
    run(
        Operation.RESUME,
        path -> {
          Bookmark mark = file.readBookmark(bookmark);
          OpenPart part = file.opening().partOf(mark);
          part.path.resume(mark);
          path.moveTo(part);
        });
    indicators.eof = false;
  }

  @Override
  public boolean reclaim(String bookmark) {
    return call(Operation.RECLAIM, path -> reads.reclaim(path, file.readBookmark(bookmark)));
  }

  @Override
  public Page readPage(int records) {
    return FilePage.read(this, true, records);
  }

  @Override
  public Page readpPage(int records) {
    return FilePage.read(this, false, records);
  }

  @Override
  public RecordFile set(String field, @Nullable Object value) {
    having(field).buffer.set(field, value);
    return this;
  }

  @Override
  public RecordFile setAll(FieldValues values) {
    path().formats().forEach(part -> part.buffer.setAll(values));
    return this;
  }

  @Override
  public RecordFile setRecord(Record record) {
    path().shown().buffer.setAll(JavaRecords.values(record, file.naming()));
    return this;
  }

  @Override
  public <R extends Record> R getRecord(Class<R> type) {
    return JavaRecords.read(this, file.naming(), type);
  }

  @Override
  public byte[] getImage() {
    return path().shown().buffer.getImage();
  }

  @Override
  public boolean[] getNullMap() {
    return path().shown().buffer.nullMap();
  }

  @Override
  public RecordFile setImage(byte[] image) {
    path().shown().buffer.setImage(image, null);
    return this;
  }

  @Override
  public RecordFile setImage(byte[] image, boolean[] nullMap) {
    path().shown().buffer.setImage(image, Objects.requireNonNull(nullMap, "nullMap"));
    return this;
  }

  @Override
  public Layout layout() {
    OpenPart shown = path().shown();
    return shown.buffer.layout(shown.member.format());
  }

  @Override
  public String recordType() {
    return path().shown().described().recordType();
  }

  @Override
  public void write(Layout output) {
    Objects.requireNonNull(output, "output");
    run(Operation.WRITE, path -> path.target().write(output));
  }

  @Override
  public void update(Layout output) {
    Objects.requireNonNull(output, "output");
    run(Operation.UPDATE, path -> changing(path).update(output));
  }

  @Override
  public RecordFile clear() {
    return clear(false);
  }

  @Override
  public RecordFile clearExceptKey() {
    return clear(true);
  }

  @Override
  public int compare(String field, @Nullable Object value) {
    return FieldOrder.compare(
        owner(), having(field).buffer.fieldOf(field), slot(field).value(), value);
  }

  @Override
  public void write() {
    run(Operation.WRITE, path -> write(path.target(), true));
  }

  @Override
  public boolean tryWrite() {
    // An earlier, held-back write's duplicate is not this one's, and must not be swallowed.
    file.sendHeldBackWrites();
    try {
      run(Operation.WRITE, path -> write(path.target(), false));
      return true;
    } catch (RecordException e) {
      if (e.condition() != Condition.DUPLICATE_KEY) {
        throw e;
      }
      return false;
    }
  }

  @Override
  public void writeRrn(long rrn) {
    run(
        Operation.WRITE,
        path -> {
          path.current().writeAt(rrn, file.observer.keyed(path.rrn(rrn)).get(0));
          file.written(path.current());
        });
  }

  @Override
  public void update() {
    run(Operation.UPDATE, path -> update(changing(path), null));
  }

  @Override
  public void update(String... fields) {
    Objects.requireNonNull(fields, "fields");
    run(Operation.UPDATE, path -> update(changing(path), fields));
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

  /**
   * UPDATE, then READ or READE, in one round trip where that can be done.
   *
   * @param fields those to change; null for all
   * @param key READE's key; null for READ
   */
  public boolean updateAndStep(String @Nullable [] fields, @Nullable Object @Nullable [] key) {
    return call(Operation.UPDATE, path -> reads.updateAndStep(path, fields, key));
  }

  @Override
  public void delete() {
    run(Operation.DELETE, path -> changing(path).path.deleteHeld());
  }

  @Override
  public boolean delete(@Nullable Object... key) {
    return call(Operation.DELETE, path -> delete(path, path.key(key)));
  }

  @Override
  public boolean deleteRrn(long rrn) {
    return call(Operation.DELETE, path -> delete(path, path.rrn(rrn)));
  }

  @Override
  public long deleteRange(KeyRange range) {
    return call(
        Operation.DELETERANGE,
        path -> {
          long count = path.delete(path.range(range));
          indicators.searched(count > 0);
          return count;
        });
  }

  @Override
  public void unlock() {
    run(Operation.UNLOCK, path -> path.current().path.unlock());
  }

  @Override
  public void feod() {
    run(Operation.FEOD, RecordPath::feod);
  }

  @Override
  public boolean found() {
    return indicators.found;
  }

  @Override
  public boolean equal() {
    return indicators.equal;
  }

  @Override
  public boolean eof() {
    return indicators.eof;
  }

  @Override
  public Feedback feedback() {
    return file.feedback();
  }

  @Override
  public Slots slots() {
    return path().shown().buffer.slots();
  }

  @Override
  public Slot slot(String field) {
    return having(field).buffer.slots().get(field, owner());
  }

  @Override
  public String owner() {
    return file.opening().name();
  }

  RecordPath path() {
    return file.opening().path(format);
  }

  /** A file has the fields of all its formats, as an RPG program has. */
  private OpenPart having(String field) {
    OpenPart shown = path().shown();
    if (!hasSeveralFormats()) {
      return shown;
    }
    return Stream.concat(Stream.of(shown), path().formats().stream())
        .filter(part -> part.buffer.slots().find(field) >= 0)
        .findFirst()
        .orElse(shown);
  }

  private boolean seek(RecordPath path, List<@Nullable Object> key, boolean inclusive) {
    Found found = path.seek(file.observer.keyed(key), inclusive);
    if (inclusive) {
      indicators.equal = found != null && found.passed();
    }
    return indicators.positioned(found != null);
  }

  /** It leaves %FOUND and %EQUAL alone (SET-5). */
  private void standAt(Place end) {
    run(Operation.SETLL, path -> path.standAt(end));
    indicators.eof = false;
  }

  private RecordFile clear(boolean keepKey) {
    InitialValues as = file.initialValues();
    path().formats().forEach(part -> part.buffer.clear(as, keepKey));
    return this;
  }

  private void write(OpenPart part, boolean mayHoldBack) {
    part.write(mayHoldBack);
    file.written(part);
  }

  private OpenPart changing(RecordPath path) {
    OpenPart holder = path.holder();
    file.observer.changing(holder.path);
    return holder;
  }

  private static void update(OpenPart holder, String @Nullable [] fields) {
    holder.update(holder.changes(fields));
  }

  private boolean delete(RecordPath path, List<@Nullable Object> key) {
    return indicators.searched(path.delete(file.observer.keyed(key)));
  }

  private <T> T call(Operation operation, Function<RecordPath, T> work) {
    return file.call(this, operation, work);
  }

  private void run(Operation operation, Consumer<RecordPath> work) {
    call(
        operation,
        path -> {
          work.accept(path);
          return true;
        });
  }
}
