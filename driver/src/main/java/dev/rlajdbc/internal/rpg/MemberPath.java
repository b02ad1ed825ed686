package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.position.Keys;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.ReadPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way through a file of one format: its one member, or with MBR(*ALL) each in turn (ENV-1). */
final class MemberPath implements RecordPath {
  private final List<OpenPart> members;
  private OpenPart current;
  private OpenPart atLastBoundary;

  MemberPath(List<OpenPart> members) {
    this.members = members;
    this.current = members.get(0);
    this.atLastBoundary = current;
  }

  /** Which member is current is part of the position, so ROLBK restores it. */
  void boundary(boolean committed) {
    if (committed) {
      atLastBoundary = current;
    } else {
      current = atLastBoundary;
    }
  }

  @Override
  public OpenPart current() {
    return current;
  }

  @Override
  public OpenPart shown() {
    return current;
  }

  @Override
  public List<OpenPart> formats() {
    return List.of(current);
  }

  @Override
  public OpenPart holder() {
    return current;
  }

  @Override
  public OpenPart target() {
    return current;
  }

  @Override
  public List<@Nullable Object> key(@Nullable Object @Nullable [] given) {
    return FieldKeyList.convert(current.file(), current.arguments(given), false);
  }

  @Override
  public List<@Nullable Object> bound(@Nullable Object @Nullable [] given) {
    return FieldKeyList.convert(current.file(), current.arguments(given), true);
  }

  @Override
  public List<@Nullable Object> rrn(long rrn) {
    return Keys.ofRrn(current.file(), rrn);
  }

  @Override
  public Range range(KeyRange keys) {
    Keys.requireKeyed(current.file());
    return Range.of(keys, given -> bound(given.toArray()));
  }

  @Override
  public @Nullable List<@Nullable Object> currentKey(boolean forward) {
    return current.rules.currentKey(current.path.position().place(), forward);
  }

  @Override
  public boolean chain(List<@Nullable Object> key, boolean locking) {
    return current.read(ReadPlan.chain(current.file(), current.path.position(), key, locking));
  }

  @Override
  public boolean step(ReadPlan.Step step, boolean locking) {
    Row fetched = locking ? null : current.path.readFetched(step);
    return fetched != null ? current.show(fetched) : current.read(plan(step, locking));
  }

  @Override
  public boolean updateAndStep(
      List<Assignment> values, Runnable updated, ReadPlan.Step step, boolean locking) {
    ReadPlan next = plan(step, locking);
    ReadResult attempt = current.path.update(values, next);
    updated.run();
    return current.show(current.path.read(next, attempt));
  }

  @Override
  public boolean readOn(boolean forward, boolean locking) {
    // A range, like a key, is about the current member alone.
    while (current.index != (forward ? members.size() - 1 : 0)
        && current.path.position().range().equals(Range.WHOLE_FILE)) {
      current = members.get(current.index + (forward ? 1 : -1));
      current.path.seek(Place.beyond(!forward));
      if (step(new ReadPlan.Step(forward, null), locking)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean readRange(Range range, boolean forward, boolean locking) {
    return current.read(ReadPlan.enter(current.file(), range, forward, locking));
  }

  @Override
  public @Nullable Found seek(List<@Nullable Object> key, boolean inclusive) {
    return current.path.seek(key, inclusive);
  }

  /** At the start of the first member, or at the end of the last. */
  @Override
  public void standAt(Place end) {
    current.path.seek(end);
    current = members.get(end.equals(Place.START) ? 0 : members.size() - 1);
    current.path.seek(end);
  }

  @Override
  public boolean enter(Range range, boolean forward) {
    return current.path.enter(range, forward);
  }

  @Override
  public boolean delete(List<@Nullable Object> key) {
    return current.path.delete(key) != null;
  }

  @Override
  public long delete(Range range) {
    return current.path.delete(range);
  }

  @Override
  public void feod() {
    current.path.feod();
    if (members.size() > 1) {
      standAt(Place.END);
    }
  }

  @Override
  public void moveTo(OpenPart part) {
    if (!part.equals(current)) {
      current.path.seek(Place.START);
      current = part;
    }
  }

  private ReadPlan plan(ReadPlan.Step step, boolean locking) {
    return ReadPlan.step(current.file(), current.path.position(), step, locking);
  }
}
