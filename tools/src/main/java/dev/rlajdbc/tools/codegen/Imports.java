package dev.rlajdbc.tools.codegen;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * How one source file refers to types. A file may well be called JOB or BOOLEAN, and then its
 * record has the name of a type that the source needs.
 */
final class Imports {
  private final String packageName;
  private final Set<String> typesOfPackage;
  private final Map<String, String> packagesBySimpleName = new HashMap<>();
  private final Set<String> imported = new TreeSet<>();

  /** {@code declared} is the source file's own type. */
  Imports(String packageName, Set<String> typesOfPackage, String declared) {
    this.packageName = packageName;
    this.typesOfPackage = typesOfPackage;
    packagesBySimpleName.put(declared, packageName);
  }

  String of(Class<?> type) {
    return type.isPrimitive() || type.isArray()
        ? type.getSimpleName()
        : of(type.getPackageName(), type.getSimpleName());
  }

  private String of(String home, String simpleName) {
    if (!packagesBySimpleName.computeIfAbsent(simpleName, unused -> home).equals(home)) {
      return home + "." + simpleName;
    }
    boolean implicit = home.equals("java.lang") && !typesOfPackage.contains(simpleName);
    if (!implicit && !home.equals(packageName)) {
      imported.add(home + "." + simpleName);
    }
    return simpleName;
  }

  /** A type of the same package. */
  String sibling(String simpleName) {
    return of(packageName, simpleName);
  }

  /** Notes a nested type, which hides any other of its name. */
  void declareNested(String simpleName) {
    packagesBySimpleName.put(simpleName, "");
  }

  /** The package statement and the imports. */
  String heading() {
    String lines =
        imported.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return "package " + packageName + ";\n\n" + (lines.isEmpty() ? "" : lines + "\n");
  }
}
