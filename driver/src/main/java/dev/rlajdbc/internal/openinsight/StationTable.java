package dev.rlajdbc.internal.openinsight;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.idlock.IdFile;
import dev.rlajdbc.internal.idlock.NamedLocks.Request;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.openinsight.LockType;
import dev.rlajdbc.openinsight.OpenInsightTable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table as a station locks in it: what each key and lock type asks for (OI-1 to OI-3, OI-7). */
public final class StationTable implements OpenInsightTable {
  /** In the order of a numeric type's first digit. */
  private static final List<LockType> TYPES =
      List.of(LockType.X, LockType.S, LockType.XC, LockType.SC);

  private static final int TABLE_DIGIT = 1;
  private static final int ROW_DIGIT = 2;

  private final RecordJob job;
  private final Station station;
  private final String name;

  /** Null where locking is ignored, as off a network (OI-4). */
  private final @Nullable IdFile file;

  StationTable(RecordJob job, Station station, FileDefinition definition) {
    this.job = job;
    this.station = station;
    this.name = definition.name();
    this.file =
        job.settings().flag(Property.OPENINSIGHT_LOCKING)
            ? new IdFile(job, definition, IdFile.Family.OPENINSIGHT)
            : null;
  }

  @Override
  public boolean lock(@Nullable Object key, LockType type) {
    Objects.requireNonNull(type, "type");
    return traced("LOCK " + type, key, () -> take(key, type));
  }

  @Override
  public boolean lock(@Nullable Object key, int type) {
    if (type / 10 >= TYPES.size() || type % 10 != (isAll(key) ? TABLE_DIGIT : ROW_DIGIT)) {
      throw badType(key, String.format(Locale.ROOT, "%02d", type));
    }
    return lock(key, TYPES.get(type / 10));
  }

  /** Lock, with a type as a statement spells it: a code in any letter case, or its digits. */
  public boolean lockAs(@Nullable Object key, String type) {
    if (type.matches("[0-9]{1,2}")) {
      return lock(key, Integer.parseInt(type));
    }
    return lock(
        key,
        TYPES.stream()
            .filter(known -> known.name().equalsIgnoreCase(type))
            .findFirst()
            .orElseThrow(() -> badType(key, type)));
  }

  @Override
  public boolean unlock(@Nullable Object key) {

    return traced("UNLOCK", key, () -> file == null || station.unlock(request(file, key, false)));
  }

  private boolean take(@Nullable Object key, LockType type) {

    boolean coordinated = type == LockType.XC || type == LockType.SC;
    if (coordinated && isAll(key)) {
      throw badType(key, type.name());
    }
    if (file == null) {
      return true;
    }
    Request request = request(file, key, type == LockType.X || type == LockType.XC);
    if (isAll(key)) {
      return station.lock(request, request.parts().size());
    }
    // A row lock keeps its id; a coordinated one also the shared lock on its table.
    return station.lock(request, coordinated ? 2 : 1);
  }

  private boolean traced(String verb, @Nullable Object key, Supplier<Boolean> statement) {
    return job.link()
        .traced(
            "OI " + verb,
            isAll(key) ? name + " ALL" : name,
            () -> IdFile.show(key),
            () -> job.operations().get(name, statement::get));
  }

  private static Request request(IdFile file, @Nullable Object key, boolean exclusive) {
    return isAll(key) ? file.fileLock(exclusive) : file.idLock(file.convert(key), exclusive);
  }

  private static boolean isAll(@Nullable Object key) {
    return key == null || (key instanceof CharSequence text && text.isEmpty());
  }

  private RecordException badType(@Nullable Object key, String type) {
    String valid =
        isAll(key)
            ? "a table. Its types are X, S, 01 and 11"
            : "a row. Its types are X, S, XC, SC, 02, 12, 22 and 32";
    return new RecordException(
        Condition.BAD_VALUE, "%s: %s is not a lock type for %s".formatted(name, type, valid));
  }
}
