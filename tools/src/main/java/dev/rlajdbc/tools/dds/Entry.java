package dev.rlajdbc.tools.dds;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line that names something, with the keywords on it and under it. */
record Entry(Line line, List<Keyword> keywords) {
  private static final int NAME = 19;

  /** Column 17: R, K, S, O, J, or a blank. */
  char kind() {
    return line.at(17);
  }

  String name() {
    return line.between(NAME, 28);
  }

  SourcePosition place() {
    return line.column(name().isEmpty() ? 17 : NAME);
  }

  List<Keyword> all(String name) {
    return keywords.stream().filter(keyword -> keyword.name().equals(name)).toList();
  }

  /** The entry's keyword among these, which exclude each other. */
  Optional<Keyword> keyword(String... names) {
    List<Keyword> found =
        keywords.stream().filter(keyword -> List.of(names).contains(keyword.name())).toList();
    if (found.size() > 1) {
      throw found
          .get(1)
          .place()
          .fault("%s cannot follow %s", found.get(1).name(), found.get(0).name());
    }
    return found.stream().findFirst();
  }

  boolean has(String name) {
    return !all(name).isEmpty();
  }

  /** Refuses a keyword that has no meaning on {@code what} this entry is. */
  void allowOnly(Set<String> allowed, String what) {
    for (Keyword keyword : keywords) {
      if (!allowed.contains(keyword.name())) {
        throw keyword.place().fault("%s is not a keyword of %s", keyword.name(), what);
      }
    }
  }

  /** Refuses keywords that are valid DDS, but have no counterpart here. */
  void refuse(String reason, String... names) {
    Optional<Keyword> keyword = keyword(names);
    if (keyword.isPresent()) {
      throw keyword.get().place().fault("%s is not supported: %s", keyword.get().name(), reason);
    }
  }

  /** What TEXT or else COLHDG says; empty if neither is there. */
  String text() {
    return Stream.of("TEXT", "COLHDG")
        .flatMap(name -> all(name).stream())
        .findFirst()
        .map(
            keyword ->
                keyword.parameters().stream()
                    .map(parameter -> parameter.text().strip())
                    .collect(Collectors.joining(" "))
                    .strip())
        .orElse("");
  }
}
