package dev.rlajdbc.tools.codegen;

import dev.rlajdbc.internal.file.FieldType;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;

/**
 * A field, as far as Java needs to know it.
 *
 * @param name what the driver calls it
 * @param label what its Java names are made of, such as its ALIAS
 * @param text its description; may be empty
 */
public record FieldShape(
    String name, String label, String text, FieldType type, boolean nullable, boolean writable) {

  /** The narrowest type that holds every value, null included. */
  Class<?> javaType() {
    Class<?> boxed = type.kind().javaType();
    if (boxed == BigDecimal.class && type.scale() == 0 && type.size() <= 18) {
      boxed = type.size() <= 9 ? Integer.class : Long.class;
    }
    return nullable ? boxed : MethodType.methodType(boxed).unwrap().returnType();
  }

  /** The type in words, which are the same on every database. */
  String typeInWords() {
    String most = type.isOrdered() ? "up to " + type.size() : "any number of";
    return switch (type.kind()) {
      case FIXED_TEXT -> counted(type.size(), "character") + (type.size() > 1 ? ", padded" : "");
      case VARYING_TEXT -> most + " characters";
      case FIXED_BINARY -> counted(type.size(), "byte");
      case VARYING_BINARY -> most + " bytes";
      case DECIMAL ->
          counted(type.size(), "digit")
              + (type.scale() == 0 ? "" : " with " + counted(type.scale(), "decimal"));
      case INT, LONG -> "from " + type.lowest() + " to " + type.highest();
      case FLOAT, DOUBLE -> "floating point";
      case BOOLEAN -> "true or false";
      case DATE -> "a date";
      case TIME -> "a time";
      case TIMESTAMP, OFFSET_TIMESTAMP -> "a timestamp";
      case GUID -> "a UUID";
      case OTHER -> type.description();
    };
  }

  FieldShape orNull() {
    return new FieldShape(name, label, text, type, true, writable);
  }

  private static String counted(int count, String unit) {
    return count + " " + unit + (count == 1 ? "" : "s");
  }
}
