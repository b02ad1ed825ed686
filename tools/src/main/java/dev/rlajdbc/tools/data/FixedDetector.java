package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.data.FixedLayout.Length;
import dev.rlajdbc.tools.data.FixedLayout.NullFlags;
import dev.rlajdbc.tools.data.LoadOptions.Answer;
import java.io.IOException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the widths of columns without delimiters: those under which the first lines fit. */
final class FixedDetector {
  /** A date takes 10 characters; with a two-digit year 8, and as *JUL 6. */
  private static final List<Integer> DATE_WIDTHS = List.of(10, 8, 6);

  private static final Pattern WORD = Pattern.compile("[^\\s\",;|]++");

  private final DataFile file;
  private final FieldNames known;
  private final LoadOptions options;
  private final Syntax syntax;
  private final Columns columns;
  private final List<String> head;

  /** A layout, with where its records start. */
  record Found(Syntax syntax, ExportLayout layout, List<CsvRow> rows, boolean padded) {}

  FixedDetector(DataFile file, FieldNames known, LoadOptions options) throws IOException {
    this.file = file;
    this.known = known;
    this.options = options;
    this.syntax = Syntax.of(options, ',', options.skip);
    this.columns =
        options.columns != null
            ? ColumnNames.given(file, options.columns, known)
            : Columns.of(known.fields().stream().filter(Columns::isLoadable).toList());
    this.head = Lines.head(file, syntax);
  }

  /** For data that the user calls fixed. If nothing fits, the likeliest layout will show why. */
  Found require() {
    List<FixedLayout> candidates = candidates();
    if (candidates.isEmpty()) {
      throw file.error("the width of a column is not known from its field. Give --widths.");
    }
    List<Found> fitting = fitting(candidates);
    if (!fitting.isEmpty()) {
      return theOne(fitting);
    }
    FixedLayout likeliest =
        candidates.stream()
            .filter(layout -> !isNarrow(layout))
            .filter(
                layout ->
                    layout.flags() == NullFlags.NONE
                        || head.stream().anyMatch(line -> line.contains("N")))
            .filter(layout -> head.stream().anyMatch(line -> line.length() == layout.width()))
            .findFirst()
            .orElse(candidates.get(0));
    return found(likeliest.allowing(looseLength()), List.of());
  }

  /** For data whose every line has the whole width, or whose numbers and dates vouch for it. */
  Optional<Found> detect(boolean onlyPadded) {
    List<Found> fitting =
        fitting(candidates()).stream()
            .filter(found -> !found.rows().isEmpty())
            .filter(found -> found.padded() || (!onlyPadded && isTelling(found.rows())))
            .toList();
    return fitting.isEmpty() ? Optional.empty() : Optional.of(theOne(fitting));
  }

  /** The first lines. */
  List<String> head() {
    return head;
  }

  private boolean isTelling(List<CsvRow> rows) {
    return columns.width() > 1
        && rows.stream().allMatch(columns::hasTypedValue)
        && rows.stream().anyMatch(row -> row.usedWidth() > 1);
  }

  /** A layout that gives every line its exact length goes before those that only have room. */
  private List<Found> fitting(List<FixedLayout> candidates) {
    List<Found> exact = candidates.stream().flatMap(layout -> tried(layout).stream()).toList();
    return !exact.isEmpty()
        ? exact
        : candidates.stream()
            .flatMap(layout -> tried(layout.allowing(looseLength())).stream())
            .toList();
  }

  /**
   * Blanks past the last column may mean that a number is wider than we take it for, and the text
   * after it shifted. A date or time further on, which would not fit then, rules that out.
   */
  private Length looseLength() {
    boolean afterNumber = false;
    boolean mayBeShifted = false;
    for (Field field : columns.loaded()) {
      boolean moment = Temporal.class.isAssignableFrom(field.type().kind().javaType());
      mayBeShifted = !moment && (mayBeShifted || (afterNumber && !field.type().isNumber()));
      afterNumber = !moment && (afterNumber || field.type().isNumber());
    }
    return mayBeShifted && options.widths == null ? Length.SHORTER : Length.ANY;
  }

  private Found theOne(List<Found> fitting) {
    Found first = fitting.get(0);
    if (fitting.stream().allMatch(other -> valuesOf(other).equals(valuesOf(first)))) {
      return first;
    }
    throw file.error(
        fitting.stream()
            .flatMap(found -> Optional.ofNullable(found.syntax().fixed()).stream())
            .map(FixedLayout::options)
            .collect(Collectors.joining(", or ", "the columns fit in several ways. Give ", ".")));
  }

  /** Leading blanks matter only in text. */
  private List<@Nullable String> valuesOf(Found found) {
    Set<Integer> typed = columns.typed().boxed().collect(Collectors.toSet());
    List<@Nullable String> values = new ArrayList<>();
    for (CsvRow row : found.rows()) {
      for (int at = 0; at < row.width(); at++) {
        values.add(typed.contains(at) ? row.text(at) : row.cells().get(at));
      }
    }
    return values;
  }

