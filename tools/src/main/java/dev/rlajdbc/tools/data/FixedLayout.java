package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Values;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the cells stand in a line without delimiters, as of DTAFMT(*FIXED).
 *
 * @param widths of each column, without its null flag
 */
record FixedLayout(Columns columns, List<Integer> widths, NullFlags flags, Length length) {
  /** How a line's length may differ from the width of the columns. */
  enum Length {
    EXACT,
    /** An editor has cut the last blanks. */
    SHORTER,
    /** Likewise, or more blanks follow. */
    ANY
  }

  /** After which columns a Y or N says whether the value is null: CPYTOIMPF's NULLIND. */
  enum NullFlags {
    NONE,
    ALL,
    NULLABLE
  }

  FixedLayout allowing(Length other) {
    return new FixedLayout(columns, widths, flags, other);
  }

  long width() {
    return IntStream.range(0, widths.size())
        .mapToLong(at -> widths.get(at) + (hasFlag(at) ? 1L : 0))
        .sum();
  }

  /** The options that name this layout. */
  String options() {
    return widths.stream().map(String::valueOf).collect(Collectors.joining(",", "--widths ", ""))
        + switch (flags) {
          case NONE -> "";
          case ALL -> " --null-flags all";
          case NULLABLE -> " --null-flags nullable";
        };
  }

  /** The names of the fields, each in its column and cut to it. */
  String heading() {
    StringBuilder heading = new StringBuilder();
    for (int at = 0; at < widths.size(); at++) {
      Field field = columns.fields().get(at);
      String name = field == null ? "" : field.name();
      int width = Math.min(widths.get(at), DataFile.LONGEST_ROW);
      heading.append(name + " ".repeat(width), 0, width).append(hasFlag(at) ? " " : "");
    }
    return heading.toString();
  }

  /**
   * The line's cells. Text comes without the blanks that fill its column.
   *
   * @throws Unfit if the line is not laid out so
   */
  List<@Nullable String> cut(String line) {
    checkLength(line);
    List<@Nullable String> cells = new ArrayList<>();
    int from = 0;
    for (int at = 0; at < widths.size(); at++) {
      int to = (int) Math.min(line.length(), (long) from + widths.get(at));
      String cell = line.substring(from, to);
      Field field = columns.fields().get(at);
      boolean isNull = hasFlag(at) && isNull(line, to++);
      cells.add(isNull || field == null ? null : value(cell, field));
      from = to;
    }
    return cells;
  }

  private boolean hasFlag(int column) {
    Field field = columns.fields().get(column);
    return flags == NullFlags.ALL
        || (flags == NullFlags.NULLABLE && field != null && field.nullable());
  }

  private void checkLength(String line) {
    long width = width();
    if (line.length() == width
        || (length == Length.ANY
            && line.length() > width
            && line.substring((int) width).isBlank())) {
      return;
    }
    if (length == Length.EXACT || line.length() > width || line.endsWith(" ")) {
      throw new Unfit(
          "it has %d characters, but the columns take %d".formatted(line.length(), width));
    }
    if (line.getBytes(StandardCharsets.UTF_8).length == width) {
      throw new Unfit("its columns seem to be counted in bytes, not in characters");
    }
  }

  private static boolean isNull(String line, int at) {
    if (!line.startsWith("Y", at) && !line.startsWith("N", at)) {
      throw new Unfit("the null flag at position " + (at + 1) + " is neither Y nor N");
    }
    return line.charAt(at) == 'Y';
  }

  private static String value(String cell, Field field) {
    if (field.type().isNumber()
        && field.type().scale() > 0
        && cell.matches("[-+ 0]*+[1-9][-+ 0-9]*+")) {
      throw new Unfit(
          "field %s has decimals, but %s has no decimal mark to say where they start"
              .formatted(field.name(), Values.show(cell)));
    }
    return Bytes.mayBeIn(field.type()) ? cell : Values.trimmed(cell);
  }
}
