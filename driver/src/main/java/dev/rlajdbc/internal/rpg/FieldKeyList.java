package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.KeyList;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.Slot;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.position.Keys;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A key list, and the way from a program's search arguments to key values. */
record FieldKeyList(String program, List<Slot> fields) implements KeyList {
  FieldKeyList {
    if (fields.isEmpty()) {
      throw new RecordException(
          Condition.BAD_KEY, program + ": a key list needs at least one field");
    }
  }

  /** The arguments of a keyed operation, with a lone key list replaced by its fields' values. */
  static @Nullable Object @Nullable [] expand(@Nullable Object @Nullable [] given) {
    return given != null && given.length == 1 && given[0] instanceof FieldKeyList list
        ? list.fields.stream().map(Slot::valueForAnyFile).toArray()
        : given;
  }

  /** Converts the arguments, and explains the mistake of passing a {@link List} for them. */
  static List<@Nullable Object> convert(
      FileDefinition file, @Nullable Object @Nullable [] given, boolean bound) {
    try {
      return bound ? Keys.bound(file, given) : Keys.convert(file, given);
    } catch (RecordException e) {
      if (given != null && given.length > 0 && given[0] instanceof Collection<?>) {
        throw new RecordException(
            e.condition(),
            file
                + ": a key's values are separate arguments, not a collection. Pass list.toArray(), or a KeyList",
            e);
      }
      throw e;
    }
  }

  @Override
  public KeyList first(int count) {
    if (count < 1 || count > fields.size()) {
      throw new RecordException(
          Condition.BAD_KEY,
          "%s: the key list has %d fields, and so no first %d"
              .formatted(program, fields.size(), count));
    }
    return new FieldKeyList(program, fields.subList(0, count));
  }

  @Override
  public String toString() {
    return fields.stream()
        .map(slot -> slot.field().name())
        .collect(Collectors.joining(", ", "KeyList(", ")"));
  }
}
