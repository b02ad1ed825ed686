package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A file's fields, under each name that a header may have for them. */
final class FieldNames {
  private final List<Field> fields;
  private final List<String> names;
  private final List<String> columns;
  private final Map<String, String> aliases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** {@code aliases} has the names of fields by their long names. */
  FieldNames(List<Field> fields, Map<String, String> aliases) {
    this.fields = fields;
    this.names = fields.stream().map(Field::name).toList();
    this.columns = fields.stream().map(Field::column).toList();
    this.aliases.putAll(aliases);
  }

  List<Field> fields() {
    return fields;
  }

  /** The field that has this name, else this long name or column name; null if there is none. */
  @Nullable Field named(String name) {
    Field field = spelled(name);
    return field != null ? field : spelled(Formulas.unescape(name));
  }

  @Nullable Field exactly(String name) {
    int at = names.indexOf(name);
    return at < 0 ? null : fields.get(at);
  }

  Map<String, String> aliases() {
    return aliases;
  }

  private @Nullable Field spelled(String name) {
    int at = Names.indexOf(name, names);
    if (at < 0 && aliases.containsKey(name)) {
      at = Names.indexOf(aliases.get(name), names);
    }
    if (at < 0) {
      at = Names.indexOf(name, columns);
    }
    return at < 0 ? null : fields.get(at);
  }

  /** The fields that a row's cells name. */
  List<Field> namedBy(CsvRow row) {
    List<Field> named = new ArrayList<>();
    for (String cell : new LinkedHashSet<>(row.filled())) {
      Field field = named(cell);
      if (field != null && !named.contains(field)) {
        named.add(field);
      }
    }
    return named;
  }
}
