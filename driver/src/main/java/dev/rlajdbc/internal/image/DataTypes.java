package dev.rlajdbc.internal.image;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.DataType.Kind;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.FieldType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Maps between what a field can hold and how its value lies in bytes. */
final class DataTypes {
  private static final int UTF_16 = 1200;
  private static final int UTF_8 = 1208;

  private DataTypes() {}

  /** The type that a field has from DDS, or else would have in Db2 for i. */
  static DataType of(FieldType type) {
    if (type.dds() != null) {
      return of(type.dds());
    }
    String declared = type.declared().toLowerCase(Locale.ROOT);
    if (type.size() > DdsType.Kind.CHARACTER.longest()) {
      throw none(type);
    }
    return switch (type.kind()) {
      case FIXED_TEXT -> text(type, declared);
      case VARYING_TEXT -> text(type, declared).varying();
      case DECIMAL ->
          declared.startsWith("numeric")
              ? DataType.zoned(type.size(), type.scale())
              : DataType.packed(type.size(), type.scale());
      case INT -> DataType.binary(type.size() <= 5 ? 4 : 9, 0);
      case LONG -> DataType.binary(18, 0);
      case FLOAT -> DataType.floating(Float.BYTES);
      case DOUBLE -> DataType.floating(Double.BYTES);
      case BOOLEAN -> DataType.character(1);
      case DATE -> DataType.date("*ISO");
      case TIME -> DataType.time("*ISO");
      case TIMESTAMP -> DataType.timestamp(type.scale());
      case FIXED_BINARY -> DataType.bytes(type.size());
      case VARYING_BINARY -> DataType.bytes(type.size()).varying();
      case GUID -> DataType.bytes(BytesCodec.UUID_BYTES);
      case OFFSET_TIMESTAMP, OTHER -> throw none(type);
    };
  }

  /** What a subfield of this type can hold. */
  static FieldType held(DataType type) {
    return switch (type.kind()) {
      case CHARACTER -> inOwnOrder(FieldType.text(type.length(), type.isVarying()), type.ccsid());
      case GRAPHIC -> FieldType.text(type.length(), type.isVarying());
      case BYTES -> FieldType.binary(type.length(), type.isVarying());
      case ZONED -> described(DdsType.of(DdsType.Kind.ZONED, type.length(), type.decimals()));
      case PACKED -> described(DdsType.of(DdsType.Kind.PACKED, type.length(), type.decimals()));
      case BINARY -> described(DdsType.of(DdsType.Kind.BINARY, type.length(), type.decimals()));
      case UNSIGNED -> unsigned(type.size());
      case FLOAT -> FieldType.floating(type.size() == Double.BYTES);
      case DATE -> described(moment(type));
      case TIME -> FieldType.time(0);
      case TIMESTAMP -> FieldType.timestamp(type.decimals());
    };
  }

  /** Whether a field's values can lie in bytes of this type. */
  static boolean suits(DataType type, FieldType field) {
    Kind kind = type.kind();
    boolean text = kind == Kind.CHARACTER || kind == Kind.GRAPHIC;
    return switch (field.kind()) {
      case FIXED_TEXT, VARYING_TEXT, BOOLEAN, OFFSET_TIMESTAMP -> text;
      case DECIMAL, INT, LONG, FLOAT, DOUBLE -> held(type).isNumber();
      case DATE, TIME, TIMESTAMP -> held(type).kind() == field.kind();
      case FIXED_BINARY, VARYING_BINARY -> kind == Kind.BYTES;
      case GUID -> text || type.equals(DataType.bytes(BytesCodec.UUID_BYTES));
      case OTHER -> false;
    };
  }

  /** A date or time type, with its format and separator worked out. */
  static DdsType moment(DataType type) {
    String format = type.format();
    DdsType usual =
        DdsType.of(type.kind() == Kind.DATE ? DdsType.Kind.DATE : DdsType.Kind.TIME, 0, 0)
            .formatted(DdsType.Format.valueOf(format.substring(1, 4)));
    // RPG writes & for a blank.
    return format.length() == 4 ? usual : usual.separatedBy(format.replace('&', ' ').charAt(4));
  }

  private static DataType of(DdsType dds) {
    DataType type =
        switch (dds.kind()) {
          case CHARACTER, DOUBLE_BYTE -> DataType.character(dds.length());
          case GRAPHIC -> DataType.graphic(dds.length());
          case BYTES -> DataType.bytes(dds.length());
          case PACKED -> DataType.packed(dds.length(), dds.decimals());
          case ZONED -> DataType.zoned(dds.length(), dds.decimals());
          case BINARY -> DataType.binary(dds.length(), dds.decimals());
          case FLOAT, DOUBLE -> DataType.floating(dds.bytes());
          case DATE -> DataType.date(formatOf(dds));
          case TIME -> DataType.time(formatOf(dds));
          case TIMESTAMP -> DataType.timestamp(dds.stored().scale());
        };
    if (dds.kind().isText() && dds.ccsid() != DdsType.NO_CCSID) {
      type = type.inCcsid(dds.ccsid());
    }
    return dds.varying() ? type.varying() : type;
  }

  private static String formatOf(DdsType dds) {
    DdsType.Format format = dds.format() == DdsType.Format.JOB ? DdsType.Format.ISO : dds.format();
    return "*" + format + (format.takesSeparator() ? String.valueOf(dds.separator()) : "");
  }

  private static DataType text(FieldType type, String declared) {
    if (declared.startsWith("nchar") || declared.startsWith("nvarchar")) {
      return DataType.graphic(type.size()).inCcsid(UTF_16);
    }
    DataType text = DataType.character(type.size());
    CodePage page = type.sortPage();
    if (page != null) {
      return text.inCcsid(page.ccsid());
    }
    return StandardCharsets.UTF_8.equals(type.charset()) ? text.inCcsid(UTF_8) : text;
  }

  private static FieldType inOwnOrder(FieldType text, int ccsid) {
    CodePage page = CodePage.of(Encoding.orUsual(ccsid));
    return page == null ? text : text.orderedBy(page);
  }

  static FieldType described(DdsType dds) {
    return dds.stored().describedAs(dds);
  }

  private static FieldType unsigned(int bytes) {
    BigInteger most = BigInteger.ONE.shiftLeft(Byte.SIZE * bytes).subtract(BigInteger.ONE);
    return bytes < Long.BYTES
        ? FieldType.integer(0, most.longValue())
        : FieldType.decimal(20, 0).between(BigDecimal.ZERO, new BigDecimal(most));
  }

  private static RecordException none(FieldType type) {
    return new RecordException(
        Condition.NOT_ALLOWED,
        "no record on IBM i holds a %s. Give it a type with imageType"
            .formatted(type.description()));
  }
}
