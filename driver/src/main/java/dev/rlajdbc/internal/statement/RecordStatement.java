package dev.rlajdbc.internal.statement;

/** A parsed statement. It is immutable, and belongs to no job. */
public final class RecordStatement {
  private final Verb verb;
  private final Action action;
  private final int parameterCount;

  private RecordStatement(Verb verb, Action action, int parameterCount) {
    this.verb = verb;
    this.action = action;
    this.parameterCount = parameterCount;
  }

  /**
   * Reads one statement, without the braces of an escape.
   *
   * @throws RecordException with {@link Condition#SYNTAX}, naming the position and the cause
   */
  public static RecordStatement parse(String text) {
    StatementReader cursor = new StatementReader(text);
    Verb verb = Verbs.read(cursor);
    Action action = verb.parse(cursor);
    return new RecordStatement(verb, action, cursor.parameterCount());
  }

  public Verb verb() {
    return verb;
  }

  public int parameterCount() {
    return parameterCount;
  }

  /** Whether its result is {@link StatementResult.Rows}. */
  public boolean returnsRows() {
    return verb.returnsRows();
  }

  Action action() {
    return action;
  }
}
