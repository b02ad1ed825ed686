package dev.rlajdbc.internal.image;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A binary number, which may have implied decimals. */
record IntegerCodec(int bytes, int decimals, boolean signed) implements Codec {
  @Override
  public Object blank() {
    return 0;
  }

  @Override
  public void write(Object value, byte[] image, int at) {
    BigInteger whole = DecimalCodec.unscaled(value, decimals).unscaledValue();
    int bits = Byte.SIZE * bytes;
    if (signed ? whole.bitLength() >= bits : whole.signum() < 0 || whole.bitLength() > bits) {
      throw Faults.overflow("it does not fit " + bytes + (signed ? " bytes" : " unsigned bytes"));
    }
    BigEndian.write(whole.longValue(), image, at, bytes);
  }

  @Override
  public Object read(byte[] image, int at) {
    return new BigDecimal(
        signed ? new BigInteger(image, at, bytes) : new BigInteger(1, image, at, bytes), decimals);
  }
}
