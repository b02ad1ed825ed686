package dev.rlajdbc.internal.image;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.Figurative;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.KeyRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A key as a program-described file takes it: the bytes of its fields, one after another. */
public final class KeyImage {
  private final String file;
  private final List<ImageField> fields = new ArrayList<>();
  private final Encoding encoding;
  private int length;

  /** {@code types} are the open's own, by field name. A key given as text is in {@code ccsid}. */
  public KeyImage(FileDefinition file, Map<String, DataType> types, int ccsid) {
    this.file = file.name();
    this.encoding = Encoding.of(ccsid);
    for (KeyPart part : file.keyFields()) {
      Field field = file.column(part.column());
      if (file.traits().keyRules().get(part.column()) instanceof KeyRule.ByBytes rule) {
        // A join hides the field. The column holds a rank, and programs give the field's value.
        field = field.typed(DataTypes.described(rule.field()));
      }
      ImageField placed =
          ImageField.of(this.file + ", key", field, length, types.get(field.name()));
      fields.add(placed);
      length = placed.end();
    }
  }

  /** The values of the key fields that these bytes fill. They must end where a field does. */
  public Object[] values(byte[] key) {
    if (fields.stream().noneMatch(field -> field.end() == key.length)) {
      throw wrongLength(String.valueOf(key.length));
    }
    return fields.stream()
        .filter(field -> field.end() <= key.length)
        .map(field -> valueOf(field, key))
        .toArray();
  }

  /** As {@link #values(byte[])}, after padding the text to the end of the field that it ends in. */
  public Object[] values(String key) {
    byte[] bytes = new byte[length];
    int used;
    try {
      used = encoding.write(key, key.length(), bytes, 0, length);
    } catch (RecordException e) {
      throw Faults.about(file + ", key", e);
    }
    if (used == Encoding.TOO_LONG) {
      throw wrongLength("more than " + length);
    }
    encoding.pad(bytes, used, length);
    int end = fields.stream().mapToInt(ImageField::end).filter(e -> e >= used).min().orElse(0);
    return values(Arrays.copyOf(bytes, end));
  }

  /** Programs fill the rest of a key with *LOVAL or *HIVAL, which are no numbers or dates. */
  private static Object valueOf(ImageField field, byte[] key) {
    try {
      return field.read(key);
    } catch (RecordException e) {
      byte first = key[field.offset()];
      if ((first != 0 && first != (byte) 0xFF)
          || IntStream.range(field.offset(), field.end()).anyMatch(i -> key[i] != first)) {
        throw e;
      }
      return first == 0 ? Figurative.LOVAL : Figurative.HIVAL;
    }
  }

  private RecordException wrongLength(String given) {
    String ends = fields.stream().map(f -> "" + f.end()).collect(Collectors.joining(" or "));
    return new RecordException(
        Condition.BAD_KEY, "%s: a key has %s bytes, not %s".formatted(file, ends, given));
  }
}
