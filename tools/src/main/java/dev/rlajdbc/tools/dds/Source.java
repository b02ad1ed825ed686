package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.file.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A source file that was read.
 *
 * @param name the file that it describes: its own name, up to the first dot or dash
 * @param fault why it could not be read, if so
 * @param marked whether it has what looks like a record format's line, even out of its columns
 */
record Source(Path path, String name, List<Line> lines, @Nullable DdsFault fault, boolean marked) {
  private static final int LONGEST_NAME = 64;
  private static final Pattern DATABASE = Pattern.compile("(PF|LF)(38|-?SRC|-?DTA)?");
  private static final Pattern DEVICE = Pattern.compile("(DSPF|PRTF|ICFF)(38)?|DSP|PRT|MNUDDS");
  private static final Set<String> UNTYPED = Set.of("", "DDS", "MBR", "SRC", "TXT");
  private static final Pattern DEVICE_KEYWORD =
      Pattern.compile("(DSPSIZ|SFLCTL|C[AF]\\d\\d|SPACE[AB]|SKIP[AB]|INDARA|OVERLAY)\\b");

  static Source read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return of(path, in.readNBytes(SourceText.MOST_BYTES + 1));
    } catch (IOException e) {
      return new Source(
          path,
          nameOf(path),
          List.of(),
          SourcePosition.startOf(path).fault("cannot be read: %s", e),
          false);
    }
  }

  static Source of(Path path, byte[] bytes) {
    boolean marked = SourceText.hasFormatMark(bytes);
    try {
      return new Source(path, nameOf(path), SourceText.lines(path, bytes), null, marked);
    } catch (DdsFault fault) {
      return new Source(path, nameOf(path), List.of(), fault, marked);
    }
  }

  static String nameOf(Path path) {
    return Line.fold(String.valueOf(path.getFileName()).split("[-. ]", 2)[0]);
  }

  /** Its name with the dots that come before its type: G.SINPRO for G.SINPRO.pf.txt. */
  String dottedName() {
    List<String> parts =
        new ArrayList<>(List.of(Line.fold(String.valueOf(path.getFileName())).split("\\.", -1)));
    while (parts.size() > 1 && isType(parts.get(parts.size() - 1))) {
      parts.remove(parts.size() - 1);
    }
    return String.join(".", parts).split("[- ]", 2)[0];
  }

  Source withDottedName() {
    return new Source(path, dottedName(), lines, fault, marked);
  }

  /** Whether a file in a folder is worth reading. */
  static boolean mayBeDds(Path path) {
    return isType(typeOf(path));
  }

  private static boolean isType(String type) {
    return UNTYPED.contains(type)
        || DATABASE.matcher(type).matches()
        || DEVICE.matcher(type).matches();
  }

  /** Whether its type says that it is DDS, or else its content does. */
  boolean isDds() {
    String type = typeOf(path);
    return type.equals("DDS")
        || !UNTYPED.contains(type)
        || marked
        || lines.stream().anyMatch(line -> line.startsFormat(0) && " A".indexOf(line.at(6)) >= 0);
  }

  /** Whether it describes a display or a printer. */
  boolean isDevice() {
    String type = typeOf(path);
    if (DEVICE.matcher(type).matches()) {
      return true;
    }
    return !DATABASE.matcher(type).matches()
        && lines.stream()
            .anyMatch(
                line ->
                    line.between(39, 44).matches("(\\d+ *)?\\+?\\d+")
                        || DEVICE_KEYWORD
                            .matcher(line.between(Line.KEYWORDS, Line.WIDTH))
                            .lookingAt());
  }

  boolean readsLike(Source other) {
    return fault == null && other.fault == null && content().equals(other.content());
  }

  Member parse() {
    if (fault != null) {
      throw fault;
    }
    if (!MemberParser.NAME.matcher(name.replace('.', '_')).matches()
        || name.length() > LONGEST_NAME
        || Field.isOwn(name)) {
      throw SourcePosition.startOf(path)
          .fault("a file is named after its source, and '%s' is not a valid name", name);
    }
    return MemberParser.parse(name, path, lines);
  }

  private List<String> content() {
    return lines.stream().map(line -> line.text().substring(6)).toList();
  }

  private static String typeOf(Path path) {
    String name = Line.fold(String.valueOf(path.getFileName()));
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