  private Optional<Found> tried(FixedLayout layout) {
    List<CsvRow> rows = new ArrayList<>();
    for (int at = headerLines(layout); at < head.size(); at++) {
      if (!head.get(at).isBlank()) {
        CsvRow row;
        try {
          row = new CsvRow(at, layout.cut(head.get(at)));
        } catch (Unfit e) {
          return Optional.empty();
        }
        if (!columns.fits(row) || !isAligned(layout, row, head.get(at))) {
          return Optional.empty();
        }
        rows.add(row);
      }
    }
    return Optional.of(found(layout, rows));
  }

  /** Only CPYTOIMPF puts numbers on the left, so such a line is in no narrower layout. */
  private boolean isAligned(FixedLayout layout, CsvRow row, String line) {
    int end = 0;
    for (int at = 0; at < columns.width(); at++) {
      end += layout.widths().get(at);
      if (isNarrow(layout, at)
          && !row.text(at).isEmpty()
          && (end > line.length() || line.charAt(end - 1) == ' ')) {
        return false;
      }
    }
    return true;
  }

  private boolean isNarrow(FixedLayout layout) {
    return IntStream.range(0, columns.width()).anyMatch(at -> isNarrow(layout, at));
  }

  private boolean isNarrow(FixedLayout layout, int column) {
    Field field = columns.fields().get(column);
    return options.widths == null
        && field != null
        && field.type().isNumber()
        && layout.widths().get(column) < widthOf(field.type(), false, 0);
  }

  private Found found(FixedLayout layout, List<CsvRow> rows) {
    int header = headerLines(layout);
    int above = options.skip + header;
    return new Found(
        syntax.placed(layout, above),
        new ExportLayout(columns, header == 0 ? 0 : above, header > 0, List.of()),
        rows,
        layout.length() == Length.EXACT);
  }

  /** How many lines there are down to the header; 0 if there is none. */
  private int headerLines(FixedLayout layout) {
    int first = 0;
    while (first < head.size() && head.get(first).isBlank()) {
      first++;
    }
    if (first == head.size() || options.header == Answer.NO) {
      return 0;
    }
    return options.header == Answer.YES || namesColumns(head.get(first), layout) ? first + 1 : 0;
  }

  /** ADDCOLNAM's names, in order: one after the other, or each in its column and cut to it. */
  private boolean namesColumns(String line, FixedLayout layout) {
    List<@Nullable Field> named = new ArrayList<>();
    WORD.matcher(line)
        .results()
        .map(MatchResult::group)
        .forEach(word -> named.add(known.named(word)));
    String joined = columns.loaded().stream().map(Field::name).collect(Collectors.joining());
    return named.equals(columns.fields())
        || line.replace(" ", "").equalsIgnoreCase(joined)
        || line.stripTrailing().equalsIgnoreCase(layout.heading().stripTrailing());
  }

  private List<FixedLayout> candidates() {
    Set<List<Integer>> widths = new LinkedHashSet<>();
    if (options.widths != null) {
      if (options.widths.size() != columns.width()
          || options.widths.stream().anyMatch(it -> it < 1)) {
        throw file.error(
            "--widths takes a width of 1 or more for each of the %d columns."
                .formatted(columns.width()));
      }
      widths.add(options.widths);
    } else if (columns.fields().stream()
        .allMatch(field -> field != null && hasWidth(field.type()))) {
      for (boolean narrow : List.of(false, true)) {
        for (int date : DATE_WIDTHS) {
          widths.add(
              columns.fields().stream()
                  .map(field -> widthOf(Objects.requireNonNull(field).type(), narrow, date))
                  .toList());
        }
      }
    }
    List<NullFlags> flags = options.nullFlags != null ? List.of(options.nullFlags) : flagsToTry();
    return flags.stream()
        .flatMap(
            way -> widths.stream().map(each -> new FixedLayout(columns, each, way, Length.EXACT)))
        .filter(layout -> layout.flags() == NullFlags.NONE || !isNarrow(layout))
        .toList();
  }

  private List<NullFlags> flagsToTry() {
    long nullable = columns.loaded().stream().filter(Field::nullable).count();
    return nullable == 0 || nullable == columns.width()
        ? List.of(NullFlags.NONE, NullFlags.ALL)
        : List.of(NullFlags.values());
  }

  private static boolean hasWidth(FieldType type) {
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT, FIXED_BINARY -> type.isOrdered();
      case DECIMAL, INT, LONG, DATE, TIME, TIMESTAMP -> true;
      default -> false;
    };
  }

  /** CPYTOIMPF leaves room for a sign and a decimal mark; ACS, {@code narrow}, for those needed. */
  private static int widthOf(FieldType type, boolean narrow, int date) {
    return switch (type.kind()) {
      case DECIMAL, INT, LONG -> digitsOf(type) + (narrow && type.scale() == 0 ? 1 : 2);
      case DATE -> date;
      case TIME -> "14.05.00".length();
      case TIMESTAMP -> "2024-03-09-14.05.00".length() + (type.scale() == 0 ? 0 : 1 + type.scale());
      default -> type.size();
    };
  }

  private static int digitsOf(FieldType type) {
    DdsType original = type.dds();
    return original == null ? type.size() : original.length();
  }
}
