package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Extreme;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.KeyRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a program's search arguments into key values (SET-3, SET-4, SET-8, SET-9). */
public final class Keys {
  private Keys() {}

  /**
   * The key as a place to start or stop: of SETLL, SETGT, START or a range. No record lies beyond
   * its *LOVAL and *HIVAL, not even a date that its field's format cannot show.
   */
  public static List<@Nullable Object> bound(
      FileDefinition file, @Nullable Object @Nullable [] key) {
    return values(file, key, true);
  }

  /** The key that records must equal. A null array is what Java passes for a lone {@code null}. */
  public static List<@Nullable Object> convert(
      FileDefinition file, @Nullable Object @Nullable [] key) {
    return values(file, key, false);
  }

  private static List<@Nullable Object> values(
      FileDefinition file, @Nullable Object @Nullable [] key, boolean bound) {
    requireKeyed(file);
    List<KeyPart> parts = file.key();
    List<@Nullable Object> given =
        key == null ? Collections.singletonList(null) : Arrays.asList(key);
    if (given.size() == 1 && given.get(0) instanceof Figurative whole) {
      given = Collections.nCopies(parts.size(), whole);
    }
    if (given.isEmpty() || given.size() > parts.size()) {
      String names =
          parts.stream()
              .map(part -> file.column(part.column()).name())
              .collect(Collectors.joining(", "));
      throw new RecordException(
          Condition.BAD_KEY,
          "%s: %d key fields were given, but its key has %d (%s)"
              .formatted(file, given.size(), parts.size(), names));
    }
    List<@Nullable Object> values = new ArrayList<>(given.size());
    for (Object value : given) {
      values.add(valueOf(file, parts.get(values.size()).column(), value, bound));
    }
    return values;
  }

  private static @Nullable Object valueOf(
      FileDefinition file, int place, @Nullable Object value, boolean bound) {
    Field column = file.column(place);
    String name = file.name();
    KeyRule rule = file.traits().keyRules().get(place);
    if (rule != null) {
      return bound ? rule.boundValue(column, value, name) : rule.searchValue(column, value, name);
    }
    if (column.type().isComposite() && hasNullElement(value)) {
      throw new RecordException(
          Condition.BAD_KEY,
          "%s: a value for key field %s has a null element, and so equals no record's"
              .formatted(file, column.name()));
    }
    return bound ? column.boundValue(value, name) : column.searchValue(value, name);
  }

  private static boolean hasNullElement(@Nullable Object value) {
    return value instanceof Object[] elements
        && Arrays.stream(elements).anyMatch(each -> each == null || hasNullElement(each));
  }

  /** The key for a record number. One that the column cannot hold lies beyond every record. */
  public static List<@Nullable Object> ofRrn(FileDefinition file, long rrn) {
    if (!file.hasRrn()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file
              + ": its records have no numbers, because its table has no uniquely indexed identity column");
    }
    if (!file.key().isEmpty()) {
      throw new RecordException(
          Condition.NOT_ALLOWED, file + ": access by record number needs an open in arrival order");
    }
    try {
      return List.of(Conversions.convert(rrn, file.column(file.identity().get(0).column()).type()));
    } catch (RecordException e) {
      return List.of(rrn < 0 ? Extreme.LOWEST : Extreme.HIGHEST);
    }
  }

  public static void requireKeyed(FileDefinition file) {
    if (file.key().isEmpty()) {
      throw new RecordException(
          Condition.BAD_KEY, file + ": it is open in arrival order, and has no key fields");
    }
  }
}
