package dev.rlajdbc.tools.data;

import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;

/**
 * The data as the CSV parser should see it: quotes inside text doubled, and LF after each row. The
 * CSV library knows no bare quotes, and its escape character would turn {@code C:\new} into two
 * lines. It gets one line at a time, so that it does not run into a later row's fault.
 */
final class Requoter extends Reader {
  private final Lines lines;
  private final Syntax syntax;
  private final boolean guessed;
  private final BitSet quotedCells = new BitSet();
  private int cell;
  private boolean quoted;
  private String original = "";
  private String rewritten = "";
  private int given;

  /** The first line with two backslashes in a row, and whether any text shows them to be plain. */
  private long firstPair;

  private boolean noEscapes;

  /** A style that is {@code guessed} must not also have doubled quotes. */
  Requoter(Lines lines, Syntax syntax, boolean guessed) {
    this.lines = lines;
    this.syntax = syntax;
    this.guessed = guessed;
  }

  @Override
  public int read(char[] into, int offset, int most) throws IOException {
    if (given == rewritten.length()) {
      original = lines.next();
      if (lines.end().isEmpty()) {
        return -1;
      }
      String doubled = doubled(original);
      rewritten = doubled + (quoted ? lines.end() : "\n");
      given = 0;
    }
    int count = Math.min(most, rewritten.length() - given);
    rewritten.getChars(given, given + count, into, offset);
    given += count;
    return count;
  }

  /** The line last read, as the data has it. */
  String original() {
    return original;
  }

  boolean wasQuoted(int column) {
    return quotedCells.get(column);
  }

  /**
   * If a guess of doubled quotes was never borne out, and backslashes came only in pairs, as an
   * escape character does: the first line with one. Otherwise 0.
   */
  long lineOfDoubt() {
    return noEscapes ? 0 : firstPair;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** Whether only blanks stand between this place and a delimiter or the line's end. */
  static boolean endsCell(String line, int from, char delimiter) {
    int at = from;
    while (at < line.length() && line.charAt(at) == ' ' && delimiter != ' ') {
      at++;
    }
    return at == line.length() || line.charAt(at) == delimiter;
  }

  private String doubled(String line) {
    Quotes style = syntax.quotes();
    if (!quoted) {
      quotedCells.clear();
      cell = 0;
    }
    if (style == Quotes.NONE || (!quoted && line.indexOf(syntax.quote()) < 0)) {
      return line;
    }
    StringBuilder out = new StringBuilder(line.length() + 8);
    boolean cellStart = !quoted;
    int at = 0;
    while (at < line.length()) {
      char next = line.charAt(at);
      if (quoted) {
        at += copyQuoted(line, at, out);
        continue;
      }
      quoted = cellStart && next == syntax.quote();
      if (quoted) {
        quotedCells.set(cell);
      } else if (next == syntax.delimiter()) {
        cell++;
      }
      cellStart =
          next == syntax.delimiter()
              || (cellStart && syntax.trim() && Character.isWhitespace(next));
      at++;
      out.append(next);
    }
    if (quoted && style == Quotes.BARE) {
      throw new QuoteFault(lines.number());
    }
    return out.toString();
  }

  /** Copies a character or an escape of quoted text, and returns how many it took. */
  private int copyQuoted(String line, int at, StringBuilder out) {
    char quote = syntax.quote();
    char next = line.charAt(at);
    char after = at + 1 < line.length() ? line.charAt(at + 1) : '\n';
    Quotes style = syntax.quotes();
    if (style == Quotes.BACKSLASH && next == syntax.escape() && (after == quote || after == next)) {
      out.append(String.valueOf(after).repeat(after == quote ? 2 : 1));
      return 2;
    }
    out.append(next);
    if (guessed && style == Quotes.DOUBLED && next == syntax.escape()) {
      if (after == next) {
        firstPair = firstPair == 0 ? lines.number() : firstPair;
        out.append(next);
        return 2;
      }
      noEscapes = true;
    }
    if (next != quote) {
      return 1;
    }
    if (style == Quotes.DOUBLED && after == quote) {
      noEscapes = true;
      out.append(quote);
      return 2;
    }
    if (style == Quotes.DOUBLED || endsCell(line, at + 1, syntax.delimiter())) {
      quoted = false;
    } else if (style == Quotes.BACKSLASH
        || (guessed && after == quote && !endsCell(line, at + 2, syntax.delimiter()))) {
      throw new QuoteFault(lines.number());
    } else {
      out.append(quote);
    }
    return 1;
  }
}
