package dev.rlajdbc.tools.dds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Sorts a member's lines into entries, and checks their columns and their order. */
final class MemberParser {
  /** Any letter may stand for #, @ or $, which national code pages show differently. */
  static final Pattern NAME = Pattern.compile("[\\p{L}#@$£§¥][\\p{L}0-9#@$£§¥_]*");

  static final int MOST_FORMATS = 32;
  static final int MOST_FIELDS = 8000;

  private static final Pattern SQL =
      Pattern.compile("(?i)\\s*(CREATE\\s+(OR|TABLE|VIEW|INDEX|UNIQUE)\\b).*");

  private MemberParser() {}

  static Member parse(String name, Path path, List<Line> lines) {
    requireFormat(path, lines);
    Entry header = new Entry(new Line(lines.get(0).place(), ""), List.of());
    List<Member.Format> formats = new ArrayList<>();
    for (Entry entry : entries(lines)) {
      if (!namesSomething(entry.line())) {
        header = entry;
      } else if (entry.kind() == 'R') {
        if (formats.size() == MOST_FORMATS) {
          throw entry.place().fault("a file may have at most %d record formats", MOST_FORMATS);
        }
        formats.add(
            new Member.Format(
                entry, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
      } else if (formats.isEmpty()) {
        throw entry.place().fault("a record format (R in column 17) must come first");
      } else {
        listFor(entry, formats.get(formats.size() - 1)).add(entry);
      }
    }
    return new Member(name, header, formats);
  }

  private static void requireFormat(Path path, List<Line> lines) {
    if (lines.stream().anyMatch(line -> line.startsFormat(0))) {
      return;
    }
    for (Line line : lines) {
      if (SQL.matcher(line.text()).matches()) {
        throw line.place().fault("this is SQL, not DDS");
      }
      for (int shift = -6; shift <= 12; shift++) {
        if (line.startsFormat(shift)) {
          throw line.column(17 + shift)
              .fault(
                  "the R of a record format belongs in column 17: the source is shifted by %d",
                  shift);
        }
      }
    }
    throw SourcePosition.startOf(path).fault("there is no record format (R in column 17)");
  }

  private static List<Entry> entries(List<Line> lines) {
    List<Entry> entries = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= lines.size(); i++) {
      checkColumns(lines.get(i - 1));
      if (i == lines.size() || namesSomething(lines.get(i))) {
        entries.add(new Entry(lines.get(start), KeywordScanner.scan(lines.subList(start, i))));
        start = i;
      }
    }
    return entries;
  }

  private static boolean namesSomething(Line line) {
    return line.firstUsed(17, 28) != 0;
  }

  private static void checkColumns(Line line) {
    requireBlank(line, 7, 16, "a database file has nothing in columns 7 to 16");
    if (" RKSOJ".indexOf(line.at(17)) < 0) {
      throw line.column(17).fault("column 17 takes R, K, S, O, J or a blank, not %s", line.at(17));
    }
    requireBlank(line, 18, 18, "a name starts in column 19");
    requireBlank(line, 39, 44, "keywords start in column 45");
    String name = line.between(19, 28);
    if (name.isEmpty() || line.at(17) != ' ') {
      requireBlank(line, 29, 38, "only a named field has a length, type or use");
    }
    if (name.isEmpty() && "RK".indexOf(line.at(17)) >= 0) {
      throw line.column(19).fault("the name is missing");
    }
    boolean none = line.at(17) == 'K' && name.equals("*NONE");
    if (!name.isEmpty() && !none && !NAME.matcher(name).matches()) {
      throw line.column(19).fault("%s is not a valid name", name);
    }
  }

  private static void requireBlank(Line line, int first, int last, String rule) {
    int used = line.firstUsed(first, last);
    if (used != 0) {
      throw line.column(used).fault("%s, but column %d has %s", rule, used, line.at(used));
    }
  }

  private static List<Entry> listFor(Entry entry, Member.Format format) {
    boolean rule = "SO".indexOf(entry.kind()) >= 0;
    if (rule || (entry.kind() == ' ' && !format.rules().isEmpty())) {
      return format.rules();
    }
    boolean late =
        !format.rules().isEmpty()
            || (entry.kind() != 'K' && !format.keys().isEmpty())
            || (entry.kind() == 'J' && !format.fields().isEmpty());
    if (late) {
      throw entry
          .place()
          .fault("out of order: joins come first, then fields, keys and select/omit");
    }
    if (entry.kind() == ' ' && format.fields().size() == MOST_FIELDS) {
      throw entry.place().fault("a record format may have at most %d fields", MOST_FIELDS);
    }
    return switch (entry.kind()) {
      case 'J' -> format.joins();
      case 'K' -> format.keys();
      default -> format.fields();
    };
  }
}
