package dev.rlajdbc.tools.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What programs can rely on, as lines of the form {@code subject: fact}. Most facts offer
 * something, and a later release may add to them. One that starts with {@code requires} demands
 * something of the program, and a later release may only drop it.
 */
final class Signature {
  private static final String SEPARATOR = ": ";
  private static final String REQUIRES = "requires ";

  private final SortedSet<String> lines = new TreeSet<>();

  static Signature of(Collection<String> lines) {
    Signature signature = new Signature();
    signature.lines.addAll(lines);
    return signature;
  }

  static Signature read(Path file) throws IOException {
    return of(Files.readAllLines(file));
  }

  void write(Path file) throws IOException {
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  void offers(String subject, String fact) {
    lines.add(subject + SEPARATOR + fact);
  }

  void requires(String subject, String demand) {
    lines.add(subject + SEPARATOR + REQUIRES + demand);
  }

  /** How this signature would break a program that was written against the release. */
  List<String> breaksSince(Signature release) {
    Set<String> released =
        release.lines.stream().map(Signature::subject).collect(Collectors.toSet());
    Stream<String> withdrawn =
        release.lines.stream()
            .filter(line -> !isDemand(line) && !lines.contains(line))
            .map(line -> "gone: " + line);
    Stream<String> demanded =
        lines.stream()
            .filter(line -> isDemand(line) && !release.lines.contains(line))
            .filter(line -> released.contains(subject(line)))
            .map(line -> "new: " + line);
    return Stream.concat(withdrawn, demanded).toList();
  }

  private static String subject(String line) {
    return line.split(SEPARATOR, 2)[0];
  }

  private static boolean isDemand(String line) {
    return line.startsWith(subject(line) + SEPARATOR + REQUIRES);
  }
}
