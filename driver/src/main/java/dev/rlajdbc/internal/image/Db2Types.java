package dev.rlajdbc.internal.image;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Kind;
import dev.rlajdbc.internal.file.FieldType;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** How Db2 for i would lay out a column that was not made from DDS. */
final class Db2Types {
  private Db2Types() {}

  static DdsType of(FieldType type) {
    String declared = type.declared().toLowerCase(Locale.ROOT);
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT ->
          text(type, declared).varying(type.kind() == FieldType.Kind.VARYING_TEXT);
      case DECIMAL -> sized(declared.startsWith("numeric") ? Kind.ZONED : Kind.PACKED, type);
      case INT -> DdsType.of(Kind.BINARY, type.size() <= 5 ? 4 : 9, 0);
      case LONG -> DdsType.of(Kind.BINARY, 18, 0);
      case FLOAT -> DdsType.of(Kind.FLOAT, 9, 0);
      case DOUBLE -> DdsType.of(Kind.DOUBLE, 17, 0);
      case BOOLEAN -> DdsType.of(Kind.CHARACTER, 1, 0);
      case DATE -> DdsType.of(Kind.DATE, 0, 0);
      case TIME -> DdsType.of(Kind.TIME, 0, 0);
      case TIMESTAMP -> DdsType.of(Kind.TIMESTAMP, 0, 0);
      case FIXED_BINARY, VARYING_BINARY ->
          sized(Kind.BYTES, type).varying(type.kind() == FieldType.Kind.VARYING_BINARY);
      case GUID -> DdsType.of(Kind.BYTES, BytesCodec.UUID_BYTES, 0);
      case OFFSET_TIMESTAMP, OTHER -> throw none(type);
    };
  }

  private static DdsType text(FieldType type, String declared) {
    if (declared.startsWith("nchar") || declared.startsWith("nvarchar")) {
      return sized(Kind.GRAPHIC, type).inCcsid(1200);
    }
    DdsType text = sized(Kind.CHARACTER, type);
    return StandardCharsets.UTF_8.equals(type.charset()) ? text.inCcsid(1208) : text;
  }

  private static DdsType sized(Kind kind, FieldType type) {
    if (type.size() > kind.longest()) {
      throw none(type);
    }
    return DdsType.of(kind, type.size(), type.scale());
  }

  private static RecordException none(FieldType type) {
    return new RecordException(
        Condition.NOT_ALLOWED, "no record on IBM i holds a " + type.description());
  }
}
