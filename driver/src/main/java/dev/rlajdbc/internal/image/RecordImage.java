package dev.rlajdbc.internal.image;

import dev.rlajdbc.DataType;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's field values into the record as IBM i lays it out, and back. It is immutable, and
 * worth keeping for many records. Values and null maps have one entry for each of {@link
 * FileDefinition#fields}, in that order.
 */
public final class RecordImage {
  /** The blank of EBCDIC, with which IBM i pads a short record. */
  public static final byte BLANK = 0x40;

  private final String file;
  private final List<ImageField> fields;
  private final int length;

  private RecordImage(String file, List<ImageField> fields, int length) {
    this.file = file;
    this.fields = List.copyOf(fields);
    this.length = length;
  }

  /**
   * The layout of a file's records.
   *
   * @throws RecordException if a field is of a type that no record on IBM i holds
   */
  public static RecordImage of(FileDefinition file) {
    return of(file, Map.of());
  }

  /** As {@link #of(FileDefinition)}, with other types for the fields of exactly these names. */
  public static RecordImage of(FileDefinition file, Map<String, DataType> types) {
    List<ImageField> fields = new ArrayList<>();
    int length = 0;
    for (int column : file.fields()) {
      Field stored = file.column(column);
      ImageField field = ImageField.of(file.name(), stored, length, types.get(stored.name()));
      fields.add(field);
      length = field.end();
    }
    return new RecordImage(file.name(), fields, length);
  }

  public static byte[] blanks(int length) {
    byte[] image = new byte[length];
    Arrays.fill(image, BLANK);
    return image;
  }

  /** The code page of the first character field that names one; 0 if none does. */
  public int ccsid() {
    return fields.stream()
        .map(ImageField::type)
        .filter(type -> type.kind() == DataType.Kind.CHARACTER)
        .mapToInt(DataType::ccsid)
        .filter(ccsid -> ccsid != DdsType.NO_CCSID && ccsid != DdsType.UNCONVERTED)
        .findFirst()
        .orElse(DdsType.NO_CCSID);
  }

  /** The record length. */
  public int length() {
    return length;
  }

  public List<ImageField> fields() {
    return fields;
  }

  /**
   * The image of these values, with blanks or zero for a null.
   *
   * @throws RecordException naming a field whose value has no image, such as a character that its
   *     CCSID lacks
   */
  public byte[] write(@Nullable Object[] values) {
    byte[] image = new byte[length];
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).write(values[i], image);
    }
    return image;
  }

  /**
   * The values in an image, each as its field stores it.
   *
   * @throws RecordException naming a field and its bytes, if they are not of its type
   */
  public @Nullable Object[] read(byte[] image) {
    return read(image, new boolean[fields.size()]);
  }

  /**
   * As {@link #read(byte[])}, but the bytes of a field that the map calls null are not looked at.
   */
  public @Nullable Object[] read(byte[] image, boolean[] nulls) {
    check(image, nulls);
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      ImageField field = fields.get(i);
      values[i] = nulls[i] ? field.field().convert(null, file) : field.read(image);
    }
    return values;
  }

  /** Refuses an image or a null map of another length than this file's. */
  public void check(byte[] image, boolean[] nulls) {
    if (image.length != length) {
      throw Faults.badValue(
          "%s: the image has %d bytes, and a record has %d".formatted(file, image.length, length));
    }
    if (nulls.length != fields.size()) {
      throw Faults.badValue(
          "%s: the null map has %d entries, and a record has %d fields"
              .formatted(file, nulls.length, fields.size()));
    }
  }
}
