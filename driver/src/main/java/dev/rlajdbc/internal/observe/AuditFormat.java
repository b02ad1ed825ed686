package dev.rlajdbc.internal.observe;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of an audit file, as docs/formats.md has them. A line starts with its tally, whose
 * width is fixed so that it can be rewritten in place, and ends with the only closing parenthesis
 * of its last field, so that one cut short never looks whole.
 */
public final class AuditFormat {
  /** The version that this release writes, and the newest that it reads. */
  public static final int VERSION = 1;

  static final String HEADER = "rla-audit " + VERSION;

  private static final int DIGITS = 14;

  /** The length of {@link #tally}'s text. */
  static final int TALLY_LENGTH = 2 * DIGITS + 2;

  private static final long LARGEST = Long.parseLong("9".repeat(DIGITS));
  private static final Pattern ANY_HEADER = Pattern.compile("rla-audit ([0-9]{1,9})");
  private static final Pattern SPECIAL = Pattern.compile("[%+()\\p{Cntrl}]");
  private static final String NUMBER = "([0-9]{1," + DIGITS + "}+)\t";
  private static final String TEXT = "([^\t]*+)\t";
  private static final String STEP = TEXT + "([^\t()]*+)\\(([^\t()]*):([0-9]{1,9})\\)";
  private static final Pattern LINE =
      Pattern.compile(NUMBER + NUMBER + TEXT + TEXT + STEP + "\t" + STEP);

  private AuditFormat() {}

  /** One line of findings. */
  public record Line(Finding finding, Tally tally) {}

  /** The version that a header line gives; empty if the line is no header. */
  public static OptionalInt versionOf(String line) {
    Matcher header = ANY_HEADER.matcher(line.strip());
    return header.matches()
        ? OptionalInt.of(Integer.parseInt(header.group(1)))
        : OptionalInt.empty();
  }

  /** Reads a line; empty if it is not a whole finding. */
  public static Optional<Line> parse(String text) {
    Matcher line = LINE.matcher(text.strip());
    if (!line.matches()) {
      return Optional.empty();
    }
    try {
      String kind = line.group(3).toUpperCase(Locale.ROOT).replace('-', '_');
      return Optional.of(
          new Line(
              new Finding(
                  Finding.Kind.valueOf(kind), decode(line.group(4)), step(line, 5), step(line, 9)),
              new Tally(Long.parseLong(line.group(1)), Long.parseLong(line.group(2)))));
    } catch (IllegalArgumentException unknownKindOrBadEscape) {
      return Optional.empty();
    }
  }

  /** Whether the text is not a whole finding, but the start of one. */
  public static boolean isCutShort(String text) {
    Matcher line = LINE.matcher(text);
    return !line.matches() && line.hitEnd();
  }

  /** A line, with its line feed. */
  static String line(Finding finding, Tally tally) {
    return tally(tally)
        + String.join(
            "\t",
            finding.kind().label(),
            encode(finding.file()),
            step(finding.first()),
            step(finding.second()))
        + "\n";
  }

  static String tally(Tally tally) {
    return number(tally.count()) + number(tally.longestMicros());
  }

  private static String number(long value) {
    String digits = Long.toString(Math.min(value, LARGEST));
    return "0".repeat(DIGITS - digits.length()) + digits + "\t";
  }

  private static String step(Finding.Step step) {
    CallSite site = step.site();
    String place = encode(site.source()) + ":" + site.line();
    return step.operation() + "\t" + encode(site.method()) + "(" + place + ")";
  }

  private static Finding.Step step(Matcher line, int group) {
    return new Finding.Step(
        line.group(group),
        new CallSite(
            decode(line.group(group + 1)),
            decode(line.group(group + 2)),
            Integer.parseInt(line.group(group + 3))));
  }

  private static String encode(String text) {
    return SPECIAL.matcher(text).replaceAll(it -> "%%%02X".formatted((int) it.group().charAt(0)));
  }

  private static String decode(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }
}
