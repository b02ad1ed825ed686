package dev.rlajdbc.internal.image;

/** Whole numbers of 1 to 8 bytes, with the highest byte first. */
final class BigEndian {
  /** The bytes in which a varying field keeps its length. */
  static final int PREFIX = 2;

  private BigEndian() {}

  static void write(long value, byte[] image, int at, int bytes) {
    for (int i = 0; i < bytes; i++) {
      image[at + i] = (byte) (value >> (Byte.SIZE * (bytes - 1 - i)));
    }
  }

  static long unsigned(byte[] image, int at, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = (value << Byte.SIZE) | (image[at + i] & 0xFF);
    }
    return value;
  }

  /** The length with which a varying field starts. */
  static int varyingLength(byte[] image, int at, int longest) {
    int length = (int) unsigned(image, at, PREFIX);
    if (length > longest) {
      throw Faults.varyingLength(
          "its first two bytes give a length of %d, and the most is %d".formatted(length, longest));
    }
    return length;
  }
}
