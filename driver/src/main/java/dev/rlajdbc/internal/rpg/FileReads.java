package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.position.Position;
import dev.rlajdbc.internal.position.ReadPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reads of an {@link RpgFile}, with or without RPG's (N). It has no state of its own. */
final class FileReads implements RecordReads {
  private static final ReadPlan.Step FORWARD = new ReadPlan.Step(true, null);
  private static final ReadPlan.Step BACKWARD = new ReadPlan.Step(false, null);

  private final DeclaredFile file;
  private final RpgFile view;
  private final boolean noLock;

  FileReads(DeclaredFile file, RpgFile view, boolean noLock) {
    this.file = file;
    this.view = view;
    this.noLock = noLock;
  }

  @Override
  public boolean chain(@Nullable Object... key) {
    return file.call(view, Operation.CHAIN, path -> chain(path, path.key(key)));
  }

  @Override
  public boolean chainRrn(long rrn) {
    return file.call(view, Operation.CHAIN, path -> chain(path, path.rrn(rrn)));
  }

  @Override
  public boolean read() {
    return file.call(view, Operation.READ, path -> read(path, FORWARD));
  }

  @Override
  public boolean readp() {
    return file.call(view, Operation.READP, path -> read(path, BACKWARD));
  }

  @Override
  public boolean reade(@Nullable Object... key) {
    return file.call(view, Operation.READE, path -> readEqual(path, true, path.key(key)));
  }

  @Override
  public boolean reade() {
    return file.call(view, Operation.READE, path -> readInCurrentKey(path, true));
  }

  @Override
  public boolean readpe(@Nullable Object... key) {
    return file.call(view, Operation.READPE, path -> readEqual(path, false, path.key(key)));
  }

  @Override
  public boolean readpe() {
    return file.call(view, Operation.READPE, path -> readInCurrentKey(path, false));
  }

  @Override
  public boolean readRange(KeyRange keys) {
    return file.call(
        view,
        Operation.READRANGE,
        path ->
            file.indicators.positioned(
                path.readRange(path.range(keys), !keys.startsAtLast(), locks(path, null))));
  }

  /**
   * UPDATE of these fields, then READ or, with a key, READE. Both are checked before either is
   * done.
   */
  boolean updateAndStep(
      RecordPath path, String @Nullable [] fields, @Nullable Object @Nullable [] key) {
    ReadPlan.Step step =
        key == null ? FORWARD : new ReadPlan.Step(true, file.observer.keyed(path.key(key)));
    file.observer.changing(path.holder().path);
    List<Assignment> values = path.holder().changes(fields);
    boolean locking = allowed(path, locksNext(path));
    Runnable updated = () -> file.indicators.begin(key == null ? Operation.READ : Operation.READE);
    return file.indicators.stepped(
        path.updateAndStep(values, updated, step, locking)
            || (key == null && path.readOn(true, locking)));
  }

  boolean reclaim(RecordPath path, Bookmark mark) {
    mark.requireRecord();
    boolean locking = locks(path, null);
    OpenPart part = file.opening().partOf(mark);
    // Whatever comes of it, the record that another member or format holds is freed (LOCK-4).
    path.current().path.standAt(path.current().path.position());
    Row row = part.path.reclaim(mark, locking);
    if (row != null) {
      path.moveTo(part);
    }
    return file.indicators.positioned(part.show(row));
  }

  private boolean chain(RecordPath path, List<@Nullable Object> key) {
    return file.indicators.positioned(path.chain(file.observer.keyed(key), locks(path, null)));
  }

  private boolean read(RecordPath path, ReadPlan.Step step) {
    boolean locking = allowed(path, locksNext(path));
    return file.indicators.stepped(
        path.step(step, locking) || path.readOn(step.forward(), locking));
  }

  private boolean readEqual(RecordPath path, boolean forward, List<@Nullable Object> key) {
    ReadPlan.Step step = new ReadPlan.Step(forward, file.observer.keyed(key));
    return file.indicators.stepped(path.step(step, allowed(path, locksNext(path))));
  }

  /** The order of the checks is that of DGL-8. */
  private boolean readInCurrentKey(RecordPath path, boolean forward) {
    boolean locking = locksNext(path);
    ReadPlan.Step step = new ReadPlan.Step(forward, path.currentKey(forward));
    return file.indicators.stepped(path.step(step, allowed(path, locking)));
  }

  private boolean locksNext(RecordPath path) {
    return locks(path, path.current().path.position());
  }

  /**
   * Whether the read locks its record. Every read starts here.
   *
   * @param from where it starts, if it is sequential
   */
  private boolean locks(RecordPath path, @Nullable Position from) {
    file.observer.reading(file.indicators.operation(), from, noLock);
    return path.current().rules.locks(noLock);
  }

  /**
   * Returns {@code locking}, if the mode allows such a sequential read from where the file stands.
   */
  private static boolean allowed(RecordPath path, boolean locking) {
    OpenPart part = path.current();
    part.rules.checkSequential(part.path.position(), locking);
    return locking;
  }
}
