package dev.rlajdbc.internal.file;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Spelling;
import java.util.List;
import java.util.Map;

/** Looks names up as users expect: by their exact spelling, else in any letter case. */
public final class Names {
  private Names() {}

  /** The name's place in the list; -1 if it is not there. */
  public static int indexOf(String name, List<String> names) {
    int exact = names.indexOf(name);
    for (int i = 0; exact < 0 && i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    return exact;
  }

  /** The place of a field in the list. If there is none, the error names {@code owner}. */
  public static int indexOfField(String field, List<String> fields, String owner) {
    int index = indexOf(field, fields);
    if (index < 0) {
      String hint =
          fields.isEmpty() ? "" : ". Did you mean " + Spelling.nearest(field, fields) + "?";
      throw new RecordException(
          Condition.NO_SUCH_FIELD, owner + ": there is no field " + field + hint);
    }
    return index;
  }

  /** The field that a DDS ALIAS stands for, unless a field has that name; else the name itself. */
  public static String withoutAlias(String name, List<String> fields, Map<String, String> aliases) {
    return indexOf(name, fields) >= 0
        ? name
        : aliases.entrySet().stream()
            .filter(alias -> alias.getKey().equalsIgnoreCase(name))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(name);
  }
}
