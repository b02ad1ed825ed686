package dev.rlajdbc.tools.data;

/**
 * Tells code pages 437 and 850 from Windows-1252 by the bytes inside words. Where DOS has its
 * accented letters Windows has punctuation, and the other way round DOS has lines for boxes.
 */
final class DosCensus {
  private static final String DOS_LETTERS =
      "\u0082\u0083\u0084\u0086\u0087\u0088\u0089\u008B\u0094\u009B\u00A1\u00A2\u00A4";
  private static final int FIRST_WINDOWS_LETTER = 0xC0;

  private int beforeLast;
  private int last;
  private long dos;
  private long windows;
  private long firstLine;

  void add(int octet, long line) {
    if (last > 0x7F && (isLetter(beforeLast) || isLetter(octet))) {
      if (last >= FIRST_WINDOWS_LETTER) {
        windows++;
      } else if (DOS_LETTERS.indexOf(last) >= 0
          && isLetter(beforeLast)
          && isLetter(octet)
          && dos++ == 0) {
        firstLine = line;
      }
    }
    beforeLast = last;
    last = octet;
  }

  /** DOS's sharp s is a letter of Windows too, so a few of those prove nothing. */
  boolean isLikely() {
    return dos > 0 && dos * 2 >= windows;
  }

  long firstLine() {
    return firstLine;
  }

  private static boolean isLetter(int octet) {
    return octet < 0x80 && Character.isLetter(octet);
  }
}
