package dev.rlajdbc.images;

import java.nio.charset.Charset;
import java.util.HexFormat;

/** Bytes as a test writes them: hex digits, with EBCDIC text between apostrophes. */
final class Bytes {
  private static final Charset EBCDIC = Charset.forName("IBM037");

  private Bytes() {}

  /** {@code 'AB' 012F} is C1 C2 01 2F. */
  static byte[] of(String notation) {
    StringBuilder hex = new StringBuilder();
    String[] parts = notation.split("'", -1);
    for (int i = 0; i < parts.length; i++) {
      hex.append(
          i % 2 == 0
              ? parts[i].replace(" ", "")
              : HexFormat.of().formatHex(parts[i].getBytes(EBCDIC)));
    }
    return HexFormat.of().parseHex(hex);
  }
}
