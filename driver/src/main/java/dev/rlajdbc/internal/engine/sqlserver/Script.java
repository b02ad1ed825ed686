package dev.rlajdbc.internal.engine.sqlserver;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Collects indented T-SQL and its parameters. */
final class Script {
  private final StringBuilder text = new StringBuilder(1024);
  private final List<Batch.Parameter> parameters = new ArrayList<>();
  private int depth;

  /** Adds one statement. Further lines continue it, and are indented. */
  void add(String first, String... more) {
    indent(depth).append(first);
    for (String line : more) {
      text.append('\n');
      indent(depth + 1).append(line);
    }
    text.append(";\n");
  }

  /** Adds a statement that has markers of its own. */
  void add(String statement, List<Batch.Parameter> values) {
    add(statement);
    parameters.addAll(values);
  }

  void declare(Variable... variables) {
    declare(List.of(variables));
  }

  void declare(List<Variable> variables) {
    if (variables.isEmpty()) {
      return;
    }
    StringJoiner declarations = new StringJoiner(", ", "DECLARE ", "");
    for (Variable variable : variables) {
      declarations.add(variable.name() + " " + variable.type() + " = ?");
      parameters.add(variable.value());
    }
    add(declarations.toString());
  }

  /** A block under {@code IF ...}, {@code ELSE} or {@code WHILE ...}. */
  void block(String head, Runnable body) {
    nest(head + " BEGIN", body);
    indent(depth).append("END\n");
  }

  /** Runs the body until its first error, which is left in {@code @error} and {@code @message}. */
  void attempt(Runnable body) {
    attempt(body, "SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE()");
  }

  /** Runs the body until its first error, and then this statement. */
  void attempt(Runnable body, String report) {
    nest("BEGIN TRY", body);
    nest(
        "END TRY BEGIN CATCH",
        () -> {
          add("IF XACT_STATE() = -1 ROLLBACK");
          add(report);
        });
    indent(depth).append("END CATCH;\n");
  }

  Batch finish() {
    return new Batch(text.toString(), parameters, true);
  }

  /** For a batch that sends no status row, unless it catches an error. */
  Batch finishWithoutFrame() {
    return new Batch(text.toString(), parameters, false);
  }

  private void nest(String head, Runnable body) {
    indent(depth).append(head).append('\n');
    depth++;
    body.run();
    depth--;
  }

  private StringBuilder indent(int levels) {
    return text.append("  ".repeat(levels));
  }
}
