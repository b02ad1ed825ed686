package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.Page;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.config.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A page, read as a program would read it: by no-lock reads and bookmarks. */
record FilePage(
    List<FieldValues> records,
    List<String> bookmarks,
    String previous,
    String next,
    boolean hasPrevious,
    boolean hasNext)
    implements Page {
  static Page read(RpgFile file, boolean forward, int size) {
    if (size < 1 || size > Settings.LARGEST_BLOCK) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: a page is 1 to %d records, not %d"
              .formatted(file.owner(), Settings.LARGEST_BLOCK, size));
    }
    // A file that has no bookmarks says so before it has moved.
    file.bookmark();
    List<FieldValues> records = new ArrayList<>();
    List<String> marks = new ArrayList<>();
    while (records.size() < size && step(file, forward)) {
      records.add(file.snapshot());
      marks.add(file.bookmark());
    }
    // An empty page lies at the end that the read ran into.
    String near = marks.isEmpty() ? file.bookmark() : marks.get(0);
    String far = marks.isEmpty() ? near : marks.get(marks.size() - 1);
    boolean beyond = records.size() == size && step(file, forward);
    file.resume(near);
    boolean behind = step(file, !forward);
    file.resume(far);
    if (forward) {
      return new FilePage(List.copyOf(records), List.copyOf(marks), near, far, behind, beyond);
    }
    Collections.reverse(records);
    Collections.reverse(marks);
    return new FilePage(List.copyOf(records), List.copyOf(marks), far, near, beyond, behind);
  }

  private static boolean step(RecordFile file, boolean forward) {
    return forward ? file.noLock().read() : file.noLock().readp();
  }
}
