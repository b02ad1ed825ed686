package dev.rlajdbc.internal.buffer;

import dev.rlajdbc.DataType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The types that an open chooses for fields in its image, by the file's names or the program's. */
public record ImageTypes(Map<String, DataType> chosen) {
  public static final ImageTypes NONE = new ImageTypes(Map.of());

  public ImageTypes with(String field, DataType type) {
    Map<String, DataType> all = new LinkedHashMap<>(chosen);
    all.remove(Objects.requireNonNull(field, "field"));
    all.put(field, Objects.requireNonNull(type, "type"));
    return new ImageTypes(all);
  }

  /** Refuses a field that none of the open's formats has, and a type that does not suit. */
  public void check(List<FileDefinition> files, FieldNaming naming) {
    if (chosen.isEmpty()) {
      return;
    }
    for (String name : chosen.keySet()) {
      if (files.stream().allMatch(file -> indexOf(name, file, naming) < 0)) {
        Names.indexOfField(name, namesOf(files.get(0)), files.get(0).name());
      }
    }
    files.forEach(file -> RecordImage.of(file, of(file, naming)));
  }

  /** Those that this file has, by its own spelling. */
  public Map<String, DataType> of(FileDefinition file, FieldNaming naming) {
    if (chosen.isEmpty()) {
      return Map.of();
    }
    Map<String, DataType> types = new HashMap<>();
    chosen.forEach(
        (name, type) -> {
          int index = indexOf(name, file, naming);
          if (index >= 0) {
            types.put(namesOf(file).get(index), type);
          }
        });
    return types;
  }

  private static int indexOf(String name, FileDefinition file, FieldNaming naming) {
    return Names.indexOf(naming.fieldCalled(name, file), namesOf(file));
  }

  private static List<String> namesOf(FileDefinition file) {
    return file.fields().stream().map(column -> file.column(column).name()).toList();
  }
}
