package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.position.Range;
import dev.rlajdbc.internal.position.ReadPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way through an open's records: through one member after another, or through several formats
 * merged by key. It moves the position and takes the locks. Flags, the open mode and the trace are
 * {@link RpgFile}'s, and the same for both.
 */
interface RecordPath {
  /** The part that has the position, and the held record if there is one. */
  OpenPart current();

  /** The part whose fields the program sees. */
  OpenPart shown();

  /** A part for each set of records whose fields can be assigned now. */
  List<OpenPart> formats();

  /** The part to ask for the held record. If it has none, it says so. */
  OpenPart holder();

  /** The part that WRITE adds to. */
  OpenPart target();

  /** A program's search argument as key values. */
  List<@Nullable Object> key(@Nullable Object @Nullable [] given);

  /**
   * The argument of SETLL or SETGT as key values, where *LOVAL and *HIVAL lie beyond every record.
   */
  List<@Nullable Object> bound(@Nullable Object @Nullable [] given);

  /** A record number as key values. */
  List<@Nullable Object> rrn(long rrn);

  Range range(KeyRange keys);

  /** The key that READE and READPE compare with if they are given none; null beyond the file. */
  @Nullable List<@Nullable Object> currentKey(boolean forward);

  boolean chain(List<@Nullable Object> key, boolean locking);

  /** READ, READP, READE or READPE, within the current member. */
  boolean step(ReadPlan.Step step, boolean locking);

  /** UPDATE, then {@link #step}. {@code updated} runs between the two. */
  boolean updateAndStep(
      List<Assignment> values, Runnable updated, ReadPlan.Step step, boolean locking);

  /** Goes on to further members, after READ or READP has come to the end of one. */
  boolean readOn(boolean forward, boolean locking);

  boolean readRange(Range range, boolean forward, boolean locking);

  /**
   * SETLL or SETGT. {@link Found#passed} says whether the key is equal; null if nothing follows.
   */
  @Nullable Found seek(List<@Nullable Object> key, boolean inclusive);

  /** SETLL *START or *END. */
  void standAt(Place end);

  /** SETRANGE. Returns whether the range has a record. */
  boolean enter(Range range, boolean forward);

  /** DELETE by key (UPD-6). */
  boolean delete(List<@Nullable Object> key);

  /** DELETERANGE. */
  long delete(Range range);

  /** Sends held-back writes, frees the held record, and goes to the end of the last member. */
  void feod();

  /** Makes this part the current one, where it stands. What another holds is freed. */
  void moveTo(OpenPart part);
}
