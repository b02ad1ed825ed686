package dev.rlajdbc.internal.image;

import dev.rlajdbc.DataType;
import dev.rlajdbc.RecordException;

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

  static Codec of(DataType type) {
    return switch (type.kind()) {
      case CHARACTER ->
          new TextCodec(Encoding.of(type.ccsid()), type.length(), 1, type.isVarying());
      case GRAPHIC ->
          new TextCodec(Encoding.graphic(type.ccsid()), type.length(), 2, type.isVarying());
      case BYTES -> new BytesCodec(type.length(), type.isVarying());
      case PACKED -> new DecimalCodec(true, type.length(), type.decimals());
      case ZONED -> new DecimalCodec(false, type.length(), type.decimals());
      case BINARY -> new IntegerCodec(type.size(), type.decimals(), true);
      case UNSIGNED -> new IntegerCodec(type.size(), 0, false);
      case FLOAT -> new FloatCodec(type.size());
      case DATE -> MomentCodec.date(DataTypes.moment(type));
      case TIME -> MomentCodec.time(DataTypes.moment(type));
      case TIMESTAMP -> MomentCodec.timestamp(type.decimals());
    };
  }
}
