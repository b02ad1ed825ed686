package dev.rlajdbc.internal.image;

/** An IEEE 754 number of 4 or 8 bytes. */
record FloatCodec(int bytes) implements Codec {
  @Override
  public Object blank() {
    return 0;
  }

  @Override
  public void write(Object value, byte[] image, int at) {
    Number number = (Number) value;
    if (bytes == Float.BYTES && Float.isInfinite(number.floatValue())) {
      throw Faults.overflow("the number is too large");
    }
    long bits =
        bytes == Float.BYTES
            ? Float.floatToIntBits(number.floatValue())
            : Double.doubleToLongBits(number.doubleValue());
    BigEndian.write(bits, image, at, bytes);
  }

  @Override
  public Object read(byte[] image, int at) {
    long bits = BigEndian.unsigned(image, at, bytes);
    if (bytes == Float.BYTES) {
      return Float.intBitsToFloat((int) bits);
    }
    return Double.longBitsToDouble(bits);
  }
}
