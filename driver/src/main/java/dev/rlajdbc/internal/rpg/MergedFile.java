package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Feedback;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.internal.buffer.Slot;
import dev.rlajdbc.internal.buffer.Slots;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.rpg.Merge.Part;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A logical file with several formats, seen by the file's name or by one format's (LF-5). All views
 * of an open share its position, flags and held record.
 */
final class MergedFile extends ProgramFile {
  private final MergedOpen open;
  private final List<Part> seen;
  private final MergedPath path;

  MergedFile(MergedOpen open, List<Part> seen) {
    this.open = open;
    this.seen = seen;
    this.path = new MergedPath(open.merge, open.parts, seen, open::touched);
  }

  @Override
  public FileDefinition definition() {
    return shown().definition();
  }

  @Override
  public List<String> formatNames() {
    return open.parts.stream().map(Part::format).distinct().toList();
  }

  @Override
  public RecordFile format(String name) {
    String format = knownFormat(name);
    return new MergedFile(
        open, open.parts.stream().filter(part -> part.format().equals(format)).toList());
  }

  @Override
  public void open() {
    open.reopen();
    open.indicators.begin(Operation.OPEN);
    open.indicators.eof = false;
  }

  @Override
  public boolean isOpen() {
    return seen.get(0).file().isOpen();
  }

  @Override
  public void close() {
    if (isOpen()) {
      open.indicators.begin(Operation.CLOSE);
      open.indicators.eof = true;
      open.close();
    }
  }

  @Override
  public boolean setll(@Nullable Object... key) {
    return open.call(
        Operation.SETLL,
        () -> {
          Boolean equal = path.seek(path.key(key), true);
          open.indicators.equal = Boolean.TRUE.equals(equal);
          return open.indicators.positioned(equal != null);
        });
  }

  @Override
  public boolean setgt(@Nullable Object... key) {
    return open.call(
        Operation.SETGT, () -> open.indicators.positioned(path.seek(path.key(key), false) != null));
  }

  @Override
  public boolean setllRrn(long rrn) {
    throw open.noRecordNumbers();
  }

  @Override
  public boolean setgtRrn(long rrn) {
    throw open.noRecordNumbers();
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
    return open.call(
        Operation.SETRANGE,
        () -> open.indicators.positioned(path.setRange(path.range(range), !range.startsAtLast())));
  }

  @Override
  public RecordFile set(String field, @Nullable Object value) {
    having(field).set(field, value);
    return this;
  }

  @Override
  public RecordFile setAll(FieldValues values) {
    seen.forEach(part -> part.file().setAll(values));
    return this;
  }

  @Override
  public RecordFile setRecord(Record record) {
    shown().file().setRecord(record);
    return this;
  }

  @Override
  public RecordFile clear() {
    seen.forEach(part -> part.file().clear());
    return this;
  }

  @Override
  public void write() {
    run(Operation.WRITE, () -> target().file().write());
    open.touched(target());
  }

  @Override
  public boolean tryWrite() {
    boolean written = open.call(Operation.WRITE, () -> target().file().tryWrite());
    open.touched(target());
    return written;
  }

  @Override
  public void writeRrn(long rrn) {
    throw open.noRecordNumbers();
  }

  @Override
  public void update() {
    run(Operation.UPDATE, () -> holder().update());
  }

  @Override
  public void update(String... fields) {
    run(Operation.UPDATE, () -> holder().update(fields));
  }

  @Override
  public boolean updateAndStep(String @Nullable [] fields, @Nullable Object @Nullable [] key) {
    if (key != null) {
      run(Operation.UPDATE, () -> path.key(key));
    }
    if (fields == null) {
      update();
    } else {
      update(fields);
    }
    return key == null ? read() : reade(key);
  }

  @Override
  public void delete() {
    run(Operation.DELETE, () -> holder().delete());
  }

  @Override
  public boolean delete(@Nullable Object... key) {
    return open.call(Operation.DELETE, () -> open.indicators.searched(path.delete(path.key(key))));
  }

  @Override
  public boolean deleteRrn(long rrn) {
    throw open.noRecordNumbers();
  }

  @Override
  public long deleteRange(KeyRange range) {
    return open.call(
        Operation.DELETERANGE,
        () -> {
          long count = path.delete(path.range(range));
          open.indicators.searched(count > 0);
          return count;
        });
  }

  @Override
  public void unlock() {
    run(Operation.UNLOCK, () -> path.lead().file().unlock());
  }

  @Override
  public void feod() {
    run(Operation.FEOD, () -> path.lead().file().feod());
  }

  @Override
  public Feedback feedback() {
    return open.feedback();
  }

  @Override
  RecordReads reads(boolean noLock) {
    return new MergedReads(open, path, noLock);
  }

  @Override
  Indicators indicators() {
    return open.indicators;
  }

  @Override
  String prefix() {
    return open.prefix;
  }

  @Override
  public Slots slots() {
    return shown().file().slots();
  }

  @Override
  public Slot slot(String field) {
    return having(field).slot(field);
  }

  @Override
  public String owner() {
    return open.name;
  }

  /** The part whose fields this view lists: the one last read, if it sees that. */
  private Part shown() {
    return seen.contains(open.current) ? open.current : seen.get(0);
  }

  /** The file has the fields of all its formats, as an RPG program has. */
  private RpgFile having(String field) {
    return Stream.concat(Stream.of(shown()), seen.stream())
        .map(Part::file)
        .filter(file -> Names.indexOf(field, file.fieldNames()) >= 0)
        .findFirst()
        .orElse(shown().file());
  }

  /** Under another format's name, this is a part that holds nothing and says so. */
  private RpgFile holder() {
    return (seen.contains(path.lead()) ? path.lead() : seen.get(0)).file();
  }

  private Part target() {
    if (seen.size() > 1) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: WRITE must name a format (%s) that is based on one physical file"
              .formatted(open.name, String.join(", ", formatNames())));
    }
    return seen.get(0);
  }

  private void standAt(Place end) {
    run(Operation.SETLL, () -> path.stand(Position.at(end)));
    open.indicators.eof = false;
  }

  private void run(Operation operation, Runnable work) {
    open.call(
        operation,
        () -> {
          work.run();
          return true;
        });
  }
}
