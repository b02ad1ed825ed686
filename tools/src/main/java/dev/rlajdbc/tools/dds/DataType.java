package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Kind;
import dev.rlajdbc.internal.file.FieldType;

/**
 * A field's type in DDS's terms.
 *
 * @param unicode whether text needs more than one single-byte code page
 * @param order the page in whose order other text is stored
 * @param page that of hexadecimal constants for text, and of text constants for bytes
 */
record DataType(DdsType dds, boolean unicode, CodePage order, CodePage page) {

  /** A type to which no code page has been applied yet. */
  DataType(DdsType dds, boolean unicode) {
    this(dds, unicode, CodePage.US, CodePage.US);
  }

  /** The type of a field that is made of one of this type, and so keeps its order. */
  DataType derived(DataType other) {
    return new DataType(other.dds, other.unicode, order, page);
  }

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
    if (!type.isText()) {
      return type;
    }
    return unicode ? type.unicode() : type.sortedAs(order);
  }
}
