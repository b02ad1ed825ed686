package dev.rlajdbc.internal.image;

import dev.rlajdbc.internal.file.Values;

/**
 * Text, padded with blanks. Varying text starts with its length.
 *
 * @param length in units
 * @param unit 2 bytes for graphic text, else 1
 */
record TextCodec(Encoding encoding, int length, int unit, boolean varying) implements Codec {
  @Override
  public int bytes() {
    return prefix() + length * unit;
  }

  @Override
  public Object blank() {
    return "";
  }

  @Override
  public void write(Object value, byte[] image, int at) {
    String text = value instanceof Boolean on ? (on ? "1" : "0") : Values.text(value);
    int characters = text.length();
    // A column pads to a number of characters, and these may take more bytes than the field has.
    while (!varying && characters > 0 && text.charAt(characters - 1) == ' ') {
      characters--;
    }
    int start = at + prefix();
    int used = encoding.write(text, characters, image, start, length * unit);
    if (used == Encoding.TOO_LONG) {
      throw Faults.badValue("it takes more than " + length * unit + " bytes");
    }
    encoding.pad(image, start + used, at + bytes());
    BigEndian.write(used / unit, image, at, prefix());
  }

  /** Fixed text comes without its padding, which the field's own type restores. */
  @Override
  public Object read(byte[] image, int at) {
    int used =
        varying
            ? unit * BigEndian.varyingLength(image, at, length)
            : encoding.unpadded(image, at, bytes());
    return encoding.read(image, at + prefix(), used);
  }

  private int prefix() {
    return varying ? BigEndian.PREFIX : 0;
  }
}
