package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.rpg.RpgJob;
import dev.rlajdbc.internal.surroundings.Area;
import dev.rlajdbc.internal.surroundings.JobSurroundings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The statements of data areas, and the data areas that one job's statements have locked. */
final class DataAreaStatements {
  private static final String LOCAL = "*LDA";

  private final RecordJob job;
  private final Map<String, Area> locked = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** {@code (START, LENGTH)}. */
  private record Part(int start, int length) {
    static Part read(StatementReader cursor) {
      cursor.expect("(");
      int start = cursor.wholeNumber(1, Integer.MAX_VALUE);
      cursor.expect(",");
      int length = cursor.wholeNumber(1, Integer.MAX_VALUE);
      cursor.expect(")");
      return new Part(start, length);
    }

    Field field() {
      return Field.of(Area.VALUE, FieldType.text(length, false), false);
    }
  }

  private DataAreaStatements(RecordJob job) {
    this.job = job;
  }

  static List<Verb> verbs() {
    return List.of(
        Verb.query(
            "in", "D|*lda [(START, LENGTH)] [lock [wait=SECONDS|nomax]]", DataAreaStatements::in),
        Verb.command("out", "D|*lda VALUE [lock]", DataAreaStatements::out),
        Verb.command("changearea", "D|*lda (START, LENGTH) VALUE", DataAreaStatements::change),
        Verb.command("createarea", "D TYPE VALUE", DataAreaStatements::create),
        Verb.command("deletearea", "D", DataAreaStatements::delete));
  }

  /** {@code unlock}, of the open file of that name, or else of the data area. */
  static Action unlock(StatementReader cursor) {
    String name = name(cursor);
    return Action.counting(
        0,
        call -> {
          try {
            call.file(name).unlock();
          } catch (RecordException e) {
            if (e.condition() != Condition.NOT_OPEN || !of(call).free(name)) {
              throw e;
            }
          }
        });
  }

  private static Action in(StatementReader cursor) {
    String name = name(cursor);
    Part part = cursor.at("(") ? Part.read(cursor) : null;
    boolean lock = cursor.accept("lock");
    boolean waits = lock && cursor.accept("wait");
    if (waits) {
      cursor.expect("=");
    }
    Duration wait = waits ? cursor.waitTime() : null;
    return call -> {
      Area area = of(call).area(name);
      if (part != null) {
        // A wrong part is refused before the lock is taken.
        area.getString(part.start(), part.length());
      }
      if (lock) {
        area.waitFor(wait == null ? call.job().settings().recordWait() : wait).inLock();
        of(call).locked.put(name, area);
      } else {
        area.in();
      }
      Object value = part == null ? area.value() : area.getString(part.start(), part.length());
      return new StatementResult.Rows(
          List.of(part == null ? area.field() : part.field()),
          List.of(Collections.<@Nullable Object>singletonList(value)),
          0);
    };
  }

  private static Action out(StatementReader cursor) {
    String name = name(cursor);
    Object value = cursor.value();
    boolean keepLock = cursor.accept("lock");
    return Action.counting(
        1,
        call -> {
          Area area = of(call).area(name);
          area.out(call.value(value), keepLock);
          if (!keepLock) {
            of(call).forget(area);
          }
        });
  }

  private static Action change(StatementReader cursor) {
    String name = name(cursor);
    Part part = Part.read(cursor);
    Object value = cursor.value();
    // Text of any length, so that the data area refuses what is too long.
    Field text = Field.of(Area.VALUE, FieldType.text(FieldType.UNLIMITED, true), false);
    return Action.counting(
        1,
        call ->
            of(call)
                .area(name)
                .change(
                    part.start(),
                    part.length(),
                    String.valueOf(text.convert(call.value(value), name))));
  }

  private static Action create(StatementReader cursor) {
    String name = cursor.fileName();
    FieldType type = FieldTypes.read(cursor);
    Object value = cursor.value();
    return Action.counting(
        0, call -> call.surroundings().createDataArea(name, type, call.value(value)));
  }

  private static Action delete(StatementReader cursor) {
    String name = cursor.fileName();
    return Action.counting(0, call -> of(call).area(name).delete());
  }

  private static String name(StatementReader cursor) {
    return cursor.accept(LOCAL) ? LOCAL : cursor.fileName();
  }

  private static DataAreaStatements of(Call call) {
    return call.job().attachment(DataAreaStatements.class, DataAreaStatements::new);
  }

  private Area area(String name) {
    Area area = lockedAs(name);
    return area != null ? area : JobSurroundings.of(job, RpgJob.of(job)).dataArea(name);
  }

  /** {@code D} and {@code LIBRARY/D} may be one data area, with one lock. */
  private @Nullable Area lockedAs(String name) {
    Area area = locked.get(name);
    return area != null
        ? area
        : locked.values().stream().filter(each -> each.answersTo(name)).findFirst().orElse(null);
  }

  private void forget(Area area) {
    locked.values().removeIf(area::equals);
  }

  /** Returns whether the name is a data area's. */
  private boolean free(String name) {
    Area area = lockedAs(name);
    if (area != null) {
      forget(area);
      area.unlock();
    }
    return area != null || JobSurroundings.of(job, RpgJob.of(job)).isDataArea(name);
  }
}
