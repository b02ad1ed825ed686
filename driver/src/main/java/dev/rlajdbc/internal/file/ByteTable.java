package dev.rlajdbc.internal.file;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The characters of a code page with one byte for each. On short texts it is several times as fast
 * as the charset, and unlike that it gives every byte back as it went in.
 */
public final class ByteTable {
  /** The character of a byte that has none. */
  public static final char UNASSIGNED = '\uFFFD';

  private static final int EBCDIC_BLANK = 0x40;
  private static final int NEW_LINE = 0x15;
  private static final int LINE_FEED = 0x25;
  private static final Map<Charset, ByteTable> TABLES = new ConcurrentHashMap<>();

  private final String characters;
  private final short[] codes;

  private ByteTable(Charset charset) {
    char[] all = new char[256];
    for (int code = 0; code < all.length; code++) {
      all[code] = new String(new byte[] {(byte) code}, charset).charAt(0);
    }
    if (all[EBCDIC_BLANK] == ' ') {
      // Java's EBCDIC charsets confuse these two.
      all[NEW_LINE] = '\u0085';
      all[LINE_FEED] = '\n';
    }
    characters = new String(all);
    codes = new short[characters.chars().max().orElseThrow() + 1];
    Arrays.fill(codes, (short) -1);
    for (int code = all.length - 1; code >= 0; code--) {
      if (all[code] != UNASSIGNED) {
        codes[all[code]] = (short) code;
      }
    }
  }

  public static ByteTable of(Charset charset) {
    return TABLES.computeIfAbsent(charset, ByteTable::new);
  }

  /** The character of each byte, in the order of the bytes. */
  public String characters() {
    return characters;
  }

  /** The character's byte, from 0 to 255; -1 if it has none. */
  public int codeOf(char character) {
    return character < codes.length ? codes[character] : -1;
  }

  public String decode(byte[] bytes, int at, int count) {
    char[] text = new char[count];
    for (int i = 0; i < count; i++) {
      text[i] = characters.charAt(bytes[at + i] & 0xFF);
    }
    return new String(text);
  }
}
