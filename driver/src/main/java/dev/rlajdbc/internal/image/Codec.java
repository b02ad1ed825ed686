package dev.rlajdbc.internal.image;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.DdsType;

/**
 * One type's bytes on IBM i. A {@link RecordException} from it gives only the cause, for the caller
 * to name the field.
 */
interface Codec {
  int bytes();

  /** What CLEAR leaves, and what stands in the place of a null. */
  Object blank();

  /** Writes every one of the type's bytes. */
  void write(Object value, byte[] image, int at);

  Object read(byte[] image, int at);

  static Codec of(DdsType type) {
    return switch (type.kind()) {
      case CHARACTER, DOUBLE_BYTE ->
          new TextCodec(Encoding.of(type.ccsid()), type.length(), 1, type.varying());
      case GRAPHIC ->
          new TextCodec(Encoding.graphic(type.ccsid()), type.length(), 2, type.varying());
      case BYTES -> new BytesCodec(type.length(), type.varying());
      case PACKED, ZONED ->
          new DecimalCodec(type.kind() == DdsType.Kind.PACKED, type.length(), type.decimals());
      case BINARY -> new IntegerCodec(type.bytes(), type.decimals(), true);
      case FLOAT, DOUBLE -> new FloatCodec(type.bytes());
      case DATE -> MomentCodec.date(type.format(), type.separator());
      case TIME -> MomentCodec.time(type.format(), type.separator());
      case TIMESTAMP -> MomentCodec.timestamp(6);
    };
  }
}
