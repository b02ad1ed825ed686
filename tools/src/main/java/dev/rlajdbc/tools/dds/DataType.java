package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Kind;
import dev.rlajdbc.internal.file.FieldType;

/**
 * A field's type in DDS's terms.
 *
 * @param unicode whether text needs more than one single-byte code page
 */
record DataType(DdsType dds, boolean unicode) {

  /** The type that comes nearest to a column's. */
  static DataType of(FieldType type) {
    Kind kind =
        switch (type.kind()) {
          case DECIMAL -> Kind.ZONED;
          case INT -> Kind.BINARY;
          case DATE -> Kind.DATE;
          case TIME -> Kind.TIME;
          case TIMESTAMP -> Kind.TIMESTAMP;
          default -> Kind.CHARACTER;
        };
    int length = kind == Kind.BINARY ? type.size() - 1 : type.size();
    return new DataType(
        DdsType.of(kind, Math.min(length, kind.longest()), kind.isNumber() ? type.scale() : 0)
            .varying(type.kind() == FieldType.Kind.VARYING_TEXT),
        false);
  }

  Kind kind() {
    return dds.kind();
  }

  int length() {
    return dds.length();
  }

  int decimals() {
    return dds.decimals();
  }

  boolean varying() {
    return dds.varying();
  }

  /** What the field holds in the database. */
  FieldType stored() {
    FieldType type = dds.stored().describedAs(dds);
    return unicode ? type.unicode() : type;
  }
}
