package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.rpg.RpgFile;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A job's opens by the names that statements gave them, in any letter case. */
final class NamedOpens {
  private final Map<String, RecordFile> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  void open(String name, Supplier<RecordFile> opener) {
    RecordFile known = files.get(name);
    if (known != null && known.isOpen()) {
      throw new RecordException(
          Condition.ALREADY_OPEN,
          name + " is already open. Close it first, or open it 'as' another name");
    }
    files.put(name, opener.get());
  }

  /**
   * The open of this name, which may since have been closed. One opened as {@code LIBRARY/F} also
   * answers to {@code F}, while no other does, and likewise to the names of its record formats.
   */
  RecordFile get(String name) {
    RecordFile file = files.get(name);
    if (file != null && file.isOpen()) {
      return file;
    }
    Set<String> open = fieldNames().keySet();
    List<String> qualified =
        open.stream().filter(known -> FileName.parse(known).name().equalsIgnoreCase(name)).toList();
    file = qualified.size() == 1 ? files.get(qualified.get(0)) : file;
    if (file == null || !file.isOpen()) {
      List<RecordFile> having =
          files.values().stream().filter(each -> each.isOpen() && hasFormat(each, name)).toList();
      file = having.size() == 1 ? having.get(0).format(name) : file;
    }
    if (file == null) {
      String hint = open.isEmpty() ? "" : ". The open files are " + String.join(", ", open);
      throw new RecordException(Condition.NOT_OPEN, name + " is not open" + hint);
    }
    return file;
  }

  Map<String, List<String>> fieldNames() {
    Map<String, List<String>> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    files.forEach(
        (name, file) -> {
          if (file.isOpen()) {
            names.put(name, file.fieldNames());
          }
        });
    return names;
  }

  private static boolean hasFormat(RecordFile file, String name) {
    return Names.indexOf(name, ((RpgFile) file).formatNames()) >= 0;
  }
}
