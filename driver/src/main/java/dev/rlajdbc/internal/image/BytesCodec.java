package dev.rlajdbc.internal.image;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;

/** Bytes as they are, padded with zeros. A UUID is its 16 bytes, in the order of its text. */
record BytesCodec(int length, boolean varying) implements Codec {
  static final int UUID_BYTES = 16;

  static UUID uuid(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return new UUID(halves.getLong(), halves.getLong());
  }

  @Override
  public int bytes() {
    return prefix() + length;
  }

  @Override
  public Object blank() {
    return new byte[0];
  }

  @Override
  public void write(Object value, byte[] image, int at) {
    byte[] bytes =
        value instanceof UUID id
            ? ByteBuffer.allocate(UUID_BYTES)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array()
            : (byte[]) value;
    if (bytes.length > length) {
      throw Faults.badValue("it takes more than " + length + " bytes");
    }
    BigEndian.write(bytes.length, image, at, prefix());
    System.arraycopy(bytes, 0, image, at + prefix(), bytes.length);
    Arrays.fill(image, at + prefix() + bytes.length, at + bytes(), (byte) 0);
  }

  @Override
  public Object read(byte[] image, int at) {
    int used = varying ? BigEndian.varyingLength(image, at, length) : length;
    return Arrays.copyOfRange(image, at + prefix(), at + prefix() + used);
  }

  private int prefix() {
    return varying ? BigEndian.PREFIX : 0;
  }
}
