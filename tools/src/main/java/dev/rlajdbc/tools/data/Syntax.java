package dev.rlajdbc.tools.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How lines split into cells.
 *
 * @param quote what stands around text
 * @param escape what stands before a quote inside text, in the style {@link Quotes#BACKSLASH}
 * @param recordEnd a character that ends a row, as a line end does
 * @param trim whether blanks around unquoted cells are layout, not data
 * @param skip how many lines come before the rows
 * @param fixed the places of the cells, where nothing stands between them
 */
record Syntax(
    char delimiter,
    char quote,
    Quotes quotes,
    char escape,
    char recordEnd,
    boolean trim,
    int skip,
    @Nullable FixedLayout fixed) {

  /** What the options say, and otherwise what is usual. */
  static Syntax of(LoadOptions options, char delimiter, int skip) {
    return new Syntax(
        delimiter,
        Objects.requireNonNullElse(options.stringDelimiter, '"'),
        Objects.requireNonNullElse(options.givenQuotes(), Quotes.DOUBLED),
        Objects.requireNonNullElse(options.escape, '\\'),
        Objects.requireNonNullElse(options.recordDelimiter, '\n'),
        options.trim,
        skip,
        null);
  }

  Syntax trimming() {
    return new Syntax(delimiter, quote, quotes, escape, recordEnd, true, skip, fixed);
  }

  Syntax quoting(Quotes style) {
    return new Syntax(delimiter, quote, style, escape, recordEnd, trim, skip, fixed);
  }

  Syntax quotedBy(char other) {
    return new Syntax(delimiter, other, quotes, escape, recordEnd, trim, skip, fixed);
  }

  Syntax placed(FixedLayout layout, int linesAbove) {
    return new Syntax(delimiter, quote, Quotes.NONE, escape, recordEnd, trim, linesAbove, layout);
  }

  boolean endsRow(char next) {
    return next == '\n' || next == '\r' || next == recordEnd;
  }
}
