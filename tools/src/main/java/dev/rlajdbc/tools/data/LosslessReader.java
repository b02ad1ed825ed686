package dev.rlajdbc.tools.data;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes text that may have raw bytes in it. A byte that the encoding lacks becomes the second
 * half of a surrogate pair, which no valid text has alone, and so can be had back.
 */
final class LosslessReader extends Reader {
  private static final int FIRST_BYTE = Character.MIN_LOW_SURROGATE;
  private static final int BUFFER = 8192;

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer text = CharBuffer.allocate(2 * BUFFER).flip();
  private boolean ended;

  LosslessReader(InputStream source, Charset charset) {
    this.source = source;
    this.decoder = charset.newDecoder();
  }

  /** Whether the character stands for a byte that could not be decoded. */
  static boolean isByte(char next, char previous) {
    return Character.isLowSurrogate(next) && !Character.isHighSurrogate(previous);
  }

  static boolean hasBytes(String text) {
    char previous = 0;
    for (int at = 0; at < text.length(); previous = text.charAt(at++)) {
      if (isByte(text.charAt(at), previous)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether {@link #bytesOf} works: an encoding of wide or shifted characters loses their place.
   */
  static boolean keepsBytes(Charset charset) {
    return charset.equals(StandardCharsets.UTF_8)
        || (charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1);
  }

  /** The bytes that this text was read from. */
  static byte[] bytesOf(String text, Charset charset) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
    text.codePoints()
        .forEach(
            next -> {
              if (isByte(next)) {
                bytes.write(next - FIRST_BYTE);
              } else {
                bytes.writeBytes(Character.toString(next).getBytes(charset));
              }
            });
    return bytes.toByteArray();
  }

  @Override
  public int read(char[] into, int offset, int most) throws IOException {
    while (!text.hasRemaining() && !ended) {
      decodeMore();
    }
    int count = Math.min(most, text.remaining());
    text.get(into, offset, count);
    return count == 0 && most > 0 ? -1 : count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private static boolean isByte(int codePoint) {
    return codePoint >= FIRST_BYTE && codePoint <= Character.MAX_LOW_SURROGATE;
  }

  private void decodeMore() throws IOException {
    byte[] more = source.readNBytes(bytes.compact().remaining());
    ended = more.length == 0;
    bytes.put(more).flip();
    text.clear();
    CoderResult result = decoder.decode(bytes, text, ended);
    while (result.isError()) {
      for (int i = 0; i < result.length(); i++) {
        text.put((char) (FIRST_BYTE + (bytes.get() & 0xFF)));
      }
      result = decoder.decode(bytes, text, ended);
    }
    text.flip();
  }
}
