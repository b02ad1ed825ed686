package dev.rlajdbc.tools.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A sign other than the double quote that stands around most text: CPYTOIMPF's STRDLM.
 *
 * @param line the first that has it, counted within those looked at
 * @param everywhere whether no record has text without it
 */
record StringDelimiter(char sign, int line, boolean everywhere) {
  /** Numbers and dates have these, so STRDLM cannot be one. */
  private static final String NO_DELIMITERS = "\"-+.,:/()";

  /** A quote, or a letter that is no part of a time or an exponent. */
  private static final Pattern WORD =
      Pattern.compile("(?i)(?<!\\d)(?![AP]M\\b|(?<=[AP])M\\b)\\p{L}|\"");

  /** How much of a line's text stands between the signs. */
  private enum Enclosed {
    NONE,
    SOME,
    ALL
  }

  static Optional<StringDelimiter> in(List<String> lines, char delimiter, FieldNames known) {
    Pattern between = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
    return lines.stream()
        .flatMap(between::splitAsStream)
        .map(String::strip)
        .filter(cell -> cell.length() > 1 && canBe(cell.charAt(0)))
        .map(cell -> cell.charAt(0))
        .distinct()
        .limit(4)
        .flatMap(sign -> of(sign, lines, between, known).stream())
        .findFirst();
  }

  private static boolean canBe(char sign) {
    return sign > ' '
        && sign <= 0xFF
        && !Character.isLetterOrDigit(sign)
        && NO_DELIMITERS.indexOf(sign) < 0;
  }

  private static Optional<StringDelimiter> of(
      char sign, List<String> lines, Pattern between, FieldNames known) {
    int first = -1;
    int with = 0;
    int without = 0;
    boolean everywhere = true;
    for (int at = 0; at < lines.size(); at++) {
      List<String> cells = List.of(between.split(lines.get(at), -1));
      CsvRow row = new CsvRow(at, new ArrayList<>(cells));
      Enclosed text = enclosed(sign, cells);
      // The words that an apostrophe leaves out may be months or hex digits.
      if (text == Enclosed.ALL || (text == Enclosed.SOME && sign == '\'')) {
        everywhere &= text == Enclosed.ALL;
        first = first < 0 ? at : first;
        with++;
      } else if (WORD.matcher(lines.get(at)).find()
          && (first >= 0 || !isAboveRecords(row, known))) {
        without++;
      }
    }
    return with > without
        ? Optional.of(new StringDelimiter(sign, first + 1, everywhere && without == 0))
        : Optional.empty();
  }

  private static boolean isAboveRecords(CsvRow row, FieldNames known) {
    return !known.namedBy(row).isEmpty() || (row.usedWidth() == 1 && known.fields().size() > 1);
  }

  /** Text with the delimiter in it comes as several cells, of which the last ends with the sign. */
  private static Enclosed enclosed(char sign, List<String> cells) {
    String mark = String.valueOf(sign);
    boolean any = false;
    boolean inside = false;
    boolean words = false;
    for (String cell : cells) {
      String text = cell.strip();
      if (inside) {
        inside = !text.endsWith(mark);
      } else if (text.startsWith(mark)) {
        any = true;
        inside = text.length() == 1 || !text.endsWith(mark);
      } else if (text.indexOf('"') >= 0) {
        return Enclosed.NONE;
      } else {
        words |= WORD.matcher(text).find();
      }
    }
    return !any || inside ? Enclosed.NONE : words ? Enclosed.SOME : Enclosed.ALL;
  }
}
