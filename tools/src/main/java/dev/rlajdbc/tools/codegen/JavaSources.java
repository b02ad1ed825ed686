package dev.rlajdbc.tools.codegen;

import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Writes a package: a record for each record format, and if asked a class for each file. */
public final class JavaSources {
  private static final String MARK = "Written by rla dds";
  private static final String EXTENSION = ".java";

  private final String packageName;
  private final Path folder;
  private final boolean classes;
  private final boolean fromDds;

  /**
   * A source file to be written.
   *
   * @param guarded whether it gives way to a file that a person wrote
   */
  private record Unit(String type, boolean guarded, Function<Imports, String> declaration) {}

  private JavaSources(String packageName, Path root, boolean classes, boolean fromDds) {
    if (!SourceVersion.isName(packageName)) {
      throw new UserError("--java takes the name of a package, which '" + packageName + "' is not");
    }
    this.packageName = packageName;
    this.folder = root.resolve(packageName.replace('.', '/'));
    this.classes = classes;
    this.fromDds = fromDds;
  }

  public static JavaSources fromDds(String packageName, Path root, boolean classes) {
    return new JavaSources(packageName, root, classes, true);
  }

  public static JavaSources fromDatabase(String packageName, Path root, boolean classes) {
    return new JavaSources(packageName, root, classes, false);
  }

  /** Writes the files' sources, and reports each. If one is in the way, none is written. */
  public void write(List<FileShape> files, Consumer<String> report) throws IOException {
    List<Unit> units = unitsOf(files);
    Set<String> types = typesInFolder();
    for (Unit unit : units) {
      types.add(unit.type());
      if (unit.guarded()) {
        requireOursOrNew(pathOf(unit));
      }
    }
    String notice =
        "// %s. Change the %s, not this file.\n".formatted(MARK, fromDds ? "DDS" : "database");
    for (Unit unit : units) {
      Imports imports = new Imports(packageName, types, unit.type());
      String declaration = unit.declaration().apply(imports);
      Files.createDirectories(folder);
      Files.writeString(pathOf(unit), JavaText.ascii(notice + imports.heading() + declaration));
      report.accept(pathOf(unit) + ": written");
    }
  }

  /** Records are named first, so that asking for classes changes none of their names. */
  private List<Unit> unitsOf(List<FileShape> files) {
    JavaNames names = new JavaNames();
    List<List<Unit>> records = files.stream().map(file -> recordsOf(file, names)).toList();
    List<Unit> units = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      FileShape file = files.get(i);
      units.addAll(records.get(i));
      if (classes) {
        String type = names.fileClass(file.label());
        List<String> own = records.get(i).stream().map(Unit::type).toList();
        units.add(
            new Unit(type, true, imports -> new ClassSource(file, type, imports).declare(own)));
      }
    }
    return units;
  }

  /** Each is named after the file, and after its format if there are several. */
  private List<Unit> recordsOf(FileShape file, JavaNames names) {
    List<FormatShape> formats = file.firstParts();
    List<Unit> records = new ArrayList<>();
    for (FormatShape format : formats) {
      String type = names.type(file.label() + (formats.size() == 1 ? "" : "_" + format.name()));
      String about = format.about(file.name());
      // Builds that were set up with the first release count on a record from DDS being replaced.
      records.add(
          new Unit(
              type,
              !fromDds,
              imports -> new RecordSource(format.fields(), imports).declare(type, about)));
    }
    return records;
  }

  private Set<String> typesInFolder() throws IOException {
    Set<String> types = new HashSet<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> paths = Files.list(folder)) {
        paths
            .map(path -> String.valueOf(path.getFileName()))
            .filter(name -> name.endsWith(EXTENSION))
            .forEach(name -> types.add(name.substring(0, name.length() - EXTENSION.length())));
      }
    }
    return types;
  }

  private static void requireOursOrNew(Path path) throws IOException {
    if (Files.exists(path) && !Files.readString(path, StandardCharsets.ISO_8859_1).contains(MARK)) {
      throw new UserError(
          path
              + " was not written by rla dds, so no Java was written. Move it, or name another package");
    }
  }

  private Path pathOf(Unit unit) {
    return folder.resolve(unit.type() + EXTENSION);
  }
}
