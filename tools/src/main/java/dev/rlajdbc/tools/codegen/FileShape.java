package dev.rlajdbc.tools.codegen;

import java.util.List;

/**
 * A file, as far as Java needs to know it.
 *
 * @param name what an open is given
 * @param label what its Java names are made of
 * @param parts one for each record format and physical file under it
 */
public record FileShape(String name, String label, List<FormatShape> parts) {

  /** The first part of each format, which is what its record shows. */
  List<FormatShape> firstParts() {
    return parts.stream()
        .map(FormatShape::name)
        .distinct()
        .map(format -> partsOf(format).get(0))
        .toList();
  }

  /** The format of this name, as a program can use it. */
  FormatShape format(String format) {
    List<FormatShape> own = partsOf(format);
    if (own.size() == 1) {
      return own.get(0);
    }
    int last = parts.lastIndexOf(own.get(own.size() - 1));
    return FormatShape.across(own, sharedBy(parts.subList(parts.indexOf(own.get(0)), last + 1)));
  }

  /** What a file with several formats offers by its own name: the shared key, and no fields. */
  FormatShape merged() {
    List<FormatShape.Key> key = parts.get(0).key().stream().limit(sharedBy(parts)).toList();
    return new FormatShape(name, "", List.of(), key, key.size(), FormatShape.Access.CHANGE);
  }

  private List<FormatShape> partsOf(String format) {
    return parts.stream().filter(part -> part.name().equals(format)).toList();
  }

  /** A part with fewer merged key fields cuts off those around it (LF-4). */
  private static int sharedBy(List<FormatShape> neighbours) {
    return neighbours.stream().mapToInt(FormatShape::merged).min().orElseThrow();
  }
}
