package dev.rlajdbc.tools.dds;

import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the database sources among files and folders. */
final class Sources {
  private Sources() {}

  /**
   * Reads them, in the order of their paths.
   *
   * @param notes is told of each display or printer file that is passed over, and of each name that
   *     is cut at a dot
   * @param dotted whether names keep their dots
   */
  static List<Source> read(List<Path> paths, boolean dotted, Consumer<String> notes)
      throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw new UserError(path + ": there is no such file or folder");
      }
      for (Source source : Files.isDirectory(path) ? in(path) : List.of(Source.read(path))) {
        if (source.isDevice()) {
          notes.accept(source.path() + ": passed over, as a display or printer file");
        } else if (dotted) {
          sources.add(source.withDottedName());
        } else {
          if (!source.dottedName().equals(source.name())) {
            notes.accept(
                "%s: note: the file is named %s. --dotted-names would name it %s"
                    .formatted(source.path(), source.name(), source.dottedName()));
          }
          sources.add(source);
        }
      }
    }
    return sources;
  }

  private static List<Source> in(Path folder) throws IOException {
    // The dot enters a folder that is given as a link, while links within it are not followed.
    Path start = folder.resolve(".");
    try (Stream<Path> tree = Files.walk(start)) {
      return tree.map(start::relativize)
          .filter(path -> !isHidden(path) && Source.mayBeDds(path))
          .map(folder::resolve)
          .filter(Files::isRegularFile)
          .sorted()
          .map(Source::read)
          .filter(Source::isDds)
          .toList();
    }
  }

  private static boolean isHidden(Path relative) {
    return IntStream.range(0, relative.getNameCount())
        .anyMatch(i -> relative.getName(i).toString().startsWith("."));
  }
}
