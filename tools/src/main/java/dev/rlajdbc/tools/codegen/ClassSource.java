package dev.rlajdbc.tools.codegen;

import static dev.rlajdbc.tools.codegen.JavaText.literal;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.tools.codegen.FormatShape.Access;
import java.util.List;

/**
 * The class of a file. It wraps a {@link RecordFile} rather than being one, so that no method that
 * takes any object can catch a wrong key.
 */
final class ClassSource {
  private final FileShape file;
  private final String type;
  private final Imports imports;

  ClassSource(FileShape file, String type, Imports imports) {
    this.file = file;
    this.type = type;
    this.imports = imports;
  }

  /** {@code records} are the names of the formats' records, in order. */
  String declare(List<String> records) {
    List<FormatShape> formats = file.firstParts();
    imports.declareNested(Operations.NO_LOCK);
    return formats.size() == 1
        ? withOneFormat(formats.get(0), records.get(0))
        : withSeveralFormats(formats, records);
  }

  private String withOneFormat(FormatShape first, String record) {
    FormatShape format = file.format(first.name());
    Operations operations = new Operations(format, imports);
    ClassBody body = opening(format.access());
    addFormat(first, type, record, body);
    addClosing(body);
    operations.addNoLockTo(body);
    return declareFile(
        body,
        format.text().isBlank()
            ? "File " + file.name()
            : "File " + file.name() + ": " + format.text(),
        operations.aboutKey() + (format.access() == Access.READ ? " It can only be read." : ""));
  }

  private String withSeveralFormats(List<FormatShape> formats, List<String> records) {
    List<String> nested = MemberNames.formats(formats.stream().map(FormatShape::name).toList());
    nested.forEach(imports::declareNested);
    ClassBody body = opening(Access.CHANGE);
    for (int i = 0; i < formats.size(); i++) {
      String name = formats.get(i).name();
      body.method(
          "The fields of format " + name + ", and the operations on its records alone.",
          "public %s %s()".formatted(nested.get(i), MemberNames.variable(nested.get(i))),
          "return new %s(file.format(%s));".formatted(nested.get(i), literal(name)));
      body.method(
          "Whether the record last read or written has format " + name + ".",
          "public boolean is" + nested.get(i) + "()",
          "return file.feedback().format().equals(" + literal(name) + ");");
    }
    Operations operations = new Operations(file.merged(), imports);
    operations.addTo(body);
    addClosing(body);
    operations.addNoLockTo(body);
    for (int i = 0; i < formats.size(); i++) {
      body.add(formatClass(formats.get(i), nested.get(i), records.get(i)));
    }
    return declareFile(
        body,
        "File " + file.name() + ", which has several record formats",
        operations.aboutKey() + " A format's own key may be longer.");
  }

  private String formatClass(FormatShape first, String name, String record) {
    Operations operations = new Operations(file.format(first.name()), imports);
    String recordFile = imports.of(RecordFile.class);
    ClassBody body = new ClassBody();
    body.add("private final " + recordFile + " file;\n");
    body.add("private %s(%s file) {\n  this.file = file;\n}\n".formatted(name, recordFile));
    addFormat(first, name, record, body);
    addUntyped(body);
    operations.addNoLockTo(body);
    return body.declare(
        "public static final class " + name,
        ClassBody.sentence(first.about(file.name())),
        operations.aboutKey() + " The position, the flags and the held record are the file's.");
  }

  private void addFormat(FormatShape first, String owner, String record, ClassBody body) {
    FormatShape format = file.format(first.name());
    Accessors accessors = new Accessors(format, owner, imports);
    accessors.addFieldsTo(body);
    new Operations(format, imports).addTo(body);
    accessors.addRecordTo(body, record, first.fields());
  }

  private ClassBody opening(Access access) {
    String recordFile = imports.of(RecordFile.class);
    ClassBody body = new ClassBody();
    body.add(
        ClassBody.javadoc("The name by which the file is opened.")
            + "public static final %s NAME = %s;\n"
                .formatted(imports.of(String.class), literal(file.name())));
    body.add("private final " + recordFile + " file;\n");
    body.method(
        "Takes an open with options of its own. It must keep the file's key and its names.",
        "public %s(%s file)".formatted(type, recordFile),
        "this.file = file;");
    addOpen("Opens the file, with fields of its own.", Job.class, "job", access, body);
    addOpen("Opens the file, with the program's fields.", Program.class, "program", access, body);
    return body;
  }

  private void addOpen(String about, Class<?> opener, String name, Access access, ClassBody body) {
    String mode = imports.of(OpenMode.class);
    boolean inputOnly = access == Access.READ;
    body.method(
        about,
        "public static %s open(%s %s%s)"
            .formatted(type, imports.of(opener), name, inputOnly ? "" : ", " + mode + " mode"),
        "return new %s(%s.open(NAME, %s));"
            .formatted(type, name, inputOnly ? mode + ".INPUT" : "mode"));
  }

  private void addUntyped(ClassBody body) {
    body.method(
        "The same open, for all else: bookmarks, pages, ranges, record numbers and feedback.",
        "public " + imports.of(RecordFile.class) + " untyped()",
        "return file;");
  }

  private void addClosing(ClassBody body) {
    addUntyped(body);
    body.method(
        "CLOSE: frees the held record. It neither commits nor rolls back.",
        "@" + imports.of(Override.class) + "\npublic void close()",
        "file.close();");
  }

  private String declareFile(ClassBody body, String title, String details) {
    return body.declare(
        "public final class %s implements %s".formatted(type, imports.of(AutoCloseable.class)),
        ClassBody.sentence(title),
        details + " Each operation does what RecordFile's of the same name does.");
  }
}
