package dev.rlajdbc.internal.statement;

import dev.rlajdbc.RecordException;
import java.util.function.Function;

/** One kind of statement: a row of the table in {@link Verbs}. */
public final class Verb {
  private final String name;
  private final String syntax;
  private final boolean returnsRows;
  private final Function<StatementReader, Action> parser;

  private Verb(
      String name, String operands, boolean returnsRows, Function<StatementReader, Action> parser) {
    this.name = name;
    this.syntax = operands.startsWith("[(") ? name + operands : (name + " " + operands).strip();
    this.returnsRows = returnsRows;
    this.parser = parser;
  }

  /** A statement that gives rows. The parser starts after the name. */
  static Verb query(String name, String operands, Function<StatementReader, Action> parser) {
    return new Verb(name, operands, true, parser);
  }

  /** A statement that gives a count. The parser starts after the name. */
  static Verb command(String name, String operands, Function<StatementReader, Action> parser) {
    return new Verb(name, operands, false, parser);
  }

  /** One word in lower case, or two where a language's name comes first. */
  public String name() {
    return name;
  }

  /** The statement's form, on one line. */
  public String syntax() {
    return syntax;
  }

  boolean returnsRows() {
    return returnsRows;
  }

  Action parse(StatementReader cursor) {
    try {
      Action action = parser.apply(cursor);
      cursor.expectEnd();
      return action;
    } catch (RecordException e) {
      throw new RecordException(e.condition(), e.getMessage() + ". The form is: " + syntax);
    }
  }
}
