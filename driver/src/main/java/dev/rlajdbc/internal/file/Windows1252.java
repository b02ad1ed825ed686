package dev.rlajdbc.internal.file;

import java.nio.charset.Charset;

/**
 * The code page in which SQL Server stores text of an EBCDIC order. It is Latin-1, but shows 27 of
 * the control characters U+0080 to U+009F as others: the first as €, the last as Ÿ. In such a
 * column the two are one byte, so either may be given.
 */
public final class Windows1252 {
  public static final Charset CHARSET = Charset.forName("windows-1252");

  private static final char FIRST = 0x80;
  private static final String SHOWN = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

  private Windows1252() {}

  /** What SQL Server gives back for a character. */
  static char fromLatin1(char character) {
    int place = character - FIRST;
    return place >= 0 && place < SHOWN.length() ? SHOWN.charAt(place) : character;
  }

  /** The character of Latin-1 that has this one's byte; itself if it has none. */
  static char toLatin1(char character) {
    int place = character > 0xFF ? SHOWN.indexOf(character) : -1;
    return place < 0 ? character : (char) (FIRST + place);
  }
}
