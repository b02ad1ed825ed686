package dev.rlajdbc.internal.image;

import dev.rlajdbc.DataType;
import dev.rlajdbc.Layout;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Field;
import java.util.Arrays;
import java.util.List;

/** A {@link Layout}, ready to read and write bytes. It is immutable. */
public final class LayoutImage {
  private final String name;
  private final int length;
  private final List<ImageField> fields;
  private final List<Mark> marks;

  private static final class Mark {
    final int offset;
    final byte[] bytes;
    final boolean present;

    Mark(Layout.Constant constant, Encoding encoding) {
      offset = constant.position() - 1;
      present = constant.present();
      String text = constant.text();
      bytes = new byte[text.length()];
      if (encoding.write(text, text.length(), bytes, 0, bytes.length) != bytes.length) {
        throw Faults.badValue("a constant must have one byte for each character");
      }
    }
  }

  /**
   * Prepares a layout.
   *
   * @param owner what errors name
   * @param usualCcsid for text, if the layout names none; 0 for CCSID 37
   */
  public LayoutImage(Layout layout, String owner, int usualCcsid) {
    int ccsid = layout.ccsid() == 0 ? usualCcsid : layout.ccsid();
    name = layout.name();
    length = layout.length();
    fields = layout.subfields().stream().map(subfield -> fieldOf(subfield, owner, ccsid)).toList();
    try {
      marks = layout.constants().stream().map(c -> new Mark(c, Encoding.of(ccsid))).toList();
    } catch (RecordException e) {
      throw Faults.about(owner + ": layout " + name, e);
    }
  }

  private static ImageField fieldOf(Layout.Subfield subfield, String owner, int ccsid) {
    DataType type = subfield.type();
    boolean takesUsual = type.kind() == DataType.Kind.CHARACTER && type.ccsid() == 0 && ccsid != 0;
    DataType own = takesUsual ? type.inCcsid(ccsid) : type;
    return ImageField.of(
        owner, Field.of(subfield.name(), DataTypes.held(own), false), subfield.position() - 1, own);
  }

  public String name() {
    return name;
  }

  public int length() {
    return length;
  }

  public List<ImageField> fields() {
    return fields;
  }

  /** Whether the record has the constants that it must have, and none that it must not. */
  public boolean identifies(byte[] image) {
    for (Mark mark : marks) {
      int size = mark.bytes.length;
      if (Arrays.equals(image, mark.offset, mark.offset + size, mark.bytes, 0, size)
          != mark.present) {
        return false;
      }
    }
    return true;
  }

  public void writeConstants(byte[] image) {
    for (Mark mark : marks) {
      if (mark.present) {
        System.arraycopy(mark.bytes, 0, image, mark.offset, mark.bytes.length);
      }
    }
  }

  /** So many blanks, then each subfield cleared in its turn, and then the constants. */
  public byte[] cleared(int bytes) {
    byte[] image = RecordImage.blanks(bytes);
    fields.forEach(field -> field.write(null, image));
    writeConstants(image);
    return image;
  }
}
