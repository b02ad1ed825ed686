package dev.rlajdbc.tools.play;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.statement.RecordStatement;
import dev.rlajdbc.internal.statement.StatementReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a job is told to do: a statement, or one of the four that only scenarios have. */
public sealed interface Command {
  /**
   * Reads what follows {@code JOB:}, without a comment.
   *
   * @throws RecordException if it is malformed
   */
  static Command parse(String text) {
    Matcher sql = Sql.FORM.matcher(text);
    if (sql.matches()) {
      return new Sql(sql.group(1));
    }
    StatementReader cursor = new StatementReader(text);
    if (cursor.accept("sql")) {
      throw cursor.expected("a blank and then SQL");
    }
    for (Control control : Control.values()) {
      if (cursor.accept(control.name())) {
        // With a file and a bookmark after it, resume is the statement of that name.
        if (control == Control.RESUME && !cursor.atEnd()) {
          break;
        }
        cursor.expectEnd();
        return control;
      }
    }
    RecordStatement statement = RecordStatement.parse(text);
    if (statement.parameterCount() > 0) {
      throw new RecordException(Condition.SYNTAX, "? stands for a value only through JDBC");
    }
    return new Statement(statement);
  }

  /** A statement of the language. */
  record Statement(RecordStatement statement) implements Command {}

  /** Plain SQL on the job's connection. */
  record Sql(String text) implements Command {
    private static final Pattern FORM = Pattern.compile("(?is)\\h*+sql\\h++(\\S.*)");
  }

  /** What is done to a job, and not by it. */
  enum Control implements Command {
    RESUME,
    DISCONNECT,
    KILL
  }
}
