package dev.rlajdbc.tools.codegen;

import dev.rlajdbc.RecordReads;
import dev.rlajdbc.tools.codegen.FormatShape.Access;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A class's record operations. Each passes its call on to the method of the same name, and one that
 * takes a key has an overload for every number of leading key fields.
 */
final class Operations {
  static final String NO_LOCK = "NoLock";

  /** Whether an operation takes a key, or has a meaning only in a file with one. */
  private enum Keyed {
    NO,
    BY_CURRENT_KEY,
    BY_ARGUMENTS
  }

  /** In {@code about}, %s stands for the key. */
  private record Operation(Access needs, Keyed keyed, String result, String name, String about) {}

  private static final List<Operation> READS =
      List.of(
          keyed(Access.READ, "chain", "CHAIN: reads the first record with this %s."),
          plain(Access.READ, "boolean", "read", "READ: reads the next record."),
          current("reade", "READE: reads the next record, if it has the current record's key."),
          keyed(Access.READ, "reade", "READE: reads the next record, if it has this %s."),
          plain(Access.READ, "boolean", "readp", "READP: reads the previous record."),
          current("readpe", "READPE: reads the previous record, if it has the current one's key."),
          keyed(Access.READ, "readpe", "READPE: reads the previous record, if it has this %s."));

  private static final List<Operation> OTHERS =
      List.of(
          keyed(Access.READ, "setll", "SETLL: stands before the first record at or after this %s."),
          keyed(Access.READ, "setgt", "SETGT: stands before the first record after this %s."),
          plain(Access.READ, "void", "setllStart", "SETLL *START: stands before every record."),
          plain(Access.READ, "void", "setllEnd", "SETLL *END: stands after every record."),
          plain(Access.ALL, "void", "write", "WRITE: adds the buffer as a record."),
          plain(Access.ALL, "boolean", "tryWrite", "WRITE that returns false for a duplicate key."),
          plain(Access.CHANGE, "void", "update", "UPDATE: rewrites the held record."),
          plain(Access.CHANGE, "boolean", "updateAndRead", "UPDATE, then READ."),
          keyed(Access.CHANGE, "updateAndReade", "UPDATE, then READE with this %s."),
          plain(Access.CHANGE, "void", "delete", "DELETE: removes the held record."),
          keyed(Access.CHANGE, "delete", "DELETE: removes the first record with this %s."),
          plain(Access.CHANGE, "void", "unlock", "UNLOCK: frees the held record, if any."),
          plain(Access.READ, "boolean", "found", "%FOUND: whether the last search found a record."),
          current("equal", "%EQUAL: whether the last SETLL found a record with its key."),
          plain(Access.READ, "boolean", "eof", "%EOF: whether the last read met the end."));

  private final FormatShape format;
  private final Imports imports;
  private final List<FieldShape> key;
  private final List<String> parameters;

  Operations(FormatShape format, Imports imports) {
    this.format = format;
    this.imports = imports;
    this.key = format.key().stream().map(FormatShape.Key::field).toList();
    this.parameters = MemberNames.parameters(key);
  }

  /** The key in a sentence. */
  String aboutKey() {
    return key.isEmpty()
        ? "It has no key."
        : format.key().stream()
            .map(part -> part.field().name() + (part.descending() ? " (descending)" : ""))
            .collect(Collectors.joining(", ", "Its key is ", "."));
  }

  void addTo(ClassBody body) {
    READS.forEach(read -> add(read, "file", body));
    if (format.access() != Access.READ) {
      body.method(
          "The same reads with RPG's (N), which take no lock.",
          "public " + NO_LOCK + " noLock()",
          "return new " + NO_LOCK + "(file.noLock());");
    }
    OTHERS.forEach(other -> add(other, "file", body));
  }

  /** Adds the class that {@code noLock()} returns, if the records can be locked at all. */
  void addNoLockTo(ClassBody outer) {
    if (format.access() == Access.READ) {
      return;
    }
    String type = imports.of(RecordReads.class);
    ClassBody body = new ClassBody();
    body.add("private final " + type + " reads;\n");
    body.add("private " + NO_LOCK + "(" + type + " reads) {\n  this.reads = reads;\n}\n");
    READS.forEach(read -> add(read, "reads", body));
    outer.add(
        body.declare(
            "public static final class " + NO_LOCK,
            "Reads that move the file and fill its buffer, but take no lock."));
  }

  private void add(Operation operation, String target, ClassBody body) {
    if (format.access().compareTo(operation.needs()) < 0) {
      return;
    }
    if (operation.keyed() == Keyed.BY_ARGUMENTS) {
      IntStream.rangeClosed(1, key.size()).forEach(count -> add(operation, count, target, body));
    } else if (operation.keyed() == Keyed.NO || !key.isEmpty()) {
      add(operation, 0, target, body);
    }
  }

  private void add(Operation operation, int keyFields, String target, ClassBody body) {
    List<String> declared =
        IntStream.range(0, keyFields)
            .mapToObj(i -> imports.of(key.get(i).javaType()) + " " + parameters.get(i))
            .toList();
    String call = (operation.result().equals("void") ? "" : "return ") + target + ".";
    body.method(
        operation.about().replace("%s", keyFields < key.size() ? "partial key" : "key"),
        ClassBody.call("public " + operation.result() + " " + operation.name(), declared),
        ClassBody.call(call + operation.name(), parameters.subList(0, keyFields)) + ";");
  }

  private static Operation plain(Access needs, String result, String name, String about) {
    return new Operation(needs, Keyed.NO, result, name, about);
  }

  private static Operation current(String name, String about) {
    return new Operation(Access.READ, Keyed.BY_CURRENT_KEY, "boolean", name, about);
  }

  private static Operation keyed(Access needs, String name, String about) {
    return new Operation(needs, Keyed.BY_ARGUMENTS, "boolean", name, about);
  }
}
