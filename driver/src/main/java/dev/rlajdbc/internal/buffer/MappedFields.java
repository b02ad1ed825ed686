package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Traits;
import dev.rlajdbc.internal.file.Zoned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends the values of concatenated, retyped and repeated fields to the columns that store them. */
public final class MappedFields {
  private MappedFields() {}

  /** Where two fields assign one column, the later in the record wins. */
  public static List<Assignment> toStored(FileDefinition file, List<Assignment> values) {
    if (file.traits().mapped().isEmpty()) {
      return values;
    }
    Map<Integer, Assignment> stored = new TreeMap<>();
    for (Assignment value : values) {
      List<Traits.Target> targets = file.traits().mapped().get(value.column());
      if (targets != null) {
        split(file, value.value(), targets).forEach(part -> stored.put(part.column(), part));
      } else if (file.column(value.column()).visible() || !stored.containsKey(value.column())) {
        stored.put(value.column(), value);
      }
    }
    return List.copyOf(stored.values());
  }

  /** In a new record every field counts: a later one that is left to its default wins too. */
  static List<Assignment> ofNewRecord(FileDefinition file, List<Assignment> values) {
    Map<Integer, List<Traits.Target>> mapped = file.traits().mapped();
    if (mapped.isEmpty()) {
      return values;
    }
    Set<Integer> assigned = values.stream().map(Assignment::column).collect(Collectors.toSet());
    Map<Integer, Boolean> defaulted = new HashMap<>();
    for (int field : file.fields()) {
      boolean unassigned = !assigned.contains(field);
      if (mapped.containsKey(field)) {
        mapped.get(field).forEach(target -> defaulted.put(target.column(), unassigned));
      } else if (file.column(field).writable()) {
        defaulted.put(field, unassigned);
      }
    }
    List<Assignment> stored = new ArrayList<>(toStored(file, values));
    stored.removeIf(value -> defaulted.getOrDefault(value.column(), false));
    return stored;
  }

  private static List<Assignment> split(
      FileDefinition file, @Nullable Object whole, List<Traits.Target> targets) {
    boolean toNumber = file.column(targets.get(0).column()).type().isNumber();
    boolean asItIs =
        whole == null || (targets.size() == 1 && toNumber == (whole instanceof Number));
    int width = targets.stream().mapToInt(Traits.Target::width).sum();
    List<Assignment> parts = new ArrayList<>();
    int start = 0;
    for (Traits.Target target : targets) {
      Field field = file.column(target.column());
      Object part = whole;
      if (whole != null && !asItIs) {
        part = slice(whole, width, start, start + target.width(), file);
      }
      if (!asItIs && part instanceof String digits && field.type().isNumber()) {
        part = Zoned.parse(digits, field, file.name());
      }
      parts.add(new Assignment(target.column(), field.convert(part, file.name())));
      start += target.width();
    }
    return parts;
  }

  private static Object slice(Object whole, int width, int start, int end, FileDefinition file) {
    if (whole instanceof byte[] bytes) {
      return Arrays.copyOfRange(Arrays.copyOf(bytes, width), start, end);
    }
    String text =
        whole instanceof Number number
            ? Zoned.text(number, width, file.name())
            : whole + " ".repeat(width);
    return text.substring(start, end);
  }
}
