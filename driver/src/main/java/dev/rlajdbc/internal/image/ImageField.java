package dev.rlajdbc.internal.image;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A field's place in an image, and its bytes there. Its errors name the field. */
public final class ImageField {
  private static final int MOST_BYTES_SHOWN = 32;

  private final String owner;
  private final Field field;
  private final int offset;
  private final Codec codec;

  ImageField(String owner, Field field, int offset, Codec codec) {
    this.owner = owner;
    this.field = field;
    this.offset = offset;
    this.codec = codec;
  }

  /** The field with the type that it has from DDS, or else would have in Db2 for i. */
  static ImageField of(String owner, Field field, int offset) {
    try {
      return new ImageField(owner, field, offset, codecOf(field.type()));
    } catch (RecordException e) {
      throw Faults.about("%s: field %s has no image".formatted(owner, field.name()), e);
    }
  }

  private static Codec codecOf(FieldType type) {
    DdsType dds = type.dds();
    if (dds == null) {
      return type.kind() == FieldType.Kind.TIMESTAMP
          ? MomentCodec.timestamp(type.scale())
          : Codec.of(Db2Types.of(type));
    }
    return Codec.of(dds);
  }

  public Field field() {
    return field;
  }

  /** The first byte, counted from 0. */
  public int offset() {
    return offset;
  }

  /** The offset after the last byte. */
  public int end() {
    return offset + codec.bytes();
  }

  /** Writes a value of the field's own class, and blanks or zero for null. */
  public void write(@Nullable Object value, byte[] image) {
    try {
      codec.write(value == null ? codec.blank() : value, image, offset);
    } catch (RecordException e) {
      throw Faults.about(
          "%s: %s does not fit the image of field %s"
              .formatted(owner, Values.show(value), field.name()),
          e);
    }
  }

  /** The value, in the field's own class. */
  public Object read(byte[] image) {
    try {
      Object value = codec.read(image, offset);
      return value instanceof byte[] bytes && field.type().kind() == FieldType.Kind.GUID
          ? BytesCodec.uuid(bytes)
          : Conversions.convert(value, field.type());
    } catch (RecordException e) {
      int shown = Math.min(codec.bytes(), MOST_BYTES_SHOWN);
      throw Faults.about(
          "%s: field %s, at positions %d to %d, holds X'%s%s'"
              .formatted(
                  owner,
                  field.name(),
                  offset + 1,
                  end(),
                  HexFormat.of().withUpperCase().formatHex(image, offset, offset + shown),
                  shown < codec.bytes() ? "..." : ""),
          e);
    }
  }
}
