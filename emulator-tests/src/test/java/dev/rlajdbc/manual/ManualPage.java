package dev.rlajdbc.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file of this project, as far as the tests of the manual read it. */
record ManualPage(Path path, String text) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
  private static final Pattern SAVE = Pattern.compile("Save\\s[^`]*`([^`]+)`[^`]*:\\s*\\z");

  /** A fenced block. {@code saveAs} is the file that the text before it names, or null. */
  record Block(String language, String code, int line, String saveAs) {}

  static ManualPage at(Path path) {
    return new ManualPage(path.normalize(), read(path));
  }

  static ManualPage readme() {
    return at(ROOT.resolve("README.md"));
  }

  static List<ManualPage> all() {
    return filesEndingIn(".md").stream().map(ManualPage::at).toList();
  }

  /** The README, and the pages that its index lists under "Guides". */
  static List<ManualPage> readmeAndGuides() {
    ManualPage readme = readme();
    String index = readme.text.split("(?m)^### Guides$")[1].split("(?m)^#")[0];
    Stream<ManualPage> guides =
        new ManualPage(readme.path, index).links().stream().map(readme::target).map(ManualPage::at);
    return Stream.concat(Stream.of(readme), guides).distinct().toList();
  }

  /** The project's own files, without those that a build makes or fetches. */
  static List<Path> filesEndingIn(String suffix) {
    List<Path> found = new ArrayList<>();
    collect(ROOT, suffix, found);
    return found;
  }

  static String read(Path path) {
    try {
      return Files.readString(path).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Block> blocks() {
    return FENCE
        .matcher(text)
        .results()
        .map(
            fence -> {
              String before = text.substring(0, fence.start());
              String saveAs =
                  SAVE.matcher(before).results().map(save -> save.group(1)).findAny().orElse(null);
              int line = (int) before.lines().count() + 2;
              return new Block(fence.group(1), fence.group(2), line, saveAs);
            })
        .toList();
  }

  /** Where the links into this project lead, as written. */
  List<String> links() {
    return LINK.matcher(prose()).results().map(link -> link.group(1)).toList();
  }

  /** The file that one of this page's links names. */
  Path target(String link) {
    String file = link.replaceFirst("#.*", "");
    return file.isEmpty() ? path : path.resolveSibling(file).normalize();
  }

  /** The anchors that GitHub gives the headings. */
  List<String> anchors() {
    return HEADING
        .matcher(prose())
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }

  private String prose() {
    return FENCE.matcher(text).replaceAll("");
  }

  private static void collect(Path folder, String suffix, List<Path> found) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (name.endsWith(suffix)) {
          found.add(entry);
        } else if (Files.isDirectory(entry) && !name.matches("\\..*|target")) {
          collect(entry, suffix, found);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
