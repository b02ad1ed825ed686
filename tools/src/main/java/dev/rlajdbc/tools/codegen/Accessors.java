package dev.rlajdbc.tools.codegen;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.tools.codegen.FormatShape.Access;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;

/** A class's getters and setters, of single fields and of the whole record. */
final class Accessors {
  /** The methods of {@link FieldValues}. Any other type is cast from {@code getObject}. */
  private static final Map<Class<?>, String> GETTERS =
      Map.of(
          String.class, "getString",
          BigDecimal.class, "getDecimal",
          int.class, "getInt",
          long.class, "getLong",
          double.class, "getDouble",
          boolean.class, "getBoolean",
          LocalDate.class, "getDate",
          LocalTime.class, "getTime",
          LocalDateTime.class, "getTimestamp",
          byte[].class, "getBytes");

  private final FormatShape format;
  private final String owner;
  private final Imports imports;

  /** {@code owner} is the class, which its setters return. */
  Accessors(FormatShape format, String owner, Imports imports) {
    this.format = format;
    this.owner = owner;
    this.imports = imports;
  }

  void addFieldsTo(ClassBody body) {
    List<String> properties = MemberNames.properties(format.fields());
    for (int i = 0; i < properties.size(); i++) {
      FieldShape field = format.fields().get(i);
      String type = imports.of(field.javaType());
      String about = about(field);
      body.method(
          about,
          "public %s get%s()".formatted(type, properties.get(i)),
          "return " + value("file", field) + ";");
      if (isAssignable(field)) {
        body.method(
            about,
            "public %s set%s(%s value)".formatted(owner, properties.get(i), type),
            "file.set(" + JavaText.literal(field.name()) + ", value);",
            "return this;");
      }
    }
  }

  /** Adds the ways to and from the format's record, which has these components. */
  void addRecordTo(ClassBody body, String recordName, List<FieldShape> components) {
    String record = imports.sibling(recordName);
    body.method(
        "The buffer as a record.",
        "public " + record + " getRecord()",
        "return file.getRecord(" + record + ".class);");
    if (format.access() != Access.READ) {
      body.method(
          "Assigns every field that can be assigned, all or none.",
          "public %s setRecord(%s record)".formatted(owner, record),
          "file.setRecord(record);",
          "return this;");
      body.method(
          "CLEAR: returns the fields to their initial values.",
          "public " + owner + " clear()",
          "file.clear();",
          "return this;");
    }
    if (!RecordSource.isSplit(components)) {
      List<String> values = components.stream().map(field -> value("values", field)).toList();
      body.method(
          "A record of a page, or a snapshot, with its types.",
          "public static %s recordOf(%s values)".formatted(record, imports.of(FieldValues.class)),
          ClassBody.call("return new " + record, values) + ";");
    }
  }

  private boolean isAssignable(FieldShape field) {
    return field.writable() && format.access() != Access.READ;
  }

  private String about(FieldShape field) {
    return "%s%s: %s%s%s."
        .formatted(
            ClassBody.sentence(field.text()),
            (field.text().isBlank() ? "" : " ") + field.name(),
            field.typeInWords(),
            field.nullable() ? "; may be null" : "",
            isAssignable(field) || format.access() == Access.READ ? "" : "; read-only");
  }

  /** The expression that reads the field from a variable. */
  private String value(String variable, FieldShape field) {
    Class<?> type = field.javaType();
    Class<?> unboxed = MethodType.methodType(type).unwrap().returnType();
    String argument = "(" + JavaText.literal(field.name()) + ")";
    String getter = GETTERS.get(unboxed);
    if (getter == null) {
      Class<?> stored = field.type().kind().javaType();
      String cast = stored == Object.class ? "" : "(" + imports.of(stored) + ") ";
      return cast + variable + ".getObject" + argument;
    }
    String guard = unboxed == type ? "" : variable + ".isNull" + argument + " ? null : ";
    return guard + variable + "." + getter + argument;
  }
}
