package dev.rlajdbc.benchmarks;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds every {@link Comparison} among this package's compiled classes. */
final class Comparisons {
  private static final String SUFFIX = ".class";
  private static final Map<String, Comparison> BY_NAME = find();

  private Comparisons() {}

  /** In the order of the table. */
  static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  static Comparison named(String name) {
    Comparison comparison = BY_NAME.get(name);
    if (comparison == null) {
      throw new IllegalArgumentException("No work is named " + name + "; there are " + names());
    }
    return comparison;
  }

  private static Map<String, Comparison> find() {
    Map<String, Comparison> found = new LinkedHashMap<>();
    try {
      for (String name : topLevelClasses()) {
        Class<?> type = Class.forName(Comparison.class.getPackageName() + "." + name);
        if (type.isInterface() || !Comparison.class.isAssignableFrom(type)) {
          continue;
        }
        if (type.isEnum()) {
          for (Object constant : type.getEnumConstants()) {
            add(found, ((Enum<?>) constant).name(), constant);
          }
        } else {
          add(found, name, type.getDeclaredConstructor().newInstance());
        }
      }
    } catch (ReflectiveOperationException | IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot list the comparisons", e);
    }
    return found;
  }

  private static void add(Map<String, Comparison> found, String name, Object comparison) {
    if (found.put(name, (Comparison) comparison) != null) {
      throw new IllegalStateException("Two comparisons are named " + name);
    }
  }

  private static List<String> topLevelClasses() throws IOException, URISyntaxException {
    Path here = Path.of(Comparison.class.getResource("Comparison" + SUFFIX).toURI()).getParent();
    try (Stream<Path> files = Files.list(here)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("\\w+\\" + SUFFIX))
          .map(name -> name.substring(0, name.length() - SUFFIX.length()))
          .sorted()
          .toList();
    }
  }
}
