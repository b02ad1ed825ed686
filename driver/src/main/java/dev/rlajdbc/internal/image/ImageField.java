package dev.rlajdbc.internal.image;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.file.Windows1252;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A field's place in an image, and its bytes there. Its errors name the field. */
public final class ImageField {
  private static final int MOST_BYTES_SHOWN = 32;

  private final String owner;
  private final Field field;
  private final int offset;
  private final DataType type;
  private final Codec codec;

  /** For a column in which SQL Server shows control characters as printable ones; else null. */
  private final @Nullable CodePage page;

  private ImageField(String owner, Field field, int offset, DataType type) {
    this.owner = owner;
    this.field = field;
    this.offset = offset;
    this.type = type;
    this.codec = Codec.of(type);
    boolean shown =
        type.kind() == DataType.Kind.CHARACTER
            && field.type().sortPage() != null
            && Windows1252.CHARSET.equals(field.type().charset());
    this.page = shown ? CodePage.of(Encoding.orUsual(type.ccsid())) : null;
  }

  /** With null for {@code type}, the field has that from DDS, or else that of Db2 for i. */
  static ImageField of(String owner, Field field, int offset, @Nullable DataType type) {
    try {
      if (type != null && !DataTypes.suits(type, field.type())) {
        throw new RecordException(
            Condition.NOT_ALLOWED,
            "%s cannot hold a %s".formatted(type, field.type().description()));
      }
      return new ImageField(owner, field, offset, type == null ? DataTypes.of(field.type()) : type);
    } catch (RecordException e) {
      throw Faults.about("%s: field %s has no image".formatted(owner, field.name()), e);
    }
  }

  /** The same bytes as another field, such as the program's of this name. */
  public ImageField holding(Field other) {
    return of(owner, other, offset, type);
  }

  public DataType type() {
    return type;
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
    write(value, image, offset);
  }

  /** The field's own bytes for a value. */
  public byte[] bytesOf(@Nullable Object value) {
    byte[] bytes = new byte[codec.bytes()];
    write(value, bytes, 0);
    return bytes;
  }

  /** Whether the image has the very bytes that {@link #write} gives for this value. */
  public boolean shows(@Nullable Object value, byte[] image) {
    try {
      return Arrays.equals(bytesOf(value), 0, codec.bytes(), image, offset, end());
    } catch (RecordException hasNoBytes) {
      return false;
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

  private void write(@Nullable Object value, byte[] image, int at) {
    try {
      codec.write(writable(value), image, at);
    } catch (RecordException e) {
      throw Faults.about(
          "%s: %s does not fit the image of field %s"
              .formatted(owner, Values.show(value), field.name()),
          e);
    }
  }

  private Object writable(@Nullable Object value) {
    if (value == null) {
      return codec.blank();
    }
    return page != null && value instanceof String text ? page.decode(page.encode(text)) : value;
  }
}
