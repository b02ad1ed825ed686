package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a program calls a file's fields: RPG's PREFIX, and fields that are renamed one by one.
 *
 * @param replaced how many leading characters the prefix replaces
 * @param renamed the program's names, by the file's in upper case
 */
public record FieldNaming(String prefix, int replaced, Map<String, String> renamed) {
  public static final FieldNaming UNCHANGED = new FieldNaming("", 0, Map.of());

  public FieldNaming withPrefix(String text, int count) {
    return new FieldNaming(text, count, renamed);
  }

  public FieldNaming renaming(String field, String name) {
    Map<String, String> all = new HashMap<>(renamed);
    all.put(field.toUpperCase(Locale.ROOT), name);
    return new FieldNaming(prefix, replaced, Map.copyOf(all));
  }

  public String nameOf(String field) {
    String own = renamed.isEmpty() ? null : renamed.get(field.toUpperCase(Locale.ROOT));
    return own != null ? own : prefix + field.substring(Math.min(replaced, field.length()));
  }

  /** The program's names for the file's fields, in record order. No two may be the same. */
  List<String> namesOf(FileDefinition file) {
    List<String> names = new ArrayList<>(file.fields().size());
    for (int column : file.fields()) {
      String field = file.column(column).name();
      String name = nameOf(field);
      if (replaced >= field.length() && !renamed.containsKey(field.toUpperCase(Locale.ROOT))) {
        throw refused(file, "the prefix would replace all of field " + field);
      }
      if ((replaced > 0 || !renamed.isEmpty()) && Names.indexOf(name, names) >= 0) {
        throw refused(file, "two of its fields would both be called " + name);
      }
      names.add(name);
    }
    return names;
  }

  /**
   * The file's name for a field that a program names by either, or by its alias. An unknown name is
   * returned as it is.
   */
  public String fieldCalled(String name, FileDefinition file) {
    List<String> own = file.fields().stream().map(column -> file.column(column).name()).toList();
    int index = Names.indexOf(name, own) >= 0 ? -1 : Names.indexOf(name, namesOf(file));
    if (index >= 0) {
      return own.get(index);
    }
    Map<String, String> aliases = new HashMap<>();
    file.traits().aliases().forEach((alias, field) -> aliases.put(prefix + alias, field));
    aliases.putAll(file.traits().aliases());
    return Names.withoutAlias(name, own, aliases);
  }

  private static RecordException refused(FileDefinition file, String reason) {
    return new RecordException(Condition.NOT_ALLOWED, file + ": " + reason);
  }
}
